import * as fc from 'fast-check';
import type { ReplayInputs } from '../../shared/accrual/history.js';
import { contractSchema } from '../../shared/contracts/contract.js';
import { eventSchema } from '../../shared/contracts/event.js';
import { addDays } from '../accrual/naive/dates.js';
import { eventsFor, wishes } from '../contracts/generated/events.js';
import { generatedFixings } from '../contracts/generated/fixings.js';
import { withLaterTerms } from '../contracts/generated/later-terms.js';
import type { PlainCase, PlainEvent, PlainFixing } from '../contracts/generated/plain.js';
import { CONTRACT_SORTS, type ContractSort, generatedTerms } from '../contracts/generated/terms.js';
import { market } from './contracts.js';

/** A valid contract, events that keep to its terms, and complete fixings, all as plain documents. */
export interface GeneratedCase extends PlainCase {
  /** Some weeks past maturity, or past a first extension. No event is later. */
  lastDay: string;
}

const SEED = 20_240_930;

/** Set KOPECK_TEST_RUNS and KOPECK_TEST_SEED for a longer search than CI makes. */
export function seeded(numRuns: number) {
  const { KOPECK_TEST_RUNS, KOPECK_TEST_SEED } = process.env;
  return { seed: Number(KOPECK_TEST_SEED ?? SEED), numRuns: Number(KOPECK_TEST_RUNS ?? numRuns) };
}

/** `basic` contracts have no amendment, demand, annuity or other term of `changes.ts`. */
export type TermRange = 'basic' | 'all';

function outline(sorts: readonly ContractSort[], range: TermRange) {
  const basic = generatedTerms(sorts);
  const terms =
    range === 'all' ? basic.chain((one) => withLaterTerms(one.contract, one.termDays)) : basic;
  return fc.record({ terms, wished: wishes }).map((drafted) => ({ ...drafted, range }));
}
type Outline = ReturnType<typeof outline> extends fc.Arbitrary<infer T> ? T : never;

function fill(drafted: Outline, fixings: PlainFixing[], id: string): GeneratedCase {
  const { terms, wished, range } = drafted;
  const contract = { ...terms.contract, id };
  const lifeDays = terms.termDays + ('extension' in contract ? 366 : 0);
  const lastDay = addDays(contract.start, lifeDays + 60);
  const events = eventsFor(contract, wished, market(fixings), lastDay, range === 'all');
  return { contract, events, fixings, lastDay };
}

/** Contracts start from October 2022 to September 2024, and are agreed for 20 to 420 days. */
export function generatedCase(
  sorts: readonly ContractSort[] = CONTRACT_SORTS,
  range: TermRange = 'all',
) {
  return fc
    .tuple(outline(sorts, range), generatedFixings)
    .map(([drafted, fixings]) => fill(drafted, fixings, 'generated'));
}

/** Cases that share their fixings, with the ids `generated-1`, `generated-2` and so on. */
function generatedBook(size: number, range: TermRange) {
  const outlines = fc.array(outline(CONTRACT_SORTS, range), { minLength: size, maxLength: size });
  return fc
    .tuple(outlines, generatedFixings)
    .map(([drafts, fixings]) =>
      drafts.map((drafted, at) => fill(drafted, fixings, `generated-${at + 1}`)),
    );
}

/** The same book for the same seed. */
export async function sampleBook(
  size: number,
  seed = SEED,
  range: TermRange = 'all',
): Promise<GeneratedCase[]> {
  return (await fc.sample(generatedBook(size, range), { seed, numRuns: 1 })).flat();
}

export function inputsOf({ contract, events, fixings }: PlainCase): ReplayInputs {
  return {
    contract: contractSchema.parse(contract),
    events: events.map((event) => eventSchema.parse(event)),
    market: market(fixings),
  };
}

/** Generated events or fixings as a table to import. No generated cell needs quoting. */
export function asCsv(rows: readonly (PlainEvent | PlainFixing)[]): string {
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const lines = rows.map((row) => columns.map((column) => Reflect.get(row, column) ?? ''));
  return [columns, ...lines].map((cells) => `${cells.join(',')}\n`).join('');
}
