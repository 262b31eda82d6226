import { type CalendarDayKind, calendarSource } from '../basics/calendars.js';
import { type Day, isWeekend } from '../basics/day.js';
import { day, name } from '../basics/fields.js';
import { check } from '../basics/schema-faults.js';
import { type Findings, NotAnInputError, UnreadableError } from './findings.js';
import { MEGABYTE, tooLarge } from './limits.js';
import { type Attributes, xmlReader } from './xml.js';

const LARGEST_CALENDAR = MEGABYTE;
const DAY_OFF = '1';
const WORKED = ['2', '3'];

interface Element {
  readonly name: string;
  readonly attributes: Attributes;
  readonly row: number;
}

function refuseOtherXml(text: string): void {
  const opening = text.slice(0, 4000);
  if (/<(html|table|Workbook)[\s>]/i.test(opening)) {
    throw new NotAnInputError(
      'is a web page or an XML sheet; open it in Excel, and save it as .xlsx',
    );
  }
  if (!/<calendar[\s>]|<!DOCTYPE/.test(opening)) {
    throw new NotAnInputError('is XML, and not an xmlcalendar file');
  }
  if (text.length > LARGEST_CALENDAR) {
    throw new UnreadableError(tooLarge('the calendar', LARGEST_CALENDAR));
  }
}

function elementsOf(text: string): Element[] {
  const elements: Element[] = [];
  const reader = xmlReader(
    { open: (tag, attributes, row) => elements.push({ name: tag, attributes, row }) },
    'is not well-formed XML',
  );
  reader.write(text.trim());
  reader.end();
  return elements;
}

function calendarOf(
  { attributes: { country = 'ru' } }: Element,
  given: string | undefined,
): string {
  if (given === undefined && country.toLowerCase() !== 'ru') {
    throw new UnreadableError(`is the calendar of "${country}"; name it with --calendar`);
  }
  const checked = check(name, given ?? 'RU');
  if ('faults' in checked) {
    throw new UnreadableError(`--calendar ${checked.faults[0]?.message}`);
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
export function readXmlCalendar(text: string, file: string, found: Findings): void {
  refuseOtherXml(text);
  const elements = elementsOf(text);
  const [root] = elements;
  const days = elements.filter((element) => element.name === 'day');
  const year = root?.attributes.year?.trim() ?? '';
  if (root?.name !== 'calendar' || !/^\d{4}$/.test(year) || days.length === 0) {
    throw new UnreadableError('needs a <calendar year="…"> element with <day> elements in it');
  }
  const calendar = calendarOf(root, found.options.calendar);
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
      found.fault(
        { file, row, field: 'd' },
        `"${d}" is not a month and day of ${year}, such as 02.23`,
      );
    } else if (t !== DAY_OFF && !WORKED.includes(t)) {
      found.fault({ file, row, field: 't' }, `"${t}" is not 1 (a day off), 2 or 3 (a working day)`);
    } else if (kind !== undefined) {
      found.batch.calendarDays.push({ value: { calendar, date, kind }, origin: { file, row } });
    }
  }
}
