import { parseDay } from '../../basics/day.js';
import { tryParseScaled } from '../../basics/fixed-point.js';
import { compareText } from '../../basics/lists.js';
import { RATE_PLACES } from '../../basics/rate.js';
import { isMapping, type Path } from '../../basics/schema-faults.js';
import { NONE } from '../../contracts/amendment.js';
import type { TermRow } from '../../ledger/term-rows.js';
import { type Message, message } from '../../messages/message.js';
import { type Fields, fieldOf, mappingOf, setField } from './fields.js';
import { LISTED } from './periods.js';
import { isSameIndex, payDayFault, seriesFault, wholeTerms } from './whole-terms.js';

const RATE = 'interest.rate';
const MULTIPLIER = `${RATE}.multiplier`;

/** On one date an amendment comes first, since a step or an instalment may belong to it. */
const ORDER = ['amendments', 'rateSteps', 'instalments'];

/** What a term is worth before its first step, where a contract must state it for every day. */
const UNSTATED: Readonly<Record<string, string>> = {
  [MULTIPLIER]: '1',
  'fees.commitment.rate': '0',
  'fees.servicing.rate': '0',
};

export interface RowFault {
  readonly row: TermRow;
  /** As the row's `terms` name it, or `from` for its date. */
  readonly field: string;
  readonly fault: Message;
}

export function listAt(document: unknown, field: string): Fields[] {
  const value = fieldOf(document, field);
  return Array.isArray(value) ? value.map(mappingOf) : [];
}

/** Of an instalment, a step or an amendment. */
export function dateOf({ from, date, quarter }: Fields): string {
  return String(from ?? date ?? quarter);
}

/** A quarter stands for its end. */
export function inOrder(date: string): string {
  return date.replace(/Q([1-4])/, (_, part) => `${String(part * 3).padStart(2, '0')}-32`);
}

function isSameFigure(one: unknown, other: unknown): boolean {
  return tryParseScaled(String(one), RATE_PLACES) === tryParseScaled(String(other), RATE_PLACES);
}

/** A contract's own terms with the rows of its sheets worked in. The result is not yet checked. */
export class Composition {
  readonly document: Fields;
  readonly faults: RowFault[] = [];
  /** The rows that took the place of something else that the contract itself lists. */
  readonly overruling: TermRow[] = [];
  private readonly makers = new Map<unknown, TermRow>();

  constructor(
    base: object,
    private readonly rows: readonly TermRow[],
  ) {
    this.document = mappingOf(structuredClone(base));
    const dated = (row: TermRow): string => (row.sheet === 'instalments' ? 'last' : row.date);
    const sorted = rows.toSorted(
      (a, b) => compareText(dated(a), dated(b)) || ORDER.indexOf(a.sheet) - ORDER.indexOf(b.sheet),
    );
    for (const row of sorted) {
      if (row.sheet === 'amendments') {
        this.addAmendment(row);
      } else if (row.sheet === 'rateSteps') {
        this.addStep(row, row.of ?? '');
      } else {
        this.addInstalment(row);
      }
    }
  }

  /** The row that made the part of the document in which a path lies, and the path within that. */
  makerOf(path: Path): { readonly row: TermRow; readonly field: string } | undefined {
    let found: ReturnType<Composition['makerOf']>;
    let part: unknown = this.document;
    for (const [at, step] of path.entries()) {
      part = typeof part === 'object' && part !== null ? Reflect.get(part, step) : undefined;
      const row = this.makers.get(part);
      found = row ? { row, field: path.slice(at + 1).join('.') } : found;
    }
    return found;
  }

  /** The last amendment through a date that says anything of a field, or else the contract. */
  private holderOf(field: string, isEarly: (from: string) => boolean): Fields {
    const replacesRate = (amendment: Fields): boolean =>
      field.startsWith(RATE) && fieldOf(amendment, `${RATE}.type`) !== undefined;
    const holder = listAt(this.document, 'amendments')
      .filter((amendment) => isEarly(dateOf(amendment)))
      .sort((a, b) => compareText(dateOf(a), dateOf(b)))
      .findLast((amendment) => fieldOf(amendment, field) !== undefined || replacesRate(amendment));
    return holder ?? this.document;
  }

  private inForce(field: string, isEarly: (from: string) => boolean): unknown {
    const value = fieldOf(this.holderOf(field, isEarly), field);
    return value === NONE ? undefined : value;
  }

