import * as z from 'zod';
import { LINE_KINDS, mapFigures, Tally } from '../../accounting/turnover.js';
import { type Day, formatDay, parseQuarter, startOfQuarter } from '../../basics/day.js';
import { dateText, moneyText } from '../../basics/json-fields.js';
import { compareText, remember } from '../../basics/lists.js';
import { DUE_KINDS } from '../../contracts/common-terms.js';
import { LANGUAGES, type Language } from '../../messages/locale.js';
import type { StatementSection } from './section.js';

const revision = z.int().positive();
const figures = mapFigures(() => moneyText);
const book = { side: z.enum(['borrower', 'lender']), currency: z.string() };
const turnover = {
  ...figures,
  lines: z.array(z.strictObject({ kind: z.enum(LINE_KINDS), ...figures })),
};

const totalSchema = z.strictObject({
  ...book,
  contracts: z.int().nonnegative(),
  /** False while any contract is among the gaps, since its side and currency may be these. */
  complete: z.boolean(),
  ...turnover,
});
export type StatementTotal = z.output<typeof totalSchema>;

const sectionSchema = z.strictObject({
  id: z.string(),
  title: z.string().optional(),
  counterparty: z.string().optional(),
  ...book,
  ...turnover,
  notices: z.array(
    z.strictObject({ dueDate: dateText, revision, status: z.string(), total: moneyText }),
  ),
  nextPayments: z.array(
    z.strictObject({
      date: dateText,
      kind: z.enum(DUE_KINDS),
      amount: moneyText,
      provisional: z.boolean(),
    }),
  ),
});

export const statementSchema = z.strictObject({
  schemaVersion: z.literal(1),
  quarter: z.string().regex(/^\d{4}-Q[1-4]$/),
  from: dateText,
  through: dateText,
  revision,
  /** Of the workbook. The JSON and the CSV are always in English. */
  language: z.enum(LANGUAGES),
  volume: z.strictObject({ number: z.int().positive(), count: z.int().positive() }),
  replaces: z.strictObject({ revision, totals: z.array(totalSchema) }).optional(),
  /** Of the whole book, in every volume. */
  totals: z.array(totalSchema),
  /** Contracts that failed, and are in no total. */
  gaps: z.array(z.strictObject({ id: z.string(), error: z.string() })),
  contracts: z.array(sectionSchema),
});
export type Statement = z.output<typeof statementSchema>;

type Book = Pick<StatementTotal, 'side' | 'currency'>;

export function bookKey({ side, currency }: Book): string {
  return `${side} ${currency}`;
}

/** Sums sections as they stream past. Sides and currencies are never added together. */
export class StatementTotals {
  private readonly books = new Map<string, Book & { contracts: number; tally: Tally }>();

  add(section: StatementSection): void {
    const { side, currency } = section;
    const own = remember(this.books, bookKey(section), () => ({
      side,
      currency,
      contracts: 0,
      tally: new Tally(),
    }));
    own.contracts += 1;
    for (const line of section.lines) {
      own.tally.addLine(line);
    }
  }

  list(complete = true): StatementTotal[] {
    return [...this.books]
      .sort(([a], [b]) => compareText(a, b))
      .map(([, { tally, ...own }]) => ({ ...own, complete, ...tally.turnover() }));
  }
}

export interface StatementParts {
  /** `2024-Q3` */
  readonly quarter: string;
  readonly through: Day;
  readonly revision: number;
  readonly language: Language;
  /** The `revision` and `totals` of the statement before. */
  readonly replaces?: Statement['replaces'];
  readonly totals: StatementTotals;
  readonly sections: readonly StatementSection[];
  readonly gaps: readonly { readonly id: string; readonly error: string }[];
  readonly volume: Statement['volume'];
}

export function buildStatement(parts: StatementParts): Statement {
  const { quarter, replaces, gaps } = parts;
  // Parsing fixes the order of the keys, so a statement that is read back gives the same bytes.
  return statementSchema.parse({
    schemaVersion: 1,
    quarter,
    from: formatDay(startOfQuarter(parseQuarter(quarter))),
    through: formatDay(parts.through),
    revision: parts.revision,
    language: parts.language,
    volume: parts.volume,
    ...(replaces && { replaces: { revision: replaces.revision, totals: replaces.totals } }),
    totals: parts.totals.list(gaps.length === 0),
    gaps: gaps.map(({ id, error }) => ({ id, error })).sort((a, b) => compareText(a.id, b.id)),
    contracts: parts.sections.toSorted(
      (a, b) => compareText(bookKey(a), bookKey(b)) || compareText(a.id, b.id),
    ),
  });
}
