import { countedRu, phrase, type Wording, wording } from '../wording.js';
import { SHAPES } from './shapes.js';
import { STACK } from './stack.js';

/** The wording of a message that quotes the user's `text`, and then says what is wrong with it. */
export function quoting(en: string, ru: string): Wording<{ text: string }> {
  return { en: ({ text }) => `"${text}" ${en}`, ru: ({ text }) => `«${text}» ${ru}` };
}

const NUMBERS = {
  'number.unreadable': quoting(
    'is not a number such as 1 234 567,89 or 1234567.89',
    '— не число; нужно число вида 1 234 567,89 или 1234567.89',
  ),
  'number.shortened': quoting(
    'is shortened and may have lost digits; write the number in full',
    '— запись с порядком, в которой могли потеряться цифры; напишите число полностью',
  ),
  'number.abbreviated': quoting(
    'is abbreviated; write the number in full',
    '— сокращённая запись; напишите число полностью',
  ),
  'number.ambiguous': wording<{ text: string; choices: readonly string[] }>({
    en: ({ text, choices }) =>
      `"${text}" is ambiguous: it could be ${choices.join(' or ')}; write it with no thousands separator`,
    ru: ({ text, choices }, voice) =>
      `«${text}» можно прочесть двояко: ${choices.map(voice.number).join(' или ')}; напишите число без разделителя тысяч`,
  }),
  'number.float': wording<{ text: string }>({
    en: ({ text }) => `${text} has passed through a float; give it as text`,
    ru: ({ text }) =>
      `${text} передано числом с плавающей точкой и могло потерять точность; передайте его строкой`,
  }),
  'number.too-long': wording<{ beginning: string }>({
    en: ({ beginning }) => `"${beginning}…" is too long for a number`,
    ru: ({ beginning }) => `«${beginning}…» — слишком длинная запись для числа`,
  }),
  'number.too-many-places': wording<{ text: string; places: number }>({
    en: ({ text, places }) => `"${text}" has more than ${places} decimal places`,
    ru: ({ text, places }) =>
      `в числе «${text}» больше ${countedRu(places, 'знака', 'знаков', 'знаков')} после запятой`,
  }),
  'number.not-whole': quoting('is not a whole number', '— не целое число'),
  'number.negative': quoting('must not be negative', '— значение не может быть отрицательным'),
  'number.not-positive': quoting('must be above zero', '— значение должно быть больше нуля'),
  'number.out-of-range': wording<{ text: string; minimum: number; maximum: number }>({
    en: ({ text, minimum, maximum }) => `"${text}" is not from ${minimum} to ${maximum}`,
    ru: ({ text, minimum, maximum }) => `«${text}» — нужно число от ${minimum} до ${maximum}`,
  }),
  'amount.finer-than-kopeck': quoting('is finer than a kopeck', '— сумма с долями копейки'),
  'amount.is-percentage': quoting(
    'is a percentage, where an amount is expected',
    '— это проценты, а нужна сумма',
  ),
  'rate.is-amount': quoting(
    'is an amount, where a rate is expected',
    '— это сумма, а нужна ставка',
  ),
  'rate.not-positive': phrase('must be above zero', 'значение должно быть больше нуля'),
};

const DATES = {
  'date.unreadable': quoting(
    'is not a date such as 2024-07-29 or 29.07.2024',
    '— не дата; нужна дата вида 29.07.2024 или 2024-07-29',
  ),
  'date.ambiguous': wording<{ text: string; choices: readonly string[] }>({
    en: ({ text, choices }) =>
      `"${text}" is ambiguous: it could be ${choices.join(' or ')}; write one of those`,
    ru: ({ text, choices }, voice) =>
      `«${text}» можно прочесть двояко: ${choices.map(voice.date).join(' или ')}; напишите одну из этих дат`,
  }),
  'date.next-day-in-moscow': quoting(
    'is already the next day in Moscow; write the date alone',
    '— в Москве это уже следующий день; напишите дату без времени',
  ),
  'date.is-month': quoting(
    'is a month, where a date such as 29.07.2024 is expected',
    '— это месяц, а нужна дата вида 29.07.2024',
  ),
  'date.is-day-number': quoting(
    "looks like a spreadsheet's day number; format the cell as a date and save again",
    'похоже на номер дня из электронной таблицы; задайте ячейке формат даты и сохраните файл заново',
  ),
  'date.out-of-range': wording<{ text: string; firstYear: number; lastYear: number }>({
    en: ({ text, firstYear, lastYear }) =>
      `"${text}" is outside the years ${firstYear} to ${lastYear}`,
    ru: ({ text, firstYear, lastYear }) =>
      `«${text}» — дата вне пределов с ${firstYear} по ${lastYear} год`,
  }),
  'calendar.not-imported': wording<{ calendar: string; builtIn: readonly string[] }>({
    en: ({ calendar, builtIn }) =>
      `the calendar "${calendar}" has not been imported; those built in are ${builtIn.join(', ')}`,
    ru: ({ calendar, builtIn }) =>
      `календарь «${calendar}» не загружен; встроенные календари: ${builtIn.join(', ')}`,
  }),
};

const WORDS = {
  'flag.unreadable': quoting('is neither yes nor no', '— нужно «да» или «нет»'),
  'currency.unreadable': quoting(
    'is not a currency code such as RUB',
    '— не код валюты; нужен код вида RUB',
  ),
  'name.empty-or-unprintable': wording<{ text: string }>({
    en: ({ text }) => `${JSON.stringify(text)} is empty or holds a control character`,
    ru: ({ text }) =>
      `значение «${JSON.stringify(text).slice(1, -1)}» пусто или содержит управляющий символ`,
  }),
  'name.too-long': wording<{ beginning: string; bytes: number }>({
    en: ({ beginning, bytes }) => `"${beginning}…" is longer than ${bytes} bytes`,
    ru: ({ beginning, bytes }) =>
      `«${beginning}…» длиннее ${countedRu(bytes, 'байта', 'байт', 'байт')}`,
  }),
};

/** What can be wrong with one field, whichever file, function or stack it was given to. */
export const FIELDS = { ...NUMBERS, ...DATES, ...WORDS, ...SHAPES, ...STACK };
