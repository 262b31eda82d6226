import { message } from '../../messages/message.js';
import { FormatError } from '../format-error.js';

/** The records that matter here, by their names in Excel's binary format (BIFF). */
export const RECORD = {
  FORMULA: 0x0006,
  EOF: 0x000a,
  DATEMODE: 0x0022,
  FILEPASS: 0x002f,
  FONT: 0x0031,
  CONTINUE: 0x003c,
  CODEPAGE: 0x0042,
  BOUNDSHEET: 0x0085,
  MULRK: 0x00bd,
  RSTRING: 0x00d6,
  XF: 0x00e0,
  MERGEDCELLS: 0x00e5,
  SST: 0x00fc,
  LABELSST: 0x00fd,
  NUMBER: 0x0203,
  LABEL: 0x0204,
  BOOLERR: 0x0205,
  STRING: 0x0207,
  RK: 0x027e,
  /** Excel 4's number for a formula, which some writers still use. */
  OLD_FORMULA: 0x0406,
  FORMAT: 0x041e,
  BOF: 0x0809,
} as const;

/** A type and a length. */
const HEADER_BYTES = 4;

export function damaged(): FormatError {
  return new FormatError(message('workbook.damaged'));
}

/** Walks a workbook's records, and reads the fields of each in turn. It never reads past one. */
export class RecordReader {
  private readonly stream: Buffer;
  private at = 0;
  private end = 0;

  constructor(stream: Uint8Array) {
    this.stream = Buffer.from(stream.buffer, stream.byteOffset, stream.length);
  }

  /** The bytes that the record still has, without those that continue it. */
  get left(): number {
    return this.end - this.at;
  }

  /** Where the next record starts. */
  get nextOffset(): number {
    return this.end;
  }

  get nextType(): number | undefined {
    return this.end + HEADER_BYTES <= this.stream.length
      ? this.stream.readUInt16LE(this.end)
      : undefined;
  }

  /** Only forwards, so that no part of a file is read twice. */
  moveTo(offset: number): void {
    if (offset < this.end) {
      throw damaged();
    }
    this.at = offset;
    this.end = offset;
  }

  /** Opens the next record, and gives its type. None has the type 0, which a wiped sector shows. */
  next(): number {
    const type = this.nextType;
    if (!type) {
      throw damaged();
    }
    this.at = this.end + HEADER_BYTES;
    this.end = this.at + this.stream.readUInt16LE(this.end + 2);
    if (this.end > this.stream.length) {
      throw damaged();
    }
    return type;
  }

  /** A long record goes on in CONTINUE records. This steps into one if it must. */
  hasMore(): boolean {
    while (this.left === 0 && this.nextType === RECORD.CONTINUE) {
      this.next();
    }
    return this.left > 0;
  }

  skip(count: number): void {
    for (let rest = count; rest > 0;) {
      const step = this.hasMore() ? Math.min(rest, this.left) : rest;
      this.take(step);
      rest -= step;
    }
  }

  byte(): number {
    return this.stream.readUInt8(this.take(1));
  }

  uint16(): number {
    return this.stream.readUInt16LE(this.take(2));
  }

  uint32(): number {
    return this.stream.readUInt32LE(this.take(4));
  }

  bytes(count: number): Buffer {
    const start = this.take(count);
    return this.stream.subarray(start, start + count);
  }

  /** No field is split between two records. */
  private take(count: number): number {
    if (count > 0 && (!this.hasMore() || count > this.left)) {
      throw damaged();
    }
    this.at += count;
    return this.at - count;
  }
}
