import { type Message, phrase, type Wording, wording } from '../wording.js';

function cutOff(en: string, ru: string): Wording<Record<never, never>> {
  return phrase(`the reply was cut off or damaged: ${en}`, `ответ оборван или повреждён: ${ru}`);
}

type DatedCell = { column: string; text: string; date: string };

/** What is wrong with a publisher's reply. A `text` is the publisher's own. */
export const REPLIES = {
  'reply.empty': phrase('the reply was empty', 'получен пустой ответ'),
  'reply.web-page': phrase(
    'an HTML page came in place of data, probably a check for robots; set KOPECK_PROXY or import a file',
    'вместо данных пришла веб-страница, вероятно, проверка на роботов; задайте KOPECK_PROXY или загрузите файл',
  ),
  'reply.too-large': wording<{ megabytes: number }>({
    en: ({ megabytes }) => `the reply is larger than the limit of ${megabytes} MiB`,
    ru: ({ megabytes }) => `ответ больше допустимых ${megabytes} МБ`,
  }),
  'reply.cut-off': cutOff(
    'the connection closed before its end',
    'соединение закрылось до его конца',
  ),
  'reply.malformed-json': cutOff('its JSON is not well formed', 'нарушена структура JSON'),
  'reply.malformed-xml': cutOff('its XML is not well formed', 'нарушена разметка XML'),
  'reply.damaged-zip': cutOff('the zip cannot be unpacked', 'архив не распаковывается'),
  'reply.checksum-mismatch': cutOff(
    "the zip's checksum does not match",
    'не сходится контрольная сумма архива',
  ),
  'reply.not-json': wording<{ text: string }>({
    en: ({ text }) => `the reply is not a JSON object: "${text}"`,
    ru: ({ text }) => `ответ не является объектом JSON: «${text}»`,
  }),
  'reply.not-xml': wording<{ text: string }>({
    en: ({ text }) => `the reply is not XML: "${text}"`,
    ru: ({ text }) => `ответ не является документом XML: «${text}»`,
  }),
  'reply.doctype': phrase(
    'the reply declares a document type, which SOAP forbids',
    'в ответе объявлен тип документа, что запрещено в SOAP',
  ),
  'reply.soap-fault': wording<{ text?: string }>({
    en: ({ text = 'no reason given' }) => `the service answered with a SOAP fault: "${text}"`,
    ru: ({ text }) =>
      `сервис вернул ошибку SOAP${text === undefined ? ' без указания причины' : `: «${text}»`}`,
  }),
  'reply.other-method': wording<{ method: string }>({
    en: ({ method }) => `the reply is no SOAP answer to ${method}`,
    ru: ({ method }) => `полученный документ не является ответом SOAP на запрос ${method}`,
  }),
  'reply.rows-missing': wording<{ method: string; tag: string }>({
    en: ({ method, tag }) => `the answer to ${method} has no ${tag} rows`,
    ru: ({ method, tag }) => `в ответе на запрос ${method} нет строк ${tag}`,
  }),
  'reply.block-missing': wording<{ block: string }>({
    en: ({ block }) => `the reply has no "${block}" block`,
    ru: ({ block }) => `в ответе нет блока «${block}»`,
  }),
  'reply.block-not-table': wording<{ block: string }>({
    en: ({ block }) => `the reply's "${block}" block is not a table`,
    ru: ({ block }) => `блок «${block}» в ответе не является таблицей`,
  }),
  'reply.columns-missing': wording<{ columns: readonly string[] }>({
    en: ({ columns }) => `the reply has no ${columns.join(' or ')}`,
    ru: ({ columns }) =>
      `в ответе нет ${columns.length === 1 ? 'столбца' : 'ни одного из столбцов'} ${columns.join(', ')}`,
  }),
  'reply.cell-missing': wording<{ column: string }>({
    en: ({ column }) => `a row of the reply has no ${column}`,
    ru: ({ column }) => `в одной из строк ответа нет поля ${column}`,
  }),
  'reply.not-a-date': wording<{ column: string; text: string }>({
    en: ({ column, text }) => `${column} "${text}" is not a date`,
    ru: ({ column, text }) => `значение «${text}» в поле ${column} не является датой`,
  }),
  'reply.not-a-number': wording<DatedCell>({
    en: ({ column, text, date }) => `${column} "${text}" on ${date} is not a number`,
    ru: ({ column, text, date }, voice) =>
      `значение «${text}» в поле ${column} за ${voice.date(date)} не является числом`,
  }),
  'reply.not-a-time': wording<DatedCell>({
    en: ({ column, text, date }) => `${column} "${text}" on ${date} is not a time`,
    ru: ({ column, text, date }, voice) =>
      `значение «${text}» в поле ${column} за ${voice.date(date)} не является временем`,
  }),
  'reply.two-rates': wording<{ series: string; date: string; first: string; second: string }>({
    en: ({ series, date, first, second }) =>
      `the reply gives both ${first} and ${second} for ${series} on ${date}`,
    ru: ({ series, date, first, second }, voice) =>
      `в ответе два разных значения ${series} за ${voice.date(date)}: ${voice.number(first)} и ${voice.number(second)}`,
  }),
  'reply.wrong-page': wording<{ series: string; row: number }>({
    en: ({ series, row }) => `the cursor of ${series} does not fit the page at row ${row}`,
    ru: ({ series, row }) => `нарушен порядок страниц ${series}, начиная со строки ${row}`,
  }),
  'reply.pages-missing': wording<{ series: string; row: number; total: number }>({
    en: ({ series, row, total }) => `the pages of ${series} stop at row ${row} of ${total}`,
    ru: ({ series, row, total }) => `страницы ${series} обрываются на строке ${row} из ${total}`,
  }),
  'reply.unusable-curve': wording<{ date: string }>({
    en: ({ date }) => `the curve of ${date} is unusable: T1 is not above zero`,
    ru: ({ date }, voice) => `кривая за ${voice.date(date)} непригодна: параметр T1 не больше нуля`,
  }),

  'curve-history.not-zip': phrase(
    'the history is not a zip file',
    'файл истории не является архивом ZIP',
  ),
  'curve-history.no-csv': phrase('the history holds no CSV file', 'в архиве истории нет файла CSV'),
  'curve-history.too-large': wording<{ megabytes: number }>({
    en: ({ megabytes }) => `the unzipped history is larger than the limit of ${megabytes} MiB`,
    ru: ({ megabytes }) => `распакованная история больше допустимых ${megabytes} МБ`,
  }),
  'curve-history.no-table': phrase(
    'the history has no table of curve parameters',
    'в истории нет таблицы параметров кривой',
  ),
  'curve-history.unreadable': wording<{ row?: number; fault: Message }>({
    en: ({ row, fault }, voice) =>
      `the history's table cannot be read: ${row ? `row ${row}: ` : ''}${voice.say(fault)}`,
    ru: ({ row, fault }, voice) =>
      `не удаётся прочитать таблицу истории: ${row ? `строка ${row}: ` : ''}${voice.say(fault)}`,
  }),
  'curve-history.uneven-row': wording<{ found: number; expected: number }>({
    en: ({ found, expected }) => `has ${found} of ${expected} columns`,
    ru: ({ found, expected }) => `число столбцов — ${found} вместо ${expected}`,
  }),
};
