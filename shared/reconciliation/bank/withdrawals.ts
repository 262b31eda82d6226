import type { History, ReplayInputs } from '../../accrual/history.js';
import { outstandingOn } from '../../accrual/position.js';
import { replay } from '../../accrual/replay.js';
import { distance, divideRounded, greatest, least, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { Contract } from '../../contracts/contract.js';
import type { ContractEvent } from '../../contracts/event.js';
import { termsOn } from '../../contracts/timeline.js';

/** The earlier bills were each rounded, so a sum worked back from the cash may be this far off. */
const ROUNDING_SLACK: Money = 100n;

/** A prepayment whose interest is worked out again, so that it may move less cash than its amount. */
export function isWithdrawal(contract: Contract, { type, date }: ContractEvent): boolean {
  const terms = termsOn(contract, date);
  return type === 'prepayment' && terms.kind === 'loan' && terms.prepayment?.rerateAt !== undefined;
}

function reratedOn({ dues }: History, { date }: ContractEvent): Money[] {
  return dues.flatMap((due) =>
    due.reason === 'withdrawal' && due.date === date ? due.amount : [],
  );
}

/** The cash of each withdrawal that has interest set against it. */
export function netOfWithdrawals(history: History): Map<ContractEvent, Money> {
  const withdrawals = history.events.filter((event) => isWithdrawal(history.contract, event));
  const net = new Map<ContractEvent, Money>();
  for (const event of withdrawals) {
    const ofDay = withdrawals.filter(({ date }) => date === event.date);
    const dues = reratedOn(history, event);
    const due = dues.length === ofDay.length ? (dues[ofDay.indexOf(event)] ?? 0n) : 0n;
    if (due < 0n) {
      net.set(event, greatest(0n, (event.amount ?? 0n) + due));
    }
  }
  return net;
}

/** What one more withdrawal adds to its day's interest. It is usually negative. */
export function interestOfWithdrawal(inputs: ReplayInputs, event: ContractEvent): Money {
  const rerated = (events: readonly ContractEvent[]): Money =>
    sumOf(reratedOn(replay({ ...inputs, events }, { asOf: event.date }), event), (due) => due);
  return rerated([...inputs.events, event]) - rerated(inputs.events);
}

function roundestNear(amount: Money): Money[] {
  const powers = Array.from(String(amount), (_, at) => 10n ** BigInt(at)).reverse();
  return powers
    .map((power): Money => divideRounded(amount, power) * power)
    .filter((round) => distance(round, amount) <= ROUNDING_SLACK);
}

/** The withdrawal that moves just this event's amount of cash, alone or with its interest. */
export function withdrawalGiving(
  inputs: ReplayInputs,
  net: ContractEvent,
): ContractEvent | undefined {
  const { date, amount: cash = 0n } = net;
  const whole = outstandingOn(replay(inputs, { asOf: date }), 'principal', date);
  const interestOf = (amount: Money): Money => interestOfWithdrawal(inputs, { ...net, amount });
  const closer = (amount: Money): Money =>
    least(whole, divideRounded(cash * amount, greatest(1n, amount + interestOf(amount))));
  if (whole <= 0n) {
    return undefined;
  }
  const estimate = closer(closer(least(whole, cash)));
  const fits = (amount: Money): boolean => {
    const interest = amount > 0n && amount <= whole ? interestOf(amount) : undefined;
    return (
      interest !== undefined && (amount + interest === cash || (amount === cash && interest >= 0n))
    );
  };
  const zeros = (amount: Money): number => /0*$/.exec(String(amount))?.[0].length ?? 0;
  // Neighbouring sums can give the same cash, and people withdraw everything or a round sum.
  const guesses = [...roundestNear(estimate), cash].sort((a, b) => zeros(b) - zeros(a));
  const amount = [...new Set([whole, ...guesses, estimate - 1n, estimate + 1n])].find(fits);
  return amount === undefined ? undefined : { ...net, amount };
}
