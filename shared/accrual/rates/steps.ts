import { type Day, formatDay, NEVER } from '../../basics/day.js';
import { MissingInputError } from '../../basics/errors.js';
import type { Rate } from '../../basics/rate.js';
import type { Steps } from '../../contracts/rate-terms.js';
import type { SteppedTerm } from '../../messages/catalogue/rate-terms.js';
import { message } from '../../messages/message.js';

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
