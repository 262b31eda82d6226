import * as z from 'zod';
import type { Pricing, Rerating, Segment, Workings } from '../accrual/history.js';
import { type Day, formatDay } from '../basics/day.js';
import { partsOf } from '../basics/day-count.js';
import { type Exact, roundExact } from '../basics/exact.js';
import { sumOf } from '../basics/fixed-point.js';
import {
  dateText,
  moneyText,
  moneyUnlessZero,
  optionalRate,
  present,
  rateText,
} from '../basics/json-fields.js';
import { formatMoney, type Money } from '../basics/money.js';
import { formatRate } from '../basics/rate.js';
import type { Fixing } from '../market/records.js';

const fixingSchema = z.object({
  index: z.string(),
  tenor: z.string().optional(),
  date: dateText.describe('The first date on which the index had this value'),
  rate: rateText,
});

const rowSchema = z.object({
  type: z
    .enum(['accrual', 'rerating', 'reversal'])
    .describe('A rerating prices a part for its whole term; its reversal takes off the old price'),
  tranche: z.string().optional(),
  from: dateText,
  to: dateText,
  fractions: z
    .array(z.object({ days: z.int(), basis: z.int() }))
    .describe('The days counted, over the days in the year. A basis of 1 is a rate per day'),
  balance: moneyText,
  fixing: fixingSchema.optional(),
  between: z.array(fixingSchema).optional().describe('The fixings behind an interpolated one'),
  fallbackSpread: rateText.optional().describe('Added to a fixing that replaces a ceased index'),
  floor: rateText.optional().describe('On the fixing'),
  multiplier: rateText.optional().describe('Of the fixing'),
  spread: rateText.optional(),
  rateFloor: rateText.optional().describe('On the whole rate'),
  cap: rateText.optional(),
  times: rateText.optional().describe('A penalty’s multiple of the loan rate'),
  rate: rateText,
  amount: moneyText.describe('balance × rate × days / basis, rounded on its own'),
  reachesCap: z
    .literal(true)
    .optional()
    .describe('The amount is only what was left under a penalty’s cap'),
  provisional: z.literal(true).optional(),
});

export const calculationSchema = z.object({
  from: dateText,
  to: dateText,
  broughtForward: moneyText.optional().describe('Accrued before the opening position'),
  rows: z.array(rowSchema),
  takenOut: moneyText
    .optional()
    .describe(
      'What the rows hold of parts that were repaid early, and were billed or re-rated then',
    ),
  rounding: moneyText.describe('What makes the rows add up to the amount, which is rounded once'),
});

export type Calculation = z.output<typeof calculationSchema>;
export type CalculationRow = z.output<typeof rowSchema>;
export type ShownFixing = z.output<typeof fixingSchema>;

/** Days that show the same figures, however the engine split them. */
interface Stretch {
  readonly first: Segment;
  to: Day;
  days: number;
  exact: Exact;
  provisional: boolean;
}

interface PricedRow {
  readonly row: CalculationRow;
  readonly amount: Money;
}

function shownFixing({ index, tenor, date, rate }: Fixing): ShownFixing {
  return present({
    index,
    tenor: tenor || undefined,
    date: formatDay(date),
    rate: formatRate(rate),
  });
}

function shownPricing(pricing: Pricing): Partial<CalculationRow> & { rate: string } {
  return {
    fixing: pricing.fixing && shownFixing(pricing.fixing),
    between: pricing.between?.map(shownFixing),
    fallbackSpread: optionalRate(pricing.fallbackSpread),
    floor: optionalRate(pricing.floor),
    multiplier: optionalRate(pricing.multiplier),
    spread: optionalRate(pricing.spread),
    rateFloor: optionalRate(pricing.rateFloor),
    cap: optionalRate(pricing.cap),
    times: optionalRate(pricing.times),
    rate: formatRate(pricing.rate),
  };
}

