import {
  Composer,
  type CST,
  type Document,
  Lexer,
  LineCounter,
  Parser,
  type YAMLError,
} from 'yaml';
import { FormatError } from '../formats/format-error.js';
import { type Code, type Message, message, type ValuesOf } from '../messages/message.js';
import { LIMITS } from './limits.js';

export interface ParsedDocument {
  readonly document: Document.Parsed;
  readonly rowAt: (offset: number) => number;
}

/** The codes of YAML's faults whose values are `V`. */
type CodeTaking<V> = { [C in Code]: ValuesOf<C> extends V ? C : never }[Extract<
  Code,
  `yaml.${string}`
>];

type SyntaxCode = CodeTaking<{ detail: string }>;

const SYNTAX_CODES: Partial<Record<YAMLError['code'], SyntaxCode>> = {
  TAB_AS_INDENT: 'yaml.tab-indent',
  BLOCK_AS_IMPLICIT_KEY: 'yaml.nested-on-one-line',
  UNEXPECTED_TOKEN: 'yaml.unexpected-text',
  BAD_INDENT: 'yaml.bad-indent',
  MISSING_CHAR: 'yaml.missing-sign',
  MULTILINE_IMPLICIT_KEY: 'yaml.missing-colon',
  BAD_DQ_ESCAPE: 'yaml.bad-escape',
  BAD_SCALAR_START: 'yaml.reserved-sign',
  BLOCK_IN_FLOW: 'yaml.block-in-brackets',
};

/** The library has one code for several faults, which only its words tell apart. */
const CODES_BY_WORDS: readonly (readonly [RegExp, SyntaxCode])[] = [
  [/^Missing closing .quote/, 'yaml.unclosed-quote'],
  [/ end with a [\]}]$/, 'yaml.unclosed-bracket'],
  [/^Implicit map keys need to be followed/, 'yaml.missing-colon'],
];

function syntaxFault({ code, message: detail }: YAMLError): Message {
  const [, byWords] = CODES_BY_WORDS.find(([words]) => words.test(detail)) ?? [];
  return message(byWords ?? SYNTAX_CODES[code] ?? 'yaml.invalid', { detail });
}

function checkLimit(
  count: number,
  limit: number,
  code: CodeTaking<{ limit: number }>,
  lines: LineCounter,
): void {
  if (count > limit) {
    throw new FormatError(message(code, { limit }), { row: lines.lineStarts.length });
  }
}

/** Feeds the parser by hand, so that a limit is met before the memory is spent. */
function* tokensOf(text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  let [size, documents] = [0, 0];
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    checkLimit(lexeme.length, LIMITS.cellLength, 'yaml.value-too-long', lines);
    checkLimit(++size, LIMITS.documentTokens, 'yaml.document-too-long', lines);
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') {
        const reason = message('yaml.stray-text', { detail: token.message });
        throw new FormatError(reason, { row: lines.lineStarts.length });
      }
      if (token.type === 'document') {
        size = 0;
        checkLimit(++documents, LIMITS.documents, 'yaml.too-many-documents', lines);
      }
      yield token;
    }
    checkLimit(parser.stack.length, LIMITS.nesting, 'yaml.too-deep', lines);
  }
  yield* parser.end();
}

/** Text pasted from a page or a letter has no-break spaces where YAML needs plain ones. */
function tidy(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/^[- ]*\u00a0[- \u00a0]*|:\u00a0/gm, (gap) => gap.replaceAll('\u00a0', ' '));
}

/** The documents of a YAML or JSON file, one at a time. Every scalar stays text. */
export function* parseDocuments(text: string): Generator<ParsedDocument> {
  const lines = new LineCounter();
  const rowAt = (offset: number): number => lines.linePos(offset).line;
  // The library's own check for repeated keys takes quadratic time.
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, resolveKnownTags: false });
  for (const document of composer.compose(tokensOf(tidy(text), lines))) {
    const [error] = document.errors;
    if (error) {
      throw new FormatError(syntaxFault(error), { row: rowAt(error.pos[0]) });
    }
    yield { document, rowAt };
  }
}
