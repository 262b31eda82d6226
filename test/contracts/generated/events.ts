import * as fc from 'fast-check';
import type { Due, History, ReplayInputs } from '../../../shared/accrual/history.js';
import { arrearsOn, outstandingOn, unpaidOn } from '../../../shared/accrual/position.js';
import { replay } from '../../../shared/accrual/replay.js';
import { formatDay, parseDay } from '../../../shared/basics/day.js';
import { greatest, sumOf } from '../../../shared/basics/fixed-point.js';
import { formatMoney } from '../../../shared/basics/money.js';
import { DUE_KINDS } from '../../../shared/contracts/common-terms.js';
import { contractSchema } from '../../../shared/contracts/contract.js';
import { type EventType, eventSchema, movesMoney } from '../../../shared/contracts/event.js';
import { termsOn } from '../../../shared/contracts/timeline.js';
import type { Market } from '../../../shared/market/market.js';
import type { PlainContract, PlainEvent } from './plain.js';
import { money, oneOf, percent, sometimes, whole } from './values.js';

const LOAN_TYPES = [
  ...['drawdown', 'drawdown', 'drawdown', 'prepayment', 'prepayment', 'sweep', 'covenant-breach'],
  ...['rate-change', 'rate-change', 'rate-change', 'no-extension', 'no-extension', 'prepayment'],
];
const LATER_TYPES = ['demand', 'turnover', 'turnover', 'prepayment', 'prepayment'];
const BOND_TYPES = ['buy', 'buy', 'sell', 'sell'];
const COMMON_TYPES = [
  ...['fine', 'cost', 'penalty-waiver', 'billed', 'billed', 'write-off', 'write-off', 'refund'],
  ...Array(10).fill('payment'),
];

/** Where money goes that passes through no bank. No setting names it. */
export const OWN_ACCOUNT = '60.01';

/** An event in outline. Its date and size are settled against the contract as it then stands. */
const wish = fc.record({
  roll: whole(0, 9999),
  /** Thousandths of the contract's life since the event before. */
  gap: oneOf(0, 3, 10, 30, 50, 80, 120, 200),
  onDueDay: oneOf(true, false, false),
  /** Thousandths of what is owed. */
  share: fc.oneof(fc.constant(1000), whole(1, 1200)),
  amount: money(1000, 700_000_000),
  days: whole(1, 150),
  rate: percent(500, 2500),
  spread: sometimes(50, percent(-50, 400)),
  fee: sometimes(50, percent(0, 200)),
  named: oneOf(true, false, false),
  /** What a payment is for. */
  kind: sometimes(45, oneOf('principal', 'principal', 'interest', 'interest', 'penalty', 'cost')),
  /** Kopecks by which a payment or a bill is out. */
  slip: oneOf(0, 0, 0, -1, 1, -50, 50, -101, 7000),
  daysEarly: oneOf(0, 0, 1, 4, 9),
  account: sometimes(15, fc.constant(OWN_ACCOUNT)),
});
type Wish = typeof wish extends fc.Arbitrary<infer T> ? T : never;

export const wishes = fc.array(wish, { minLength: 1, maxLength: 24, size: 'max' });

function dateFor(type: string, wish: Wish, inputs: ReplayInputs, after: number, life: number) {
  const day = after + Math.round((wish.gap * life) / 1000);
  if (!wish.onDueDay && type !== 'billed' && (type !== 'payment' || wish.named)) {
    return day;
  }
  const { dues, reratings } = replay(inputs, { asOf: after, through: day + 40 });
  const marked = [
    ...dues.flatMap((due) => (type === 'billed' ? due.date : [due.fixedOn, due.date])),
    ...reratings.map(({ to }) => to),
  ];
  const early = type === 'payment' && wish.kind ? wish.daysEarly : 0;
  return Math.max(after, Math.min(day + 40, ...marked.filter((mark) => mark >= day)) - early);
}

function drawdown(wish: Wish, { contract, asOf, tranches }: History) {
  const columns = { amount: wish.amount, tranche: String(tranches.length + 1) };
  const terms = termsOn(contract, asOf);
  if (terms.interest.rate.type !== 'per-tranche') {
    const hasTerm = terms.kind === 'loan' && terms.limit?.trancheDays && wish.named;
    return { ...columns, maturity: hasTerm ? formatDay(asOf + wish.days) : undefined };
  }
  const price = wish.spread === undefined ? { rate: wish.rate } : { spread: wish.spread };
  const maturity = wish.named ? undefined : formatDay(asOf + wish.days);
  return { ...columns, ...price, maturity, fee: wish.fee };
}

