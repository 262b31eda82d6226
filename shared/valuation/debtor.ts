import * as z from 'zod';
import { type Day, formatDay } from '../basics/day.js';
import { day, flag, money, name, text } from '../basics/fields.js';
import { issueText } from '../basics/schema-issue.js';
import {
  type Agency,
  agencyField,
  formatRating,
  isDefaultGrade,
  ratingField,
  scaleOf,
  WITHDRAWN,
} from '../market/ratings.js';
import { type Message, message } from '../messages/message.js';
import { eachDateOnce, eachOnce, share } from './fund-fields.js';

const ratingFields = z.strictObject({
  date: day,
  /** Needed where the spelling does not tell. */
  agency: agencyField.optional(),
  rating: ratingField,
});
export type DatedRating = z.output<typeof ratingFields>;

export function agencyOf(row: DatedRating): Agency | undefined {
  return row.agency ?? row.rating.agency;
}

function agencyFault({ agency, rating }: DatedRating): Message | undefined {
  const written = formatRating(rating);
  if (agency === undefined) {
    return rating.agency ? undefined : message('debtor.agency-missing', { rating: written });
  }
  if (rating.agency !== undefined) {
    return rating.agency === agency
      ? undefined
      : message('debtor.rating-of-other-agency', { rating: written, agency: rating.agency });
  }
  // ACRA also has an international scale, so a bare grade of its own is not taken for a national one.
  const needsMark = rating.grade !== WITHDRAWN && !isDefaultGrade(rating.grade);
  return needsMark && scaleOf(agency) === 'national'
    ? message('debtor.national-mark-missing', {
        agency,
        rating: formatRating({ ...rating, agency }),
      })
    : undefined;
}

const datedRating = ratingFields.superRefine((row, context) => {
  const fault = agencyFault(row);
  if (fault) {
    context.addIssue({ code: 'custom', path: ['agency'], message: issueText(fault) });
  }
});

const eachRatingOnce = eachOnce((row: DatedRating) => {
  const agency = agencyOf(row);
  return agency ? message('fund.rating-listed-twice', { agency, date: formatDay(row.date) }) : [];
});

const eachStepOnce = eachDateOnce((step: { from: Day }) => step.from);

const shareSteps = z.union([
  z.array(z.strictObject({ from: day, rate: share })).superRefine(eachStepOnce),
  share,
]);

export const debtorSchema = z
  .strictObject({
    id: name,
    name: text.optional(),
    foreign: flag.optional(),
    /** A Russian company's foreign subsidiary or special-purpose vehicle. */
    russianParent: flag.optional(),
    ratings: z.array(datedRating).superRefine(eachRatingOnce).optional(),
    /** Roubles a year. */
    revenue: z
      .union([
        z.array(z.strictObject({ from: day, amount: money })).superRefine(eachStepOnce),
        money,
      ])
      .optional(),
    /** The manager's own figures, for a small unrated debtor. */
    pd: shareSteps.optional(),
    lgd: shareSteps.optional(),
  })
  .refine((debtor) => !debtor.russianParent || debtor.foreign === true, {
    path: ['russianParent'],
    error: issueText(message('debtor.parent-without-foreign')),
  });

export type Debtor = z.output<typeof debtorSchema>;
