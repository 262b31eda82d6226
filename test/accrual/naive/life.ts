import type { PlainEvent, PlainFixing, PlainLoan } from '../../contracts/generated/plain.js';
import { amendedTo } from './amendments.js';
import { addDays, BusinessDays, earlier, later, monthsLater, resolve } from './dates.js';
import { shareOfYear } from './day-counts.js';
import { Rates, required } from './rates.js';
import { interestPeriods, type Period } from './schedule.js';

/** A loan that no one stops or calls is taken to run this long. */
const FAR_YEARS = 10;

const DEMAND_DAYS = 30;

/** Where a loan stands in time: the day, the terms in force on it, and the dates that they give. */
export class Life {
  date = '';
  terms: PlainLoan;
  /** Yesterday's terms. */
  before: PlainLoan;
  calendar: BusinessDays;
  rates: Rates;
  periodStart: string;
  /** The period that ends today. */
  period: Period | undefined;
  /** The maturity before it moves off a day off. */
  stated = '';
  maturity = '';
  termEnds: string[] = [];
  /** Today's amendment gives new life to a loan that had matured. */
  isRevived = false;
  /** The last period ended before today. */
  isPastLastPeriod = false;
  private demands: PlainEvent[] = [];
  private periods: Period[] = [];
  /** A notice of no extension is for the maturity that then stands. */
  private maturityAgreedOn = '';

  constructor(
    private readonly loan: PlainLoan,
    readonly events: PlainEvent[],
    private readonly fixings: PlainFixing[],
    private readonly exceptions: ReadonlySet<string>,
  ) {
    this.terms = amendedTo(loan, '');
    this.before = this.terms;
    this.calendar = this.calendarOf(this.terms);
    this.rates = this.ratesOn('');
    this.periodStart = loan.start;
    this.layOut();
  }

  begin(date: string) {
    const amendment = this.loan.amendments?.find(({ from }) => from === date);
    const hasMatured = this.maturity < date;
    this.periodStart = this.period?.end ?? this.periodStart;
    this.isPastLastPeriod ||= this.period?.isLast === true;
    this.date = date;
    this.before = this.terms;
    this.isRevived = hasMatured && amendment?.maturity !== undefined;
    if (amendment) {
      this.terms = amendedTo(this.loan, date);
      this.calendar = this.calendarOf(this.terms);
      this.rates = this.ratesOn(date);
    }
    if (this.agreedMaturity() !== this.agreedMaturity(this.before)) {
      this.maturityAgreedOn = date;
    }
    const demands = this.today('demand');
    this.demands = [...(amendment?.maturity ? [] : this.demands), ...demands];
    if ((amendment || demands.length > 0) && (!hasMatured || this.isRevived)) {
      this.layOut();
    }
    this.isPastLastPeriod &&= amendment?.maturity === undefined;
    this.period = this.isPastLastPeriod ? undefined : this.periods.find(({ end }) => end === date);
  }

  /** The running period, and those after it. */
  periodsAhead() {
    return this.periods.filter(({ end }) => end >= this.date);
  }

  today(type: string) {
    return this.events.filter((event) => event.date === this.date && event.type === type);
  }

  moved(date: string, terms = this.terms) {
    return this.calendarOf(terms).move(date, terms.dayOff);
  }

  ratesOn(date: string) {
    const terms = amendedTo(this.loan, date);
    return new Rates(terms.interest, this.fixings, this.calendarOf(terms));
  }

  /** The first term's last day, whatever has been demanded. */
  agreedMaturity({ start, maturity } = this.terms) {
    return maturity === 'on-demand' ? monthsLater(start, 12 * FAR_YEARS) : resolve(start, maturity);
  }

  /** The maturity, or where none is set yet, the soonest that could be. */
  soonestEnd() {
    const { date, terms, maturity } = this;
    if (terms.maturity === 'on-demand' && this.demands.length === 0) {
      return addDays(date, DEMAND_DAYS);
    }
    const termEnd = terms.extension && this.termEnds.find((end) => end > date);
    return termEnd ? earlier(this.moved(termEnd), maturity) : maturity;
  }

  availableUntil() {
    const { start, limit } = this.terms;
    const lastEnd = required(this.termEnds.at(-1), 'a maturity');
    const agreed = resolve(start, limit?.availableUntil ?? lastEnd);
    return this.demands.map(({ date }) => date).reduce(earlier, earlier(agreed, lastEnd));
  }

  /** A day's share of a year for a fee, which reads no fixing. */
  feeShare(date = this.date, periodStart = this.periodStart) {
    return shareOfYear(this.terms.interest.dayCount, date, {
      periodStart,
      maturity: this.maturity,
    });
  }

  /** Between the stated maturity and the moved one, if the terms charge nothing for those days. */
  isFreeDay() {
    const isBetween = this.date > this.stated && this.date <= this.maturity;
    return isBetween && this.terms.interest.accrueToMovedMaturity === false;
  }

  private layOut() {
    const ends = this.agreedEnds();
    const called = this.demands.map(({ date, until }) => until ?? addDays(date, DEMAND_DAYS));
    this.stated = [...ends.slice(-1), ...called].reduce(earlier);
    this.maturity = later(this.moved(this.stated), this.date || this.loan.start);
    const last = earlier(this.stated, this.maturity);
    this.termEnds = [...ends.filter((end) => end < last), last];
    this.periods = interestPeriods(this.terms, this.calendar, this.stated, this.maturity).map(
      (period) =>
        period.isLast ? { ...period, end: later(period.end, this.date || period.end) } : period,
    );
  }

  private agreedEnds() {
    const first = this.agreedMaturity();
    const isStopped = (end: string) =>
      this.events.some(
        ({ type, date }) =>
          type === 'no-extension' &&
          date >= this.maturityAgreedOn &&
          date <= this.calendar.add(end, -10),
      );
    const ends = [first];
    while (this.terms.extension && ends.length < FAR_YEARS && !isStopped(ends.at(-1) ?? first)) {
      ends.push(monthsLater(first, 12 * ends.length));
    }
    return ends;
  }

  private calendarOf({ calendar = 'RU' }: PlainLoan) {
    return new BusinessDays(calendar, this.exceptions);
  }
}
