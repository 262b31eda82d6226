import { type Message, phrase, type Wording, wording } from '../wording.js';
import { TABLE_ROWS } from './table-rows.js';
import { tooManyForOneFile } from './too-many.js';

/** Each sort of table: in English, and in the Russian accusative and genitive. */
const LAYOUT_TITLES = {
  events: ['an events table', 'таблицу операций', 'таблицы операций'],
  fixings: ['a fixings table', 'таблицу ставок', 'таблицы ставок'],
  'fixings-by-tenor': [
    'a table of fixings by tenor',
    'таблицу ставок по срокам',
    'таблицы ставок по срокам',
  ],
  calendar: ['a calendar', 'календарь', 'календаря'],
  bills: ['a table of bills', 'таблицу выставленных сумм', 'таблицы выставленных сумм'],
  curve: ['a curve table', 'таблицу параметров кривой', 'таблицы параметров кривой'],
  quotes: ['a quotes table', 'таблицу котировок', 'таблицы котировок'],
  register: ['a register of loans', 'реестр договоров', 'реестра договоров'],
  instalments: ['a table of instalments', 'график погашения', 'графика погашения'],
  'rate-steps': ['a table of rate steps', 'таблицу ступеней ставок', 'таблицы ступеней ставок'],
  amendments: ['a table of amendments', 'таблицу допсоглашений', 'таблицы допсоглашений'],
} as const;

export type LayoutName = keyof typeof LAYOUT_TITLES;

/** What a figure may be in: in English, and in the Russian prepositional case. */
const MEASURES = {
  money: ['money', 'деньгах'],
  percent: ['percent', 'процентах'],
  'percent-a-year': ['percent a year', 'процентах годовых'],
  'percent-a-quarter': ['percent a quarter', 'процентах в квартал'],
  'percent-a-month': ['percent a month', 'процентах в месяц'],
  'percent-a-day': ['percent a day', 'процентах в день'],
  'basis-points': ['basis points', 'базисных пунктах'],
  fractions: ['fractions of one', 'долях'],
  days: ['calendar days', 'календарных днях'],
  'business-days': ['business days', 'рабочих днях'],
  months: ['months', 'месяцах'],
  years: ['years', 'годах'],
  pieces: ['pieces', 'штуках'],
} as const;

export type Measure = keyof typeof MEASURES;

type Text = { text: string };

const SHEET_EN = "; or start the sheet's name with # to leave it out";
const SHEET_RU = '; чтобы пропустить лист, начните его имя с #';
const INSTALMENTS_EN = '; if it is a schedule of instalments, head its amounts "instalment"';
const INSTALMENTS_RU = '; если это график погашения, назовите столбец сумм «Сумма погашения»';
const SCALED_EN = 'amounts are read as whole roubles and kopecks, so write them in full';
const SCALED_RU = 'суммы читаются в рублях и копейках, поэтому укажите их полностью';

function tooManyRows(layout: LayoutName): Wording<{ limit: number }> {
  const [en, , ru] = LAYOUT_TITLES[layout];
  return tooManyForOneFile(`rows in ${en}`, `строк для ${ru}`);
}

