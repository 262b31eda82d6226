import { isDeepStrictEqual } from 'node:util';
import type { PlainEvent } from '../../contracts/generated/plain.js';
import { Annuity } from './annuity.js';
import { addDays, monthsLater } from './dates.js';
import { fraction, kopecks, larger, smaller, total } from './fractions.js';
import { type Instalment, Instalments, listInstalments, seriesOf } from './instalments.js';
import type { DailyInterest } from './interest.js';
import type { Life } from './life.js';
import { required } from './rates.js';
import type { Period } from './schedule.js';

export interface Tranche {
  name: string;
  /** Undefined for capitalised interest. */
  drawdown: PlainEvent | undefined;
  /** Its own last day, moved off a day off when it was drawn. */
  maturity: string | undefined;
  /** Overdue principal included. */
  balance: bigint;
  notYetDue: bigint;
  fixedRate: string | undefined;
  lastRepaid: string;
}

export interface Part {
  tranche: Tranche;
  amount: bigint;
}

export function sumOf(parts: { amount: bigint }[]) {
  return total(parts.map(({ amount }) => amount));
}

/** Makes principal due, from the tranches in the order given. */
export function take(tranches: Tranche[], amount: bigint): Part[] {
  let left = larger(amount, 0n);
  return tranches.flatMap((tranche) => {
    const part = smaller(left, tranche.notYetDue);
    tranche.notYetDue -= part;
    left -= part;
    return part > 0n ? [{ tranche, amount: part }] : [];
  });
}

function notYetDueOf(tranches: Tranche[]) {
  return total(tranches.map((tranche) => tranche.notYetDue));
}

/** A loan's tranches, and the days on which they fall due. */
export class Principal {
  readonly tranches: Tranche[] = [];
  private readonly instalments: Instalments;
  private readonly annuity: Annuity;
  private drawn = 0n;

  constructor(
    private readonly life: Life,
    interest: DailyInterest,
    private readonly overdue: () => bigint,
  ) {
    this.instalments = new Instalments(this.listed());
    this.annuity = new Annuity(life, interest);
  }

  balance() {
    return total(this.tranches.map((tranche) => tranche.balance));
  }

  notYetDue() {
    return notYetDueOf(this.tranches);
  }

  limitUsed() {
    const lent = this.tranches.filter(({ drawdown }) => drawdown);
    return this.life.terms.limit?.revolving ? total(lent.map((one) => one.balance)) : this.drawn;
  }

  named(name: string | undefined) {
    const tranche = this.tranches.find((one) => one.name === name);
    return required(tranche, `the tranche ${name}`);
  }

  draw(drawdown: PlainEvent) {
    const amount = kopecks(required(drawdown.amount, 'an amount'));
    const days = this.life.terms.limit?.trancheDays;
    this.drawn += amount;
    this.annuity.forget();
    const maturity = drawdown.maturity ?? (days ? addDays(drawdown.date, days) : undefined);
    return this.add(amount, drawdown, maturity && this.life.moved(maturity));
  }

  capitalise(amount: bigint) {
    this.add(amount, undefined, undefined);
  }

  /** New `repayments` replace the coming instalments, and a new maturity cuts equal ones again. */
  followAmendment() {
    const { terms, before, date, isRevived } = this.life;
    if (terms !== before) {
      this.instalments.redate(
        date,
        (stated) => this.life.moved(stated, before),
        this.life.calendar,
      );
    }
    const isMoved = isRevived || this.life.agreedMaturity() !== this.life.agreedMaturity(before);
    if (!isDeepStrictEqual(terms.repayments, before.repayments) || (isMoved && this.isCut())) {
      this.instalments.replace(date, this.listed(), this.notYetDue());
      this.annuity.forget();
    }
  }

  fixAnnuity(period: Period) {
    this.instalments.add(this.annuity.close(period, this.uncommitted()));
  }

  /** What falls due today before maturity takes the rest, one bill at a time. */
  callScheduled() {
    const { date } = this.life;
    const rows = this.instalments.take((row) => this.paidOn(row) <= date);
    const isInTerm = (row: Instalment) => !row.isOfSeries || row.stated < this.life.stated;
    return this.call(this.tranches, rows.filter(isInTerm), date);
  }

