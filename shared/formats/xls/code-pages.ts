import { message } from '../../messages/message.js';
import { FormatError } from '../format-error.js';

const [UNICODE, CYRILLIC, WESTERN] = [1200, 1251, 1252];

/** The character set of a font such as Arial Cyr. */
const CYRILLIC_FONT = 204;

const ENCODINGS: Readonly<Record<number, string>> = {
  367: 'ascii',
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  10007: 'x-mac-cyrillic',
  20866: 'koi8-r',
  32768: 'macintosh',
  32769: 'windows-1252',
  65001: 'utf-8',
};

/**
 * The encoding of an Excel 95 workbook. 1C may name no code page. A Western Windows names its own
 * whatever is typed, and then only the default font tells that the text is Russian.
 */
export function encodingOf(codePage: number | undefined, fontCharset: number | undefined): string {
  const isUnstated = codePage === undefined || codePage === UNICODE;
  const isMisstated = codePage === WESTERN && fontCharset === CYRILLIC_FONT;
  const page = isUnstated || isMisstated ? CYRILLIC : codePage;
  const encoding = page >= 1250 && page <= 1258 ? `windows-${page}` : ENCODINGS[page];
  if (encoding === undefined) {
    throw new FormatError(message('workbook.unknown-code-page', { codePage: page }));
  }
  return encoding;
}
