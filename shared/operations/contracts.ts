import * as z from 'zod';
import { mapConcurrently } from '../basics/concurrency.js';
import { compareText } from '../basics/lists.js';
import { openSnapshot } from '../ledger/snapshot.js';
import type { Item } from '../storage/table/table.js';
import type { Book } from './core/book.js';
import { flatMapHeads } from './core/each-head.js';
import { defineOperation, reads } from './core/operation.js';
import { nextField, pageFields, pageOf } from './core/paging.js';
import { positionAfter, positionSchema } from './questions/position.js';

const listedSchema = positionSchema.extend({
  id: z.string(),
  kind: z.enum(['loan', 'bond']),
  side: z.enum(['borrower', 'lender']),
  title: z.string().nullable(),
  currency: z.string(),
  voided: z.boolean(),
});

async function listed(book: Book, item: Item): Promise<z.output<typeof listedSchema>> {
  const { snapshot } = await book.contracts.open(item);
  const { id, kind, side, title = null, currency } = openSnapshot(snapshot).contract;
  const last = await book.contracts.postings(id).last();
  return {
    id,
    kind,
    side,
    title,
    currency,
    voided: snapshot.voided,
    ...positionAfter(last?.value),
  };
}

/** Every stored contract by id, with what its last posting left. */
export const contractsOperation = defineOperation({
  name: 'contracts',
  input: z.strictObject(pageFields),
  output: z.object({ contracts: z.array(listedSchema), ...nextField }),
  access: reads,
  async run(input, context) {
    const book = await context.book();
    const heads = await flatMapHeads(book, 'reading', async (item) => [item]);
    heads.sort((a, b) => compareText(a.sk, b.sk));
    const { items, ...next } = pageOf(heads, input, (item) => item.sk);
    return { contracts: await mapConcurrently(items, (item) => listed(book, item)), ...next };
  },
});
