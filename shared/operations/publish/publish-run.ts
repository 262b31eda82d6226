import type { Manifest } from '../../reports/manifest.js';
import { UnreadableError } from '../../storage/errors.js';
import { getJson, listAll } from '../../storage/objects/object-store.js';
import type { Link } from '../../storage/table/chain.js';
import type { Book } from '../book.js';
import { loadOutside } from '../outside.js';
import type { Correction } from '../posting/correction-summary.js';
import { partsFolder } from '../run/part.js';
import type { RunPlan } from '../run/plan.js';
import { ManifestWriter, type RunSummary } from './manifest-writer.js';
import { deliver, Outbox, OVERVIEW_KEY, refreshCopies, removeAll } from './outbox.js';
import {
  lastPublication,
  OvertakenError,
  type Publication,
  publications,
  readState,
} from './publication.js';
import type { Publishing } from './publishing.js';
import { type Staged, stageReports } from './stage-reports.js';

export interface RunResult extends Omit<RunSummary, 'corrections'> {
  readonly date: string;
  /** The key of the date's newest manifest, or null if a recalculation had nothing to publish. */
  readonly manifest: string | null;
  /** False when the run changed nothing. */
  readonly published: boolean;
  readonly corrections: readonly Correction[];
}

export interface PublishOptions {
  /** Once this is true, older NAV dates are left for the next run. */
  readonly isShortOfTime?: () => boolean;
}

/** A run needs a manifest for its date, and a new one whenever its failures are not the same. */
function isNews(
  { plan, outbox }: Publishing,
  summary: RunSummary,
  previous: Manifest | undefined,
): boolean {
  const failuresDiffer = JSON.stringify(summary.failed) !== JSON.stringify(previous?.failed);
  return !outbox.isEmpty || (plan.mode === 'run' && failuresDiffer);
}

async function commit(
  publishing: Publishing,
  last: Link<Publication> | undefined,
  manifest: ManifestWriter,
  staged: Staged,
): Promise<string> {
  const { book, plan, outbox } = publishing;
  const { key, sha256 } = await manifest.stage(staged.summary);
  if (last) {
    outbox.spend(`${last.value.folder}state.json`, last.value.folder + OVERVIEW_KEY);
  }
  await outbox.seal(staged.state, staged.renderOverview());
  const { runId, date, bookedThrough } = plan;
  const at = book.now().toISOString();
  const publication = {
    at,
    runId,
    folder: outbox.folder,
    date,
    bookedThrough,
    manifest: { key, sha256 },
  };
  if (!(await publications(book).append(last, publication))) {
    throw new OvertakenError('another run has published meanwhile');
  }
  await deliver(book, publication);
  return key;
}

async function publishOn(
  publishing: Publishing,
  last: Link<Publication> | undefined,
  partKeys: readonly string[],
): Promise<RunResult> {
  const { book, plan, outbox } = publishing;
  const { date } = plan;
  const previous = await outbox.current<Manifest>(`runs/${date}`);
  const manifest = new ManifestWriter(outbox, date, previous);
  const staged = await stageReports(publishing, manifest, partKeys);
  const { summary, corrections } = staged;
  if (isNews(publishing, summary, previous)) {
    const key = await commit(publishing, last, manifest, staged);
    return { date, ...summary, manifest: key, published: true, corrections };
  }
  await refreshCopies(book, date);
  const key = previous ? `runs/${date}/r${previous.revision}.json` : null;
  return { date, ...summary, manifest: key, published: false, corrections };
}

/** For a retry of a step that had committed, and then died or lost its reply. */
async function finishCommitted(book: Book, publication: Publication): Promise<RunResult> {
  const { key } = publication.manifest;
  await deliver(book, publication);
  const manifest = await getJson<Manifest>(book.reports, key);
  if (!manifest) {
    throw new UnreadableError(`${key} is missing from the reports; restore it`);
  }
  const { date, mode, contracts, failed, stale, warnings } = manifest;
  return {
    date,
    mode,
    contracts,
    failed,
    stale,
    warnings,
    manifest: key,
    published: true,
    corrections: [],
  };
}

async function attempt(
  book: Book,
  plan: RunPlan,
  partKeys: readonly string[],
  options: PublishOptions,
): Promise<RunResult | undefined> {
  const last = await lastPublication(book);
  if (last?.value.runId === plan.runId) {
    return finishCommitted(book, last.value);
  }
  if ((last?.sequence ?? 0) !== plan.base.sequence) {
    return undefined;
  }
  let outbox: Outbox | undefined;
  try {
    const state = await readState(book, plan.base);
    outbox = new Outbox(book, state.revisions);
    const publishing: Publishing = {
      book,
      plan,
      outside: await loadOutside(book),
      state,
      outbox,
      warnings: new Set(plan.warnings),
      failed: [],
      isShortOfTime: options.isShortOfTime ?? (() => false),
    };
    return await publishOn(publishing, last, partKeys);
  } catch (error) {
    if (!(error instanceof OvertakenError)) {
      throw error;
    }
    await outbox?.discard();
    return undefined;
  }
}

/**
 * Writes the book-wide reports from the shards' parts, and the manifest last. Returns undefined if
 * another run or attempt has overtaken this one: it must then be planned and accrued again.
 */
export async function publishRun(
  book: Book,
  plan: RunPlan,
  options: PublishOptions = {},
): Promise<RunResult | undefined> {
  const partKeys = await listAll(book.work, partsFolder(plan.runId));
  const result = await attempt(book, plan, partKeys, options);
  await removeAll(book.work, partKeys);
  return result;
}