const HEADERS = {
  'table.no-header': wording<Text>({
    en: ({ text }) =>
      `starts with "${text}", and lacks a header such as "contract, date, type, amount" ("Договор, Дата, Тип, Сумма") or "date, index, tenor, rate"; headings of your own need --map`,
    ru: ({ text }) =>
      `начинается с «${text}», а строки заголовков нет; пример: «Договор, Дата, Тип, Сумма» или «Дата, Индекс, Срок, Ставка»; для своих заголовков нужен --map`,
  }),
  'table.events-without-header': phrase(
    `holds events under no header; add one${SHEET_EN}`,
    `на листе есть операции, но нет строки заголовков; добавьте её${SHEET_RU}`,
  ),
  'table.columns-missing': wording<{
    layout: LayoutName;
    columns: readonly Message[];
    isSheet: boolean;
    mayBeInstalments?: boolean;
  }>({
    en: ({ layout, columns, isSheet, mayBeInstalments }, { say }) =>
      `looks like ${LAYOUT_TITLES[layout][0]}, but has no column ${columns.map(say).join(' or ')}${mayBeInstalments ? INSTALMENTS_EN : ''}${isSheet ? SHEET_EN : ''}`,
    ru: ({ layout, columns, isSheet, mayBeInstalments }, { say }) =>
      `похоже на ${LAYOUT_TITLES[layout][1]}, но не хватает столбцов: ${columns.map(say).join(', ')}${mayBeInstalments ? INSTALMENTS_RU : ''}${isSheet ? SHEET_RU : ''}`,
  }),
  'column.named': wording<{ name: string; russian?: string | undefined }>({
    en: ({ name, russian }) => (russian ? `"${name}" ("${russian}")` : `"${name}"`),
    ru: ({ name, russian }) => `«${russian ?? name}»`,
  }),
  'column.either': wording<{ columns: readonly Message[] }>({
    en: ({ columns }, { say }) => columns.map(say).join(' or '),
    ru: ({ columns }, { say }) => columns.map(say).join(', '),
  }),
  'column.any-tenor': phrase('for a tenor, such as "3M"', 'столбец для срока, например «3M»'),
  'table.too-many-rows': wording<{ layout: LayoutName; limit: number }>({
    en: (values, voice) => tooManyRows(values.layout).en(values, voice),
    ru: (values, voice) => tooManyRows(values.layout).ru(values, voice),
  }),
  'table.no-rows': phrase('has a header and no rows', 'есть заголовки, но нет ни одной строки'),
  'sheet.hidden': phrase('is hidden', 'лист скрыт'),
  'sheet.none-visible': phrase(
    'has no visible sheet with anything on it',
    'в книге нет ни одного видимого листа с данными',
  ),
};

