import { message } from '../../messages/message.js';
import { FormatError } from '../format-error.js';
import { trimCell } from '../grid.js';
import { FORMAT_LIMITS } from '../limits.js';
import { damaged, type RecordReader } from './records.js';

/** Reads a string whose length has been read already. */
export type StringReader = (record: RecordReader, length: number) => string;

const FLAG = { wide: 0x01, phonetic: 0x04, rich: 0x08 };

const FONT_RUN_BYTES = 4;

/** Each part of a split string says anew whether its characters take one byte or two. */
function characters(record: RecordReader, length: number, firstFlags: number): string {
  const parts: string[] = [];
  let flags = firstFlags;
  for (let rest = length; ; flags = record.byte()) {
    const width = flags & FLAG.wide ? 2 : 1;
    const count = Math.min(rest, Math.floor(record.left / width));
    parts.push(record.bytes(count * width).toString(width === 2 ? 'utf16le' : 'latin1'));
    rest -= count;
    if (rest === 0) {
      return parts.join('');
    }
    if (record.left > 0) {
      throw damaged();
    }
  }
}

/** A string of Excel 97 and later. Its fonts and its phonetic reading are passed over. */
export function unicodeString(record: RecordReader, length: number): string {
  // Some writers end a record with an empty string's length, and give it no flags.
  if (length === 0 && record.left === 0) {
    return '';
  }
  const flags = record.byte();
  const runs = flags & FLAG.rich ? record.uint16() : 0;
  const phoneticBytes = flags & FLAG.phonetic ? record.uint32() : 0;
  const text = characters(record, length, flags);
  record.skip(runs * FONT_RUN_BYTES + phoneticBytes);
  return text;
}

/** A string of Excel 5 and 95, which is bytes in the workbook's code page. */
export function byteStrings(encoding: string): StringReader {
  const decoder = new TextDecoder(encoding);
  return (record, length) => {
    const parts: Uint8Array[] = [];
    for (let rest = length; rest > 0;) {
      const part = record.bytes(record.hasMore() ? Math.min(rest, record.left) : rest);
      parts.push(part);
      rest -= part.length;
    }
    return decoder.decode(Buffer.concat(parts));
  };
}

export function cellText(record: RecordReader, readString: StringReader): string {
  const text = readString(record, record.uint16());
  if (text.length > FORMAT_LIMITS.cellLength) {
    throw new FormatError(message('sheet.cell-too-long', { limit: FORMAT_LIMITS.cellLength }));
  }
  return trimCell(text);
}

/** Some writers overstate the count. A cell that names a string beyond the last is a fault. */
export function sharedStrings(record: RecordReader): string[] {
  record.skip(4);
  const count = record.uint32();
  const strings: string[] = [];
  while (strings.length < count && record.hasMore()) {
    if (strings.push(cellText(record, unicodeString)) > FORMAT_LIMITS.cells) {
      throw new FormatError(message('workbook.too-many-texts', { limit: FORMAT_LIMITS.cells }));
    }
  }
  return strings;
}
