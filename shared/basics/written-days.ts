import { type Message, message } from '../messages/message.js';
import { type Day, validDay } from './day.js';

export type DateOrder = 'dayFirst' | 'monthFirst';

/** What a date means in each order. Only one such as `03/04/2024` has two meanings. */
export type DayMeanings = Readonly<Record<DateOrder, Day | undefined>>;

const LONGEST_DATE = 60;
const MOSCOW_OFFSET_MINUTES = 180;
const MINUTES_IN_DAY = 1440;
const NO_DAY: DayMeanings = { dayFirst: undefined, monthFirst: undefined };

const MONTHS: readonly RegExp[] = [
  /^(янв(ар[ья])?|jan(uary)?)$/,
  /^(фев(р|рал[ья])?|feb(ruary)?)$/,
  /^(мар(та?)?|mar(ch)?)$/,
  /^(апр(ел[ья])?|apr(il)?)$/,
  /^(ма[йя]|may)$/,
  /^(июн[ья]?|june?)$/,
  /^(июл[ья]?|july?)$/,
  /^(авг(уста?)?|aug(ust)?)$/,
  /^(сен(т|тябр[ья])?|sep(t|tember)?)$/,
  /^(окт(ябр[ья])?|oct(ober)?)$/,
  /^(ноя(б|бр[ья])?|nov(ember)?)$/,
  /^(дек(абр[ья])?|dec(ember)?)$/,
];

const WEEKDAY =
  /^((mon|tue|wed|thu|fri|sat|sun)[a-z]*|понедельник|вторник|среда|четверг|пятница|суббота|воскресенье|пн|вт|ср|чт|пт|сб|вс)\.?,? /;
const TIME =
  /(?:t|,? )([01]?\d|2[0-3]):([0-5]\d)(?::[0-5]\d(?:[.,]\d+)?)?(?: ?[ap]m)? ?(z|utc|msk|[-+]\d\d(?::?\d\d)?)?$/;

function monthNamed(word = ''): number {
  return MONTHS.findIndex((names) => names.test(word)) + 1;
}

/** Two digits stand for a year from 1990 to 2089. */
function yearWritten(digits = ''): number {
  const year = Number(digits);
  return digits.length === 2 ? year + (year < 90 ? 2000 : 1900) : year;
}

/** Whether the instant falls on another date in Moscow than the one that is written. */
function straddlesMidnight([, hours, minutes, zone]: RegExpExecArray): boolean {
  if (zone === undefined || zone === 'msk') {
    return false;
  }
  const digits = zone.replace(/\D/g, '').padEnd(4, '0');
  const offset = Number(digits.slice(0, 2)) * 60 + Number(digits.slice(2));
  const utc = Number(hours) * 60 + Number(minutes) + (zone.startsWith('-') ? offset : -offset);
  // East of Moscow a local midnight is plainly the date as written.
  return utc + MOSCOW_OFFSET_MINUTES >= MINUTES_IN_DAY;
}

function tidy(text: string): string {
  const short = text.length > LONGEST_DATE ? '' : text;
  return short
    .toLowerCase()
    .replace(/[«»"\u200b-\u200f]/g, '')
    .replace(/[‐‑–−]/g, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

function dayInOneOrder(text: string): Day | undefined {
  const iso = /^(\d{4})([-./])(\d\d?)\2(\d\d?)$/.exec(text) ?? /^(\d{4})()(\d\d)(\d\d)$/.exec(text);
  if (iso) {
    return validDay(Number(iso[1]), Number(iso[3]), Number(iso[4]));
  }
  const dotted = /^(\d\d?)\.(\d\d?)\.(\d{4}|\d\d)$/.exec(text);
  if (dotted) {
    return validDay(yearWritten(dotted[3]), Number(dotted[2]), Number(dotted[1]));
  }
  const named = /^(\d\d?)(?:st|nd|rd|th)?[-./ ]?(\p{L}+)[-./, ]{0,2}(\d{4}|\d\d)$/u.exec(text);
  if (named) {
    return validDay(yearWritten(named[3]), monthNamed(named[2]), Number(named[1]));
  }
  const american = /^([a-z]+)\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/.exec(text);
  return american
    ? validDay(Number(american[3]), monthNamed(american[1]), Number(american[2]))
    : undefined;
}

/** A time of day is dropped. With dots, the day always comes first. */
export function meaningsOfDay(text: string): DayMeanings {
  const whole = tidy(text);
  const time = TIME.exec(whole);
  if (time && straddlesMidnight(time)) {
    return NO_DAY;
  }
  const date = whole
    .slice(0, time?.index)
    .replace(WEEKDAY, '')
    .replace(/ ?(г\.?|года?)$/, '');
  const either =
    /^(\d\d?)\/(\d\d?)\/(\d{4}|\d\d)$/.exec(date) ?? /^(\d\d?)-(\d\d?)-(\d{4})$/.exec(date);
  if (!either) {
    const day = dayInOneOrder(date);
    return { dayFirst: day, monthFirst: day };
  }
  const [year, first, second] = [yearWritten(either[3]), Number(either[1]), Number(either[2])];
  return { dayFirst: validDay(year, second, first), monthFirst: validDay(year, first, second) };
}

/** `02.2026`, `2026-02` or `фев.26` */
export function isMonth(text: string): boolean {
  const whole = tidy(text);
  const named = /^(\p{L}+)[-. ]{1,2}(\d{4}|\d\d)$/u.exec(whole);
  return named ? monthNamed(named[1]) > 0 : /^(\d\d?[-./,]\d{4}|\d{4}-\d\d)$/.test(whole);
}

export function whyNotADay(text: string): Message {
  const time = TIME.exec(tidy(text));
  if (time && straddlesMidnight(time)) {
    return message('date.next-day-in-moscow', { text });
  }
  if (isMonth(text)) {
    return message('date.is-month', { text });
  }
  const isDayNumber = /^\d{5}([.,]\d+)?$/.test(text.trim());
  return message(isDayNumber ? 'date.is-day-number' : 'date.unreadable', { text });
}
