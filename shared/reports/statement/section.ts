import * as z from 'zod';
import { BALANCE_KINDS, mapFigures, quarterTurnover } from '../../accounting/turnover.js';
import type { MovementKind } from '../../accrual/history.js';
import type { CashFlow } from '../../accrual/outlook.js';
import { type Day, formatDay } from '../../basics/day.js';
import { dateText, moneyText } from '../../basics/json-fields.js';
import { formatMoney, type Money } from '../../basics/money.js';
import { DUE_KINDS } from '../../contracts/common-terms.js';
import { type Contract, counterparty } from '../../contracts/contract.js';
import type { Entry } from '../../ledger/entry.js';

export interface SectionInputs {
  readonly contract: Contract;
  /** Outstanding before the quarter. */
  readonly opening: ReadonlyMap<MovementKind, Money>;
  /** Those posted in the quarter. */
  readonly entries: readonly Entry[];
  readonly notices: readonly {
    readonly dueDate: Day;
    readonly revision: number;
    readonly status: string;
    readonly total: Money;
  }[];
  readonly nextPayments: readonly CashFlow[];
}

export const revisionSchema = z.int().positive();
const figures = mapFigures(() => moneyText);
export const bookFields = { side: z.enum(['borrower', 'lender']), currency: z.string() };
export const turnoverFields = {
  ...figures,
  lines: z.array(z.strictObject({ kind: z.enum(BALANCE_KINDS), ...figures })),
};

/** One contract's quarter. */
export const statementSectionSchema = z.strictObject({
  id: z.string(),
  title: z.string().optional(),
  counterparty: z.string().optional(),
  ...bookFields,
  ...turnoverFields,
  notices: z.array(
    z.strictObject({
      dueDate: dateText,
      revision: revisionSchema,
      status: z.string(),
      total: moneyText,
    }),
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
export type StatementSection = z.output<typeof statementSectionSchema>;

/** Undefined when the contract has nothing to show for the quarter. */
export function statementSection(inputs: SectionInputs): StatementSection | undefined {
  const { contract, notices, nextPayments } = inputs;
  const turnover = quarterTurnover(inputs.opening, inputs.entries);
  if (turnover.lines.length + notices.length + nextPayments.length === 0) {
    return undefined;
  }
  return {
    id: contract.id,
    title: contract.title,
    counterparty: counterparty(contract)?.name,
    side: contract.side,
    currency: contract.currency,
    ...turnover,
    notices: notices
      .toSorted((a, b) => a.dueDate - b.dueDate || a.revision - b.revision)
      .map(({ dueDate, revision, status, total }) => ({
        dueDate: formatDay(dueDate),
        revision,
        status,
        total: formatMoney(total),
      })),
    nextPayments: nextPayments
      .toSorted((a, b) => a.date - b.date)
      .map(({ date, kind, amount, provisional }) => ({
        date: formatDay(date),
        kind,
        amount: formatMoney(amount),
        provisional,
      })),
  };
}
