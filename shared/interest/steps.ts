import * as z from 'zod';
import { type Day, formatDay, NEVER } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import {
  day as dayField,
  type Field,
  multiple,
  rate as rateField,
  signedRate,
  type Written,
} from '../basics/fields.js';
import type { Rate } from '../basics/rate.js';
import { issueText } from '../basics/schema-issue.js';
import type { SteppedTerm } from '../messages/catalogue/rate-terms.js';
import { message } from '../messages/message.js';

export function isAscending(values: readonly number[]): boolean {
  return values.every((value, at) => at === 0 || value > (values[at - 1] as number));
}

function stepsOf(
  figure: Field<Rate>,
): z.ZodType<{ from: Day; rate: Rate }[], { from: Written; rate: Written }[]> {
  return z
    .array(z.strictObject({ from: dayField, rate: figure }))
    .min(1)
    .refine((steps) => new Set(steps.map((step) => step.from)).size === steps.length, {
      error: issueText(message('steps.same-date')),
    });
}

export const datedSteps = stepsOf(signedRate);

/** One number, or dated steps. */
export const stepsSchema = z.union([signedRate, datedSteps]);
export type Steps = z.output<typeof stepsSchema>;

/** The same for a fee, which is never negative. */
export const feeStepsSchema = z.union([rateField, stepsOf(rateField)]);

export const multipleStepsSchema = z.union([multiple, stepsOf(multiple)]);

export interface Step<T = Rate | undefined> {
  readonly rate: T;
  /** The day before the next step. */
  readonly until: Day;
}

/** The step in force on a day. Before the first there is no rate. */
export function stepOn(steps: Steps | undefined, day: Day): Step {
  if (typeof steps !== 'object') {
    return { rate: steps, until: NEVER };
  }
  let rate: Rate | undefined;
  let since = -NEVER;
  let until = NEVER;
  for (const step of steps) {
    if (step.from > day) {
      until = Math.min(until, step.from - 1);
    } else if (step.from >= since) {
      since = step.from;
      rate = step.rate;
    }
  }
  return { rate, until };
}

export function requiredStepOn(steps: Steps, day: Day, term: SteppedTerm): Step<Rate> {
  const { rate, until } = stepOn(steps, day);
  if (rate === undefined) {
    throw new MissingInputError(
      message('steps.begin-later', { term, date: formatDay(day), first: formatDay(until + 1) }),
    );
  }
  return { rate, until };
}
