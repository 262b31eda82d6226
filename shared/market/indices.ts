import { type Day, dayOf } from '../basics/day.js';
import type { Field } from '../basics/fields.js';
import { textField } from '../basics/fields.js';
import { Vocabulary } from '../basics/spelling.js';
import type { Parsed } from '../basics/written-forms.js';
import { message } from '../messages/message.js';

export const KEY_RATE = 'KEY_RATE';

/** The Bank of Russia's compounding index: a level, not a rate. */
export const RUONIA_INDEX = 'RUONIA_INDEX';

/** The name under which the zero-coupon curve is listed among the series. */
export const CURVE_INDEX = 'ZCYC';

const WITHOUT_TENORS: readonly string[] = [KEY_RATE, RUONIA_INDEX];
const PUBLISHED_TENORS: ReadonlyMap<string, readonly Tenor[]> = new Map([
  ['RUONIA', ['ON', '1M', '3M', '6M']],
  ['RUSFAR', ['ON', '1W', '2W', '1M', '3M']],
  ['MOSPRIME', ['ON', '1W', '2W', '1M', '2M', '3M', '6M']],
  ['ROISFIX', ['1W', '2W', '1M', '2M', '3M', '6M', '1Y', '2Y']],
]);
const LAST_FIXING_DAYS: ReadonlyMap<string, Day> = new Map([['MOSPRIME', dayOf(2023, 6, 30)]]);

const INDEX_WORDS = new Vocabulary({
  [KEY_RATE]: [
    'Ключевая ставка',
    'Ключевая ставка Банка России',
    'Ключевая ставка ЦБ',
    'Ключевая ставка ЦБ РФ',
    'Ключевая',
    'КС',
  ],
  [RUONIA_INDEX]: ['Индекс RUONIA'],
  RUONIA: ['Ставка RUONIA', 'РУОНИА', 'RUONIA AVG', 'ruo'],
  RUSFAR: ['Ставка RUSFAR', 'РУСФАР'],
  MOSPRIME: ['MosPrime Rate', 'Ставка MosPrime', 'МосПрайм'],
  ROISFIX: ['Ставка ROISfix'],
});

/** `ON`, or a count of days, weeks, months or years such as `3M`. Empty for the key rate. */
export type Tenor = string;

export interface TenorLength {
  readonly count: number;
  readonly unit: 'day' | 'month';
}

export function isKnownIndex(index: string): boolean {
  return WITHOUT_TENORS.includes(index) || PUBLISHED_TENORS.has(index);
}

export function hasTenors(index: string): boolean {
  return !WITHOUT_TENORS.includes(index);
}

/** Undefined for an index of the user's own. */
export function publishedTenors(index: string): readonly Tenor[] | undefined {
  return PUBLISHED_TENORS.get(index);
}

/** An absent tenor means overnight, where the index has tenors. */
export function tenorOrDefault(index: string, tenor: Tenor | undefined): Tenor {
  return hasTenors(index) ? tenor || 'ON' : '';
}

/** The last day on which a ceased index was fixed. */
export function ceasedAfter(index: string): Day | undefined {
  return LAST_FIXING_DAYS.get(index);
}

export function seriesLabel(index: string, tenor: Tenor): string {
  return tenor === '' ? index : `${index} ${tenor}`;
}

export function tenorLength(tenor: Tenor): TenorLength {
  const count = Number.parseInt(tenor, 10);
  switch (tenor.at(-1)) {
    case 'D':
      return { count, unit: 'day' };
    case 'W':
      return { count: count * 7, unit: 'day' };
    case 'M':
      return { count, unit: 'month' };
    case 'Y':
      return { count: count * 12, unit: 'month' };
    default:
      return { count: 1, unit: 'day' };
  }
}

/** The one of `tenors` that is nearest in length, and the shorter of two as near. A month is 30 days. */
export function nearestTenor(wanted: Tenor, tenors: readonly Tenor[]): Tenor | undefined {
  const daysIn = (tenor: Tenor): number => {
    const { count, unit } = tenorLength(tenor);
    return unit === 'month' ? count * 30 : count;
  };
  const gap = (tenor: Tenor): number => Math.abs(daysIn(tenor) - daysIn(wanted));
  return tenors.toSorted((a, b) => gap(a) - gap(b) || daysIn(a) - daysIn(b))[0];
}

export function readTenor(text: string): Parsed<Tenor> {
  const value = text
    .toUpperCase()
    .replace(/[\s/]/g, '')
    .replaceAll('М', 'M')
    .replaceAll('О', 'O')
    .replaceAll('У', 'Y');
  return /^(ON|[1-9]\d{0,2}[DWMY])$/.test(value)
    ? { value }
    : { fault: message('tenor.unreadable', { text }) };
}

/** A known index under any of its names, such as `Ключевая ставка`. */
export function knownIndex(text: string): string | undefined {
  return INDEX_WORDS.find(text);
}

/** Any name but a known index's is the user's own, and is kept. */
export function readIndex(text: string): Parsed<string> {
  const own = text.trim();
  if (own === '' || own.length > 60 || /\p{Cc}/u.test(own)) {
    return { fault: message('index.bad-name', { text }) };
  }
  return { value: knownIndex(own) ?? own };
}

export const tenorField: Field<Tenor> = textField(readTenor);
export const indexField: Field<string> = textField(readIndex);
