import { localNumber } from '../locale.js';
import { type Message, phrase, wording } from '../wording.js';
import { DOCUMENT_FILES } from './document-files.js';
import { DUPLICATES } from './duplicates.js';
import { tooMany, tooManyForOneFile } from './too-many.js';

type Text = { text: string };

const SAVE_AS_UTF8 = 'сохраните файл в кодировке UTF-8';

const PATHS = {
  'path.not-found': phrase('there is no such file or folder', 'такого файла или папки нет'),
  'path.forbidden': phrase('there is no permission to read it', 'нет прав на чтение'),
  'path.busy': phrase(
    'another program has it open; close it there',
    'файл открыт в другой программе; закройте его',
  ),
  'path.link-loop': phrase('is a link that leads back to itself', 'ссылка указывает сама на себя'),
  'path.unreadable': wording<{ detail: string }>({
    en: ({ detail }) => detail,
    ru: ({ detail }) => `не удалось прочитать (ответ системы: ${detail})`,
  }),
  'path.not-a-file': phrase('is not an ordinary file', 'это не обычный файл'),
  'folder.empty': phrase('is an empty folder', 'папка пуста'),
};

const SORTS = {
  /** Of a file or a sheet. */
  'file.skipped': wording<{ reason: Message }>({
    en: ({ reason }, voice) => `was skipped: it ${voice.say(reason)}`,
    ru: ({ reason }, voice) => `пропущен: ${voice.say(reason)}`,
  }),
  'file.not-an-input': phrase('is not a table or a document', 'это не таблица и не документ'),
  'file.empty': phrase('is empty', 'файл пуст'),
  'file.too-large': wording<{ megabytes: number }>({
    en: ({ megabytes }) => `the file is larger than the limit of ${megabytes} MB; split it`,
    ru: ({ megabytes }) => `файл больше допустимых ${megabytes} МБ; разделите его`,
  }),
  'files.too-large': wording<{ megabytes: number }>({
    en: ({ megabytes }) =>
      `this set of files is larger than the limit of ${megabytes} MB; split it`,
    ru: ({ megabytes }) =>
      `общий размер файлов больше допустимых ${megabytes} МБ; загрузите их по частям`,
  }),
  'file.other-office': phrase(
    'is a Word document or another Office file with no workbook in it; give a table as CSV, XLSX or XLS',
    'это документ Word или другой файл Office, в котором нет книги Excel; таблицы принимаются в CSV, XLSX или XLS',
  ),
  'file.pdf': phrase(
    'is a PDF; give a table as CSV, XLSX or XLS, and a contract as YAML',
    'это PDF; таблицы принимаются в CSV, XLSX или XLS, договоры — в YAML',
  ),
  'file.not-text': phrase(
    'is not text in UTF-8, UTF-16 or Windows-1251, nor a workbook',
    'это не книга Excel и не текст в кодировке UTF-8, UTF-16 или Windows-1251',
  ),
  'file.damaged-character': phrase(
    'holds a damaged character, or text in two encodings; retype it and save the file as UTF-8',
    `повреждён символ или смешаны две кодировки; наберите текст заново и ${SAVE_AS_UTF8}`,
  ),
  'file.doubtful-encoding': wording<Text & { encoding: string }>({
    en: ({ encoding, text }) =>
      `is read as ${encoding}, which gives "${text}"; if that is wrong, save the file as UTF-8`,
    ru: ({ encoding, text }) =>
      `в кодировке ${encoding} получается «${text}»; если это неверно, ${SAVE_AS_UTF8}`,
  }),
  'file.web-page': phrase(
    'is a web page or an XML sheet; open it in Excel, and save it as .xlsx',
    'это веб-страница или таблица XML; откройте её в Excel и сохраните как .xlsx',
  ),
  'file.other-xml': phrase(
    'is XML, and not an xmlcalendar file',
    'это XML, но не производственный календарь xmlcalendar',
  ),
  'file.more-problems': wording<{ count: number; atLeast: boolean }>({
    en: ({ count, atLeast }) =>
      `and ${atLeast ? 'at least ' : ''}${localNumber(String(count), 'en')} more`,
    ru: ({ count, atLeast }, voice) => `и ещё ${atLeast ? 'не менее ' : ''}${voice.number(count)}`,
  }),
};

