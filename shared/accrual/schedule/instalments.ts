import { type Day, NEVER } from '../../basics/day.js';
import { divideRounded, least, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { statedMaturity } from '../../contracts/maturity.js';
import { seriesDates } from '../../contracts/schedule-dates.js';
import type { Context } from '../context.js';
import type { Claim } from '../settlement/claim.js';
import { type Period, periodEnding } from './periods.js';

/** What an instalment's due says of how it was reached. */
export type InstalmentGrounds = Pick<Claim, 'annuity' | 'isProvisional'>;

export interface Instalment {
  readonly payDay: Day;
  readonly amount: Money;
  readonly grounds?: InstalmentGrounds | undefined;
}

interface Row extends Period, Pick<Instalment, 'grounds'> {
  /** Undefined for an equal share of the principal. */
  readonly amount: Money | undefined;
  /** Its amount is worked out, and no longer follows from the terms. */
  readonly isFixed?: true;
}

/** An annuity lists none: each of its instalments is added when its period ends. */
function listRows(context: Context, before: Day): Row[] {
  const { terms, calendar } = context;
  const { repayments = [], start } = terms;
  const rowOn = (day: Day, amount: Money | undefined): Row => {
    const { stated, end, payDay } = periodEnding(context, day);
    return { stated, end, payDay, amount };
  };
  if (Array.isArray(repayments)) {
    return repayments
      .map(({ date, quarter, amount }) =>
        rowOn(date ?? calendar.preceding(quarter ?? NEVER), amount),
      )
      .sort((a, b) => a.end - b.end);
  }
  const { amount, annuity } = repayments;
  // Equal shares are counted over the stated term, so that an extension cannot change past ones.
  const last = amount === undefined ? statedMaturity(terms) : before;
  return annuity ? [] : seriesDates(repayments, start, last).map((day) => rowOn(day, amount));
}

/** The instalments still to come. What they leave falls due at maturity. */
export class Instalments {
  private rows: Row[];
  private at = 0;
  private prepaid: Money = 0n;
  private equalShare: Money = 0n;
  private unshared: Money = 0n;
  /** What each pro-rata prepayment left of the principal, and what there was. */
  private scalings: (readonly [left: Money, before: Money])[] = [];

  /** A loan's principal bears interest until its pay day, and a bond's only to the stated end. */
  constructor(
    private readonly context: Context,
    private readonly takesEffect: 'end' | 'payDay',
    after: Day,
    before: Day,
  ) {
    this.rows = listRows(context, before).filter((row) => row[takesEffect] > after);
  }

  get nextDay(): Day {
    return this.rows[this.at]?.[this.takesEffect] ?? NEVER;
  }

  /** What the instalments that are already worked out will take. Negative if more is prepaid of them. */
  get committed(): Money {
    const fixed = sumOf(this.rows.slice(this.at), (row) => (row.isFixed && row.amount) || 0n);
    return fixed - this.prepaid;
  }

  /** New principal, for equal instalments to share out. */
  add(principal: Money): void {
    this.unshared += principal;
  }

  /** An instalment that is worked out as the loan runs. */
  fix(period: Period, amount: Money, grounds: InstalmentGrounds): void {
    const later = this.rows.findIndex((row, at) => at >= this.at && row.payDay > period.payDay);
    const row: Row = { ...period, amount, grounds, isFixed: true };
    this.rows.splice(later < 0 ? this.rows.length : later, 0, row);
  }

  /** Reduces the nearest instalments. */
  prepay(amount: Money): void {
    this.prepaid += amount;
  }

  /** Reduces every instalment in proportion, and rounds each. */
  scale(left: Money, before: Money): void {
    this.shareOut(this.rows.slice(this.at).filter((row) => !row.isFixed).length);
    const scaled = (amount: Money): Money => divideRounded(amount * left, before);
    // What is prepaid is scaled row by row, so that it still covers each one to the kopeck.
    let unspent = this.prepaid;
    let prepaid: Money = 0n;
    for (const row of this.rows.slice(this.at)) {
      const amount = this.amountOf(row);
      const covered = least(amount, unspent);
      unspent -= covered;
      prepaid += row.isFixed ? covered : scaled(amount) - scaled(amount - covered);
    }
    this.prepaid = prepaid + scaled(unspent);
    this.equalShare = scaled(this.equalShare);
    this.scalings.push([left, before]);
  }

  /** Takes the dates of the terms now in force. An instalment that is stated before `from` stands. */
  relist(from: Day, before: Day): void {
    const taken = this.rows.slice(0, this.at);
    const standing = this.rows.slice(this.at).filter((row) => row.isFixed || row.stated < from);
    // One that had moved back off a day off is not taken twice.
    const known = new Set([...taken, ...standing].map((row) => row.stated));
    const listed = listRows(this.context, before)
      .filter(({ stated }) => stated >= from && !known.has(stated))
      .map((row) => ({ ...row, payDay: Math.max(row.payDay, from) }));
    this.rows = [...taken, ...[...standing, ...listed].sort((a, b) => a.payDay - b.payDay)];
  }

  /** Forgets shares and prepayments, so that the instalments from a day on start from `notYetDue`. */
  recut(from: Day, notYetDue: Money): void {
    const coming = this.rows.slice(this.at);
    const stands = (row: Row): boolean => row.isFixed === true || row.stated < from;
    const amounts = this.ahead(coming.findLast(stands)?.payDay ?? -NEVER);
    const fixed = coming.map(
      (row, at): Row =>
        stands(row) ? { ...row, amount: amounts[at]?.amount, isFixed: true } : row,
    );
    this.rows.splice(this.at, coming.length, ...fixed);
    this.prepaid = 0n;
    this.equalShare = 0n;
    this.scalings = [];
    this.unshared = notYetDue - least(notYetDue, this.committed);
  }

  /** Those through a day as they stand now, with nothing taken. */
  ahead(through: Day): Instalment[] {
    const { at, prepaid, equalShare, unshared } = this;
    const rows = [];
    for (let row = this.take(through); row; row = this.take(through)) {
      rows.push(row);
    }
    Object.assign(this, { at, prepaid, equalShare, unshared });
    return rows;
  }

  /** Takes the next instalment if it is for this day. The caller caps it at what is owed. */
  take(day: Day): Instalment | undefined {
    const row = this.rows[this.at];
    if (!row || row[this.takesEffect] > day) {
      return undefined;
    }
    const scheduled = this.amountOf(row);
    const covered = least(scheduled, this.prepaid);
    this.at += 1;
    this.prepaid -= covered;
    return { payDay: row.payDay, amount: scheduled - covered, grounds: row.grounds };
  }

  private amountOf({ amount, isFixed }: Row): Money {
    if (amount === undefined) {
      this.shareOut(this.rows.length - this.at);
      return this.equalShare;
    }
    return isFixed
      ? amount
      : this.scalings.reduce((rest, [left, before]) => divideRounded(rest * left, before), amount);
  }

  /** Maturity takes a share too. */
  private shareOut(instalments: number): void {
    this.equalShare += divideRounded(this.unshared, BigInt(instalments + 1));
    this.unshared = 0n;
  }
}
