import type { Day } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import type { Message } from '../messages/message.js';
import type { History, ReplayInputs } from './history.js';
import { replay } from './replay.js';

/** Far enough for the longest notice period, the month's act and the coming quarter's payments. */
const FORECAST_DAYS = 100;

export interface Forecast {
  readonly history: History;
  /** Why the history stops at `asOf`, if it does. */
  readonly fault?: Message;
}

/** An input that will be needed only in the future does not stop today's booking. */
export function forecast(inputs: ReplayInputs, asOf: Day, days: number = FORECAST_DAYS): Forecast {
  try {
    return { history: replay(inputs, { asOf, through: asOf + days }) };
  } catch (error) {
    if (!(error instanceof MissingInputError)) {
      throw error;
    }
    return { history: replay(inputs, { asOf }), fault: error.reason };
  }
}
