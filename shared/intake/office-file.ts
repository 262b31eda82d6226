import { CompoundFile } from '../formats/compound-file.js';
import { FormatError } from '../formats/format-error.js';
import type { Grid } from '../formats/grid.js';
import { readXlsRecords } from '../formats/xls/workbook.js';
import { message } from '../messages/message.js';
import { NotAnInputError } from './not-an-input-error.js';

/** The sheets of an .xls workbook. Word's files and workbooks with a password have its container too. */
export function openOfficeFile(bytes: Uint8Array, file: string): Grid[] {
  const container = new CompoundFile(bytes);
  if (container.has('EncryptedPackage')) {
    throw new FormatError(message('workbook.encrypted'));
  }
  // A file that is saved for both Excel 97 and Excel 95 has both, and the first is the fuller.
  const stream = container.stream('Workbook') ?? container.stream('Book');
  if (!stream) {
    throw new NotAnInputError(message('file.other-office'));
  }
  return readXlsRecords(stream, file);
}