const XML_CALENDARS = {
  'xmlcalendar.too-large': wording<{ megabytes: number }>({
    en: ({ megabytes }) => `the calendar is larger than the limit of ${megabytes} MB; split it`,
    ru: ({ megabytes }) => `календарь больше допустимого размера в ${megabytes} МБ; разделите его`,
  }),
  'xmlcalendar.foreign': wording<{ country: string }>({
    en: ({ country }) => `is the calendar of "${country}"; name it with --calendar`,
    ru: ({ country }) => `это календарь страны «${country}»; задайте ему имя через --calendar`,
  }),
  'xmlcalendar.bad-name': wording<{ reason: Message }>({
    en: ({ reason }, voice) => `--calendar ${voice.say(reason)}`,
    ru: ({ reason }, voice) => `--calendar: ${voice.say(reason)}`,
  }),
  'xmlcalendar.no-days': phrase(
    'needs a <calendar year="…"> element with <day> elements in it',
    'нужен элемент <calendar year="…"> с вложенными элементами <day>',
  ),
  'xmlcalendar.bad-day': wording<Text & { year: string }>({
    en: ({ text, year }) => `"${text}" is not a month and day of ${year}, such as 02.23`,
    ru: ({ text, year }) => `«${text}» — не месяц и число ${year} года; пример: 02.23`,
  }),
  'xmlcalendar.bad-day-type': wording<Text>({
    en: ({ text }) => `"${text}" is not 1 (a day off), 2 or 3 (a working day)`,
    ru: ({ text }) => `«${text}» не подходит: нужно 1 (выходной), 2 или 3 (рабочий день)`,
  }),
};

const BANK_STATEMENTS = {
  'bank-statement.turnover-differs': wording<{ declared: string; sum: string }>({
    en: ({ declared, sum }) => `is ${declared}, and the payments in the file add up to ${sum}`,
    ru: ({ declared, sum }, { number }) =>
      `указан оборот ${number(declared)}, а сумма платежей в файле — ${number(sum)}`,
  }),
  'bank-statement.key-twice': wording<{ first: string; second: string }>({
    en: ({ first, second }) => `is given twice, as "${first}" and as "${second}"`,
    ru: ({ first, second }) => `реквизит указан дважды: «${first}» и «${second}»`,
  }),
  'bank-statement.direction-unknown': phrase(
    'the payment is both debited and credited, and neither of its accounts is under РасчСчет',
    'платёж одновременно списан и зачислен, и ни один из его счетов не указан в РасчСчет',
  ),
  'bank-statement.not-executed': phrase(
    'was skipped: with no ДатаСписано or ДатаПоступило, no money has moved',
    'платёж пропущен: нет ни ДатаСписано, ни ДатаПоступило, то есть он не исполнен',
  ),
  'bank-statement.section-unclosed': wording<{ key: string }>({
    en: ({ key }) => `the section has no ${key}`,
    ru: ({ key }) => `в секции нет строки ${key}`,
  }),
  'bank-statement.section-unopened': phrase(
    'КонецДокумента closes a payment that has no СекцияДокумент',
    'перед строкой КонецДокумента нет строки СекцияДокумент',
  ),
  'bank-statement.cut-short': phrase(
    'does not end with КонецФайла, so it is cut short; export it again',
    'выписка оборвана: в конце нет строки КонецФайла; выгрузите её заново',
  ),
  'bank-statement.too-many-payments': tooManyForOneFile('payments', 'платежей'),
  'bank-statement.too-many-lines': tooManyForOneFile('lines', 'строк'),
  'bank-statement.too-many-keys': tooMany('keys in one section', 'реквизитов в одной секции'),
};

/** What is wrong with a user's file as a whole, or with one that is not a table. */
export const FILES = {
  ...PATHS,
  ...SORTS,
  ...XML_CALENDARS,
  ...BANK_STATEMENTS,
  ...DOCUMENT_FILES,
  ...DUPLICATES,
};
