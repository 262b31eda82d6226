import {
  addMonths,
  type Day,
  endOfQuarter,
  formatDay,
  NEVER,
  startOfMonth,
  startOfQuarter,
} from '../../basics/day.js';
import { HUNDRED_PERCENT } from '../../basics/rate.js';
import type { ContractEvent } from '../../contracts/event.js';
import { message } from '../../messages/message.js';
import { worded } from '../../messages/word.js';
import { type Context, refuse } from '../context.js';
import { ofType } from '../event-queue.js';
import type { Claim } from '../settlement/claim.js';
import { inside, outside, type Span, spansOf } from '../spans.js';
import type { LoanState } from './loan-state.js';
import { MeteredCharge } from './metered-charge.js';

interface TestedQuarter extends Span {
  readonly turnover: ContractEvent;
  readonly charge: MeteredCharge;
}

/** The next quarter, or its second month if the first drawdown came in a quarter's last month. */
function testStartAfter(drawnOn: Day): Day {
  const next = endOfQuarter(drawnOn) + 1;
  return startOfMonth(drawnOn) === addMonths(next, -1) ? addMonths(next, 1) : next;
}

/** The rate that is added on principal while a covenant is broken: once, however many breaches overlap. */
export class CovenantPenalty {
  private readonly breaches: readonly Span[];
  private readonly charge: MeteredCharge;
  /** Those that are not billed yet. */
  private quarters: TestedQuarter[] = [];

  constructor(
    private readonly context: Context,
    private readonly state: LoanState,
    firstDay: Day,
  ) {
    this.breaches = spansOf(ofType(context.events, 'covenant-breach'));
    this.charge = new MeteredCharge(context, 'penalty', firstDay);
    for (const turnover of ofType(context.events, 'turnover')) {
      const [from, to] = [startOfQuarter(turnover.date), endOfQuarter(turnover.date)];
      if (this.quarters.at(-1)?.from === from) {
        context.breaches.push({ event: turnover, ...worded(message('turnover.twice')) });
      } else {
        const charge = new MeteredCharge(context, 'penalty', Math.max(from, firstDay));
        this.quarters.push({ from, to, turnover, charge });
      }
    }
  }

  get hasUnbilled(): boolean {
    return this.charge.hasUnbilled || this.quarters.some(({ charge }) => charge.hasUnbilled);
  }

  accrue(from: Day, to: Day): void {
    const { loan, principal } = this.state;
    const terms = loan.penalties?.covenant;
    if (!terms) {
      return;
    }
    for (const span of inside(this.breaches, from, to)) {
      this.charge.accrue(span, principal.balance, terms.rate);
    }
    const share = terms.turnover?.share ?? 0n;
    for (const quarter of this.quarters) {
      const { amount = 0n, total = 0n } = quarter.turnover;
      const first = Math.max(from, quarter.from, this.testStart);
      if (amount * HUNDRED_PERCENT < total * share) {
        for (const span of outside(this.breaches, first, Math.min(to, quarter.to))) {
          quarter.charge.accrue(span, principal.balance, terms.rate);
        }
      }
    }
  }

  /** Under a turnover test there is no covenant to break until the test has begun. */
  judge(breach: ContractEvent): void {
    const { testStart } = this;
    if (this.state.loan.penalties?.covenant?.turnover && breach.date < testStart) {
      const start = testStart === NEVER ? undefined : formatDay(testStart);
      refuse(this.context, breach, [message('covenant.before-test', { start })]);
    }
  }

  /** A quarter's penalty waits for the first period that ends after it, unless none will. */
  bill(day: Day, payDay: Day, isLast: boolean): Claim[] {
    const ready = this.quarters.filter(({ from, to }) => (isLast ? from <= day : to < day));
    this.quarters = this.quarters.filter(({ to }) => to >= day);
    return [
      ...(this.breaches.length > 0 ? [this.charge.bill(day, payDay)] : []),
      ...ready.map(({ charge, to }) => charge.bill(Math.min(day, to), payDay)),
    ];
  }

  /** A loan that opens with one balance does not say when it was drawn, so its start stands for that. */
  private get testStart(): Day {
    const { loan, principal } = this.state;
    const [first] = principal.all;
    const isUnknown = first?.broughtForward && !loan.opening?.tranches?.length;
    return first ? testStartAfter(isUnknown ? loan.start : first.drawnOn) : NEVER;
  }
}
