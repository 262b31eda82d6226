import * as z from 'zod';
import {
  CALENDAR_DAY_KINDS,
  type CalendarDayKind,
  calendarSource,
} from '../../basics/calendars.js';
import { day, name } from '../../basics/fields.js';
import { Vocabulary } from '../../basics/spelling.js';
import type { BatchBuilder } from '../batch-builder.js';
import { DATE, NOTE } from './column.js';
import type { Layout } from './layout.js';
import type { RowSource } from './row.js';

const KIND_WORDS = new Vocabulary<CalendarDayKind>({
  holiday: ['Праздник', 'Праздничный', 'Праздничный день', 'Выходной', 'Выходной день', 'day off'],
  'working-weekend': ['Рабочий выходной', 'Рабочая суббота', 'Рабочее воскресенье'],
  'presidential-non-working': ['Нерабочий по указу', 'Нерабочий день по указу'],
  workday: ['Рабочий', 'Рабочий день', 'Сокращённый', 'Сокращённый день', 'Предпраздничный'],
});

const rowSchema = z.object({ calendar: name, date: day, kind: z.enum(CALENDAR_DAY_KINDS) });

export function readCalendar(table: RowSource, builder: BatchBuilder): void {
  const calendar = builder.options.calendar ?? 'RU';
  for (const row of table.rows()) {
    const own = row.parse(rowSchema, { calendar, ...row.values });
    row.addTo(
      builder.batch.calendarDays,
      own && { ...own, calendar: calendarSource(own.calendar) },
    );
  }
}

export const calendarLayout: Layout = {
  name: 'calendar',
  columns: [
    DATE,
    {
      name: 'kind',
      holds: KIND_WORDS,
      headings: ['Вид', 'Тип', 'Вид дня', 'Тип дня'],
      required: true,
    },
    { name: 'calendar', holds: 'text', headings: ['Календарь'] },
    { ...NOTE, holds: 'nothing' },
  ],
  read: readCalendar,
};