  /** What is to fall due on each later day, if nothing more happens. */
  ahead(through = '2999-01-01') {
    const { date } = this.life;
    const tranches = this.tranches.map((tranche) => ({ ...tranche }));
    const projected = this.annuity.project(this.uncommitted(), this.notYetDue() + this.overdue());
    const rows = Map.groupBy(this.instalments.remaining(projected), (row) => this.paidOn(row));
    const last = this.life.soonestEnd();
    const days = [];
    for (
      let day = addDays(date, 1);
      day <= through && notYetDueOf(tranches) > 0n;
      day = addDays(day, 1)
    ) {
      const scheduled = sumOf(this.call(tranches, rows.get(day) ?? [], day).flat());
      const rest = day >= last ? sumOf(take(tranches, notYetDueOf(tranches))) : 0n;
      days.push({ date: day, amount: scheduled + rest });
    }
    return days;
  }

  /** Takes as much of a prepayment as the instalments that are close enough to be free. */
  prepayFree(amount: bigint, tranche: string | undefined) {
    const { date, terms } = this.life;
    const near = this.ahead(addDays(date, terms.prepayment?.freeWithinDays ?? 0));
    const free = smaller(amount, sumOf(near));
    this.instalments.prepay(free);
    return take(tranche ? [this.named(tranche)] : this.inTurn(this.tranches), free);
  }

  /** Under `applyTo: last` the instalments stand, so their cap takes it off the last payments. */
  prepay(amount: bigint, tranche: string | undefined) {
    const { applyTo = 'nearest' } = this.life.terms.prepayment ?? {};
    const before = this.notYetDue();
    if (amount > 0n && applyTo !== 'last') {
      if (seriesOf(this.life.terms)?.annuity) {
        this.annuity.forget();
      } else if (applyTo === 'pro-rata') {
        this.instalments.scale(fraction(before - amount, before));
      } else {
        this.instalments.prepay(amount);
      }
    }
    const order = this.inTurn(this.tranches, applyTo === 'last' ? -1 : 1);
    return take(tranche ? [this.named(tranche)] : order, amount);
  }

  sweep(amount: bigint, tranche: string | undefined) {
    return take(tranche ? [this.named(tranche)] : this.inTurn(this.tranches), amount);
  }

  /** From the tranche that matures last. */
  forgive(amount: bigint) {
    return take(this.byMaturity(this.tranches, -1), amount);
  }

  private call(tranches: Tranche[], rows: Instalment[], date: string) {
    const { calendar, terms } = this.life;
    const matured = tranches.filter((one) => one.maturity && one.maturity <= date);
    const steps = terms.limit?.revolving ? terms.limit.amount : undefined;
    const coming = Array.isArray(steps)
      ? steps.filter(({ from }) => calendar.add(from, -1) === date)
      : [];
    const lent = this.inTurn(tranches).filter(({ drawdown }) => drawdown);
    return [
      ...matured.map((tranche) => take([tranche], tranche.notYetDue)),
      ...rows.map(({ amount }) => take(this.inTurn(tranches), amount)),
      ...coming.map(({ amount }) => take(lent, notYetDueOf(lent) - kopecks(amount))),
    ];
  }

  /** Oldest first, unless the limit gives each tranche a term. */
  private inTurn(tranches: Tranche[], direction = 1) {
    return this.life.terms.limit?.trancheDays ? this.byMaturity(tranches, direction) : tranches;
  }

  private byMaturity(tranches: Tranche[], direction: number) {
    const end = ({ maturity = '2999-01-01' }: Tranche) => Date.parse(maturity);
    return tranches.toSorted((a, b) => direction * (end(a) - end(b)));
  }

  private uncommitted() {
    return this.notYetDue() > 0n ? this.notYetDue() - this.instalments.committed() : 0n;
  }

  private paidOn({ paid, stated }: Instalment) {
    return paid ?? this.life.moved(stated);
  }

  /** Equal shares and annuities depend on the maturity. */
  private isCut() {
    const series = seriesOf(this.life.terms);
    return series !== undefined && !series.amount;
  }

  /** A series of stated amounts runs on, in case the loan does. */
  private listed() {
    const { terms, calendar } = this.life;
    const before = this.isCut() ? this.life.agreedMaturity() : monthsLater(terms.start, 120);
    return listInstalments(terms, calendar, before);
  }

  private add(amount: bigint, drawdown: PlainEvent | undefined, maturity: string | undefined) {
    const tranche = {
      name: drawdown ? (drawdown.tranche ?? `#${this.tranches.length}`) : this.life.date,
      drawdown,
      maturity,
      balance: amount,
      notYetDue: amount,
      fixedRate: drawdown?.rate,
      lastRepaid: '',
    };
    this.tranches.push(tranche);
    this.instalments.lend(amount);
    return tranche;
  }
}
