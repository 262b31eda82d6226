import type * as z from 'zod';
import { type Day, formatDay } from '../basics/day.js';
import { rate, text } from '../basics/fields.js';
import { HUNDRED_PERCENT } from '../basics/rate.js';
import { issueText } from '../basics/schema-issue.js';
import { type Message, message, messageKey } from '../messages/message.js';

export const ROUBLES = 'RUB';

/** A judgement counts only with its written reason, and a table only with its source. */
export const filledText = text.refine((value) => value.trim() !== '', {
  error: issueText(message('fund.text-empty')),
});

export const share = rate.refine((value) => value <= HUNDRED_PERCENT, {
  error: issueText(message('fund.share-above-100')),
});

type ListCheck<T> = (rows: readonly T[], context: z.RefinementCtx) => void;

/** A check that no two rows of a list name the same thing. `faultsOf` gives a row's faults if it is a repeat. */
export function eachOnce<T>(faultsOf: (row: T) => Message | readonly Message[]): ListCheck<T> {
  return (rows, context) => {
    const seen = new Set<string>();
    for (const [at, row] of rows.entries()) {
      for (const fault of [faultsOf(row)].flat()) {
        if (seen.has(messageKey(fault))) {
          context.addIssue({ code: 'custom', path: [at], message: issueText(fault) });
        }
        seen.add(messageKey(fault));
      }
    }
  };
}

export function eachIdOnce<T>(idOf: (row: T) => string): ListCheck<T> {
  return eachOnce((row) => message('fund.id-listed-twice', { id: idOf(row) }));
}

export function eachDateOnce<T>(dateOf: (row: T) => Day): ListCheck<T> {
  return eachOnce((row) => message('fund.date-listed-twice', { date: formatDay(dateOf(row)) }));
}

/** For grades, groups and currencies. */
export function eachValueOnce<T>(valuesOf: (row: T) => readonly string[]): ListCheck<T> {
  return eachOnce((row) =>
    valuesOf(row).map((value) => message('fund.value-listed-twice', { value })),
  );
}

/** The row that took effect last, by `date`. The rows may come in any order. */
export function inForce<T extends { readonly from: Day }>(
  rows: readonly T[] | undefined,
  date: Day,
): T | undefined {
  return rows
    ?.filter((row) => row.from <= date)
    .toSorted((a, b) => a.from - b.from)
    .at(-1);
}
