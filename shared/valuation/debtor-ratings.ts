import { type Day, dayOf, formatDay } from '../basics/day.js';
import {
  AGENCIES,
  type Agency,
  compareGrades,
  formatRating,
  type Grade,
  lowestGrade,
  type Rating,
  type Scale,
  scaleOf,
  WITHDRAWN,
} from '../market/ratings.js';
import { message } from '../messages/message.js';
import { agencyOf, type DatedRating, type Debtor } from './debtor.js';
import type { Fund } from './fund.js';
import { inForce } from './fund-fields.js';
import { type Remark, remark } from './remarks.js';
import type { CurrentRating } from './valuation.js';

/** After this day the international agencies' actions on Russian names say nothing of the debtor. */
const LAST_TELLING_DAY: Day = dayOf(2022, 2, 1);

/** A debtor's ratings on a date. */
export interface DebtorRatings {
  /** The scale whose ratings count. */
  readonly scale: Scale;
  readonly ratings: CurrentRating[];
  readonly grade: Grade | undefined;
  /** Downgrades and withdrawals. */
  readonly notes: Remark[];
}

/** An agency's latest rating of a debtor, and the one before it. */
interface Opinion extends DatedRating {
  readonly agency: Agency;
  readonly previous: Rating | undefined;
}

function opinionsOn(debtor: Debtor, date: Day): Opinion[] {
  return AGENCIES.flatMap((agency) => {
    const [last, before] = (debtor.ratings ?? [])
      .filter((row) => row.date <= date && agencyOf(row) === agency)
      .toSorted((a, b) => b.date - a.date);
    return last ? [{ ...last, agency, previous: before?.rating }] : [];
  });
}

function nationalRatingsApply(fund: Fund, date: Day): boolean {
  return fund.nationalRatingsFrom === undefined || date >= fund.nationalRatingsFrom;
}

function comparedGrade(fund: Fund, date: Day, { agency, rating }: Opinion): Grade | undefined {
  const moved = inForce(fund.tables?.mapping, date)?.toExpertRa?.find(
    (row) => row.rating.agency === agency && row.rating.grade === rating.grade,
  );
  return rating.grade === WITHDRAWN ? undefined : (moved?.grade ?? rating.grade);
}

function isAdverse({ rating, previous }: Opinion): boolean {
  if (rating.grade === WITHDRAWN) {
    return true;
  }
  const before = previous?.grade ?? WITHDRAWN;
  return before !== WITHDRAWN && compareGrades(rating.grade, before) < 0;
}

function actionNote(opinion: Opinion, disregardsInternational: boolean): Remark {
  const { agency, date, rating, previous } = opinion;
  const disregarded =
    disregardsInternational && scaleOf(agency) === 'international' && date > LAST_TELLING_DAY;
  const ratings = [previous ?? [], rating].flat().map(formatRating);
  const action = message('debtor.rating-action', { agency, date: formatDay(date), ratings });
  return {
    ...remark(disregarded ? 'no-impairment-sign' : 'impairment-sign', { action }),
    // Packs are compared by their subjects, so this one must not follow the catalogue's wording.
    subject: `${agency}, ${formatDay(date)}, ${ratings.join(' → ')}`,
  };
}

export function ratingsOn(fund: Fund, debtor: Debtor, date: Day): DebtorRatings {
  const byNationalRules = nationalRatingsApply(fund, date);
  const scale = byNationalRules && !debtor.foreign ? 'national' : 'international';
  const isRussianRisk = !debtor.foreign || debtor.russianParent === true;
  const opinions = opinionsOn(debtor, date);
  const grades = opinions.map((opinion) =>
    scaleOf(opinion.agency) === scale ? comparedGrade(fund, date, opinion) : undefined,
  );
  return {
    scale,
    ratings: opinions.map((opinion, at) => ({
      agency: opinion.agency,
      rating: formatRating(opinion.rating),
      date: formatDay(opinion.date),
      grade: grades[at] ?? null,
    })),
    grade: lowestGrade(grades.filter((grade) => grade !== undefined)),
    notes: opinions
      .filter(isAdverse)
      .map((opinion) => actionNote(opinion, byNationalRules && isRussianRisk)),
  };
}
