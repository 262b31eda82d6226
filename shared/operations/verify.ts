import * as z from 'zod';
import { flag } from '../basics/fields.js';
import { wordedSchema } from '../basics/message-schema.js';
import { message } from '../messages/message.js';
import { worded } from '../messages/word.js';
import { defineOperation } from './core/operation.js';
import { warningFields, warningsJson } from './core/results.js';
import { inspectBook } from './verification/inspect-book.js';
import { repairBook } from './verification/repair-book.js';

/** Replays every contract against the ledger, and checks every chain and report. */
export const verifyOperation = defineOperation({
  name: 'verify',
  input: z.strictObject({
    /** First builds lost reports again, and takes in those that the book does not know. */
    repair: flag.optional(),
  }),
  output: z.object({
    contracts: z.int(),
    reports: z.int(),
    mismatches: z.array(
      wordedSchema.extend({ contract: z.string().optional(), key: z.string().optional() }),
    ),
    ...warningFields,
    repaired: z.array(z.string()).optional().describe('The keys that a repair dealt with'),
    repairs: z
      .array(wordedSchema.extend({ key: z.string() }))
      .optional()
      .describe('What it did'),
  }),
  access: ({ repair }) => (repair ? 'write' : 'read'),
  opening: { checksEveryPage: true },
  async run({ repair }, context) {
    const book = await context.book();
    const repairs = repair ? await repairBook(book) : undefined;
    const { contracts, checked, mismatches, owed, ahead } = await inspectBook(book);
    const through = ahead
      .map((contract) => contract.ahead?.through ?? '')
      .sort()
      .at(-1);
    return {
      contracts,
      reports: checked,
      mismatches: mismatches.map(({ fault, ...place }) => ({ ...place, ...worded(fault) })),
      ...warningsJson([
        ...(owed > 0 ? [message('verify.files-owed', { count: owed })] : []),
        ...(through ? [message('verify.reports-ahead', { contracts: ahead.length, through })] : []),
      ]),
      ...(repairs && {
        repaired: [...new Set(repairs.map(({ key }) => key))],
        repairs: repairs.map(({ key, what }) => ({ key, ...worded(what) })),
      }),
    };
  },
});
