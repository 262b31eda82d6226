import { createHash } from 'node:crypto';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';

/** A folder's files, by their paths in it. */
export type Snapshot = Record<string, Buffer>;

export function snapshotOf(folder: string): Snapshot {
  const names = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));
  return Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(folder, name))]));
}

export function writeSnapshot(folder: string, snapshot: Snapshot) {
  for (const [name, bytes] of Object.entries(snapshot)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
}

/** Leaves out SQLite's `-shm` file: it holds locks and no data, and every reader marks it. */
export function hashesIn(folder: string): Record<string, string> {
  return Object.fromEntries(
    Object.entries(snapshotOf(folder))
      .filter(([name]) => !name.endsWith('-shm'))
      .map(([name, bytes]) => [name, createHash('sha256').update(bytes).digest('hex')]),
  );
}

export function cutTail(path: string, bytes: number) {
  truncateSync(path, statSync(path).size - bytes);
}

/** The log of a format 1 home, which ends with its last commit. */
export function levelLog(home: string) {
  const folder = join(home, 'database');
  const logs = readdirSync(folder).filter((name) => name.endsWith('.log'));
  return join(folder, logs.sort().at(-1));
}

/**
 * A line of JSON with each file's folder, name and size, and then the files, all in one Brotli
 * stream. Unlike a zip, it stores a file that several folders share only once.
 */
export function pack(folders: Record<string, Snapshot>): Buffer {
  const files = Object.entries(folders).flatMap(([folder, snapshot]) =>
    Object.entries(snapshot).map(([name, bytes]) => ({ folder, name, bytes })),
  );
  const index = files.map(({ folder, name, bytes }) => [folder, name, bytes.length]);
  const parts = [Buffer.from(`${JSON.stringify(index)}\n`), ...files.map(({ bytes }) => bytes)];
  return brotliCompressSync(Buffer.concat(parts), {
    params: { [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS },
  });
}

export function unpack(packed: Buffer): Record<string, Snapshot> {
  const all = brotliDecompressSync(packed);
  const folders: Record<string, Snapshot> = {};
  let at = all.indexOf('\n') + 1;
  for (const [folder, name, size] of JSON.parse(all.subarray(0, at).toString())) {
    folders[folder] ??= {};
    folders[folder][name] = all.subarray(at, at + size);
    at += size;
  }
  return folders;
}
