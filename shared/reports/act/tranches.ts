import * as z from 'zod';
import { interestIn, type TrancheMonth } from '../../accounting/tranche-month.js';
import type { Rerating, Settlement } from '../../accrual/history.js';
import { inside, type Span } from '../../accrual/spans.js';
import { type Day, formatDay, NEVER } from '../../basics/day.js';
import { partsOf, yearParts } from '../../basics/day-count.js';
import { roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import {
  dateText,
  moneyText,
  moneyUnlessZero,
  optionalRate,
  present,
  rateText,
} from '../../basics/json-fields.js';
import { compareText } from '../../basics/lists.js';
import { formatMoney, type Money, parseMoney } from '../../basics/money.js';
import { formatRate, type Rate } from '../../basics/rate.js';
import { type Loan, openingDate } from '../../contracts/contract.js';
import { rateRules } from '../../interest/registry.js';

const pricedAmount = {
  amount: moneyText,
  days: z.int().optional(),
  rate: rateText.optional(),
  interest: moneyText.optional().describe('For all the days of use'),
};

const partSchema = z.object({
  type: z
    .enum(['repayment', 'extension', 'write-off'])
    .describe('An extension closes the term’s interest, but repays nothing'),
  date: dateText,
  ...pricedAmount,
});

export const actTrancheSchema = z.object({
  tranche: z.string(),
  capitalised: z
    .literal(true)
    .optional()
    .describe('All the interest that has joined the principal, as one tranche'),
  drawnOn: dateText,
  broughtForward: moneyText,
  drawn: moneyText,
  earlierInterest: moneyText
    .optional()
    .describe('Billed in earlier months on the debt brought forward'),
  parts: z.array(partSchema),
  repaid: moneyText,
  writtenOff: moneyText.optional(),
  remainder: z.object(pricedAmount),
  interest: moneyText.optional().describe('For the month'),
});

export type ActTranche = z.output<typeof actTrancheSchema>;
type TranchePart = z.output<typeof partSchema>;

export interface ActScope {
  readonly loan: Loan;
  readonly month: Span;
  /** The days on which an extension started the days of use again. */
  readonly restarts: readonly Day[];
}

function repaymentPart({ date, amount, writtenOff }: Settlement): TranchePart {
  return {
    type: writtenOff ? 'write-off' : 'repayment',
    date: formatDay(date),
    amount: formatMoney(amount),
  };
}

function priced({
  from,
  to,
  pricing,
  interest,
}: Rerating): Omit<TranchePart, 'type' | 'date' | 'amount'> {
  return { days: to - from + 1, rate: formatRate(pricing.rate), interest: formatMoney(interest) };
}

function reratedParts(own: TrancheMonth, { month, restarts }: ActScope): TranchePart[] {
  const repaid = own.reratings.filter((rerating) => rerating.reason === 'repaid');
  const repayments = own.repayments.map((repayment) => {
    // A part repaid before its first charged day has no re-rating.
    const rerating = repaid[0]?.to === repayment.date ? repaid.shift() : undefined;
    return {
      ...repaymentPart(repayment),
      ...(rerating ? priced(rerating) : { days: 0, interest: formatMoney(0n) }),
    };
  });
  const extensions = own.reratings
    .filter(({ reason, to }) => reason === 'term-end' && to < month.to && restarts.includes(to + 1))
    .map(
      (rerating): TranchePart => ({
        type: 'extension',
        date: formatDay(rerating.to),
        amount: formatMoney(rerating.balance),
        ...priced(rerating),
      }),
    );
  return [...repayments, ...extensions].sort((a, b) => compareText(a.date, b.date));
}

function rateAtEnd(own: TrancheMonth, month: Span): Rate | undefined {
  const last = own.segments.findLast((segment) => segment.to >= month.to);
  return own.remainder > 0n ? last?.pricing.rate : undefined;
}

/** Each day as it was counted, whatever has been amended since. */
function partsCharged({ segments }: TrancheMonth, loan: Loan, days: Span): bigint {
  const counted = segments.flatMap(({ from, to, weight, basis }) =>
    inside([days], from, to).map((span) => ({ days: weight * (span.to - span.from + 1), basis })),
  );
  // The days before an opening position have no segments.
  const opened = openingDate(loan) ?? -NEVER;
  return partsOf(counted) + yearParts(loan.interest.dayCount, days.from, opened);
}

function reratedRemainder(own: TrancheMonth, scope: ActScope): ActTranche['remainder'] {
  const { loan, month, restarts } = scope;
  const amount = formatMoney(own.remainder);
  const termEnd = own.reratings.find(({ reason, to }) => reason === 'term-end' && to === month.to);
  if (termEnd) {
    return { amount, ...priced(termEnd) };
  }
  const rate = rateAtEnd(own, month);
  if (rate === undefined) {
    return { amount, interest: formatMoney(0n) };
  }
  const from = Math.max(own.firstCharged, ...restarts.filter((day) => day <= month.to));
  const exact = own.remainder * rate * partsCharged(own, loan, { from, to: month.to });
  const interest = formatMoney(roundExact(exact));
  return { amount, days: month.to - from + 1, rate: formatRate(rate), interest };
}

export function totalOf<T>(items: readonly T[], amountOf: (item: T) => string | undefined): Money {
  return sumOf(items, (item) => parseMoney(amountOf(item) ?? '0'));
}

export function actTranche(own: TrancheMonth, scope: ActScope): ActTranche {
  const { layout } = rateRules(scope.loan.interest.rate);
  const byTenor = layout === 'by-tenor';
  const interest = interestIn(own, scope.month);
  const parts = byTenor ? reratedParts(own, scope) : own.repayments.map(repaymentPart);
  const remainder = byTenor
    ? reratedRemainder(own, scope)
    : present<ActTranche['remainder']>({
        amount: formatMoney(own.remainder),
        rate: optionalRate(rateAtEnd(own, scope.month)),
      });
  const totalOfType = (type: TranchePart['type']): Money =>
    totalOf(parts, (part) => (part.type === type ? part.amount : undefined));
  const toDate = totalOf([...parts, remainder], (part) => part.interest);
  return present({
    tranche: own.tranche.name,
    capitalised: own.tranche.isCapitalised || undefined,
    drawnOn: formatDay(own.tranche.drawnOn),
    broughtForward: formatMoney(own.broughtForward),
    drawn: formatMoney(own.drawn),
    earlierInterest: byTenor ? formatMoney(toDate - interest) : undefined,
    parts,
    repaid: formatMoney(totalOfType('repayment')),
    writtenOff: moneyUnlessZero(totalOfType('write-off')),
    remainder,
    interest: layout === 'one-rate' ? undefined : formatMoney(interest),
  });
}
