import {
  type Alias,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type Pair,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
} from 'yaml';
import { isMapping, type Path } from '../basics/schema-faults.js';
import { shiftPoint } from '../basics/written-numbers.js';
import { FormatError } from '../formats/format-error.js';
import { type Message, message } from '../messages/message.js';
import { LIMITS } from './limits.js';
import { type ParsedDocument, parseDocuments } from './yaml-syntax.js';

/** A document as plain values, with every scalar as its text. */
export interface YamlValue {
  readonly value: unknown;
  /** The line of a field, or of the nearest field around it that is written. */
  readonly rowOf: (path: Path) => number;
}

type Entry = Pair<ParsedNode, ParsedNode | null>;

interface Anchored {
  readonly value: unknown;
  readonly size: number;
}

const NOTHING = ['', '~', 'null', 'Null', 'NULL'];

function isPlain(node: unknown): node is Scalar.Parsed {
  return isScalar(node) && node.type === 'PLAIN';
}

/** In `{ rate: 16,5 }` YAML sees a second field, `5`. Nobody means that. */
function rejoinNumbers(entries: readonly Entry[]): Entry[] {
  const joined: Entry[] = [];
  for (const entry of entries) {
    const [before, { key, value }] = [joined.at(-1)?.value, entry];
    const touches = isPlain(before) && isPlain(key) && before.range[1] + 1 === key.range[0];
    if (touches && value === null && /\d$/.test(String(before.value)) && /^\d/.test(key.source)) {
      before.value = `${before.value},${key.source}`;
      before.range[1] = key.range[1];
    } else {
      joined.push(entry);
    }
  }
  return joined;
}

class ValueBuilder {
  private readonly anchors = new Map<string, Anchored>();
  private size = 0;
  private aliased = 0;

  constructor(private readonly isJson: boolean) {}

  build(node: ParsedNode | null, source: ParsedDocument): unknown {
    if (node === null) {
      return undefined;
    }
    if (isAlias(node)) {
      return this.follow(node, source);
    }
    const sizeBefore = this.size;
    this.size += 1;
    const value = this.content(node, source);
    if (node.anchor) {
      this.anchors.set(node.anchor, { value, size: this.size - sizeBefore });
    }
    return value;
  }

  private content(node: Exclude<ParsedNode, Alias.Parsed>, source: ParsedDocument): unknown {
    if (isMap(node)) {
      return this.mapping(node, source);
    }
    if (isSeq(node)) {
      return node.items.map((item) => this.build(item, source));
    }
    const text = String(node.value ?? '');
    if (!isPlain(node)) {
      return text;
    }
    // A program wrote this number, so its exponent has dropped no digits.
    const expanded = this.isJson && /^[-\d.]+e/i.test(text) ? shiftPoint(text, 0) : undefined;
    return NOTHING.includes(text) ? undefined : (expanded ?? text);
  }

  private follow(alias: Alias.Parsed, source: ParsedDocument): unknown {
    const anchored = this.anchors.get(alias.source);
    if (!anchored) {
      throw faultAt(alias, source, message('yaml.alias-unknown', { name: alias.source }));
    }
    this.size += anchored.size;
    this.aliased += anchored.size;
    if (this.aliased > LIMITS.aliasedValues) {
      throw faultAt(
        alias,
        source,
        message('yaml.too-many-aliases', { limit: LIMITS.aliasedValues }),
      );
    }
    return anchored.value;
  }

  private mapping(node: YAMLMap.Parsed, source: ParsedDocument): Record<string, unknown> {
    const fields = new Map<string, unknown>();
    for (const { key, value } of node.flow ? rejoinNumbers(node.items) : node.items) {
      if (!isScalar(key)) {
        throw faultAt(node, source, message('yaml.key-not-a-word'));
      }
      const name = String(key.value ?? '');
      if (value === null) {
        throw faultAt(key, source, message('yaml.key-alone', { name }));
      }
      if (fields.has(name) || name === '__proto__') {
        const code = fields.has(name) ? 'yaml.key-twice' : 'yaml.key-reserved';
        throw faultAt(key, source, message(code, { name }));
      }
      fields.set(name, this.build(value, source));
    }
    const bases = [fields.get('<<') ?? []].flat();
    if (bases.every(isMapping) && fields.delete('<<')) {
      return Object.assign({}, ...bases.toReversed(), Object.fromEntries(fields));
    }
    return Object.fromEntries(fields);
  }
}

function faultAt(node: ParsedNode, source: ParsedDocument, reason: Message): FormatError {
  return new FormatError(reason, { row: source.rowAt(node.range[0]) });
}

function offsetOf(node: ParsedNode, [step, ...rest]: Path): number {
  const entry = isMap(node)
    ? node.items.find(({ key }) => isScalar(key) && key.value === step)
    : undefined;
  const inner = isSeq(node) ? node.items[Number(step)] : entry?.value;
  const own = (entry?.key ?? inner ?? node).range[0];
  return inner && rest.length > 0 ? offsetOf(inner, rest) : own;
}

/** A file holds one document, several parted by `---`, or a list of them. */
export function* yamlValues(text: string, isJson: boolean): Generator<YamlValue> {
  const builder = new ValueBuilder(isJson);
  for (const source of parseDocuments(text)) {
    const { contents } = source.document;
    for (const node of isSeq(contents) ? contents.items : [contents]) {
      const value = builder.build(node, source);
      if (node && value !== undefined) {
        yield { value, rowOf: (path) => source.rowAt(offsetOf(node, path)) };
      }
    }
  }
}
