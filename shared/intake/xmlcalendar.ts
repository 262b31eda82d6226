import { type CalendarDayKind, calendarSource } from '../basics/calendars.js';
import { type Day, isWeekend } from '../basics/day.js';
import { day, name } from '../basics/fields.js';
import { check } from '../basics/schema-faults.js';
import { FormatError } from '../formats/format-error.js';
import { MEGABYTE } from '../formats/limits.js';
import { type XmlAttributes, xmlReader } from '../formats/xml.js';
import { message, several } from '../messages/message.js';
import type { BatchBuilder } from './batch-builder.js';
import { NotAnInputError } from './not-an-input-error.js';

const LARGEST_CALENDAR = MEGABYTE;
const DAY_OFF = '1';
const WORKED = ['2', '3'];

interface Element {
  readonly name: string;
  readonly attributes: XmlAttributes;
  readonly row: number;
}

function refuseOtherXml(text: string): void {
  const opening = text.slice(0, 4000);
  if (/<(html|table|Workbook)[\s>]/i.test(opening)) {
    throw new NotAnInputError(message('file.web-page'));
  }
  if (!/<calendar[\s>]|<!DOCTYPE/.test(opening)) {
    throw new NotAnInputError(message('file.other-xml'));
  }
  if (text.length > LARGEST_CALENDAR) {
    throw new FormatError(
      message('xmlcalendar.too-large', { megabytes: LARGEST_CALENDAR / MEGABYTE }),
    );
  }
}

function elementsOf(text: string): Element[] {
  const elements: Element[] = [];
  const reader = xmlReader({
    open: (tag, attributes, row) => elements.push({ name: tag, attributes, row }),
  });
  reader.write(text.trim());
  reader.end();
  return elements;
}

function calendarOf(
  { attributes: { country = 'ru' } }: Element,
  given: string | undefined,
): string {
  if (given === undefined && country.toLowerCase() !== 'ru') {
    throw new FormatError(message('xmlcalendar.foreign', { country }));
  }
  const checked = check(name, given ?? 'RU');
  if ('faults' in checked) {
    const reason = several(checked.faults.map((fault) => fault.message));
    throw new FormatError(message('xmlcalendar.bad-name', { reason }));
  }
  return calendarSource(checked.value);
}

/** Undefined for a day that is what Monday–Friday would make it anyway. */
function kindOf(date: Day, isOff: boolean, isDecreed: boolean): CalendarDayKind | undefined {
  if (isWeekend(date)) {
    return isOff ? undefined : 'working-weekend';
  }
  const off = isDecreed ? 'presidential-non-working' : 'holiday';
  return isOff ? off : undefined;
}

/** One year of a production calendar. Only a holiday's title marks it as a presidential one. */
export function readXmlCalendar(text: string, file: string, builder: BatchBuilder): void {
  refuseOtherXml(text);
  const elements = elementsOf(text);
  const [root] = elements;
  const days = elements.filter((element) => element.name === 'day');
  const year = root?.attributes.year?.trim() ?? '';
  if (root?.name !== 'calendar' || !/^\d{4}$/.test(year) || days.length === 0) {
    throw new FormatError(message('xmlcalendar.no-days'));
  }
  const calendar = calendarOf(root, builder.options.calendar);
  const decrees = new Set(
    elements
      .filter(({ attributes }) => /указ\S*\s+президента/i.test(attributes.title ?? ''))
      .map(({ attributes }) => attributes.id),
  );
  for (const { attributes, row } of days) {
    const { d = '', t = '', h = '' } = attributes;
    const date = day.safeParse(`${year}.${d}`).data;
    const kind = date === undefined ? undefined : kindOf(date, t === DAY_OFF, decrees.has(h));
    if (date === undefined) {
      builder.fault({ file, row, field: 'd' }, message('xmlcalendar.bad-day', { text: d, year }));
    } else if (t !== DAY_OFF && !WORKED.includes(t)) {
      builder.fault({ file, row, field: 't' }, message('xmlcalendar.bad-day-type', { text: t }));
    } else if (kind !== undefined) {
      builder.batch.calendarDays.push({ value: { calendar, date, kind }, origin: { file, row } });
    }
  }
}