/** The arrears that a payment is for, or else the next such due. */
function payable({ kind }: Wish, history: History) {
  const fits = (due: Due) => kind === undefined || due.kind === kind;
  const arrears = arrearsOn(history, history.asOf).filter(fits);
  const next = history.dues.find((due) => due.date > history.asOf && fits(due));
  return sumOf(arrears, (due) => unpaidOn(due, history.asOf)) || (next?.amount ?? 0n);
}

function acceptedBill(wish: Wish, { asOf, dues }: History) {
  const today = dues.filter(({ date, kind }) => date === asOf && kind !== 'principal');
  const { kind = 'interest', tranche: own } = today[wish.days % today.length] ?? {};
  const tranche = wish.named && kind === 'interest' ? own : undefined;
  const computed = sumOf(today, (due) =>
    due.kind === kind && (tranche ?? due.tranche) === due.tranche ? due.amount : 0n,
  );
  // Now and then the counterparty gives money back.
  const share = BigInt(wish.share < 100 ? -wish.share : wish.share);
  return { kind, tranche, amount: formatMoney((computed * share) / 1000n + BigInt(wish.slip)) };
}

function columnsFor(type: string, wish: Wish, history: History) {
  const { asOf, tranches, holding } = history;
  const shareOf = (owed: bigint, slip = 0) =>
    formatMoney(greatest((owed * BigInt(wish.share)) / 1000n + BigInt(slip), 1n));
  const tranche = tranches[wish.days % tranches.length];
  switch (type) {
    case 'drawdown':
      return drawdown(wish, history);
    case 'prepayment':
    case 'sweep':
      return wish.named && tranche
        ? { amount: shareOf(tranche.amount / 2n), tranche: tranche.name }
        : {
            amount: shareOf(
              outstandingOn(history, 'principal', asOf) / BigInt(1 + (wish.days % 4)),
            ),
          };
    case 'payment':
      return { amount: shareOf(payable(wish, history), wish.slip), kind: wish.kind };
    case 'billed':
      return acceptedBill(wish, history);
    case 'write-off': {
      const owed = DUE_KINDS.filter((kind) => outstandingOn(history, kind, asOf) > 0n);
      const kind = owed[wish.days % owed.length] ?? 'fine';
      const part = kind === 'principal' && !wish.named ? 4n : 1n;
      return { kind, amount: shareOf(outstandingOn(history, kind, asOf) / part) };
    }
    case 'refund':
      return { amount: shareOf(outstandingOn(history, 'credit', asOf)) };
    case 'rate-change':
      return { tranche: tranche?.name ?? 'none', rate: wish.rate };
    case 'covenant-breach':
    case 'penalty-waiver':
      return { until: formatDay(asOf + wish.days - 1) };
    case 'demand':
      return { until: wish.named ? undefined : formatDay(asOf + (wish.days % 45)) };
    case 'turnover':
      return { amount: wish.named ? '900' : String(wish.days * 6), total: '1000' };
    case 'cost':
      return { amount: shareOf(5_000_000n) };
    case 'buy':
      return { quantity: wish.share * wish.days };
    case 'sell':
      return { quantity: Math.ceil((Number(holding?.quantity) * wish.share) / 1000) || 1 };
    default:
      return {};
  }
}

/** The wishes that keep to the terms, as events by date. A loan's first is a drawdown. */
export function eventsFor(
  plain: PlainContract,
  wished: Wish[],
  market: Market,
  lastDay: string,
  withLaterTypes: boolean,
) {
  const contract = contractSchema.parse(plain);
  const loanTypes = [...LOAN_TYPES, ...(withLaterTypes ? LATER_TYPES : [])];
  const types = [...(plain.kind === 'loan' ? loanTypes : BOND_TYPES), ...COMMON_TYPES];
  const last = parseDay(lastDay);
  const events: PlainEvent[] = [];
  let inputs: ReplayInputs = { contract, events: [], market };
  let day = contract.start;
  for (const [at, wish] of wished.entries()) {
    const opens = at === 0 && plain.kind === 'loan';
    const type = (opens ? 'drawdown' : types[wish.roll % types.length]) as EventType;
    const life = last - contract.start;
    day = opens ? day + Math.min(wish.gap, 9) : dateFor(type, wish, inputs, day, life);
    if (day > last) {
      break;
    }
    const through = type === 'payment' ? day + 40 : day;
    const columns = columnsFor(type, wish, replay(inputs, { asOf: day, through }));
    const account = movesMoney({ type }) ? wish.account : undefined;
    const event = JSON.parse(
      JSON.stringify({ contract: plain.id, date: formatDay(day), type, ...columns, account }),
    );
    const tried = { ...inputs, events: [...inputs.events, eventSchema.parse(event)] };
    if (replay(tried, { asOf: day }).breaches.length === 0) {
      events.push(event);
      inputs = tried;
    }
  }
  return events;
}
