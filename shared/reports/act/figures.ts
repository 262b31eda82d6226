import * as z from 'zod';
import { balanceSchema, balancesOf } from '../../accounting/balances.js';
import { interestSegmentsIn, trancheMonths } from '../../accounting/tranche-month.js';
import type { History } from '../../accrual/history.js';
import { accruedOn } from '../../accrual/position.js';
import type { Span } from '../../accrual/spans.js';
import { type Day, endOfMonth, startOfMonth } from '../../basics/day.js';
import { assert } from '../../basics/errors.js';
import {
  moneyText,
  moneyUnlessZero,
  optionalRate,
  present,
  rateText,
} from '../../basics/json-fields.js';
import { formatMoney } from '../../basics/money.js';
import { termsOn } from '../../contracts/timeline.js';
import { rateRules } from '../../interest/registry.js';
import { assignmentOn, assignmentSchema } from '../notice/assignment.js';
import { type ActTranche, actTranche, actTrancheSchema, totalOf } from './tranches.js';

export const actFiguresSchema = z.object({
  layout: z.enum(['by-tenor', 'per-tranche', 'one-rate']),
  tranches: z.array(actTrancheSchema),
  totals: z.object({
    broughtForward: moneyText,
    drawn: moneyText,
    earlierInterest: moneyText.optional(),
    repaid: moneyText,
    writtenOff: moneyText.optional(),
    partsInterest: moneyText.optional(),
    remainder: moneyText,
    rate: rateText.optional().describe('At the month’s end, where the loan has one rate'),
    remainderInterest: moneyText.optional(),
    interest: moneyText.describe('For the month'),
  }),
  balances: z.array(balanceSchema),
  assignment: assignmentSchema.optional(),
  provisional: z.boolean().describe('A day that has passed rests on a fixing not yet published'),
});

export type ActFigures = z.output<typeof actFiguresSchema>;

function totalsOf(
  layout: ActFigures['layout'],
  tranches: readonly ActTranche[],
  history: History,
  month: Span,
): ActFigures['totals'] {
  const total = (amountOf: (tranche: ActTranche) => string | undefined): string =>
    formatMoney(totalOf(tranches, amountOf));
  const parts = tranches.flatMap((tranche) => tranche.parts);
  const accrued =
    accruedOn(history, 'interest', month.to) - accruedOn(history, 'interest', month.from - 1);
  const rate = interestSegmentsIn(history, month).find((segment) => segment.to >= month.to)?.pricing
    .rate;
  return present({
    broughtForward: total((tranche) => tranche.broughtForward),
    drawn: total((tranche) => tranche.drawn),
    repaid: total((tranche) => tranche.repaid),
    writtenOff: moneyUnlessZero(totalOf(tranches, (tranche) => tranche.writtenOff)),
    remainder: total((tranche) => tranche.remainder.amount),
    rate: layout === 'one-rate' ? optionalRate(rate) : undefined,
    ...(layout === 'by-tenor' && {
      earlierInterest: total((tranche) => tranche.earlierInterest),
      partsInterest: formatMoney(totalOf(parts, (part) => part.interest)),
      remainderInterest: total((tranche) => tranche.remainder.interest),
    }),
    interest: layout === 'one-rate' ? formatMoney(accrued) : total((tranche) => tranche.interest),
  });
}

/** A loan's calendar month. Undefined for a bond, or if nothing was outstanding or moved. */
export function actFigures(history: History, monthEnd: Day): ActFigures | undefined {
  const { asOf } = history;
  const loan = termsOn(history.contract, monthEnd);
  assert(monthEnd === endOfMonth(monthEnd), 'an act is for a calendar month');
  assert(monthEnd <= history.through, 'an act needs the history of its whole month');
  const month = { from: startOfMonth(monthEnd), to: monthEnd };
  const balances = loan.kind === 'loan' ? balancesOf(history, month) : [];
  if (loan.kind !== 'loan' || balances.length === 0) {
    return undefined;
  }
  const { layout } = rateRules(loan.interest.rate);
  const scope = { loan, month, restarts: history.extensions ?? [] };
  const tranches = trancheMonths(history, month).map((own) => actTranche(own, scope));
  const segments = interestSegmentsIn(history, month);
  return present({
    layout,
    tranches,
    totals: totalsOf(layout, tranches, history, month),
    balances,
    assignment: assignmentOn(history.contract, monthEnd),
    provisional: segments.some(({ from, pricing }) => pricing.provisional && from <= asOf),
  });
}

/** Changes with any figure, but not when a fixing arrives as it was expected. */
export function actFingerprint(figures: ActFigures): string {
  return JSON.stringify({ ...figures, provisional: undefined });
}
