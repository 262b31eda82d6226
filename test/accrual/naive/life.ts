import type { PlainEvent, PlainFixing, PlainLoan } from '../../contracts/generated/plain.js';
import { amendedTo } from './amendments.js';
import { addDays, BusinessDays, earlier, later, monthsLater, resolve } from './dates.js';
import { shareOfYear } from './day-counts.js';
import { Rates, required } from './rates.js';
import { interestPeriods, type Period } from './schedule.js';

/** A loan that no one stops or calls is taken to run this long. */
const FAR_YEARS = 10;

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
  private demands: PlainEvent[] = [];
  private periods: Period[] = [];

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
    this.date = date;
    this.before = this.terms;
    this.isRevived = hasMatured && amendment?.maturity !== undefined;
    if (amendment) {
      this.terms = amendedTo(this.loan, date);
      this.calendar = this.calendarOf(this.terms);
      this.rates = this.ratesOn(date);
    }
    const demands = this.today('demand');
    this.demands = [...(amendment?.maturity ? [] : this.demands), ...demands];
    if ((amendment || demands.length > 0) && (!hasMatured || this.isRevived)) {
      this.layOut();
    }
    this.period = this.periods.find(({ end }) => end === date);
  }

  today(type: string) {
    return this.events.filter((event) => event.date === this.date && event.type === type);
  }

  moved(date: string) {
    return this.calendar.move(date, this.terms.dayOff);
  }

  ratesOn(date: string) {
    const terms = amendedTo(this.loan, date);
    return new Rates(terms.interest, this.fixings, this.calendarOf(terms));
  }

  /** The first term's last day, whatever has been demanded. */
  agreedMaturity({ start, maturity } = this.terms) {
    return maturity === 'on-demand' ? monthsLater(start, 12 * FAR_YEARS) : resolve(start, maturity);
  }

  availableUntil() {
    const { start, limit } = this.terms;
    const lastEnd = required(this.termEnds.at(-1), 'a maturity');
    const agreed = resolve(start, limit?.availableUntil ?? lastEnd);
    return this.demands.map(({ date }) => date).reduce(earlier, earlier(agreed, lastEnd));
  }

  /** A day's share of a year for a fee, which reads no fixing. */
  feeShare(date = this.date) {
    return shareOfYear(this.terms.interest.dayCount, date, this);
  }

  /** Between the stated maturity and the moved one, if the terms charge nothing for those days. */
  isFreeDay() {
    const isBetween = this.date > this.stated && this.date <= this.maturity;
    return isBetween && this.terms.interest.accrueToMovedMaturity === false;
  }

  private layOut() {
    const ends = this.agreedEnds();
    const called = this.demands.map(({ date, until }) => until ?? addDays(date, 30));
    this.stated = [...ends.slice(-1), ...called].reduce(earlier);
    this.maturity = later(this.moved(this.stated), this.date || this.loan.start);
    const last = earlier(this.stated, this.maturity);
    this.termEnds = [...ends.filter((end) => end < last), last];
    this.periods = interestPeriods(this.terms, this.calendar, this.stated, this.maturity);
  }

  private agreedEnds() {
    const first = this.agreedMaturity();
    const isStopped = (end: string) =>
      this.events.some(
        ({ type, date }) => type === 'no-extension' && date <= this.calendar.add(end, -10),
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
