import { MAC_SERIAL_ZERO, SERIAL_ZERO } from '../../basics/spreadsheet.js';
import { message } from '../../messages/message.js';
import { builtInStyle, type CellStyle, styleOf } from '../cells/number-formats.js';
import type { WorkbookContext } from '../cells/workbook-context.js';
import { FormatError } from '../format-error.js';
import { SizeGuard } from '../grid.js';
import { FORMAT_LIMITS } from '../limits.js';
import { encodingOf } from './code-pages.js';
import { damaged, RECORD, type RecordReader } from './records.js';
import { byteStrings, type StringReader, sharedStrings, unicodeString } from './strings.js';

export interface ListedSheet {
  readonly name: string;
  readonly offset: number;
  readonly hidden: boolean;
  /** Excel 95 lists its Visual Basic modules among the sheets. */
  readonly isModule: boolean;
}

/** What a workbook says before its sheets. */
export interface Globals extends WorkbookContext {
  readonly sheets: readonly ListedSheet[];
  readonly readString: StringReader;
}

const [BIFF5, BIFF8] = [0x0500, 0x0600];
const OLDER_BOFS = [0x0009, 0x0209, 0x0409];
const GLOBALS_PART = 0x0005;
const MODULE_SHEET = 6;
const HIDDEN_STATES = 0x03;
const FONT_CHARSET_AT = 12;

/** A cell names its format in two bytes. */
const MOST_FORMATS = 0x1_00_00;

function readVersion(record: RecordReader): number {
  const type = record.next();
  if (type !== RECORD.BOF && !OLDER_BOFS.includes(type)) {
    throw damaged();
  }
  const version = record.uint16();
  const hasGlobals = type === RECORD.BOF && record.uint16() === GLOBALS_PART;
  if (!hasGlobals || (version !== BIFF5 && version !== BIFF8)) {
    throw new FormatError(message('workbook.too-old'));
  }
  return version;
}

class GlobalsReader {
  private readonly sheets: ListedSheet[] = [];
  private readonly ownFormats = new Map<number, string>();
  private readonly formatIds: number[] = [];
  private strings: string[] = [];
  private epoch = SERIAL_ZERO;
  private codePage: number | undefined;
  private fontCharset: number | undefined;
  private decode: StringReader | undefined;

  constructor(
    private readonly record: RecordReader,
    private readonly version: number,
  ) {}

  read(): Globals {
    for (let type = this.record.next(); type !== RECORD.EOF; type = this.record.next()) {
      this.take(type);
    }
    const { sheets, strings, epoch, readString } = this;
    return { sheets, strings, epoch, readString, styles: this.styles(), guard: new SizeGuard() };
  }

  /** The code page and the fonts come before the first string. */
  private get readString(): StringReader {
    this.decode ??=
      this.version === BIFF8
        ? unicodeString
        : byteStrings(encodingOf(this.codePage, this.fontCharset));
    return this.decode;
  }

  private take(type: number): void {
    const { record } = this;
    switch (type) {
      case RECORD.FILEPASS:
        throw new FormatError(message('workbook.encrypted'));
      case RECORD.BOF:
        throw damaged();
      case RECORD.CODEPAGE:
        this.codePage = record.uint16();
        break;
      case RECORD.FONT:
        this.fontCharset ??= record.bytes(record.left)[FONT_CHARSET_AT];
        break;
      case RECORD.DATEMODE:
        this.epoch = record.uint16() === 0 ? SERIAL_ZERO : MAC_SERIAL_ZERO;
        break;
      case RECORD.FORMAT:
        this.addFormat();
        break;
      case RECORD.XF:
        this.addCellFormat();
        break;
      case RECORD.BOUNDSHEET:
        this.addSheet();
        break;
      case RECORD.SST:
        this.strings = sharedStrings(record);
        break;
    }
  }

  private addFormat(): void {
    const { record } = this;
    const id = record.uint16();
    const length = this.version === BIFF8 ? record.uint16() : record.byte();
    this.ownFormats.set(id, this.readString(record, length));
  }

  private addCellFormat(): void {
    this.record.skip(2);
    if (this.formatIds.push(this.record.uint16()) > MOST_FORMATS) {
      throw new FormatError(message('workbook.too-many-formats', { limit: MOST_FORMATS }));
    }
  }

  private addSheet(): void {
    const { record } = this;
    const offset = record.uint32();
    const hidden = (record.byte() & HIDDEN_STATES) !== 0;
    const isModule = record.byte() === MODULE_SHEET;
    const name = this.readString(record, record.byte());
    if (this.sheets.push({ name, offset, hidden, isModule }) > FORMAT_LIMITS.sheets) {
      throw new FormatError(message('workbook.too-many-sheets', { limit: FORMAT_LIMITS.sheets }));
    }
  }

  private styles(): CellStyle[] {
    const own = new Map([...this.ownFormats].map(([id, code]) => [id, styleOf(code)]));
    return this.formatIds.map((id) => own.getOrInsertComputed(id, builtInStyle));
  }
}

export function readGlobals(record: RecordReader): Globals {
  return new GlobalsReader(record, readVersion(record)).read();
}
