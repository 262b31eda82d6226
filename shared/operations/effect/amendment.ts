import type { Day } from '../../basics/day.js';
import { compareText } from '../../basics/lists.js';
import { isMapping } from '../../basics/schema-faults.js';
import type { ContractDocument } from '../../contracts/contract.js';
import { fieldChanges } from '../../ledger/field-changes.js';
import type { DraftEntry } from '../../ledger/stored-entries.js';
import { type Message, message } from '../../messages/message.js';
import { sumOfMoved } from './moved-amounts.js';

/** These say from when they count, so a change of them is no mistaken amendment. */
const DATED_TERMS = ['amendments', 'opening'];

function isSteps(value: unknown): value is Record<string, unknown>[] {
  return Array.isArray(value) && value.every((step) => isMapping(step) && 'from' in step);
}

/** A term with its later steps on the dates that `before` has. Such a step says from when it counts. */
function withStepsOf(before: unknown, after: unknown, start: string): unknown {
  if (isSteps(after)) {
    const known = isSteps(before) ? before.map(({ from }) => from) : [];
    const old = after.filter(({ from }) => known.includes(from) || String(from) <= start);
    const [first, second] = old;
    const figure = first?.rate ?? first?.amount;
    // A new fee, or a multiplier, begins with a step that changes nothing.
    const isNeutral = before === undefined && /^[01](\.0+)?$/.test(String(figure));
    const lone = isNeutral ? undefined : figure;
    if (!isSteps(before)) {
      return second ? old : lone;
    }
    const gone = before.filter(
      ({ from }) => String(from) > start && !old.some((step) => step.from === from),
    );
    return [...old, ...gone].sort((a, b) => compareText(String(a.from), String(b.from)));
  }
  if (!isMapping(after)) {
    return after;
  }
  const entries = Object.entries(after).map(([key, value]) => {
    return [key, withStepsOf(isMapping(before) ? before[key] : undefined, value, start)];
  });
  const hasLostRate =
    'rate' in after && entries.some(([key, value]) => key === 'rate' && value === undefined);
  const kept = entries.filter(([, value]) => value !== undefined);
  const isEmptied = kept.length === 0 && entries.length > 0 && before === undefined;
  return hasLostRate || isEmptied ? before : Object.fromEntries(kept);
}

/** The stored terms with only those changes that apply from the start. Undefined if there are none. */
export function correctedTerms(
  before: ContractDocument,
  after: ContractDocument,
): ContractDocument | undefined {
  const [undated, dated] = [false, true].map((isDated) =>
    Object.fromEntries(
      Object.entries(isDated ? before : after).filter(
        ([key]) => DATED_TERMS.includes(key) === isDated,
      ),
    ),
  );
  const start = String(after.start);
  const corrected = { ...(withStepsOf(before, undated, start) as object), ...dated };
  // A term that has lost its last step is a plain figure again, or is gone.
  const stepless = withStepsOf(corrected, before, start);
  return fieldChanges(stepless, corrected).length > 0 ? (corrected as ContractDocument) : undefined;
}

/** An accrual is billed and then paid, so only one of the three is counted. */
function charges(moved: readonly DraftEntry[]): readonly DraftEntry[] {
  const type = ['accrual', 'due'].find((one) => moved.some((line) => line.type === one));
  return moved.filter((line) => line.type === (type ?? moved[0]?.type));
}

/** Changed terms apply from the start, which is right for a slip and wrong for an amendment. */
export function amendmentWarnings(
  terms: ContractDocument,
  moved: readonly DraftEntry[],
  closedThrough: Day,
): Message[] {
  if (moved.length === 0) {
    return [];
  }
  const contract = { id: String(terms.id), currency: String(terms.currency) };
  return [
    message('import.may-be-amendment', {
      ...contract,
      ...sumOfMoved(charges(moved), closedThrough),
      ...(terms.kind === 'bond' && { isBond: true }),
    }),
  ];
}
