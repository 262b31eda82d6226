import type { Day } from '../../basics/day.js';
import { message, several } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import type { FieldChange } from '../reference-data.js';

/** One change to an input. */
export interface Change {
  /** The first day whose figures it can touch. */
  readonly effective: Day;
  /** Where it differs: the first valuation date whose forecast or provisional marks it can touch. */
  readonly confirmsFrom?: Day;
  readonly cause: Message;
  /** Set for a fixing. A day's accrual reads only the latest of a series. */
  readonly series?: string;
  /** It confirms or relabels, and can hardly have moved an amount. */
  readonly minor?: boolean;
  /** Though minor, it makes figures final or provisional, so a document always names it. */
  readonly changesStatus?: boolean;
}

const MOST_NAMED = 3;

export function fieldCause({ field, from, to }: FieldChange): Message {
  if (to === null) {
    return message('cause.field-removed', { field });
  }
  return from === null
    ? message('cause.field-set', { field, to })
    : message('cause.field-changed', { field, from, to });
}

/** The first few, and a count of the rest. */
function named(changes: readonly Change[]): Message[] {
  const causes = changes.slice(0, MOST_NAMED).map((change) => change.cause);
  const count = changes.length - causes.length;
  return count > 0 ? [...causes, message('more', { count })] : causes;
}

/** The changes that can explain a difference on one day, the latest first. */
export class Causes {
  private readonly latestFirst: readonly Change[];

  constructor(changes: readonly Change[]) {
    this.latestFirst = changes.toSorted((a, b) => b.effective - a.effective);
  }

  /** For a document, which many days' fixings add up to. */
  through(day: Day): Message[] {
    return named([...new Set([...this.reaching(day), ...this.changingStatus(day)])]);
  }

  /** For a notice that has only become final. The mere arrival of fixings is no news. */
  ofStatus(day: Day): Message[] {
    return named(this.changingStatus(day));
  }

  /** For one day's accrual. */
  on(day: Day): Message[] {
    const seen = new Set<string | undefined>();
    return named(
      this.reaching(day).filter(({ series }) => {
        const superseded = series !== undefined && seen.has(series);
        seen.add(series);
        return !superseded;
      }),
    );
  }

  /** Like `through`, but never empty: a correction always has a cause. */
  ofCorrection(day: Day, isAccrual: boolean): Message {
    const reaching = isAccrual ? this.on(day) : named(this.reaching(day));
    const causes = reaching.length > 0 ? reaching : named(this.latestFirst);
    return causes.length > 0 ? several(causes) : message('cause.unknown');
  }

  private changingStatus(day: Day): Change[] {
    return this.latestFirst.filter(
      ({ changesStatus, effective }) => changesStatus && effective <= day,
    );
  }

  private reaching(day: Day): Change[] {
    const reaching = this.latestFirst.filter(({ effective }) => effective <= day);
    const major = reaching.filter((change) => !change.minor);
    return major.length > 0 ? major : reaching;
  }
}
