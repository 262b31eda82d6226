import { GetObjectCommand } from '@aws-sdk/client-s3';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parseDay } from '../../shared/basics/day.js';
import { openBook } from '../../shared/operations/core/book.js';
import { publishRun } from '../../shared/operations/publishing/publish-run.js';
import { planRun } from '../../shared/operations/pipeline/plan.js';
import { accrueBook } from '../../shared/operations/pipeline/run-book.js';
import { S3Store } from '../../shared/storage/objects/s3-store.js';
import { memoryStores } from '../support/memory-stores.js';
import { startS3 } from '../support/s3-server.js';
import { driving, TODAY } from '../support/test-book.js';
import { CORRECTED_RATE, lineFiles } from './key-rate-line.js';

const DATE = '2024-09-30';

function open(stores) {
  return driving(openBook(stores, { now: () => new Date(`${TODAY}T12:00:00Z`) }));
}

/** The same store, whose calls go through `around`. */
function intercepted(store, around) {
  return new Proxy(store, {
    get:
      (_, method) =>
      (key, ...rest) =>
        around(method, key, () => store[method](key, ...rest)),
  });
}

describe('a publishing step that runs twice at once', () => {
  it('begins again if its twin had nothing to publish and has removed the parts', async () => {
    const stores = memoryStores();
    const { book, import: store, run } = open(stores);
    await store(lineFiles());
    await run(DATE);
    const plan = await planRun(book, { mode: 'run', date: parseDay(DATE) });
    await accrueBook(book, plan);
    const work = intercepted(stores.work, (method, key, call) =>
      method === 'get' && key.startsWith('parts/') ? publishRun(book, plan).then(call) : call(),
    );
    expect(await publishRun(open({ ...stores, work }).book, plan)).toBeUndefined();
  });
});

describe('a run that stalls, is overtaken, and then dies', () => {
  it.each([`runs/${DATE}/manifest.json`, 'index.html'])('leaves the newer %s', async (copy) => {
    const stores = memoryStores();
    const book = open(stores);
    await book.import(lineFiles());
    await book.run(DATE);
    await book.import(CORRECTED_RATE);
    let newer = '';
    const stall = async (write) => {
      await book.import(lineFiles());
      await book.run(DATE);
      newer = String(await stores.reports.get(copy));
      await write();
      throw new Error('killed');
    };
    const reports = intercepted(stores.reports, (method, key, call) =>
      method !== 'get' && key === copy ? stall(call) : call(),
    );
    await expect(open({ ...stores, reports }).run(DATE)).rejects.toThrow('killed');
    expect(String(await stores.reports.get(copy)) === newer).toBe(true);
    await book.run('2024-10-01');
    expect(await book.mismatches()).toEqual([]);
  });
});

describe('a conditional replacement in S3', () => {
  it('is refused when another writer comes between its read and its put', async () => {
    const s3 = await startS3('books');
    onTestFinished(() => s3.close());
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
    expect(Buffer.from(await store.get('index.html'))).toEqual(three);
  });
});