  /** Puts an item into a dated list, in the place of any of the same date. */
  private put(
    holder: Fields,
    field: string,
    item: Fields,
    row: TermRow,
    before = listAt(holder, field),
  ): void {
    const [same] = before.filter((other) => dateOf(other) === dateOf(item));
    const figure = (one: Fields): unknown => one.rate ?? one.amount;
    const isRepeat = same && figure(item) !== undefined && isSameFigure(figure(same), figure(item));
    if (same && !isRepeat) {
      this.overruling.push(row);
    }
    this.makers.set(item, row);
    const list = [...before.filter((other) => other !== same), item];
    setField(
      holder,
      field,
      list.sort((a, b) => compareText(inOrder(dateOf(a)), inOrder(dateOf(b)))),
    );
  }

  private amendmentFrom(from: string, row: TermRow): Fields {
    const found = listAt(this.document, 'amendments').find((one) => one.from === from);
    const amendment = found ?? { from };
    if (!found) {
      this.put(this.document, 'amendments', amendment, row);
    }
    return amendment;
  }

  private addAmendment(row: TermRow): void {
    const inForce = (field: string): unknown => this.inForce(field, (from) => from < row.date);
    const changes = wholeTerms(row.terms, parseDay(String(this.document.start)), inForce);
    const fault = payDayFault(row.terms, inForce) ?? seriesFault(changes);
    if (fault) {
      this.faults.push({ row, ...fault });
    }
    if (LISTED in row.terms && !this.rows.some(({ of }) => of === row.date)) {
      this.faults.push({ row, field: LISTED, fault: message('sheet.amendment-lists-nothing') });
    }
    this.put(this.document, 'amendments', { from: row.date, ...changes }, row);
  }

  /** Why a step cannot be one of the rate that is in force on its date. */
  private whyUnfit({ date, terms }: TermRow, field: string): Message | undefined {
    const inForce = (key: string): unknown =>
      this.inForce(`${RATE}.${key}`, (from) => from <= date);
    const [index, tenor] = [terms[`${RATE}.index`], terms[`${RATE}.tenor`]];
    const isOtherSeries =
      (index !== undefined && !isSameIndex(index, inForce('index'))) ||
      (tenor !== undefined && tenor !== (inForce('tenor') ?? 'ON'));
    const isOtherType = (field === `${RATE}.rate`) !== (inForce('type') === 'fixed');
    if (field.startsWith(RATE) && (isOtherType || isOtherSeries)) {
      return message('sheet.step-of-other-rate', { type: String(inForce('type')) });
    }
    return isMapping(this.inForce(field, (from) => from <= date))
      ? message('sheet.step-of-other-rate', { type: 'premiumOf' })
      : undefined;
  }

  private addStep(row: TermRow, field: string, figure = row.terms[field]): void {
    const { date } = row;
    const isEarly = (from: string): boolean => from <= date;
    const holder = this.holderOf(field, isEarly);
    const since = String(holder.from ?? holder.start);
    const stated = this.inForce(field, isEarly);
    const clashes = date === since && typeof stated === 'string' && !isSameFigure(stated, figure);
    const fault =
      (date < since && message('terms.before-start', { date })) ||
      this.whyUnfit(row, field) ||
      (clashes && message('sheet.step-at-start', { date, figure: stated }));
    if (fault) {
      this.faults.push({ row, field: date < since ? 'from' : (row.of ?? field), fault });
      return;
    }
    const key = field === 'limit.amount' ? 'amount' : 'rate';
    const first = stated ?? UNSTATED[field];
    if (stated === undefined && holder !== this.document) {
      // An amendment has ended the term, so only another can bring it back.
      setField(this.amendmentFrom(date, row), field, figure);
    } else {
      const lone = first === undefined || date === since ? [] : [{ from: since, [key]: first }];
      const before = Array.isArray(stated) ? listAt(holder, field) : lone;
      this.put(holder, field, { from: date, [key]: figure }, row, before);
    }
    // A formula with no multiplier takes the whole index.
    if (
      field !== MULTIPLIER &&
      row.terms[MULTIPLIER] === NONE &&
      this.inForce(MULTIPLIER, isEarly)
    ) {
      this.addStep(row, MULTIPLIER, UNSTATED[MULTIPLIER]);
    }
  }

  private addInstalment(row: TermRow): void {
    const holder = row.of === undefined ? this.document : this.amendmentFrom(row.of, row);
    if (isMapping(holder.repayments) || holder.repayments === NONE) {
      this.faults.push({ row, field: 'from', fault: message('sheet.instalment-beside-series') });
    } else if (row.of !== undefined && inOrder(row.date) < row.of) {
      const fault = message('sheet.instalment-before-amendment', { from: row.of });
      this.faults.push({ row, field: 'from', fault });
    } else {
      const item = { [row.date.includes('Q') ? 'quarter' : 'date']: row.date, ...row.terms };
      this.put(holder, 'repayments', item, row);
    }
  }
}
