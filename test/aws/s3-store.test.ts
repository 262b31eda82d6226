import { randomUUID } from 'node:crypto';
import { GetObjectCommand } from '@aws-sdk/client-s3';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { StorageError } from '../../shared/storage/errors.js';
import { listAll } from '../../shared/storage/objects/object-store.js';
import { S3Store } from '../../shared/storage/objects/s3-store.js';
import { objectStoreRules } from '../storage/object-store-rules.js';
import { s3Client, startS3 } from '../support/s3-server.js';

let s3: Awaited<ReturnType<typeof startS3>>;
beforeAll(async () => {
  s3 = await startS3('books');
});
afterAll(() => s3.close());

const newStore = (client = s3.client) => new S3Store(client, 'books', `${randomUUID()}/`);
const textOf = (bytes) => Buffer.from(bytes).toString();

/** A client whose first requests S3 answers with 409, as it does during another's put. */
function conflicted(times: number) {
  const client = s3Client(s3.endpoint);
  let left = times;
  client.middlewareStack.add((next) => async (request) => {
    if (left-- > 0) {
      throw Object.assign(new Error('in conflict'), { name: 'ConditionalRequestConflict' });
    }
    return next(request);
  });
  return client;
}

describe('objects in S3', () => {
  objectStoreRules(newStore);

  it('are replaced only when that is asked for', async () => {
    const store = newStore();
    await store.create('index.html', Buffer.from('one'));
    expect(await store.create('index.html', Buffer.from('two'))).toBe(false);
    expect(textOf(await store.get('index.html'))).toBe('one');
    await store.replace('index.html', Buffer.from('three'));
    expect(textOf(await store.get('index.html'))).toBe('three');
  });

  it('are not replaced when another writer comes between the read and the put', async () => {
    const [one, two, three] = ['one', 'two', 'three'].map((text) => Buffer.from(text));
    const store = new S3Store(s3.client, 'books');
    const send = async (command) => {
      const reply = await s3.client.send(command);
      if (command instanceof GetObjectCommand) {
        expect(await store.replace('index.html', three, one)).toBe(true);
      }
      return reply;
    };
    await store.create('index.html', one);
    expect(await new S3Store({ send }, 'books').replace('index.html', two, one)).toBe(false);
    expect(await store.replace('index.html', two, one)).toBe(false);
    expect(textOf(await store.get('index.html'))).toBe('three');
  });

  it('keep Cyrillic letters, escapes and signs in their keys', async () => {
    const store = newStore();
    const key = 'notices/КЛ%2F2023 №1+2&3/r1.json';
    await store.create(key, Buffer.from('{}'));
    expect(await listAll(store, 'notices/')).toEqual([key]);
    expect(textOf(await store.get(key))).toBe('{}');
  });

  it('are listed past the end of one page', async () => {
    const client = s3Client(s3.endpoint);
    const shortPages = (next) => (request) =>
      next({ ...request, input: { ...request.input, MaxKeys: 2 } });
    client.middlewareStack.add(shortPages);
    const store = newStore(client);
    const keys = ['a', 'b', 'c', 'd', 'e'].map((name) => `many/${name}`);
    await Promise.all(keys.map((key) => store.replace(key, Buffer.from('x'))));
    expect(await listAll(store, 'many/')).toEqual(keys);
  });

  it('carry the type by which a browser opens them', async () => {
    await new S3Store(s3.client, 'books').create('r1.pdf', Buffer.from('%PDF'));
    const reply = await s3.client.send(new GetObjectCommand({ Bucket: 'books', Key: 'r1.pdf' }));
    expect(reply.ContentType).toBe('application/pdf');
  });

  it('wait out a conflicting put, but not for ever', async () => {
    expect(await newStore(conflicted(2)).create('a', Buffer.from('x'))).toBe(true);
    await expect(newStore(conflicted(99)).create('a', Buffer.from('x'))).rejects.toThrow(
      StorageError,
    );
  });

  it('are not taken for missing when it is the bucket that is', async () => {
    const store = new S3Store(s3.client, 'absent');
    await expect(store.get('a.json')).rejects.toThrow('could not read s3://absent/a.json');
    await expect(listAll(store, 'a/')).rejects.toThrow(StorageError);
  });
});
