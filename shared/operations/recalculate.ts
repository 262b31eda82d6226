import * as z from 'zod';
import type { Day } from '../basics/day.js';
import { parseDay } from '../basics/day.js';
import { day, flag } from '../basics/fields.js';
import { compareText } from '../basics/lists.js';
import type { Item } from '../storage/table/table.js';
import { refuseWhileRestoring } from './backup/restores.js';
import type { Book } from './core/book.js';
import { refuseFuture, requireHead } from './core/book.js';
import { flatMapHeads } from './core/each-head.js';
import type { Failure } from './core/failures.js';
import { ownFault } from './core/failures.js';
import { defineOperation, writes } from './core/operation.js';
import { loadReference } from './core/reference.js';
import {
  correctionJson,
  correctionSchema,
  failureJson,
  failureSchema,
  warningFields,
  warningsJson,
} from './core/results.js';
import { runBook } from './pipeline/run-book.js';
import type { Correction } from './posting/correction-summary.js';
import { correctionsIn } from './posting/correction-summary.js';
import { draftPostings } from './posting/draft-postings.js';
import { readContract } from './posting/stored-contract.js';
import { readLatestOfAll } from './publishing/latest.js';
import { BEGINNING } from './publishing/publication.js';
import type { RunResult } from './publishing/publish-run.js';

const input = z.strictObject({
  contract: z.string().optional(),
  /** The day to book the corrections on. */
  date: day.optional(),
  /** Also books what this release computes differently from the one that made the ledger. */
  acceptNewRules: flag.optional(),
});

type Request = z.output<typeof input> & { readonly date: Day };
type Outcome = Pick<RunResult, 'corrections' | 'failed' | 'warnings' | 'manifest' | 'published'>;

/** Drafts the postings and stops there, since a whole run in memory would also draw every document. */
async function preview(book: Book, { contract, date, acceptNewRules }: Request): Promise<Outcome> {
  refuseFuture(book, date, 'run');
  await refuseWhileRestoring(book);
  const { publication } = await readLatestOfAll(book);
  const reference = await loadReference(book);
  const through = parseDay(publication?.bookedThrough ?? BEGINNING);
  const request = { through, bookedOn: date, acceptsNewRules: acceptNewRules };
  const failed: Failure[] = [];
  const draft = async (item: Item): Promise<Correction[]> => {
    try {
      const stored = await readContract(
        book,
        (await book.contracts.open(item)).snapshot,
        reference,
      );
      const postings = stored.last ? (await draftPostings(book, stored, request)).postings : [];
      return correctionsIn(stored.own.contract, postings);
    } catch (error) {
      failed.push({ id: item.sk, reason: ownFault(error) });
      return [];
    }
  };
  const only =
    contract !== undefined &&
    (await book.contracts.headItem((await requireHead(book, contract)).snapshot.id));
  const corrections = only ? await draft(only) : await flatMapHeads(book, 'recalculating', draft);
  return { corrections, failed, warnings: [], manifest: null, published: false };
}

/** Books what corrected inputs have changed in days that are already booked, and adds no new day. */
export const recalculateOperation = defineOperation({
  name: 'recalculate',
  input,
  output: z.object({
    dryRun: z.boolean(),
    corrections: z.array(correctionSchema),
    failed: z.array(failureSchema),
    ...warningFields,
    manifest: z.string().nullable().describe('Null when nothing was published'),
  }),
  access: writes,
  async run(given, context) {
    const book = await context.book();
    const request = { ...given, date: given.date ?? context.today };
    const outcome = await (context.isDryRun
      ? preview(book, request)
      : runBook(book, { mode: 'recalculate', ...request }));
    const only = request.contract?.normalize('NFC');
    return {
      dryRun: context.isDryRun,
      corrections: outcome.corrections
        .toSorted((a, b) => compareText(a.contract, b.contract))
        .map(correctionJson),
      failed: outcome.failed.filter(({ id }) => id === (only ?? id)).map(failureJson),
      ...warningsJson(outcome.warnings),
      manifest: outcome.published ? outcome.manifest : null,
    };
  },
});
