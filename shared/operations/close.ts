import * as z from 'zod';
import { formatDay } from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { day } from '../basics/fields.js';
import { dateText } from '../basics/json-fields.js';
import { ownParty } from '../contracts/contract.js';
import { ReferenceEditor } from '../ledger/reference-editor.js';
import { openSnapshot } from '../ledger/snapshot.js';
import { message } from '../messages/message.js';
import type { Book } from './core/book.js';
import { provenanceOf, refuseFuture } from './core/book.js';
import { flatMapHeads } from './core/each-head.js';
import { defineOperation, writes } from './core/operation.js';
import { untilWon } from './core/racing.js';
import type { Closing } from './core/reference.js';
import { CLOSINGS, COMPANIES } from './core/reference.js';
import { lastPublication } from './publishing/publication.js';

async function requireCompany(book: Book, company: string): Promise<void> {
  if ((await book.reference.load()).documents.has(COMPANIES + company)) {
    return;
  }
  const owners = await flatMapHeads(book, 'reading', async (item) => {
    const { contract } = openSnapshot((await book.contracts.open(item)).snapshot);
    return [ownParty(contract)?.company];
  });
  if (!owners.includes(company)) {
    throw new InputError(message('close.no-such-company', { company }));
  }
}

/** Undefined when another writer came first. */
async function storeClosing(book: Book, name: string, through: string): Promise<true | undefined> {
  const base = await book.reference.load();
  const earlier = (base.documents.get(name) as Closing | undefined)?.through;
  if (earlier !== undefined && earlier > through) {
    throw new InputError(message('close.closed-later', { through: earlier }));
  }
  const editor = new ReferenceEditor(base);
  editor.putDocument(name, { through } satisfies Closing);
  return (
    editor.isEmpty ||
    (await book.reference.commit(base, editor, provenanceOf(book, 'close'))) ||
    undefined
  );
}

/** From now on, entries for days through this one are posted to the day after it. */
export const closeOperation = defineOperation({
  name: 'close',
  input: z.strictObject({ through: day, company: z.string().optional() }),
  output: z.object({
    through: dateText,
    company: z.string().nullable().describe('Null for the whole book'),
  }),
  access: writes,
  async run({ company, ...input }, context) {
    const book = await context.book();
    const through = formatDay(input.through);
    refuseFuture(book, input.through, 'close');
    if (((await lastPublication(book))?.value.bookedThrough ?? '') < through) {
      throw new InputError(message('close.not-booked', { through }));
    }
    if (company !== undefined) {
      await requireCompany(book, company);
    }
    await untilWon(() => storeClosing(book, CLOSINGS + (company ?? ''), through));
    return { through, company: company ?? null };
  },
});
