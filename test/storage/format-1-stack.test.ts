import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PutItemCommand } from '@aws-sdk/client-dynamodb';
import { expect, it } from 'vitest';
import { sha256 } from '../../shared/basics/digest.js';
import { ROOT } from '../support/cli.js';
import { useDynamoBooks } from '../support/test-book.js';

const newBook = useDynamoBooks();

const records = (name: string) =>
  readFileSync(join(ROOT, 'test/fixtures/format-1', `${name}.jsonl`), 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The raw items and objects of a stack, without its PDFs and sheets. */
async function storedBook() {
  const made = await newBook();
  for (const item of records('items')) {
    await made.client.send(new PutItemCommand({ TableName: made.tableName, Item: item }));
  }
  for (const store of ['reports', 'work']) {
    for (const { key, text } of records(store)) {
      await made.book[store].create(key, Buffer.from(text));
    }
  }
  return made;
}

/** A later release may add fields to an entry, so the digest names those that must stay. */
function inBrief({ contract: id, through, totals, balances, entries }) {
  const lines = entries.map(({ date, bookedOn, postedOn, type, kind, amount, cause }) =>
    [date, bookedOn, postedOn, type, kind, amount, cause].join(),
  );
  return { id, through, totals, balances, entries: lines.length, digest: sha256(lines.join('\n')) };
}

it('a stack stored in format 1 opens as it was, reissues nothing, and can be corrected', async () => {
  const book = await storedBook();
  const ledgers = records('ledgers');
  expect(ledgers).toHaveLength(7);
  expect(await Promise.all(ledgers.map(({ id }) => book.ledger(id).then(inBrief)))).toEqual(
    ledgers,
  );
  expect(await book.mismatches()).toEqual([]);

  const before = await book.keys();
  expect(await book.run('2024-10-02')).toMatchObject({ published: false, failed: [] });
  expect(await book.keys()).toEqual(before);

  await book.import({ 'rate.csv': 'date,index,rate\n2024-09-16,KEY_RATE,19' });
  const { failed, corrections } = await book.run('2024-10-03');
  expect(failed).toEqual([]);
  expect(corrections[0].cause).toContain('KEY_RATE of 2024-09-16 changed from 18.5 to 19');
  expect(await book.report('notices/credit-line/2024-09-30/r3.json')).toMatchObject({
    replaces: { revision: 2 },
  });
  expect(await book.mismatches()).toEqual([]);
});
