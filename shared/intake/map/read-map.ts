import { InputError, problemAt } from '../../basics/errors.js';
import { nearest } from '../../basics/spelling.js';
import { FormatError } from '../../formats/format-error.js';
import { type Message, message } from '../../messages/message.js';
import type { InputFile } from '../input-file.js';
import { ProblemList } from '../problem-list.js';
import { LAYOUTS } from '../tables/header.js';
import { readHeading } from '../tables/layout.js';
import { registerLayout } from '../tables/register.js';
import { decodeText, startsWith } from '../text.js';
import { type ColumnMap, type Constant, type OwnWord, ownKey } from './column-map.js';
import { type MapEntry, tableEntries, yamlEntries } from './map-entries.js';

type Pair = Extract<MapEntry, { kind: 'pair' }>;

const LARGEST_MAP_BYTES = 256 * 1024;
const ZIP = [0x50, 0x4b, 0x03, 0x04];
const IGNORED = /^(ignored?|skip|пропустить|пропуск|игнорировать|не загружать|[-–—#])$/i;

function columnsNamed(name: string): string[] {
  return LAYOUTS.flatMap((layout) => readHeading(layout, name)?.column.name ?? []);
}

function isColumn(name: string): boolean {
  return columnsNamed(name).length > 0;
}

function isEnglishName(name: string): boolean {
  return columnsNamed(name).includes(name);
}

function noSuchColumn(text: string): Message {
  const names = LAYOUTS.flatMap(({ columns }) =>
    columns.flatMap((one) => [one.name, ...one.headings]),
  );
  return message('map.no-such-column', { text, suggestion: nearest(text, names) });
}

/** Whether Kopeck's column stands first. Where both names are columns, the other lines must tell. */
function isReversed({ left, right }: Pair, pairs: readonly Pair[]): boolean | undefined {
  if (!isColumn(left) || !isColumn(right)) {
    return isColumn(left);
  }
  const plain = pairs.filter((pair) => isColumn(pair.left) !== isColumn(pair.right));
  const orders = new Set(plain.map((pair) => isColumn(pair.left)));
  if (orders.size === 1) {
    return orders.has(true);
  }
  if (isEnglishName(left) && columnsNamed(right).includes(left)) {
    return true;
  }
  const isUsual =
    isEnglishName(left) === isEnglishName(right) ? orders.size === 0 : isEnglishName(right);
  return isUsual ? false : undefined;
}

class MapBuilder implements ColumnMap {
  readonly columns = new Map<string, string>();
  readonly ignored = new Set<string>();
  readonly constants: Constant[] = [];
  readonly words: OwnWord[] = [];
  readonly faults = new ProblemList((origin) => origin);

  constructor(
    private readonly file: string,
    entries: readonly MapEntry[],
  ) {
    const pairs = entries.filter((entry) => entry.kind === 'pair');
    const named = pairs.filter(({ right }) => !IGNORED.test(right));
    for (const entry of [...pairs, ...entries.filter(({ kind }) => kind !== 'pair')]) {
      const fault = entry.kind === 'pair' ? this.addPair(entry, named) : this.addValue(entry);
      if (fault) {
        this.faults.add({ file, row: entry.row }, fault);
      }
    }
  }

  private addPair(pair: Pair, named: readonly Pair[]): Message | undefined {
    const { left, right } = pair;
    const isIgnored = IGNORED.test(right);
    const reversed = isIgnored ? false : isReversed(pair, named);
    if (reversed === undefined) {
      return message('map.either-way', { left, right });
    }
    const [heading, column] = reversed ? [right, left] : [left, right];
    const key = ownKey(heading);
    const earlier = this.columns.get(key);
    if (isIgnored ? earlier : this.ignored.has(key) || (earlier ?? column) !== column) {
      return message('map.heading-twice', { heading });
    }
    if (isIgnored) {
      this.ignored.add(key);
    } else {
      this.columns.set(key, column);
    }
    return isIgnored || isColumn(column) ? undefined : noSuchColumn(column);
  }

  private addValue(entry: Exclude<MapEntry, Pair>): Message | undefined {
    if (entry.kind === 'unreadable') {
      return message('map.unreadable');
    }
    const column = this.columns.get(ownKey(entry.column)) ?? entry.column;
    if (entry.kind === 'word') {
      const key = ownKey(entry.word);
      const isTwice = this.words.some((one) => one.column === column && one.key === key);
      this.words.push({ column, key, means: entry.means });
      if (isTwice) {
        return message('map.heading-twice', { heading: entry.word });
      }
    } else {
      const origin = { file: this.file, row: entry.row, field: entry.column };
      const inRegister = readHeading(registerLayout, column)?.column.name;
      const isOfRegister = inRegister !== undefined && inRegister !== 'id';
      if (this.constants.some((one) => one.column === column)) {
        return message('map.heading-twice', { heading: entry.column });
      }
      this.constants.push({ column, value: entry.value, origin, isOfRegister });
    }
    return isColumn(column) ? undefined : noSuchColumn(column);
  }
}

async function entriesOf(file: InputFile): Promise<MapEntry[]> {
  if ('fault' in file || 'warning' in file) {
    throw new FormatError('fault' in file ? file.fault : file.warning);
  }
  const bytes = 'bytes' in file ? file.bytes : await file.load();
  if (bytes.length > LARGEST_MAP_BYTES || startsWith(bytes, ZIP)) {
    throw new FormatError(message('map.not-a-map'));
  }
  const text = decodeText(bytes, () => undefined);
  const isJson = /\.json$/i.test(file.name);
  const isTable =
    /\.(csv|tsv)$/i.test(file.name) || (/\.txt$/i.test(file.name) && !/: /.test(text));
  const entries = isTable ? tableEntries(text) : yamlEntries(text, isJson);
  if (entries.length === 0) {
    throw new FormatError(message('map.not-a-map'));
  }
  return entries;
}

/** Throws one InputError with all its mistakes, since no table can be read by a wrong map. */
export async function readMap(file: InputFile): Promise<ColumnMap> {
  const entries = await entriesOf(file).catch((error: unknown) => {
    throw error instanceof FormatError
      ? new InputError([problemAt({ file: file.name, ...error.origin }, error.reason)])
      : error;
  });
  const map = new MapBuilder(file.name, entries);
  const faults = map.faults.all();
  if (faults.length > 0) {
    throw new InputError(faults);
  }
  return map;
}
