import { Vocabulary } from '../../basics/spelling.js';
import type { Parsed } from '../../basics/written-forms.js';
import { NONE } from '../../contracts/amendment.js';
import { message } from '../../messages/message.js';
import { OF_DUE_COLUMN } from './periods.js';
import { type Meaning, plainWords, stating, type Terms } from './term-column.js';
import { AT_MATURITY, PERIODS } from './vocabularies.js';

const [EVERY, DUE, PAY] = ['every', 'due', 'pay'].map((key) => `interest.schedule.${key}`) as [
  string,
  string,
  string,
];

const OF_PERIOD = ['', ' месяца', ' периода', ' квартала'];

const DUE_WORDS = new Vocabulary({
  'last-business-day': [
    ...OF_PERIOD.map((of) => `Последний рабочий день${of}`),
    'last business day of the month',
  ],
  'period-end': [
    'Конец периода',
    'Конец месяца',
    'Конец квартала',
    ...OF_PERIOD.flatMap((of) =>
      ['день', 'число', 'календарный день'].map(
        (what) => `${what === 'число' ? 'Последнее' : 'Последний'} ${what}${of}`,
      ),
    ),
    'month end',
    'last day of the month',
  ],
  maturity: AT_MATURITY,
});

const ORDINAL = '(\\d{1,2})(?:-?(?:го|е|ое|й|ый|ого|th|st|nd|rd))?';
const NEXT_MONTH =
  '(?:следующего месяца|месяца,? следующего за (?:отчетным|расчетным)|of the next month)';
const EACH_MONTH = '(?:каждого )?месяца';
const DAYS = '(?:дн(?:я|ей|\\.)?|день|days?)';

const DAY_OF_MONTH = new RegExp(`^${ORDINAL}(?: числ[оа])?(?: ${EACH_MONTH})?$`);
const BUSINESS_DAY = new RegExp(
  `^(?:до |не позднее |by the )?${ORDINAL} (?:рабоч(?:ий|его) д(?:ень|ня)|business day) ${NEXT_MONTH}$`,
);
const BY_DAY = new RegExp(
  `^(?:(?:до|по|не позднее|by(?: the| day)?) ${ORDINAL}(?: числ[оа])?(?: ${NEXT_MONTH}| ${EACH_MONTH})?|${ORDINAL}(?: числ[оа])? ${NEXT_MONTH})(?: включительно)?$`,
);
const AFTER_DAYS = new RegExp(
  `^(?:через|в течение|after|within|\\+) ?(\\d{1,3})(?:-?(?:ти|х))? (?:(рабоч(?:их|ий|его)|раб\\.|business|working) ?|календарн(?:ых|ый|ого) |кал\\. ?|calendar )?${DAYS}$`,
);
const EVERY_DAYS = new RegExp(`^(?:кажды[ей] |раз в |every )?(\\d{1,5}) ${DAYS}$`);

export function payingOn(pay: unknown): Parsed<Meaning> {
  return stating({ [PAY]: pay });
}

function payPhrase(words: string): Parsed<Meaning> | undefined {
  const [, businessDayOfNextMonth] = BUSINESS_DAY.exec(words) ?? [];
  const [, by, on] = BY_DAY.exec(words) ?? [];
  const [, count, isBusiness] = AFTER_DAYS.exec(words) ?? [];
  if (businessDayOfNextMonth !== undefined) {
    return stating({ [DUE]: { businessDayOfNextMonth } }, { [PAY]: NONE });
  }
  if (count !== undefined) {
    return payingOn({ [isBusiness ? 'afterBusinessDays' : 'afterDays']: count });
  }
  return (by ?? on) === undefined ? undefined : payingOn({ day: by ?? on });
}

/** Whether a pay day is said to be in the month after its period's end. */
export function namesNextMonth(text: string): boolean {
  return new RegExp(NEXT_MONTH).test(plainWords(text));
}

function dueDay(text: string): Parsed<Meaning> {
  const words = plainWords(text);
  const word = DUE_WORDS.find(text);
  const day = /^\d+$/.test(text) ? text : DAY_OF_MONTH.exec(words)?.[1];
  if (word !== undefined || day !== undefined) {
    return stating(word === 'maturity' ? { [EVERY]: word } : { [DUE]: word ?? { day } });
  }
  return payPhrase(words) ?? { fault: message('register.bad-due', { text }) };
}

function payDay(text: string): Parsed<Meaning> {
  const words = plainWords(text);
  const day = /числ/.test(words) ? DAY_OF_MONTH.exec(words)?.[1] : undefined;
  if (day !== undefined || DUE_WORDS.find(text) === 'last-business-day') {
    return payingOn(day === undefined ? 'last-business-day' : { day });
  }
  return payPhrase(words) ?? { fault: message('register.bad-pay-day', { text }) };
}

/** The period that a day's own words speak of. `Последний день месяца` ends a quarter too. */
function periodIn(text: string): string | undefined {
  const words = plainWords(text);
  return (
    (/каждого месяца/.test(words) && 'month') || (/квартала/.test(words) ? 'quarter' : undefined)
  );
}

function withPeriod(
  reading: Parsed<Meaning>,
  every: string | undefined,
  implies: Terms = {},
): Parsed<Meaning> {
  return 'fault' in reading
    ? reading
    : stating(
        { [EVERY]: every, ...reading.value.states },
        { ...reading.value.implies, ...implies },
      );
}

/** The two parts of `Ежемесячно, 25 числа`. */
export function periodAndDay(text: string): { every: string; day: string } | undefined {
  const [, first = '', day = ''] =
    /^(.+?)(?:, ?| (?=\d|до |по |не |последн))(.+)$/.exec(plainWords(text)) ?? [];
  const every = PERIODS.find(first);
  return every &&
    every !== 'maturity' &&
    (periodIn(day) ?? every) === every &&
    DUE_WORDS.find(day) !== 'maturity'
    ? { every, day }
    : undefined;
}

/** `25`, `последний день месяца`, or a later pay day such as `до 10 числа`. The period may stand first. */
export function readDue(text: string): Parsed<Meaning> {
  const { every = periodIn(text), day = text } = periodAndDay(text) ?? {};
  return withPeriod(dueDay(day), every, { [OF_DUE_COLUMN]: true });
}

/** A bare number is refused: it could be a day of the month, or a count of days. */
export function readPay(text: string): Parsed<Meaning> {
  return withPeriod(payDay(text), periodIn(text));
}

/** The count in `каждые 30 дней`. */
export function everyDaysIn(text: string): string | undefined {
  return EVERY_DAYS.exec(plainWords(text))?.[1];
}
