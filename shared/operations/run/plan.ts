import {
  type Day,
  endOfQuarter,
  formatDay,
  NEVER,
  parseDay,
  startOfQuarter,
} from '../../basics/day.js';
import { refuseWhileRestoring } from '../backup/restore-marker.js';
import { type Book, refuseFuture, requireHead, todayOf } from '../book.js';
import { loadOutside, type Outside } from '../outside.js';
import { deliver } from '../publish/outbox.js';
import {
  type Base,
  baseOf,
  type Latest,
  type PublishedState,
  readLatest,
} from '../publish/publication.js';

export type RunRequest =
  | { readonly mode: 'run'; readonly date: Day; readonly documentsFrom?: Day | undefined }
  | {
      readonly mode: 'recalculate';
      readonly contract?: string | undefined;
      readonly date?: Day | undefined;
    };

/** A quarter whose pack exists or is due. */
export interface PlannedQuarter {
  readonly end: string;
  /** Its last booked day: the pack is first issued on the last business day. */
  readonly through: string;
  /** Every contract gives its section. Otherwise only those with something new in it do. */
  readonly whole: boolean;
}

/** What every step of one run is given. It is plain JSON, and does not grow with the book. */
export interface RunPlan {
  readonly runId: string;
  readonly mode: RunRequest['mode'];
  /** The business date, which for a recalculation is today unless one is given. Entries are booked on it. */
  readonly date: string;
  /** The day to book through. A recalculation adds no new day. */
  readonly through: string;
  /** The latest day that this run or any before it books through. */
  readonly bookedThrough: string;
  readonly contract: string | null;
  readonly documentsFrom: string | null;
  readonly base: Base;
  readonly quartersFrom: string | null;
  readonly quarters: readonly PlannedQuarter[];
  readonly warnings: readonly string[];
}

/** Before any contract, so that a recalculation with no run behind it books no day. */
const BEGINNING = '1970-01-01';
const MOST_WARNINGS = 40;
const LONGEST_WARNING = 500;

/** Few and short enough to pass from step to step. */
export function boundedWarnings(warnings: readonly string[]): string[] {
  return warnings.slice(0, MOST_WARNINGS).map((warning) => warning.slice(0, LONGEST_WARNING));
}

function planQuarters(
  state: PublishedState,
  outside: Outside,
  from: Day,
  booked: Day,
  isRun: boolean,
): PlannedQuarter[] {
  const calendar = outside.market.calendar('RU');
  const quarters: PlannedQuarter[] = [];
  for (
    let last = endOfQuarter(from);
    calendar.preceding(last) <= booked;
    last = endOfQuarter(last + 1)
  ) {
    const end = formatDay(last);
    const through = formatDay(Math.min(last, booked));
    const issued = state.quarters[end];
    if (isRun && issued?.through !== through) {
      quarters.push({ end, through, whole: true });
    } else if (issued) {
      quarters.push({ end, through: issued.through, whole: false });
    }
  }
  return quarters;
}

/** A run that died may have committed its reports and not put them in place. */
async function finishLastPublication(book: Book): Promise<Latest> {
  const latest = await readLatest(book);
  if (latest.last) {
    await deliver(book, latest.last.value);
  }
  return latest;
}

/** Fixes the dates and the base of a run. */
export async function planRun(
  book: Book,
  request: RunRequest,
  warnings: readonly string[] = [],
): Promise<RunPlan> {
  const run = request.mode === 'run' ? request : undefined;
  const asked = request.mode === 'recalculate' ? request.contract : undefined;
  const date = request.date ?? todayOf(book);
  refuseFuture(book, date, 'run for');
  await refuseWhileRestoring(book);
  const contract = asked === undefined ? null : (await requireHead(book, asked)).snapshot.id;
  const { last, state } = await finishLastPublication(book);
  const outside = await loadOutside(book);
  const before = parseDay(last?.value.bookedThrough ?? BEGINNING);
  const booked = Math.max(before, run?.date ?? before);
  const from = Math.min(
    state.quartersFrom === null ? NEVER : parseDay(state.quartersFrom),
    run
      ? Math.min(run.date, run.documentsFrom ?? NEVER, outside.settings.documentsFrom ?? NEVER)
      : NEVER,
  );
  return {
    runId: book.newId(),
    mode: request.mode,
    date: formatDay(date),
    through: formatDay(run?.date ?? before),
    bookedThrough: formatDay(booked),
    contract,
    documentsFrom: run?.documentsFrom === undefined ? null : formatDay(run.documentsFrom),
    base: baseOf(last),
    quartersFrom: from === NEVER ? null : formatDay(startOfQuarter(from)),
    quarters: from === NEVER ? [] : planQuarters(state, outside, from, booked, run !== undefined),
    warnings: boundedWarnings(warnings),
  };
}
