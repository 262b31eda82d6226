import { crc32 } from 'node:zlib';
import { Inflate, strFromU8, type UnzipFileInfo, unzipSync } from 'fflate';
import { message } from '../messages/message.js';
import { FormatError } from './format-error.js';
import { FORMAT_LIMITS, MEGABYTE } from './limits.js';

export interface ZipEntry {
  readonly name: string;
  /** Unpacked, as the archive declares it. `unpack` never gives more. */
  readonly size: number;
  readonly method: number;
  readonly checksum: number;
  readonly packed: Uint8Array;
}

const [STORED, DEFLATED] = [0, 8];
const CHUNK_BYTES = 64 * 1024;

/** Deflate expands at most about a thousandfold, so one slice gives at most 4 MB. */
const SLICE_BYTES = 4096;

/** A deflate block is at most 64 KB without output. fflate recopies what it cannot use, ever slower. */
const MOST_BYTES_WITHOUT_OUTPUT = 256 * 1024;

/** An entry's record in the zip's closing directory: its mark, and the offsets of its fields. */
const RECORD = { mark: 'PK\x01\x02', method: 10, checksum: 16, lengths: [28, 30, 32], name: 46 };

function damaged(): FormatError {
  return new FormatError(message('zip.damaged'));
}

/** Where each record starts. They lie end to end, so a mark that leaves a gap is only data. */
function recordStarts(zip: Buffer): number[] {
  const endOf = (start: number): number =>
    RECORD.lengths.reduce((end, at) => end + zip.readUInt16LE(start + at), start + RECORD.name);
  const starts: number[] = [];
  let at = zip.lastIndexOf(RECORD.mark);
  while (at > 0 && (starts.length === 0 || endOf(at) === starts.at(-1))) {
    starts.push(at);
    at = zip.lastIndexOf(RECORD.mark, at - 1);
  }
  return starts.reverse();
}

/** Entries that overlap could multiply a small archive, so together they must fit in it. */
function storedFiles(
  zip: Buffer,
  count: number,
): (UnzipFileInfo & { readonly bytes?: Uint8Array })[] {
  const listed: UnzipFileInfo[] = [];
  let room = zip.length;
  const files = unzipSync(zip, {
    filenameDecoder: (name) => strFromU8(name),
    filter: (file) => {
      room -= file.size;
      if (listed.push(file) > count || room < 0) {
        throw damaged();
      }
      return true;
    },
  });
  return listed.map((file) => ({ ...file, bytes: files[file.name] }));
}

/**
 * fflate would inflate an entry whole, trust its declared size, and skip its checksum. So it is
 * given a copy in which every entry is marked as stored, and hands each one over still packed.
 */
function packedEntries(bytes: Uint8Array): ZipEntry[] {
  const copy = Buffer.from(bytes);
  const records = recordStarts(copy).map((start) => {
    const method = copy.readUInt16LE(start + RECORD.method);
    copy.writeUInt16LE(STORED, start + RECORD.method);
    return { method, checksum: copy.readUInt32LE(start + RECORD.checksum) };
  });
  const files = storedFiles(copy, records.length);
  if (files.length !== records.length) {
    throw damaged();
  }
  return files.map(({ name, originalSize: size, bytes: packed }, at) => {
    const record = records[at];
    if (!record || !packed) {
      throw damaged();
    }
    return { name: name.replaceAll('\\', '/'), size, packed, ...record };
  });
}

/** Unpacks nothing. */
export function listZip(bytes: Uint8Array): ZipEntry[] {
  let entries: ZipEntry[];
  try {
    entries = packedEntries(bytes);
  } catch {
    throw damaged();
  }
  if (entries.reduce((sum, entry) => sum + entry.size, 0) > FORMAT_LIMITS.unpackedBytes) {
    const megabytes = FORMAT_LIMITS.unpackedBytes / MEGABYTE;
    throw new FormatError(message('zip.content-too-large', { megabytes }));
  }
  return entries;
}

function* inflated(packed: Uint8Array): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((piece) => ready.push(piece));
  let lastOutputAt = 0;
  for (let at = 0; at < packed.length; at += SLICE_BYTES) {
    try {
      inflate.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
    } catch {
      throw damaged();
    }
    if (ready.some((piece) => piece.length > 0)) {
      lastOutputAt = at;
    } else if (at - lastOutputAt > MOST_BYTES_WITHOUT_OUTPUT) {
      throw damaged();
    }
    yield* ready.splice(0);
  }
}

/** An entry in small chunks. It stops as soon as there is more than the archive declared. */
export function* unpack(entry: ZipEntry): Generator<Uint8Array> {
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw damaged();
  }
  let [size, checksum] = [0, 0];
  for (const piece of entry.method === STORED ? [entry.packed] : inflated(entry.packed)) {
    size += piece.length;
    if (size > entry.size) {
      throw damaged();
    }
    for (let at = 0; at < piece.length; at += CHUNK_BYTES) {
      const chunk = piece.subarray(at, at + CHUNK_BYTES);
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  }
  if (checksum !== entry.checksum) {
    throw new FormatError(message('zip.checksum-mismatch'));
  }
}

export function unpackWhole(entry: ZipEntry): Buffer {
  return Buffer.concat([...unpack(entry)]);
}
