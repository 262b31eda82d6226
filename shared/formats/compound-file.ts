import { message } from '../messages/message.js';
import { FormatError } from './format-error.js';

/** The offsets of the header's fields, as [MS-CFB] lays them out. */
const HEADER = {
  bytes: 512,
  sectorShift: 30,
  tableSectors: 44,
  directory: 48,
  miniTable: 60,
  moreTableSectors: 68,
  firstTableSectors: 76,
};

/** The offsets of a directory entry's fields. */
const ENTRY = {
  bytes: 128,
  nameBytes: 64,
  kind: 66,
  left: 68,
  right: 72,
  child: 76,
  start: 116,
  size: 120,
};

const STREAM = 2;

/** Numbers from here up name no sector: they end a chain, or mark a free place. */
const NO_SECTOR = 0xff_ff_ff_fa;

const MINI_SECTOR_BYTES = 64;

/** A shorter stream lies in the small sectors. */
const LEAST_LARGE_STREAM = 4096;

/** Sectors of one size, and the table that names the one after each. */
interface Sectors {
  readonly data: Buffer;
  readonly sectorBytes: number;
  readonly table: Buffer;
}

function damaged(): FormatError {
  return new FormatError(message('workbook.damaged'));
}

/** Some writers do not pad the file's last sector. */
function sectorAt(data: Buffer, sectorBytes: number, sector: number): Buffer {
  if (sector * sectorBytes >= data.length) {
    throw damaged();
  }
  return data.subarray(sector * sectorBytes, (sector + 1) * sectorBytes);
}

function numberAt(bytes: Buffer, offset: number): number {
  if (offset + 4 > bytes.length) {
    throw damaged();
  }
  return bytes.readUInt32LE(offset);
}

/** No sector is taken twice, so a chain always ends, and is never longer than its file. */
function readChain({ data, sectorBytes, table }: Sectors, start: number, size?: number): Buffer {
  const chain = new Set<number>();
  let length = 0;
  for (let sector = start; sector < NO_SECTOR && length < (size ?? Infinity);) {
    if (chain.has(sector) || length % sectorBytes !== 0) {
      throw damaged();
    }
    chain.add(sector);
    length += sectorAt(data, sectorBytes, sector).length;
    sector = numberAt(table, sector * 4);
  }
  if (length < (size ?? 0)) {
    throw damaged();
  }
  const content = Buffer.alloc(size ?? length);
  let at = 0;
  for (const sector of chain) {
    at += sectorAt(data, sectorBytes, sector).copy(content, at);
  }
  return content;
}

/** The header lists the table's first 109 sectors. Each further list ends by naming the next. */
function readTable(file: Buffer, data: Buffer, sectorBytes: number): Buffer {
  const enough = Math.ceil(data.length / sectorBytes / (sectorBytes / 4));
  const count = Math.min(numberAt(file, HEADER.tableSectors), enough);
  const parts: Buffer[] = [];
  let list = file.subarray(HEADER.firstTableSectors, HEADER.bytes);
  let next = numberAt(file, HEADER.moreTableSectors);
  while (parts.length < count) {
    if (list.length === 0) {
      const sector = sectorAt(data, sectorBytes, next);
      next = numberAt(sector, sectorBytes - 4);
      list = sector.subarray(0, -4);
    }
    parts.push(sectorAt(data, sectorBytes, numberAt(list, 0)));
    list = list.subarray(4);
  }
  return Buffer.concat(parts);
}

function largeSectors(file: Buffer): Sectors {
  const sectorBytes = file.length < HEADER.bytes ? 0 : 2 ** file.readUInt16LE(HEADER.sectorShift);
  if (sectorBytes !== 512 && sectorBytes !== 4096) {
    throw damaged();
  }
  const data = file.subarray(sectorBytes);
  return { data, sectorBytes, table: readTable(file, data, sectorBytes) };
}

/** Only the root's own streams: a workbook that is embedded in a document lies deeper. */
function topStreams(directory: Buffer): Map<string, number> {
  const streams = new Map<string, number>();
  // A set's loop also visits what is added on the way, and each entry only once.
  const entries = new Set([numberAt(directory, ENTRY.child)]);
  for (const index of entries) {
    const at = index * ENTRY.bytes;
    if (at + ENTRY.bytes > directory.length) {
      continue;
    }
    entries.add(numberAt(directory, at + ENTRY.left)).add(numberAt(directory, at + ENTRY.right));
    if (directory[at + ENTRY.kind] === STREAM) {
      const [name = ''] = directory.toString('utf16le', at, at + ENTRY.nameBytes).split('\0', 1);
      streams.set(name.toLowerCase(), at);
    }
  }
  return streams;
}

/**
 * The container of old Office files, and of new ones that have a password. npm's `cfb` is not used:
 * a loop in the sector table or the directory of a 6 KB file makes it run out of memory.
 */
export class CompoundFile {
  private readonly file: Buffer;
  private readonly sectors: Sectors;
  private readonly directory: Buffer;
  private readonly streams: ReadonlyMap<string, number>;

  constructor(bytes: Uint8Array) {
    this.file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.sectors = largeSectors(this.file);
    this.directory = readChain(this.sectors, numberAt(this.file, HEADER.directory));
    this.streams = topStreams(this.directory);
  }

  has(name: string): boolean {
    return this.streams.has(name.toLowerCase());
  }

  stream(name: string): Uint8Array | undefined {
    const entry = this.streams.get(name.toLowerCase());
    if (entry === undefined) {
      return undefined;
    }
    const size = numberAt(this.directory, entry + ENTRY.size);
    const sectors = size < LEAST_LARGE_STREAM ? this.smallSectors() : this.sectors;
    return readChain(sectors, numberAt(this.directory, entry + ENTRY.start), size);
  }

  /** They lie in the stream of the directory's first entry. */
  private smallSectors(): Sectors {
    return {
      data: readChain(this.sectors, numberAt(this.directory, ENTRY.start)),
      sectorBytes: MINI_SECTOR_BYTES,
      table: readChain(this.sectors, numberAt(this.file, HEADER.miniTable)),
    };
  }
}
