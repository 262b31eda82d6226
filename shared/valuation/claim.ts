import type { CashFlow, Outlook } from '../accrual/outlook.js';
import { paidBy } from '../accrual/position.js';
import { type Day, formatDay } from '../basics/day.js';
import { greatest, least, sumOf } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';
import type { DueKind } from '../contracts/common-terms.js';
import type { Contract } from '../contracts/contract.js';
import { assignmentsOf, termsOn } from '../contracts/timeline.js';
import type { Message } from '../messages/message.js';
import { ROUBLES } from './fund-fields.js';
import type { Holding } from './holding.js';
import { type Remark, remark } from './remarks.js';

/** A held contract at the close of the valuation date, or why it cannot be had. */
export type HeldContract =
  { readonly contract: Contract; readonly outlook: Outlook } | { readonly gap: Message };

export interface ExpectedFlow extends Omit<CashFlow, 'kind'> {
  readonly kind: DueKind | 'credit';
  readonly creditSetOff: Money;
}

/** What a holding of any kind entitles the fund to. */
export interface HeldClaim {
  readonly kind: 'loan' | 'bond' | 'receivable';
  readonly title: string | undefined;
  readonly currency: string;
  readonly started: boolean;
  readonly principal: Money;
  readonly accruedInterest: Money;
  readonly bonds?: Outlook['holding'];
  /** By date, arrears first. */
  readonly flows: readonly ExpectedFlow[];
  readonly provisional: boolean;
  readonly notes: readonly Remark[];
}

const NOT_STARTED = {
  started: false,
  principal: 0n,
  accruedInterest: 0n,
  flows: [],
  provisional: false,
  notes: [],
} as const;

/**
 * An overpayment is set against the earliest flows, since the fund already has that cash: a credit
 * of 30 turns flows of 20 and 50 into 0 and 40. The part that is held for one kind meets only
 * flows of that kind, and meets them first.
 */
function setOff(
  flows: readonly CashFlow[],
  credit: Money,
  date: Day,
  heldCredit: Outlook['heldCredit'] = {},
): ExpectedFlow[] {
  const held = { ...heldCredit };
  let free = credit - sumOf(Object.values(held), (amount) => amount);
  let left = credit;
  const net: ExpectedFlow[] = [];
  for (const flow of flows.toSorted((a, b) => a.date - b.date)) {
    const owed = greatest(flow.amount, 0n);
    const own = held[flow.kind] ?? 0n;
    const creditSetOff = least(own + free, owed);
    held[flow.kind] = greatest(own - owed, 0n);
    free -= greatest(creditSetOff - own, 0n);
    left -= creditSetOff;
    net.push({ ...flow, amount: flow.amount - creditSetOff, creditSetOff });
  }
  if (left > 0n) {
    net.push({ date, kind: 'credit', amount: -left, creditSetOff: 0n, provisional: false });
  }
  return net;
}

/** The fund's file says what it holds and who owes it, and an amendment cannot change that file. */
function assignmentNotes(contract: Contract, date: Day): Remark[] {
  const made = assignmentsOf(contract).filter(({ from }) => from <= date);
  return [...new Map(made.map((one) => [one.role, one])).values()].map(({ from, role, party }) =>
    remark(role === 'lender' ? 'lender-changed' : 'borrower-changed', {
      date: formatDay(from),
      name: party.name,
    }),
  );
}

export function contractClaim(held: HeldContract, date: Day): HeldClaim | Remark {
  if ('gap' in held) {
    return remark('no-contract', { cause: held.gap });
  }
  const { contract, outlook } = held;
  const { kind, title, currency } = termsOn(contract, date);
  if (date < contract.start) {
    return { kind, title, currency, ...NOT_STARTED };
  }
  if (contract.kind === 'loan' && contract.opening && date < contract.opening.date) {
    return remark('before-opening', { date: formatDay(contract.opening.date) });
  }
  return {
    kind,
    title,
    currency,
    started: true,
    principal: outlook.principal,
    accruedInterest: outlook.accruedInterest,
    bonds: outlook.holding,
    flows: setOff([...outlook.arrears, ...outlook.flows], outlook.credit, date, outlook.heldCredit),
    provisional: outlook.provisional,
    notes: [
      ...(contract.side === 'borrower' ? [remark('borrower-side')] : []),
      ...assignmentNotes(contract, date),
    ],
  };
}

export function receivableClaim(holding: Holding, date: Day): HeldClaim {
  const { title, currency = ROUBLES, start = date, flows = [], payments = [] } = holding;
  if (date < start) {
    return { kind: 'receivable', title, currency, ...NOT_STARTED };
  }
  const paying = holding.settlement === 'assumed' ? flows : payments;
  const paid = paidBy(paying, date);
  const dues = flows.map((flow): CashFlow => ({ ...flow, kind: 'principal', provisional: false }));
  const unpaid = setOff(dues, paid, date)
    .filter((flow) => flow.amount !== 0n)
    .map((flow) => ({ ...flow, creditSetOff: 0n }));
  return {
    kind: 'receivable',
    title,
    currency,
    started: true,
    principal: sumOf(unpaid, (flow) => flow.amount),
    accruedInterest: 0n,
    flows: unpaid,
    provisional: false,
    notes: [],
  };
}
