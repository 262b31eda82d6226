import { basename } from 'node:path';
import { mapConcurrently } from '../../basics/concurrency.js';
import { sha256 } from '../../basics/digest.js';
import { InputError } from '../../basics/errors.js';
import type { InputFile } from '../../intake/input-file.js';
import { message } from '../../messages/message.js';
import { Register } from '../../storage/table/register.js';
import type { Book } from './book.js';
import { type Inputs, mapFiles } from './inputs.js';
import type { OperationContext } from './operation.js';

/** A sort key takes 1,024 bytes. */
export const LONGEST_KEY_BYTES = 1000;

/** What each keyed request was, by its key. The first to succeed is kept. */
export function keyedRequests(
  book: Book,
): Register<{ readonly request: string; readonly result: string }> {
  return new Register(book.table, 'REQUESTS');
}

async function contentHash(file: InputFile): Promise<string> {
  if ('load' in file) {
    return sha256(await file.load());
  }
  return 'bytes' in file ? sha256(file.bytes) : '';
}

/** Covers the content of the files that a request names, and not only their paths. */
async function requestHash(
  context: OperationContext,
  [name, input]: readonly [string, unknown],
): Promise<string> {
  const { paths = [], files = [], map, ...rest } = input as Inputs;
  const found = paths.length > 0 ? await context.disk().filesAt(paths) : [];
  const all = [...files, ...found, ...(await mapFiles({ map }, context))];
  const contents = await mapConcurrently(
    all,
    async (file) => [basename(file.name), await contentHash(file)],
    2,
  );
  const plain = (_: string, value: unknown): unknown =>
    typeof value === 'bigint' ? String(value) : value;
  return sha256(JSON.stringify([name, rest, contents], plain));
}

/**
 * A request that died before its result was kept is run again. That is safe, since every write
 * operation adds only what the book lacks.
 */
export async function onlyOnce(
  context: OperationContext,
  key: string,
  asked: readonly [name: string, input: unknown],
  run: () => Promise<unknown>,
): Promise<unknown> {
  const request = await requestHash(context, asked);
  const book = await context.book();
  const earlier = await keyedRequests(book).get(key);
  if (earlier && earlier.request !== request) {
    throw new InputError(message('request.key-reused', { key }));
  }
  if (earlier) {
    const result = await book.archive.getJson<object>(earlier.result);
    return 'dryRun' in result ? { ...result, dryRun: context.isDryRun } : result;
  }
  const result = await run();
  await keyedRequests(book).add(key, { request, result: await book.archive.putJson(result) });
  return result;
}