const OUTLINES = {
  'table.data-above-header': phrase(
    'looks like data, and stands above the header; move it below',
    'строка похожа на данные, но стоит выше заголовков; перенесите её ниже',
  ),
  'table.title-scaled': wording<Text>({
    en: ({ text }) => `the title says "${text}"; ${SCALED_EN}`,
    ru: ({ text }) => `в названии таблицы сказано «${text}»; ${SCALED_RU}`,
  }),
  'table.row-scaled': wording<Text>({
    en: ({ text }) => `the row says "${text}"; ${SCALED_EN}`,
    ru: ({ text }) => `в строке сказано «${text}»; ${SCALED_RU}`,
  }),
  'sheet.name-scaled': wording<Text>({
    en: ({ text }) => `the sheet's name says "${text}"; ${SCALED_EN}, and rename the sheet`,
    ru: ({ text }) => `в имени листа сказано «${text}»; ${SCALED_RU} и переименуйте лист`,
  }),
  'file.name-scaled': wording<Text>({
    en: ({ text }) => `the file's name says "${text}"; ${SCALED_EN}, and rename the file`,
    ru: ({ text }) => `в имени файла сказано «${text}»; ${SCALED_RU} и переименуйте файл`,
  }),
  'sheet.cover-scaled': wording<Text>({
    en: ({ text }) =>
      `the sheet says "${text}", and has no figures of its own; ${SCALED_EN}. If it does not speak of the other sheets, start its name with #`,
    ru: ({ text }) =>
      `на листе сказано «${text}», а своих чисел на нём нет; ${SCALED_RU}. Если к другим листам это не относится, начните имя листа с #`,
  }),
  'column.other-unit': wording<Text & { found: Measure; expected?: Measure | undefined }>({
    en: ({ text, found, expected }) =>
      `"${text}" gives the values in ${MEASURES[found][0]}, but this column ${expected ? `is read in ${MEASURES[expected][0]}; nothing is converted, so restate the values and correct the unit` : 'holds no such figures; correct the heading and the values'}`,
    ru: ({ text, found, expected }) =>
      `судя по «${text}», значения даны в ${MEASURES[found][1]}, а этот столбец ${expected ? `читается в ${MEASURES[expected][1]}; пересчитайте значения и исправьте единицу измерения` : 'таких величин не содержит; исправьте заголовок и значения'}`,
  }),
  'column.holds-units': wording<Text>({
    en: ({ text }) =>
      `holds units such as "${text}"; if they are those of the amounts, head it "currency" ("Валюта"), and only if not, start its heading with #`,
    ru: ({ text }) =>
      `в столбце единицы измерения («${text}»); если они относятся к суммам, назовите его «Валюта», и только если нет — начните заголовок с #`,
  }),
  'cell.not-a-unit': wording<Text>({
    en: ({ text }) =>
      `"${text}" is not a known currency, so the amount cannot be checked against its contract's; write a code such as RUB or USD`,
    ru: ({ text }) =>
      `«${text}» — неизвестная валюта, и сверить её с валютой договора нельзя; укажите код, например RUB или USD`,
  }),
  'table.lone-text': wording<Text & { mayHead: boolean }>({
    en: ({ text, mayHead }) =>
      `"${text}" is alone in its row; if it is a record, fill in the row, and if not, delete it${mayHead ? ', or end it with a colon to make it the heading of a group' : ''}`,
    ru: ({ text, mayHead }) =>
      `в строке нет ничего, кроме «${text}»; если это запись, заполните строку, а если нет — удалите её${mayHead ? ' или поставьте в конце двоеточие, чтобы она стала заголовком группы' : ''}`,
  }),
  'cell.format-scaled': wording<Text>({
    en: ({ text }) =>
      `the cell's format, ${text}, shows thousands or millions; ${SCALED_EN}, in a plain number format`,
    ru: ({ text }) =>
      `формат ячейки (${text}) показывает тысячи или миллионы; ${SCALED_RU} в обычном числовом формате`,
  }),
  'table.other-currency': wording<Text & { contract: string; currency: string }>({
    en: ({ text, contract, currency }) =>
      `"${text}" names another currency than that of ${contract}, which is ${currency}; nothing is converted, so give the amounts in ${currency} and say so, or correct the contract's currency`,
    ru: ({ text, contract, currency }) =>
      `в «${text}» названа не та валюта, что в договоре ${contract} (${currency}); суммы не пересчитываются, поэтому укажите их в ${currency} и исправьте обозначение либо исправьте валюту договора`,
  }),
  'table.group-heading': wording<Text>({
    en: ({ text }) =>
      `"${text}" is taken for the heading of a group, and passed over; if it is a contract, fill in its row`,
    ru: ({ text }) =>
      `строка «${text}» принята за заголовок группы и пропущена; если это договор, заполните строку`,
  }),
  'table.monthly': wording<Text>({
    en: ({ text }) =>
      `is a monthly table ("${text}"), not a fixing series: it does not say on which day a rate changed; download the daily table`,
    ru: ({ text }) =>
      `это таблица по месяцам («${text}»): из неё не видно, в какой день менялась ставка; скачайте таблицу по дням`,
  }),
  'column.scaled': phrase(SCALED_EN, SCALED_RU),
  'column.unknown': wording<{ layout: LayoutName; suggestion?: string | undefined }>({
    en: ({ layout, suggestion }) =>
      `is not a column of ${LAYOUT_TITLES[layout][0]}; ${suggestion === undefined ? 'start its heading with # to leave it out, or say what it is with --map' : `did you mean "${suggestion}"? If not, say what it is with --map`}`,
    ru: ({ layout, suggestion }) =>
      `у ${LAYOUT_TITLES[layout][2]} нет такого столбца; ${suggestion === undefined ? 'чтобы пропустить его, начните заголовок с #, а чтобы прочитать — опишите его в файле для --map' : `возможно, имелось в виду «${suggestion}»; свои заголовки можно описать в файле для --map`}`,
  }),
  'column.repeated': wording<{ heading: string }>({
    en: ({ heading }) => `repeats the column "${heading}"`,
    ru: ({ heading }) => `повторяет столбец «${heading}»`,
  }),
  'cell.no-heading': wording<Text & { commaSeparated: boolean }>({
    en: ({ text, commaSeparated }) =>
      `"${text}" stands under no heading${commaSeparated ? '; a value with a comma in it needs quotes' : ''}`,
    ru: ({ text, commaSeparated }) =>
      `«${text}» стоит в столбце без заголовка${commaSeparated ? '; значение с запятой нужно взять в кавычки' : ''}`,
  }),
  'cell.split-number': wording<Text>({
    en: ({ text }) =>
      `the row has more cells than the header; if "${text}" is one number, quote it`,
    ru: ({ text }) =>
      `в строке больше ячеек, чем заголовков; если «${text}» — одно число, возьмите его в кавычки`,
  }),
};

/** What is wrong with a CSV file or a sheet. */
export const TABLES = { ...HEADERS, ...OUTLINES, ...TABLE_ROWS };
