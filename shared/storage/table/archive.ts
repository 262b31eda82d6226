import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { sha256 } from '../../basics/digest.js';
import { message } from '../../messages/message.js';
import { UnreadableError } from '../errors.js';
import { compactJson, parseJson } from '../objects/object-store.js';
import { bodyOf, type Item, makeItem, sortKey, type Table } from './table.js';

/** Even bytes that do not compress then fit an item, as base 64. */
const PART_BYTES = 256 * 1024;

/** Higher levels take twice as long, and save a tenth. */
const COMPRESSION = { level: 3 };

export function archivePartition(hash: string): string {
  return `FILE#${hash}`;
}

/**
 * Files kept in the table, compressed, under the SHA-256 of their content: the JSON of each report,
 * journals, and the record of what is published. A file counts once something names it.
 */
export class Archive {
  constructor(private readonly table: Table) {}

  /** Each part is compressed alone, so one writer can finish the file that another began. */
  async put(content: Uint8Array): Promise<string> {
    const hash = sha256(content);
    for (let at = 0; at === 0 || at * PART_BYTES < content.length; at += 1) {
      const part = content.subarray(at * PART_BYTES, (at + 1) * PART_BYTES);
      const body = deflateRawSync(part, COMPRESSION).toString('base64');
      // A refusal means that the same bytes are there already.
      await this.table.put(makeItem(archivePartition(hash), sortKey(at + 1), body));
    }
    return hash;
  }

  /** Undefined unless the whole file is there. */
  async find(hash: string): Promise<Uint8Array | undefined> {
    const parts: Buffer[] = [];
    for await (const item of this.items(hash)) {
      parts.push(inflateRawSync(Buffer.from(bodyOf(item), 'base64')));
    }
    const content = Buffer.concat(parts);
    return sha256(content) === hash ? content : undefined;
  }

  async get(hash: string): Promise<Uint8Array> {
    const content = await this.find(hash);
    if (!content) {
      throw new UnreadableError(
        message('storage.blob-damaged', { partition: archivePartition(hash) }),
      );
    }
    return content;
  }

  putJson(value: unknown): Promise<string> {
    return this.put(compactJson(value));
  }

  async getJson<T>(hash: string): Promise<T> {
    return parseJson<T>(await this.get(hash));
  }

  items(hash: string): AsyncIterable<Item> {
    return this.table.query(archivePartition(hash));
  }
}
