import { isUtf8 } from 'node:buffer';
import { FormatError } from '../formats/format-error.js';
import { type Message, message } from '../messages/message.js';
import { NotAnInputError } from './not-an-input-error.js';

const SAMPLE_BYTES = 64 * 1024;

/** What Russian business text does not hold, and a wrong code page produces. */
const IMPLAUSIBLE = /[^\t-~А-яЁё\u00a0«»№–—“”„‘’…•°§]/g;

const GARBLED = new RegExp(`${IMPLAUSIBLE.source}|[a-z][а-я][a-z ]`);

type Warn = (row: number, warning: Message) => void;

export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

function lineAt(text: string, offset: number): number {
  const ends = /\r\n?|\n/g;
  let line = 1;
  while (ends.test(text) && ends.lastIndex <= offset) {
    line += 1;
  }
  return line;
}

/** With no mark, UTF-16 shows in its high bytes: 0 for Latin letters and 4 for Cyrillic. */
function utf16Order(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 512);
  const isHighAt = (parity: number): boolean =>
    sample.filter((byte, at) => at % 2 === parity && (byte === 0 || byte === 4)).length >
    sample.length * 0.4;
  if (startsWith(bytes, [0xff, 0xfe])) {
    return 'utf-16le';
  }
  if (startsWith(bytes, [0xfe, 0xff]) || isHighAt(0)) {
    return 'utf-16be';
  }
  return isHighAt(1) ? 'utf-16le' : undefined;
}

function codePage(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const oddities = (encoding: string): number =>
    new TextDecoder(encoding).decode(sample).match(IMPLAUSIBLE)?.length ?? 0;
  return oddities('ibm866') * 2 < oddities('windows-1251') ? 'ibm866' : 'windows-1251';
}

/** UTF-8 with a few bad bytes would read as Windows-1251 too, with every name garbled. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  return /^\ufeff|[А-я]{3}|[a-z][À-ÿ][a-z]/.test(text);
}

function unicodeForm(bytes: Uint8Array): string | undefined {
  return utf16Order(bytes) ?? (isUtf8(bytes) || isMostlyUtf8(bytes) ? 'utf-8' : undefined);
}

/** Nothing marks a code page, so text in a foreign one can only be suspected. */
function warnIfGarbled(text: string, encoding: string, warn: Warn): void {
  const at = text.search(GARBLED);
  if (at >= 0) {
    const sample = text.slice(at, at + 12);
    warn(lineAt(text, at), message('file.doubtful-encoding', { encoding, text: sample }));
  }
}

/** UTF-8, UTF-16, Windows-1251 or code page 866, told apart by the bytes alone. */
export function decodeText(bytes: Uint8Array, warn: Warn): string {
  const unicode = unicodeForm(bytes);
  const encoding = unicode ?? codePage(bytes);
  const decoded = new TextDecoder(encoding).decode(bytes).replace(/^\ufeff+/, '');
  // DOS programs end a file with Ctrl-Z.
  const text = decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
  if (text.slice(0, SAMPLE_BYTES).includes('\0')) {
    throw new NotAnInputError(message('file.not-text'));
  }
  const damage = text.search(/[\ufffd\0]/);
  if (damage >= 0) {
    throw new FormatError(message('file.damaged-character'), { row: lineAt(text, damage) });
  }
  if (unicode === undefined) {
    warnIfGarbled(text, encoding, warn);
  }
  return text;
}
