import { phrase, type Wording, wording } from '../wording.js';
import { tooMany, tooManyForOneFile } from './too-many.js';

type XmlFault = { line: number; column: number; detail: string };

/** The Russian names the things in the genitive plural. */
function tooLarge(en: string, ru: string): Wording<{ megabytes: number }> {
  return {
    en: ({ megabytes }) => `${en} is larger than the limit of ${megabytes} MB; split it`,
    ru: ({ megabytes }) => `${ru} занимает больше допустимых ${megabytes} МБ; разделите файл`,
  };
}

const DAMAGED_ZIP = phrase(
  'is a damaged or incomplete workbook or archive; save or download it again',
  'книга или архив повреждены либо получены не полностью; сохраните или скачайте файл заново',
);

/** What is wrong with a CSV, XML, zip, XLSX or XLS file as such, whatever it is meant to hold. */
export const FORMATS = {
  'sheet.too-many-rows': tooManyForOneFile('rows', 'заполненных строк'),
  'sheet.too-many-cells': tooManyForOneFile('cells', 'ячеек'),
  'sheet.too-many-columns': tooMany('columns', 'столбцов'),
  'sheet.cell-too-long': tooMany('characters in a cell', 'знаков в ячейке'),

  'csv.too-many-lines': tooManyForOneFile('lines', 'строк'),
  'csv.quote-not-closed': phrase(
    'a quotation mark opens here and is never closed',
    'здесь открыта кавычка, которая нигде не закрыта',
  ),
  'csv.quote-takes-in-rows': phrase(
    'a quotation mark opens here, and takes in the rows below it',
    'здесь открыта кавычка, из-за которой в ячейку попали следующие строки',
  ),

  'xml.malformed': wording<XmlFault>({
    en: ({ line, column, detail }) => `is not well-formed XML: at ${line}:${column}: ${detail}`,
    ru: ({ line, column }) => `нарушена разметка XML: строка ${line}, позиция ${column}`,
  }),
  'xml.doctype': phrase(
    'has a DOCTYPE; XML entities are never expanded, so remove it',
    'в файле есть объявление DOCTYPE; сущности XML не раскрываются, поэтому удалите его',
  ),
  'xml.too-deep': tooMany('levels of nesting', 'уровней вложенности'),
  'xml.too-many-elements': tooManyForOneFile('XML elements', 'элементов XML'),
  'xml.element-too-long': tooMany('characters in one XML element', 'знаков в одном элементе XML'),

  'zip.damaged': DAMAGED_ZIP,
  'zip.checksum-mismatch': DAMAGED_ZIP,
  'zip.content-too-large': tooLarge('the unpacked content', 'распакованное содержимое'),
  'zip.file-too-large': tooLarge('the unpacked file', 'распакованный файл'),
  'zip.no-table': phrase(
    'is an archive with neither a workbook nor a lone CSV file; unpack it',
    'это архив, но не книга Excel и не единственный файл CSV; распакуйте его',
  ),

  'workbook.not-xlsx': phrase(
    'is an .ods or .xlsb workbook; save it as .xlsx',
    'это книга в формате .ods или .xlsb; сохраните её как .xlsx',
  ),
  'workbook.too-old': phrase(
    'is in the format of Excel 4 or older; open it in Excel, and save it as .xlsx',
    'это формат Excel 4 или более ранний; откройте файл в Excel и сохраните как .xlsx',
  ),
  'workbook.encrypted': phrase(
    'is encrypted; save it with no password and no workbook protection',
    'файл зашифрован; сохраните его без пароля и без защиты книги',
  ),
  'workbook.unknown-code-page': wording<{ codePage: number }>({
    en: ({ codePage }) =>
      `is an Excel 95 workbook in code page ${codePage}, which is not supported; save it as .xlsx`,
    ru: ({ codePage }) =>
      `это книга Excel 95 в кодовой странице ${codePage}, которая не поддерживается; сохраните её как .xlsx`,
  }),
  'workbook.damaged': phrase(
    'is a damaged or incomplete .xls workbook; download it again, or open it in Excel and save it as .xlsx',
    'книга .xls повреждена или получена не полностью; скачайте её заново либо откройте в Excel и сохраните как .xlsx',
  ),
  'workbook.malformed': wording<XmlFault>({
    en: ({ line, column, detail }) => `is a damaged workbook: at ${line}:${column}: ${detail}`,
    ru: ({ line, column }) =>
      `книга повреждена: нарушена её разметка XML (строка ${line}, позиция ${column})`,
  }),
  'workbook.formats-missing': phrase(
    'is a damaged workbook: its cell formats are missing',
    'книга повреждена: в ней нет форматов ячеек',
  ),
  'workbook.sheet-missing': phrase(
    'is a damaged workbook: the sheet is missing',
    'книга повреждена: в ней нет данных этого листа',
  ),
  'workbook.too-many-sheets': tooMany('sheets', 'листов'),
  'workbook.too-many-texts': tooMany('cells', 'ячеек'),
  'workbook.too-many-formats': tooMany('formats or parts', 'форматов или частей книги'),
  'workbook.text-too-large': tooLarge('the text in the cells', 'текст в ячейках'),
  'workbook.formula-without-result': phrase(
    'is a formula with no saved result; open the workbook in Excel and save it',
    'в ячейке формула без сохранённого результата; откройте книгу в Excel и сохраните её',
  ),
  'workbook.merged-number': phrase(
    'is merged with the number above it, which could be meant for each row or for all; unmerge it',
    'ячейка объединена с числом выше, и неясно, относится оно к каждой строке или ко всем вместе; отмените объединение',
  ),
  'workbook.text-lost': phrase('has lost its text', 'текст ячейки утрачен'),
  'workbook.error-value': wording<{ text: string }>({
    en: ({ text }) => `"${text}" is a spreadsheet's error, not a value`,
    ru: ({ text }) => `«${text}» — ошибка в формуле, а не значение`,
  }),
  'workbook.false-number': wording<{ text: string }>({
    en: ({ text }) => `"${text}" is marked as a number, and is not one`,
    ru: ({ text }) => `значение «${text}» помечено как число, но числом не является`,
  }),
  'workbook.false-date': wording<{ number: string }>({
    en: ({ number }) => `${number} is formatted as a date, and cannot be one`,
    ru: ({ number }, voice) =>
      `у числа ${voice.number(number)} формат даты, но такой даты быть не может`,
  }),
};
