import { sha256 } from '../../basics/digest.js';
import { message } from '../../messages/message.js';
import { StorageError } from '../errors.js';

const LOOKS = 3;

/** A bucket, or a folder laid out like one. An object appears whole or not at all. */
export interface ObjectStore {
  get(key: string): Promise<Uint8Array | undefined>;
  /** Writes only if the key is free, and says whether it wrote. */
  create(key: string, bytes: Uint8Array): Promise<boolean>;
  /** Given `expected`, writes only if the key still holds that. Says whether it wrote. */
  replace(key: string, bytes: Uint8Array, expected?: Uint8Array): Promise<boolean>;
  /** The keys under a folder such as `notices/`, or all of them for an empty string. */
  list(folder: string): AsyncIterable<string>;
  remove(key: string): Promise<void>;
}

export interface StoredObject {
  readonly key: string;
  readonly sha256: string;
  readonly bytes: number;
}

export function isSameContent(present: Uint8Array | undefined, content: Uint8Array): boolean {
  return present !== undefined && Buffer.compare(present, content) === 0;
}

export function describeObject(key: string, content: Uint8Array): StoredObject {
  return { key, sha256: sha256(content), bytes: content.length };
}

/** For an object that should be there. S3 now and then answers "not found" for one that is. */
export async function getExpected(
  store: ObjectStore,
  key: string,
): Promise<Uint8Array | undefined> {
  for (let attempt = 1; attempt < LOOKS; attempt += 1) {
    const content = await store.get(key);
    if (content) {
      return content;
    }
  }
  return store.get(key);
}

/** Writes an object unless it is there already, and describes what the key now holds. */
export async function writeOnce(
  store: ObjectStore,
  key: string,
  content: Uint8Array,
): Promise<StoredObject> {
  for (let attempt = 1; attempt <= LOOKS; attempt += 1) {
    const stored = (await store.create(key, content)) ? content : await store.get(key);
    if (stored) {
      return describeObject(key, stored);
    }
  }
  throw new StorageError(message('storage.unconfirmed', { key }));
}

export function parseJson<T>(bytes: Uint8Array): T {
  return JSON.parse(new TextDecoder().decode(bytes)) as T;
}

export async function getJson<T>(store: ObjectStore, key: string): Promise<T | undefined> {
  const bytes = await store.get(key);
  return bytes && parseJson<T>(bytes);
}

/** For working files, which only programs read. */
export function compactJson(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

/** For reports, which people read too. */
export function readableJson(value: unknown): Uint8Array {
  return Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
}

export async function listAll(store: ObjectStore, folder: string): Promise<string[]> {
  const keys: string[] = [];
  for await (const key of store.list(folder)) {
    keys.push(key);
  }
  return keys;
}
