import { type Day, formatDay, NEVER } from '../basics/day.js';
import { least } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';
import type { Rate } from '../basics/rate.js';
import type { Settlement, TrancheHistory } from './segments.js';

/** A drawdown event, or a tranche of an opening position. */
export interface Drawing {
  readonly date: Day;
  readonly amount: Money;
  readonly tranche?: string | undefined;
  readonly rate?: Rate | undefined;
  readonly spread?: Rate | undefined;
  readonly maturity?: Day | undefined;
  readonly fee?: Rate | undefined;
}

export interface Tranche extends TrancheHistory {
  readonly drawing: Drawing;
  readonly repayments: Settlement[];
  readonly fixedRates: { from: Day; rate: Rate }[];
  /** Overdue principal included. */
  balance: Money;
  notYetDue: Money;
  /** What is unpaid of the principal whose due date has come. */
  overdue: Money;
}

/** How a tranche came to be, apart from its drawing. */
export type TrancheOrigin = Pick<
  Tranche,
  'maturity' | 'broughtForward' | 'isCapitalised' | 'firstCharged'
>;

/** Which tranches a repayment takes first: the oldest, or those that mature soonest or last. */
export type TrancheOrder = 'oldest' | 'nearest' | 'last';

/** Principal of one tranche that has been called for payment. */
export interface Share {
  readonly tranche: Tranche;
  amount: Money;
  /** Its due date has come. */
  isDue?: boolean;
}

/** Overdue principal bears interest until it is paid, unless a penalty stands in for that. */
export function chargedBalance(
  { balance, overdue }: Pick<Tranche, 'balance' | 'overdue'>,
  chargesOverdue: boolean,
): Money {
  return chargesOverdue ? balance : balance - overdue;
}

/** A loan's tranches, oldest first. */
export class Principal {
  readonly all: Tranche[] = [];
  readonly outstanding: Tranche[] = [];
  balance: Money = 0n;
  notYetDue: Money = 0n;
  overdue: Money = 0n;
  drawn: Money = 0n;
  /** The part of the balance that was never drawn, and so uses no limit. */
  capitalised: Money = 0n;
  private readonly drawingsByDate = new Map<Day, number>();

  /** The next day on which a tranche matures on its own. */
  get nextMaturity(): Day {
    return this.outstanding.reduce(
      (next, tranche) =>
        tranche.notYetDue > 0n ? Math.min(next, tranche.maturity ?? NEVER) : next,
      NEVER,
    );
  }

  named(name: string): Tranche | undefined {
    return this.outstanding.findLast((tranche) => tranche.name === name);
  }

  draw(drawing: Drawing, origin: TrancheOrigin): Tranche {
    const { date, amount, rate } = drawing;
    const tranche: Tranche = {
      name: drawing.tranche ?? this.nameByDate(date),
      drawing,
      drawnOn: date,
      amount,
      ...origin,
      repayments: [],
      fixedRates: rate === undefined ? [] : [{ from: date, rate }],
      balance: amount,
      notYetDue: amount,
      overdue: 0n,
    };
    this.all.push(tranche);
    this.outstanding.push(tranche);
    this.balance += amount;
    this.notYetDue += amount;
    this[origin.isCapitalised ? 'capitalised' : 'drawn'] += amount;
    return tranche;
  }

  /** Calls up to `amount` of what is not yet due: from one tranche, or from all in some order. */
  call(amount: Money, from: Tranche | TrancheOrder = 'oldest'): Share[] {
    if (typeof from === 'object' || from === 'oldest') {
      return this.callFrom(from === 'oldest' ? this.outstanding : [from], amount);
    }
    const sign = from === 'nearest' ? 1 : -1;
    const tranches = this.outstanding.toSorted(
      (a, b) => sign * ((a.maturity ?? NEVER) - (b.maturity ?? NEVER)),
    );
    return this.callFrom(tranches, amount);
  }

  fallDue(share: Share): void {
    share.isDue = true;
    this.addOverdue(share, share.amount);
  }

  /** Undoes a call, for what is left of it. */
  defer(share: Share): void {
    this.addOverdue(share, -share.amount);
    share.tranche.notYetDue += share.amount;
    this.notYetDue += share.amount;
    share.amount = 0n;
  }

  repay(share: Share, settlement: Settlement): void {
    const { tranche } = share;
    const { amount } = settlement;
    tranche.repayments.push(settlement);
    share.amount -= amount;
    tranche.balance -= amount;
    this.balance -= amount;
    this.capitalised -= tranche.isCapitalised ? amount : 0n;
    this.addOverdue(share, -amount);
    if (tranche.balance === 0n) {
      this.outstanding.splice(this.outstanding.indexOf(tranche), 1);
    }
  }

  private addOverdue({ tranche, isDue }: Share, amount: Money): void {
    if (isDue) {
      tranche.overdue += amount;
      this.overdue += amount;
    }
  }

  private callFrom(tranches: readonly Tranche[], amount: Money): Share[] {
    const shares: Share[] = [];
    let left = amount;
    for (const tranche of tranches) {
      if (left === 0n) {
        break;
      }
      const share = least(left, tranche.notYetDue);
      if (share > 0n) {
        shares.push({ tranche, amount: share });
        tranche.notYetDue -= share;
        this.notYetDue -= share;
        left -= share;
      }
    }
    return shares;
  }

  private nameByDate(date: Day): string {
    const count = (this.drawingsByDate.get(date) ?? 0) + 1;
    this.drawingsByDate.set(date, count);
    return count === 1 ? formatDay(date) : `${formatDay(date)}/${count}`;
  }
}
