import type { Day } from '../../basics/day.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { Loan } from '../../contracts/contract.js';
import type { ContractEvent } from '../../contracts/event.js';
import { termsOn } from '../../contracts/timeline.js';
import type { InterestModel } from '../../interest/interest-model.js';
import type { Drawing } from '../../interest/principal.js';
import { type Context, refuse } from '../context.js';
import { via } from '../history.js';
import { drawdownFaults, limitFaults, rateChangeFaults } from './event-rules.js';
import type { LoanState } from './loan-state.js';

/** Makes a loan's tranches, and holds the events that concern them to its terms. */
export class Drawdowns {
  constructor(
    private readonly context: Context,
    private readonly contract: Loan,
    private readonly state: LoanState,
    private readonly model: InterestModel,
  ) {}

  draw(event: ContractEvent): void {
    const { context } = this;
    const { date, amount = 0n, account } = event;
    refuse(context, event, drawdownFaults(event, this.state, context.calendar));
    this.add({ ...event, amount }, false);
    context.movements.push({ date, type: 'drawdown', kind: 'principal', amount, ...via(account) });
  }

  bringForward(drawing: Drawing): void {
    this.add(drawing, true);
  }

  capitalise(date: Day, amount: Money): void {
    const origin = { maturity: undefined, broughtForward: false, isCapitalised: true };
    this.state.principal.draw({ date, amount }, { ...origin, firstCharged: date + 1 });
  }

  changeRate(change: ContractEvent): void {
    const { principal } = this.state;
    refuse(this.context, change, rateChangeFaults(change, principal));
    const steps = principal.named(change.tranche ?? '')?.fixedRates;
    if (steps?.length && change.rate !== undefined) {
      steps.push({ from: change.date, rate: change.rate });
    }
  }

  /** At the close of the day of these drawdowns. */
  testLimit(drawdowns: readonly ContractEvent[]): void {
    const last = drawdowns.findLast((event) => !event.waived);
    if (last) {
      const waived = sumOf(drawdowns, (event) => (event.waived ? (event.amount ?? 0n) : 0n));
      refuse(this.context, last, limitFaults(this.state, last.date, waived));
    }
  }

  private add(drawing: Drawing, broughtForward: boolean): void {
    // One that is brought forward may have been drawn on earlier terms.
    const loan = termsOn(this.contract, drawing.date);
    const days = loan.limit?.trancheDays;
    const stated = drawing.maturity ?? (days && drawing.date + days);
    const tranche = this.state.principal.draw(drawing, {
      maturity: stated && this.context.calendar.move(stated, loan.dayOff),
      broughtForward,
      isCapitalised: false,
      firstCharged: loan.interest.countDrawdownDay ? drawing.date : drawing.date + 1,
    });
    this.model.drawn?.(tranche);
  }
}
