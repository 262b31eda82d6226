import { FormatError } from '../formats/format-error.js';
import { message } from '../messages/message.js';
import { LIMITS } from './limits.js';

export interface StatementField {
  readonly text: string;
  readonly row: number;
}

export interface StatementBlock {
  readonly kind: 'heading' | 'account' | 'document';
  readonly row: number;
  /** Each key's different values. A key with no value is absent. */
  readonly fields: Map<string, StatementField[]>;
}

const OPENINGS = new Map<string, StatementBlock['kind']>([
  ['СекцияРасчСчет', 'account'],
  ['СекцияДокумент', 'document'],
]);
const CLOSINGS = { heading: 'КонецФайла', account: 'КонецРасчСчет', document: 'КонецДокумента' };
const MOST_KEYS_OR_VALUES = 1000;

function* linesOf(text: string): Generator<StatementField> {
  const pattern = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  for (let row = 1; pattern.lastIndex < text.length; row += 1) {
    const line = pattern.exec(text)?.[1]?.trim();
    if (row > LIMITS.statementLines) {
      throw new FormatError(
        message('bank-statement.too-many-lines', { limit: LIMITS.statementLines }),
      );
    }
    if (line) {
      yield { text: line, row };
    }
  }
}

function addField({ fields }: StatementBlock, key: string, entry: StatementField): void {
  const entries = fields.get(key) ?? [];
  if (entry.text !== '' && !entries.some(({ text }) => text === entry.text)) {
    fields.set(key, [...entries, entry]);
  }
  if (Math.max(fields.size, entries.length) > MOST_KEYS_OR_VALUES) {
    throw new FormatError(message('bank-statement.too-many-keys', { limit: MOST_KEYS_OR_VALUES }), {
      row: entry.row,
    });
  }
}

function startSection(kind: StatementBlock['kind'], row: number): StatementBlock {
  return { kind, row, fields: new Map() };
}

/** The sections of a 1C exchange file. What lies between them counts as a heading. */
export function* sectionsOf(text: string): Generator<StatementBlock> {
  let section = startSection('heading', 1);
  let isEnded = false;
  for (const { text: line, row } of linesOf(text)) {
    const equals = line.includes('=') ? line.indexOf('=') : line.length;
    const key = line.slice(0, equals).trim().replaceAll('ё', 'е');
    const opened = OPENINGS.get(key);
    isEnded = key === CLOSINGS.heading;
    if ((opened || isEnded) && section.kind !== 'heading') {
      throw new FormatError(
        message('bank-statement.section-unclosed', { key: CLOSINGS[section.kind] }),
        {
          row: section.row,
        },
      );
    }
    if (opened || key === CLOSINGS[section.kind]) {
      yield section;
      section = startSection(opened ?? 'heading', row);
    } else if (key === CLOSINGS.document) {
      throw new FormatError(message('bank-statement.section-unopened'), { row });
    } else if (equals < line.length) {
      addField(section, key, { text: line.slice(equals + 1).trim(), row });
    } else {
      // Only a purpose is long enough for a bank to break it over lines.
      addField(section, 'НазначениеПлатежа', { text: line, row });
    }
  }
  if (!isEnded) {
    throw new FormatError(message('bank-statement.cut-short'));
  }
}
