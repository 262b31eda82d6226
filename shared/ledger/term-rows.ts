import type { ContractDocument } from '../contracts/contract.js';
import { type Message, message } from '../messages/message.js';

export type TermSheet = 'instalments' | 'rateSteps' | 'amendments';

/** A row of a sheet that adds to a contract's terms. */
export interface TermRow {
  readonly sheet: TermSheet;
  /** An instalment's date or quarter, or the first day of a step or an amendment. */
  readonly date: string;
  /** The field that a step sets, or the date of the amendment that an instalment belongs to. */
  readonly of?: string | undefined;
  /** What its cells say, by the dotted paths of the fields. */
  readonly terms: Readonly<Record<string, unknown>>;
}

export interface StoredTermRow extends TermRow {
  /** The name of the file that brought it. */
  readonly file: string;
  /** The name of that file's folder, if it was given with one. */
  readonly folder?: string | undefined;
  /** It came in one import with its contract's row of the register. */
  readonly isWithRegister?: true | undefined;
}

/** What a contract's terms are made of, so that a register can be imported again without its sheets. */
export interface TermSources {
  /** As a register or a contract's own file gave them. */
  readonly base: ContractDocument;
  readonly rows: readonly StoredTermRow[];
}

/** Rows with one key are versions of one row. */
export function termRowKey({ sheet, date, of = '' }: Omit<TermRow, 'terms'>): string {
  return `${sheet} ${date} ${of}`;
}

export function termRowName(
  contract: string,
  { sheet, date, of }: Omit<TermRow, 'terms'>,
): Message {
  return message('record.term-row', { contract, sheet, date, of });
}

/** Names rows of one contract, those of one list together. */
export function termRowsName(contract: string, rows: readonly TermRow[]): Message {
  const lists = Map.groupBy(rows, ({ sheet, of }) => `${sheet} ${of}`);
  const records = [...lists.values()].map((list) => {
    const [first] = list as [TermRow];
    const { sheet, of } = first;
    const dates = list.map(({ date }) => date).sort();
    return list.length > 1
      ? message('record.term-rows', { contract, sheet, dates, of })
      : termRowName(contract, first);
  });
  return message('record.several', { records });
}
