import { replayedBreaches } from '../../accrual/breaches.js';
import { forecast } from '../../accrual/forecast.js';
import type { Breach, Due, ReplayInputs } from '../../accrual/history.js';
import { EARLY_CALENDAR_DAYS } from '../../accrual/loan/early-repayments.js';
import { replay } from '../../accrual/replay.js';
import type { Day } from '../../basics/day.js';
import { NEVER } from '../../basics/day.js';
import { least, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { ContractEvent } from '../../contracts/event.js';
import { termsOn } from '../../contracts/timeline.js';
import type { OpenBill } from './open-bills.js';
import { OpenBills } from './open-bills.js';
import { netOfWithdrawals, withdrawalGiving } from './withdrawals.js';

/** A contract with its typed events, and those that bank lines have added so far. */
export class DraftHistory {
  private readonly events: ContractEvent[];
  private readonly confirmed = new Map<string, Money>();
  private cached: OpenBillsOn | undefined;

  constructor(private readonly inputs: ReplayInputs) {
    this.events = [...inputs.events];
  }

  toleranceOn(day: Day): Money {
    return termsOn(this.inputs.contract, day).tolerance ?? this.inputs.tolerance ?? 0n;
  }

  /** Whether a bill or a charge of this date and kind is in the book already. */
  has({ type, date, kind, tranche, amount }: ContractEvent): boolean {
    return this.inputs.events.some(
      (other) =>
        other.type === type &&
        other.date === date &&
        other.kind === kind &&
        other.tranche === tranche &&
        (type === 'billed' || other.amount === amount),
    );
  }

  add(events: readonly ContractEvent[]): void {
    this.events.push(...events);
    this.cached = events.length > 0 ? undefined : this.cached;
  }

  /** Under assumed settlement nothing else shows that a due has had its line. */
  confirm({ dues }: OpenBill, amount: Money): void {
    let left = amount;
    // A negative bill goes first, since it leaves more for the others.
    for (const due of dues.toSorted((a, b) => Number(a.amount > 0n) - Number(b.amount > 0n))) {
      const part = least(left, due.amount - (this.confirmed.get(dueKey(due)) ?? 0n));
      this.confirmed.set(dueKey(due), (this.confirmed.get(dueKey(due)) ?? 0n) + part);
      left -= part;
    }
    this.cached = undefined;
  }

  /** Throws a MissingInputError if a fixing is lacking. */
  billsOn(day: Day): OpenBills {
    if (this.cached?.day !== day) {
      this.cached = { day, bills: this.billsWith([], day) };
    }
    return this.cached.bills;
  }

  /** At a day's close, with some events added and one left out. An accepted bill counts at once. */
  billsWith(added: readonly ContractEvent[], day: Day, without?: ContractEvent): OpenBills {
    const { contract, market } = this.inputs;
    const events = [...this.events, ...added].filter(
      (event) => event !== without && (event.date <= day || event.type === 'billed'),
    );
    const history = forecast({ ...this.inputs, events }, day, EARLY_CALENDAR_DAYS).planned;
    return new OpenBills(
      history,
      market.calendar(termsOn(contract, day).calendar),
      (due) => this.confirmed.get(dueKey(due)) ?? 0n,
    );
  }

  /** How much principal some payments of a day would repay early. */
  prepaidBy(payments: readonly ContractEvent[], day: Day): Money {
    const prepaid = (events: readonly ContractEvent[]): Money =>
      sumOf(replay({ ...this.inputs, events }, { asOf: day }).dues, (due) =>
        due.kind === 'principal' && due.reason === 'prepayment' ? due.amount : 0n,
      );
    return prepaid([...this.events, ...payments]) - prepaid(this.events);
  }

  /** The cash of the withdrawals through a day, where it is less than their amounts. */
  netThrough(day: Day): Map<ContractEvent, Money> {
    return netOfWithdrawals(replay({ ...this.inputs, events: this.events }, { asOf: day }));
  }

  withdrawalGiving(net: ContractEvent): ContractEvent | undefined {
    return withdrawalGiving({ ...this.inputs, events: this.events }, net);
  }

  /** The breaches through a day, were these events added and those taken out. */
  breaches(
    through: Day,
    added: readonly ContractEvent[] = [],
    removed: readonly ContractEvent[] = [],
  ): readonly Breach[] {
    const events = [...this.events.filter((event) => !removed.includes(event)), ...added];
    const last = events.reduce(
      (latest, { date }) => Math.max(latest, date),
      this.inputs.contract.start,
    );
    return replayedBreaches({ ...this.inputs, events }, Math.min(through, last));
  }

  /** The first rule that adding these events would break, through their own last day. */
  breachBy(events: readonly ContractEvent[]): Breach | undefined {
    const day = events.reduce((last, { date }) => Math.max(last, date), -NEVER);
    const after = events.length > 0 ? this.breaches(day, events) : [];
    const before = after.length > 0 ? this.breaches(day) : [];
    return after.find((breach) => !isAmong(before, breach));
  }
}

interface OpenBillsOn {
  readonly day: Day;
  readonly bills: OpenBills;
}

export function dueKey({ date, kind, reason, tranche }: Due): string {
  return `${date} ${kind} ${reason} ${tranche}`;
}

export function isAmong(breaches: readonly Breach[], { event, code }: Breach): boolean {
  return breaches.some((other) => other.event === event && other.code === code);
}
