import { FormatError } from '../formats/format-error.js';
import { MEGABYTE } from '../formats/limits.js';
import { message } from '../messages/message.js';
import { readBankStatement } from './bank-statement.js';
import type { Batch, IntakeOptions } from './batch.js';
import { BatchBuilder } from './batch-builder.js';
import type { InputFile, ListedFile, LoadedFile } from './input-file.js';
import { fileTooLarge, LIMITS } from './limits.js';
import { NotAnInputError } from './not-an-input-error.js';
import { addRecords } from './read-records.js';
import type { Records } from './records.js';
import { parseCsv } from './tables/csv.js';
import { readGrid, readSheets } from './tables/read-tables.js';
import { decodeText, startsWith } from './text.js';
import { readDocuments } from './yaml-documents.js';

export interface Input {
  readonly files?: readonly InputFile[] | undefined;
  readonly records?: Records | undefined;
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];
const PDF = [0x25, 0x50, 0x44, 0x46];

/** The first record of an .xls file that has no container, from Excel 2 to Excel 97. */
const BARE_XLS = [
  [0x09, 0x00, 0x04, 0x00],
  [0x09, 0x02, 0x06, 0x00],
  [0x09, 0x04, 0x06, 0x00],
  [0x09, 0x08],
];

function isDocument(name: string, text: string): boolean {
  const isTable = /\.(csv|tsv)$/i.test(name);
  return /\.(ya?ml|json)$/i.test(name) || (!isTable && /^kind: |^\{\s*"/m.test(text));
}

async function readText(
  { name, bytes }: LoadedFile,
  builder: BatchBuilder,
  names: readonly string[] = [name],
): Promise<void> {
  const text = decodeText(bytes, (row, warning) => builder.warn({ file: name, row }, warning));
  const opening = text.slice(0, 1000).trimStart();
  if (opening.startsWith('1CClientBankExchange')) {
    readBankStatement(text, name, builder);
  } else if (/^<[?!a-z]/i.test(opening)) {
    // The XML parser, like the workbook readers below, is loaded only for a file that needs it.
    (await import('./xmlcalendar.js')).readXmlCalendar(text, name, builder);
  } else if (!isDocument(name, text)) {
    readGrid(parseCsv(text, name, builder.options.map), names, builder);
  } else if (bytes.length > LIMITS.documentFileBytes) {
    const megabytes = LIMITS.documentFileBytes / MEGABYTE;
    throw new FormatError(message('yaml.too-large', { megabytes }));
  } else {
    readDocuments(text, name, builder);
  }
}

async function readArchive({ name, bytes }: LoadedFile, builder: BatchBuilder): Promise<void> {
  const { openArchive } = await import('./archive.js');
  const content = openArchive(bytes, name);
  if ('sheets' in content) {
    readSheets(content.sheets, name, builder);
  } else {
    await readText({ name, bytes: content.csv }, builder, [name, content.name]);
  }
}

/** Goes by the content before the name, since a name is the first thing that people change. */
async function readFile(file: LoadedFile, builder: BatchBuilder): Promise<void> {
  const { name, bytes } = file;
  if (bytes.length > LIMITS.fileBytes) {
    throw new FormatError(fileTooLarge());
  }
  if (bytes.length === 0) {
    throw new NotAnInputError(message('file.empty'));
  }
  if (startsWith(bytes, PDF)) {
    throw new NotAnInputError(message('file.pdf'));
  }
  if (startsWith(bytes, OLD_OFFICE)) {
    const { openOfficeFile } = await import('./office-file.js');
    readSheets(openOfficeFile(bytes, name), name, builder);
  } else if (BARE_XLS.some((signature) => startsWith(bytes, signature))) {
    const { readXlsRecords } = await import('../formats/xls/workbook.js');
    readSheets(readXlsRecords(bytes, name), name, builder);
  } else {
    await (startsWith(bytes, ZIP) ? readArchive(file, builder) : readText(file, builder));
  }
}

/** A damaged table or document is an error wherever it lies: skipping one would change figures. */
function maySkip(file: InputFile): boolean {
  return file.incidental === true && !/\.(csv|tsv|xls[xm]?|ya?ml)$/i.test(file.name);
}

/** Reads one file, and keeps what stops it as a problem of that file. */
async function addFile(file: LoadedFile | ListedFile, builder: BatchBuilder): Promise<void> {
  try {
    const bytes = 'bytes' in file ? file.bytes : await file.load();
    await readFile({ name: file.name, bytes }, builder);
  } catch (error) {
    if (!(error instanceof FormatError)) {
      throw error;
    }
    const origin = { file: file.name, ...error.origin };
    if (error instanceof NotAnInputError && maySkip(file)) {
      builder.warn(origin, message('file.skipped', { reason: error.reason }));
    } else {
      builder.fault(origin, error.reason);
    }
  }
}

async function addFiles(files: readonly InputFile[], builder: BatchBuilder): Promise<void> {
  const readable: (LoadedFile | ListedFile)[] = [];
  for (const file of files) {
    if ('fault' in file) {
      builder.fault({ file: file.name }, file.fault);
    } else if ('warning' in file) {
      builder.warn({ file: file.name }, file.warning);
    } else {
      readable.push(file);
    }
  }
  const sizes = readable.map((file) => ('bytes' in file ? file.bytes.length : file.size));
  if (sizes.reduce((sum, size) => sum + size, 0) > LIMITS.batchBytes) {
    builder.fault({}, message('files.too-large', { megabytes: LIMITS.batchBytes / MEGABYTE }));
    return;
  }
  for (const file of readable) {
    await addFile(file, builder);
  }
}

/**
 * The one way in for files and plain objects, which are checked together. Throws one InputError
 * with every problem that they have.
 */
export async function readInput(
  { files = [], records = {} }: Input,
  options: IntakeOptions = {},
): Promise<Batch> {
  const builder = new BatchBuilder(options);
  await addFiles(files, builder);
  addRecords(records, builder);
  return builder.finish();
}
