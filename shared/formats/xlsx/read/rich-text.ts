import { message } from '../../../messages/message.js';
import { FormatError } from '../../format-error.js';
import { trimCell } from '../../grid.js';
import { FORMAT_LIMITS, MEGABYTE } from '../../limits.js';
import type { XmlVisitor } from '../../xml.js';

/** Gathers the text of a cell or a shared string, which may come in runs of several fonts. */
export class TextCollector implements XmlVisitor {
  private gathered = '';
  private total = 0;
  private isInText = false;
  private isPhonetic = false;

  open(name: string): void {
    this.isInText = name === 't' || name === 'v';
    this.isPhonetic ||= name === 'rPh';
  }

  text(text: string): void {
    if (this.isInText && !this.isPhonetic) {
      this.gathered += text;
    }
    if (this.gathered.length > 7 * FORMAT_LIMITS.cellLength) {
      throw new FormatError(message('sheet.cell-too-long', { limit: FORMAT_LIMITS.cellLength }));
    }
  }

  close(name: string): void {
    this.isInText = false;
    this.isPhonetic &&= name !== 'rPh';
  }

  /** Excel writes a character that XML cannot hold as `_x000D_`. */
  take(): string {
    const text = this.gathered.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    );
    this.gathered = '';
    this.total += text.length;
    if (this.total > FORMAT_LIMITS.fileBytes) {
      const megabytes = FORMAT_LIMITS.fileBytes / MEGABYTE;
      throw new FormatError(message('workbook.text-too-large', { megabytes }));
    }
    return detached(trimCell(text));
  }
}

/** V8 keeps a slice of 13 or more characters as a view of the whole XML, so it is copied out. */
function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}