function looksSame(a: Pricing, b: Pricing): boolean {
  return (
    a.rate === b.rate &&
    a.fixing?.rate === b.fixing?.rate &&
    a.fixing?.index === b.fixing?.index &&
    a.fixing?.tenor === b.fixing?.tenor &&
    a.fallbackSpread === b.fallbackSpread &&
    a.floor === b.floor &&
    a.multiplier === b.multiplier &&
    a.rateFloor === b.rateFloor &&
    a.reachesCap === b.reachesCap &&
    a.spread === b.spread &&
    a.cap === b.cap
  );
}

function continues({ first, to }: Stretch, next: Segment): boolean {
  return (
    next.from === to + 1 &&
    next.tranche === first.tranche &&
    next.balance === first.balance &&
    next.basis === first.basis &&
    looksSame(next.pricing, first.pricing)
  );
}

function stretchesOf(segments: readonly Segment[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const segment of segments) {
    let stretch = stretches.at(-1);
    if (!stretch || !continues(stretch, segment)) {
      stretch = { first: segment, to: segment.to, days: 0, exact: 0n, provisional: false };
      stretches.push(stretch);
    }
    const length = segment.to - segment.from + 1;
    stretch.to = segment.to;
    stretch.days += length * segment.weight;
    stretch.exact += segment.perDay * BigInt(length);
    stretch.provisional ||= segment.pricing.provisional;
  }
  return stretches;
}

function accrualRow({ first, to, days, exact, provisional }: Stretch): PricedRow {
  const amount = roundExact(exact);
  const row = present<CalculationRow>({
    type: 'accrual',
    tranche: first.tranche,
    from: formatDay(first.from),
    to: formatDay(to),
    fractions: [{ days, basis: first.basis }],
    balance: formatMoney(first.balance),
    ...shownPricing(first.pricing),
    amount: formatMoney(amount),
    reachesCap: first.pricing.reachesCap,
    provisional: provisional || undefined,
  });
  return { row, amount };
}

/** The part's whole term at its new rate, and what it had earned at the old one taken off. */
function reratingRows(rerating: Rerating): PricedRow[] {
  const { tranche, from, to, fractions, balance, pricing, previousRate, interest, billed } =
    rerating;
  const term = {
    tranche,
    from: formatDay(from),
    to: formatDay(to),
    fractions: [...fractions],
    balance: formatMoney(balance),
  };
  const rerated = present<CalculationRow>({
    type: 'rerating',
    ...term,
    ...shownPricing(pricing),
    amount: formatMoney(interest),
    provisional: pricing.provisional || undefined,
  });
  const reversal = (row: Omit<CalculationRow, 'type' | 'amount'>, earned: Money): PricedRow => ({
    row: { type: 'reversal', ...row, amount: formatMoney(-earned) },
    amount: -earned,
  });
  const reversals = billed
    ? stretchesOf(billed)
        .map(accrualRow)
        .map(({ row: { type, ...row }, amount }) => reversal({ ...row, tranche }, amount))
    : [
        reversal(
          { ...term, rate: formatRate(previousRate) },
          roundExact(balance * previousRate * partsOf(fractions)),
        ),
      ];
  return [{ row: rerated, amount: interest }, ...reversals];
}

/** Rows that a calculator reproduces one by one. For a coupon they are those of one bond. */
export function calculationOf(workings: Workings, amount: Money): Calculation {
  const { from, to, segments, reratings, broughtForward, takenOut = 0n, perBond } = workings;
  const priced = [...stretchesOf(segments).map(accrualRow), ...reratings.flatMap(reratingRows)];
  const shown = broughtForward - takenOut + sumOf(priced, (item) => item.amount);
  return present({
    from: formatDay(from),
    to: formatDay(to),
    broughtForward: broughtForward === 0n ? undefined : formatMoney(broughtForward),
    rows: priced.map((item) => item.row),
    takenOut: moneyUnlessZero(takenOut),
    rounding: formatMoney((perBond?.amount ?? amount) - shown),
  });
}
