import { type Day, formatDay, NEVER, parseDay } from '../../basics/day.js';
import { KopeckError } from '../../basics/errors.js';
import { sumOf } from '../../basics/fixed-point.js';
import { formatMoney } from '../../basics/money.js';
import { differences } from '../../ledger/corrections.js';
import { entriesFor, NO_FACTS } from '../../ledger/facts.js';
import type { DocumentRecord, Posting } from '../../ledger/posting.js';
import type { DraftEntry } from '../../ledger/stored-entries.js';
import type { Code } from '../../messages/message.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import type { Link } from '../../storage/table/chain.js';
import type { Book } from '../core/book.js';
import { bookedInputs } from './booked-inputs.js';
import { type BookedPast, wholePast } from './booked-past.js';
import { type DueDocument, dueDocuments } from './due-documents.js';
import type { BookingRequest, StoredContract } from './stored-contract.js';
import { documentScope, forecastOf } from './stored-contract.js';

/** What this release makes of the very inputs that a ledger was booked from. */
export interface RulesEffect {
  /** Amounts of booked days that it computes differently. */
  readonly differences: readonly DraftEntry[];
  /** Documents that ask for the same money, though this release would draw them otherwise. */
  readonly restated: readonly DocumentRecord[];
  /** The first day of a booked amount, or of an issued estimate, that it changes. Else NEVER. */
  readonly from: Day;
}

/** What a document asks for. While these stay, a new way of drawing it calls for no revision. */
const ASKED = ['total', 'status', 'instalment'] as const;

export const NO_EFFECT: RulesEffect = { differences: [], restated: [], from: NEVER };

/** Replaying the old inputs tells the work of an upgrade from that of a correction. */
export async function rulesEffect(
  book: Book,
  stored: StoredContract,
  last: Link<Posting>,
  past: BookedPast,
): Promise<RulesEffect> {
  const through = parseDay(last.value.through);
  const booked = { ...stored, ...(await bookedInputs(book, stored, last.value.inputs)) };
  const forecast = forecastOf(book, booked, through);
  const scope = documentScope(booked, forecast, parseDay(last.value.documentsFrom));
  const replayed = entriesFor(forecast?.history ?? NO_FACTS, past.after + 1, through);
  const moved = differences(past.entries, replayed);
  // An act has no total to go by, so it stands only if no amount through its day has moved.
  const firstMoved = moved[0]?.date ?? NEVER;
  const issued = dueDocuments(scope, past).filter(({ previous }) => previous);
  const stands = ({ day, record, previous }: DueDocument): boolean =>
    day < firstMoved && ASKED.every((figure) => record[figure] === previous?.[figure]);
  return {
    differences: moved,
    restated: issued
      .filter(stands)
      .map(({ record }) => ({ ...record, revision: record.revision - 1 })),
    from: Math.min(firstMoved, ...issued.filter((one) => !stands(one)).map(({ day }) => day)),
  };
}

/** A ledger is level with no replay in the middle of a catch-up, so the one before that is judged. */
async function effectBeforeCatchUp(
  book: Book,
  stored: StoredContract,
  last: Link<Posting>,
): Promise<RulesEffect> {
  const links = await book.contracts.postings(stored.snapshot.id).read(0, last.sequence);
  const level = links.findLast(({ value }) => value.checkpoint) ?? last;
  return rulesEffect(book, stored, level, wholePast(links.slice(0, level.sequence)));
}

/** Why a contract waits for a person to accept the new figures. */
export function holdReason(moved: readonly DraftEntry[], currency: string): Message {
  const accrued = sumOf(moved, ({ type, amount }) => (type === 'accrual' ? amount : 0n));
  return message('ledger.held-for-new-rules', {
    entries: moved.length,
    from: formatDay(moved[0]?.date ?? 0),
    until: formatDay(moved.at(-1)?.date ?? 0),
    accrued: formatMoney(accrued),
    currency,
  });
}

/** Holds the contract if the ledger would change through no change of input, unless that is accepted. */
export async function checkRules(
  book: Book,
  stored: StoredContract,
  request: BookingRequest,
  past: BookedPast,
  isUnexplained: boolean,
): Promise<RulesEffect> {
  const { last, own } = stored;
  const isNewEngine = last?.value.inputs.engine !== book.engine.version;
  // A catch-up that was cut short differs from any replay, and is simply finished.
  if (!last || !(isNewEngine || (isUnexplained && last.value.checkpoint))) {
    return NO_EFFECT;
  }
  const effect = last.value.checkpoint
    ? await rulesEffect(book, stored, last, past)
    : await effectBeforeCatchUp(book, stored, last);
  if (effect.differences.length > 0 && !request.acceptsNewRules) {
    throw new KopeckError(holdReason(effect.differences, own.contract.currency));
  }
  return effect;
}

export function isHold(reason: Message | undefined): boolean {
  return reason?.code === ('ledger.held-for-new-rules' satisfies Code);
}

/** Whether new rules are a cause, or one among several. */
export function namesNewRules(cause: Message): boolean {
  const causes = cause.code === 'several' ? (cause.values.messages as Message[]) : [cause];
  return causes.some(({ code }) => code === ('cause.new-rules' satisfies Code));
}
