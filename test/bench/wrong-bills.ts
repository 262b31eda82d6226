import type { ReplayInputs } from '../../shared/accrual/history.js';
import { replay } from '../../shared/accrual/replay.js';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import { divideRounded } from '../../shared/basics/fixed-point.js';
import type { Money } from '../../shared/basics/money.js';
import { compareBills } from '../../shared/reconciliation/bills/comparison.js';
import { event, loan, market } from '../support/contracts.js';
import { dailyFixings, hundredths, seeded } from './seeded.js';

type Between = ReturnType<typeof seeded>;

const START = parseDay('2024-01-10');
const AS_OF = parseDay('2025-01-31');
const MARKET = market(dailyFixings('RU', START - 30, AS_OF));

/** What a bank may get wrong in a whole loan, so that its bills come from a replay of other terms. */
interface Mistakes {
  readonly dayCount?: string;
  readonly margin?: number;
  readonly isUnamended?: boolean;
}

/** A year's loan of 100,000 to a billion, fixed or on either index. Half are amended, and half prepaid. */
function randomLoan(between: Between): (mistakes?: Mistakes) => ReplayInputs {
  const amount = between(10, 99) * 10 ** between(4, 7);
  const index = ['', 'KEY_RATE', 'RUONIA'][between(0, 2)];
  const points = index ? between(20, 100) * 5 : between(200, 500) * 5;
  const steps = index && between(0, 2) === 0 ? { multiplier: '0.3', floor: '7' } : {};
  const every = between(0, 3) === 0 ? 'quarter' : 'month';
  const [amendedOn, prepaidOn] = [between(20, 300), between(20, 300)].map((n) =>
    formatDay(START + n),
  );
  const [isAmended, isPrepaid] = [between(0, 1), between(0, 1)];
  const step = between(1, 8) * 25;
  const events = [`${formatDay(START)} drawdown ${amount}`, `${prepaidOn} prepayment ${amount / 4}`]
    .slice(0, 1 + isPrepaid)
    .map((line) => event(line));
  return ({ dayCount, margin = 0, isUnamended } = {}) => {
    const priced = (at: number) => ({ [index ? 'spread' : 'rate']: hundredths(at + margin) });
    const rate = {
      type: index ? 'floating' : 'fixed',
      ...(index && { index }),
      ...priced(points),
      ...steps,
    };
    const amendments = [{ from: amendedOn, interest: { rate: priced(points + step) } }];
    const contract = loan({
      maturity: '2025-01-10',
      interest: { schedule: { every }, rate, ...(dayCount && { dayCount }) },
      ...(isAmended && !isUnamended && { amendments }),
    });
    return { contract, events, market: MARKET };
  };
}

type Wrong = (own: Money, between: Between, under: (mistakes: Mistakes) => Money) => Money;

const within = (own: Money, between: Between, percent: number): Money =>
  own + divideRounded(own * BigInt(between(-1e8, 1e8) * percent), 10n ** 10n);

const signed = (between: Between, most: number): number => between(1, most) * (between(0, 1) || -1);

/** The last two are real pairs of mistakes, and the others none. */
export const WRONG_AMOUNTS = {
  'within 5%': (own, between) => within(own, between, 5),
  'within 25%': (own, between) => within(own, between, 25),
  'within 100 roubles': (own, between) => own + BigInt(signed(between, 10_000)),
  'whole roubles, within 5%': (own, between) => (within(own, between, 5) / 100n) * 100n,
  'one digit mistyped': (own, between) =>
    own + BigInt(signed(between, 9)) * 10n ** BigInt(between(0, String(own).length - 2)),
  'ACT/360, then up to a rouble off': (_, between, under) =>
    under({ dayCount: 'ACT/360' }) + BigInt(signed(between, 100)),
  'ACT/365 and another margin': (_, between, under) =>
    under({ dayCount: 'ACT/365', margin: signed(between, 4) * 25 }),
  'ACT/360 and a missed amendment': (_, __, under) =>
    under({ dayCount: 'ACT/360', isUnamended: true }),
} satisfies Record<string, Wrong>;

/** Checks one wrong interest bill on each of so many loans, and counts what is named. */
export function trial(name: keyof typeof WRONG_AMOUNTS, count: number) {
  const between = seeded(2024);
  const found = { singles: 0, pairs: 0, times: [] as number[] };
  const billsOf = (given: ReplayInputs) =>
    replay(given, { asOf: AS_OF }).dues.filter(({ kind }) => kind === 'interest');
  for (let left = count; left > 0; left -= 1) {
    const loanWith = randomLoan(between);
    const given = loanWith();
    const dues = billsOf(given);
    const at = between(0, dues.length - 1);
    const { date, kind, amount: own } = dues[at];
    const wrong: Wrong = WRONG_AMOUNTS[name];
    const amount = wrong(own, between, (mistakes) => billsOf(loanWith(mistakes))[at].amount);
    const began = performance.now();
    const [{ comparison }] = compareBills(given, [{ date, kind, amount }], AS_OF).compared;
    found.times.push(performance.now() - began);
    found.singles += comparison.cause ? 1 : 0;
    found.pairs += comparison.causes ? 1 : 0;
  }
  return found;
}
