import type { Day } from '../../basics/day.js';
import type { Language } from '../../messages/locale.js';
import type { FieldChange } from '../reference-data.js';

export type Wording = Readonly<Record<Language, string>>;

/** One change to an input, in a user's words. */
export interface Change {
  /** The first day whose figures it can touch. */
  readonly effective: Day;
  /** Where it differs: the first valuation date whose forecast or provisional marks it can touch. */
  readonly confirmsFrom?: Day;
  readonly words: Wording;
  /** Set for a fixing. A day's accrual reads only the latest of a series. */
  readonly series?: string;
  /** It confirms or relabels, and can hardly have moved an amount. */
  readonly minor?: boolean;
}

const MOST_NAMED = 3;

const UNEXPLAINED = 'no input changed, but this release computes the amount differently';

/** `2024-07-29` as `29.07.2024` */
export function russianDate(iso: string): string {
  return iso.split('-').reverse().join('.');
}

export function fieldWording({ field, from, to }: FieldChange): Wording {
  if (from === null) {
    return { en: `${field} was set to ${to}`, ru: `${field}: задано ${to}` };
  }
  return to === null
    ? { en: `${field} was removed`, ru: `${field}: удалено` }
    : { en: `${field} changed from ${from} to ${to}`, ru: `${field}: было ${from}, стало ${to}` };
}

export function prefixed(prefix: Wording, words: Wording): Wording {
  return { en: `${prefix.en}: ${words.en}`, ru: `${prefix.ru}: ${words.ru}` };
}

/** The changes that can explain a difference on one day, the latest first. */
export class Causes {
  private readonly latestFirst: readonly Change[];

  constructor(changes: readonly Change[]) {
    this.latestFirst = changes.toSorted((a, b) => b.effective - a.effective);
  }

  /** For a bill or a document, which many days' fixings add up to. */
  through(day: Day, language: Language): string[] {
    return this.worded(this.reaching(day), language);
  }

  /** For one day's accrual. */
  on(day: Day, language: Language): string[] {
    const seen = new Set<string | undefined>();
    const changes = this.reaching(day).filter(({ series }) => {
      const superseded = series !== undefined && seen.has(series);
      seen.add(series);
      return !superseded;
    });
    return this.worded(changes, language);
  }

  /** Like `through`, but never empty: a correction always has a cause. */
  ofCorrection(day: Day, isAccrual: boolean): string {
    const reaching = isAccrual ? this.on(day, 'en') : this.through(day, 'en');
    const causes = reaching.length > 0 ? reaching : this.worded(this.latestFirst, 'en');
    return causes.join('; ') || UNEXPLAINED;
  }

  private reaching(day: Day): Change[] {
    const reaching = this.latestFirst.filter(({ effective }) => effective <= day);
    const major = reaching.filter((change) => !change.minor);
    return major.length > 0 ? major : reaching;
  }

  private worded(changes: readonly Change[], language: Language): string[] {
    const named = changes.slice(0, MOST_NAMED).map((change) => change.words[language]);
    const more = changes.length - named.length;
    const rest = { en: `and ${more} more`, ru: `и ещё ${more}` };
    return more > 0 ? [...named, rest[language]] : named;
  }
}
