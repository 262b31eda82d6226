import type { Movement } from '../accrual/history.js';
import type { Day } from '../basics/day.js';
import type { Message } from '../messages/wording.js';

/** A booked movement. Entries are only ever added. `date` is the day that it belongs to. */
export interface Entry extends Movement {
  /** The date of the run that booked it. */
  readonly bookedOn: Day;
  /** The accounting day: `date`, or the first open day if the books were closed through it. */
  readonly postedOn: Day;
  /** The posting that holds it. */
  readonly sequence: number;
  /** Only on a correction, whose amount is the difference from what was booked before. */
  readonly cause?: Message | undefined;
  /** Booked on a provisional fixing. */
  readonly provisional?: boolean | undefined;
}
