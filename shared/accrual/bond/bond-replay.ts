import { type Day, formatDay, NEVER } from '../../basics/day.js';
import { least } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { Bond } from '../../contracts/bond.js';
import type { ContractEvent } from '../../contracts/event.js';
import { statedMaturity } from '../../contracts/maturity.js';
import { Meter } from '../../interest/meter.js';
import type { Pricer } from '../../interest/pricer.js';
import { singleRateRules } from '../../interest/registry.js';
import { message } from '../../messages/message.js';
import { worded } from '../../messages/word.js';
import { type Context, refuse } from '../context.js';
import { ofType } from '../event-queue.js';
import type { DueReason, MovementKind } from '../history.js';
import { via } from '../history.js';
import { Instalments } from '../schedule/instalments.js';
import { couponEnds, type Period, periodEnding, periodsBefore } from '../schedule/periods.js';
import { Account } from '../settlement/account.js';
import { paymentsAmong, workingsOf } from '../settlement/claim.js';
import type { ClosingState, Stepper } from '../stepper.js';

/** Steps a bond holding. Coupons and НКД are rounded for one bond, and multiplied after. */
export class BondReplay implements Stepper {
  private readonly meter: Meter;
  private readonly pricer: Pricer;
  private readonly account: Account;
  private readonly amortisation: Instalments;
  private readonly redemption: Period;
  /** Those still to come. */
  private readonly periods: Period[];
  private periodStart: Day;
  private closedThrough: Day = -NEVER;
  private quantity = 0n;
  private nominal: Money;

  constructor(
    private readonly context: Context,
    private readonly bond: Bond,
  ) {
    const { start } = bond;
    this.redemption = periodEnding(context, statedMaturity(bond));
    const { end } = this.redemption;
    this.periods = [...periodsBefore(context, { ends: couponEnds(bond) }, end), this.redemption];
    const periodStarts = [start, ...this.periods.map((period) => period.end)];
    context.days.follow(periodStarts, end);
    this.pricer = singleRateRules(bond.interest.rate).pricer(context, {
      periodStarts,
      termStarts: [start],
    });
    this.meter = new Meter(context, 'interest');
    this.account = new Account(context, this.pricer);
    this.amortisation = new Instalments(context, 'end', start, end);
    this.amortisation.add(bond.nominal);
    this.nominal = bond.nominal;
    this.periodStart = start;
  }

  get nextDay(): Day {
    return Math.min(
      this.closedThrough < this.bond.start ? this.bond.start : NEVER,
      this.periods[0]?.end ?? NEVER,
      this.amortisation.nextDay,
      this.account.nextDay,
    );
  }

  step(day: Day, events: readonly ContractEvent[]): void {
    const from = this.closedThrough + 1;
    const { start, quantity } = this.bond;
    this.meter.charge(Math.max(from, start + 1), day, this.nominal, this.pricer, this.quantity);
    this.account.openDay(from, day);
    // Dues come before trades: they go to whoever held the bond at the day's opening.
    this.redeem(day);
    this.billCoupons(day);
    if (day === start) {
      this.book('purchase', day, BigInt(quantity));
    }
    for (const trade of [...ofType(events, 'buy'), ...ofType(events, 'sell')]) {
      this.trade(trade);
    }
    this.account.closeDay(day, events, paymentsAmong(events));
    this.closedThrough = day;
  }

  closingState(day: Day): ClosingState {
    const redeemed = day >= this.redemption.end;
    return {
      maturity: this.redemption.payDay,
      tranches: [],
      finished: redeemed && this.account.isClear,
      holding: {
        quantity: redeemed ? 0n : this.quantity,
        nominal: this.nominal,
        accruedPerBond: this.meter.unbilled,
      },
    };
  }

  private redeem(day: Day): void {
    for (let row = this.amortisation.take(day); row; row = this.amortisation.take(day)) {
      this.repay(least(row.amount, this.nominal), row.payDay, 'instalment');
    }
    if (day === this.redemption.end) {
      this.repay(this.nominal, this.redemption.payDay, 'maturity');
    }
  }

  private repay(perBond: Money, date: Day, reason: DueReason): void {
    this.nominal -= perBond;
    this.account.raise({ date, kind: 'principal', reason, amount: perBond * this.quantity });
  }

  private billCoupons(day: Day): void {
    for (let next = this.periods[0]; next?.end === day; next = this.periods[0]) {
      const metered = this.meter.bill();
      const perBond = { amount: metered.amount, quantity: this.quantity };
      this.account.raise({
        date: next.payDay,
        kind: 'interest',
        reason: 'period',
        amount: perBond.amount * perBond.quantity,
        workings: { ...workingsOf(metered, this.periodStart + 1, day), perBond },
      });
      this.periods.shift();
      this.periodStart = day;
    }
  }

  private trade(event: ContractEvent): void {
    const { date, type } = event;
    const asked = BigInt(event.quantity ?? 0);
    if (date < this.bond.start || date >= this.redemption.end) {
      const life = {
        start: formatDay(this.bond.start),
        redemption: formatDay(this.redemption.end),
      };
      this.context.breaches.push({ event, ...worded(message('trade.outside-life', life)) });
      return;
    }
    if (type === 'sell' && asked > this.quantity) {
      const counts = { sold: Number(asked), held: Number(this.quantity) };
      refuse(this.context, event, [message('trade.sells-more-than-held', counts)]);
    }
    const quantity = type === 'sell' ? least(asked, this.quantity) : asked;
    this.book(type === 'sell' ? 'sale' : 'purchase', date, quantity, event);
  }

  /** A trade settles with the day's НКД. Without a clean price it is booked at nominal. */
  private book(
    type: 'purchase' | 'sale',
    date: Day,
    quantity: bigint,
    trade?: ContractEvent,
  ): void {
    const { amount: price, account } = trade ?? {};
    const principal = this.nominal * quantity;
    const parts: [MovementKind, Money][] = [
      ['principal', principal],
      ['interest', this.meter.unbilled * quantity],
      ['premium', (price ?? principal) - principal],
    ];
    for (const [kind, amount] of parts) {
      if (amount !== 0n) {
        this.context.movements.push({ date, type, kind, amount, ...via(account) });
      }
    }
    this.quantity += type === 'sale' ? -quantity : quantity;
  }
}
