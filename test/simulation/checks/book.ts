import { replay } from '../../../shared/accrual/replay.js';
import { type Book, openBook } from '../../../shared/operations/core/book.js';
import { verifyBook } from '../../../shared/operations/verification/verify-book.js';
import type { World } from '../world.js';
import { checkContractInputs, checkSharedInputs } from './inputs.js';
import { checkJournal } from './journal.js';
import { checkLedger, readPostings } from './ledger.js';
import { checkManifests } from './manifests.js';
import { checkNotices } from './notices.js';
import { checkNavPacks, checkStatements } from './packs.js';

/** Beyond the longest notice period. */
const FORECAST_DAYS = 100;

async function checkContract(world: World, book: Book, id: string) {
  const { model, today } = world;
  const inputs = model.inputs(id);
  const history = inputs && replay(inputs, { asOf: today, through: today + FORECAST_DAYS });
  const postings = readPostings(world, id);
  await checkContractInputs(world, book, id);
  checkLedger(world, id, postings, history);
  checkNotices(world, id, postings, history);
  return [id, postings.flatMap(({ entries }) => entries)] as const;
}

/** All that must be true once a run for today has finished undisturbed. */
export async function checkBook(world: World) {
  const book = openBook(world.stores, { now: world.now });
  const ids = world.model.contractIds;
  const ledgers = new Map(await Promise.all(ids.map((id) => checkContract(world, book, id))));
  await checkSharedInputs(world, book);
  checkJournal(world, ledgers);
  checkStatements(world, ledgers);
  checkNavPacks(world);
  checkManifests(world);
  for (const { contract = 'the book', message } of (await verifyBook(book)).mismatches) {
    world.record.violate(`verify says of ${contract}: ${message}`);
  }
}
