import type { PlainContract } from '../../contracts/generated/plain.js';
import { type BusinessDays, dateIn } from './dates.js';
import { type Fraction, fraction, kopecks, round, smaller, times, total } from './fractions.js';
import { seriesDates } from './schedule.js';

export interface Instalment {
  stated: string;
  amount: bigint;
  /** It is an equal share, and grows with each drawdown. */
  isShare?: boolean;
  /** It is stated as the last business day by this date. */
  quarterEnd?: string | undefined;
  /** A series stops short of the maturity. */
  isOfSeries?: boolean;
  /** Set once no amendment can move it. */
  paid?: string;
}

export function seriesOf({ repayments }: PlainContract) {
  return Array.isArray(repayments) ? undefined : repayments;
}

/** Earliest first. Equal shares are empty until something is lent, and an annuity lists none. */
export function listInstalments(terms: PlainContract, calendar: BusinessDays, before: string) {
  const { repayments = [] } = terms;
  if (!Array.isArray(repayments)) {
    const { amount, annuity } = repayments;
    return (annuity ? [] : seriesDates(repayments, terms.start, before)).map(
      (stated): Instalment => ({
        stated,
        amount: kopecks(amount ?? '0'),
        isShare: !amount,
        isOfSeries: true,
      }),
    );
  }
  return repayments
    .map(({ date, quarter = '', amount }): Instalment => {
      const [year = 0, number = 0] = quarter.split('-Q').map(Number);
      const quarterEnd = date ? undefined : dateIn(year, number * 3, 31);
      return {
        stated: date ?? calendar.onOrBefore(quarterEnd ?? ''),
        quarterEnd,
        amount: kopecks(amount),
      };
    })
    .sort((a, b) => Date.parse(a.stated) - Date.parse(b.stated));
}

/** The instalments still to come. */
export class Instalments {
  private prepaid = 0n;
  private undivided = 0n;

  constructor(private rows: Instalment[]) {}

  lend(amount: bigint) {
    this.undivided += amount;
  }

  /** It comes off the nearest. */
  prepay(amount: bigint) {
    this.prepaid += amount;
  }

  add(rows: Instalment[]) {
    this.rows = [...this.rows, ...rows];
  }

  /** What the rows that are listed will take, less what is prepaid of these and later ones. */
  committed() {
    return total(this.rows.map((row) => row.amount)) - this.prepaid;
  }

  /** Those stated before `from` keep the pay day that they had. The rest follow the new calendar. */
  redate(from: string, payDay: (stated: string) => string, calendar: BusinessDays) {
    this.rows = this.rows.map((row) =>
      row.stated < from
        ? { paid: payDay(row.stated), ...row }
        : { ...row, stated: row.quarterEnd ? calendar.onOrBefore(row.quarterEnd) : row.stated },
    );
  }

  scale(share: Fraction) {
    this.rows = this.remaining().map((row) => ({
      ...row,
      amount: round(times(fraction(row.amount), share)),
    }));
    [this.prepaid, this.undivided] = [0n, 0n];
  }

  /** Those stated before `from` stand. New shares are cut from what they leave of the principal. */
  replace(from: string, rows: Instalment[], notYetDue: bigint) {
    const standing = this.remaining()
      .filter(({ stated, paid }) => stated < from || paid)
      .map((row) => ({ ...row, isShare: false }));
    this.rows = [...standing, ...rows.filter(({ stated }) => stated >= from)];
    this.undivided = notYetDue - smaller(notYetDue, total(standing.map((row) => row.amount)));
    this.prepaid = 0n;
  }

  /** Every row as it now stands, with nothing removed, and then any others. */
  remaining(others: Instalment[] = []) {
    const copy: Instalments = Object.assign(new Instalments([]), this);
    copy.add(others);
    return copy.take(() => true);
  }

  /** Removes the rows that have come, and gives what prepayments have left of each. */
  take(hasCome: (row: Instalment) => boolean) {
    if (!this.rows.some(hasCome)) {
      return [];
    }
    this.divide();
    const taken = this.rows.filter(hasCome);
    this.rows = this.rows.filter((row) => !taken.includes(row));
    return taken.map((row) => {
      const covered = smaller(row.amount, this.prepaid);
      this.prepaid -= covered;
      return { ...row, amount: row.amount - covered };
    });
  }

  /** Maturity takes a share too. */
  private divide() {
    const shares = this.rows.filter((row) => row.isShare).length + 1;
    const share = round(fraction(this.undivided, shares));
    this.rows = this.rows.map((row) =>
      row.isShare ? { ...row, amount: row.amount + share } : row,
    );
    this.undivided = 0n;
  }
}
