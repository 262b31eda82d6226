import { roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { type Message, message } from '../../messages/message.js';
import type { Outcome } from './cause.js';
import {
  exactOf,
  type RoundingGroup,
  roundedApart,
  roundedTogether,
  sumsOf,
} from './charged-days.js';

function roundedDaily({ charges, quantity }: RoundingGroup): Money {
  return sumOf(charges, (charge) => roundExact(exactOf(charge))) * quantity;
}

function roundedByStretch({ charges, quantity }: RoundingGroup): Money {
  const days = charges.map(exactOf);
  let amount = 0n;
  let stretch = 0n;
  for (const [at, exact] of days.entries()) {
    stretch += exact;
    if (days[at + 1] !== exact) {
      amount += roundExact(stretch);
      stretch = 0n;
    }
  }
  return amount * quantity;
}

function rounded(description: Message, amount: Money): Outcome {
  return { cause: { type: 'rounding', description }, amount };
}

function daily(description: Message, amount: Money): Outcome {
  return { cause: { type: 'daily-rounding', description }, amount };
}

/** The roundings that need more than one tranche or period to differ from the contract's. */
function* roundingsTogether(groups: readonly RoundingGroup[], together: Money): Generator<Outcome> {
  if (new Set(groups.map((group) => group.tranche)).size === 1) {
    yield rounded(message('bill.periods-rounded-once'), together);
    return;
  }
  const description = message('bill.tranches-rounded-once');
  const charges = groups.flatMap((group) => group.charges);
  const carry = sumOf(groups, (group) => group.carry);
  yield rounded(description, together);
  yield rounded(description, roundExact(carry + sumOf(charges, exactOf)) - roundExact(carry));
  yield daily(
    message('bill.tranches-rounded-daily'),
    sumOf(Map.groupBy(charges, ({ day }) => day).values(), (own) =>
      roundExact(sumOf(own, exactOf)),
    ),
  );
}

/** What some days come to when they are rounded in each of the other usual ways. */
export function* roundings(groups: readonly RoundingGroup[]): Generator<Outcome> {
  const sums = sumsOf(groups);
  yield daily(message('bill.rounded-daily'), sumOf(groups, roundedDaily));
  yield rounded(message('bill.rounded-by-period'), roundedApart(sums));
  if (groups.length > 1 && groups.every((group) => group.quantity === 1n)) {
    yield* roundingsTogether(groups, roundedTogether(sums));
  }
  yield rounded(message('bill.rounded-by-stretch'), sumOf(groups, roundedByStretch));
  if (groups.some((group) => group.quantity > 1n)) {
    yield rounded(message('bill.rounded-by-holding'), roundedTogether(sums));
  }
}
