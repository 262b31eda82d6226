import * as z from 'zod';
import { YEAR_PARTS } from '../basics/exact.js';
import { field, flag, multiple, positiveMoney, rate, wholeNumber } from '../basics/fields.js';
import { indexField, tenorField } from '../market/indices.js';
import { message } from '../messages/message.js';
import { MAXIMUM_TERM_DAYS } from './schedule-terms.js';

export interface DailyShare {
  readonly weight: number;
  readonly basis: number;
}

export function formatShare({ weight, basis }: DailyShare): string {
  return `${weight}/${basis}`;
}

/** `1/300`. Its denominator must divide that of all exact amounts. */
const dailyShare = field<DailyShare>((text) => {
  const [, weight, basis] = /^\s*([1-9]\d?)\s*\/\s*([1-9]\d{1,3})\s*$/.exec(text) ?? [];
  return basis !== undefined && YEAR_PARTS % Number(basis) === 0
    ? { value: { weight: Number(weight), basis: Number(basis) } }
    : { fault: message('penalty.bad-share', { text }) };
}, formatShare);

const bounds = {
  graceDays: wholeNumber(0, MAXIMUM_TERM_DAYS).optional(),
  capPercent: rate.optional(),
  insteadOfInterest: flag.optional(),
};

const latePenalty = z.union([
  z.strictObject({ timesRate: rate, ...bounds }),
  z.strictObject({ percentPerDay: rate, ...bounds }),
  z.strictObject({ rate, ...bounds }),
  z.strictObject({
    index: indexField,
    tenor: tenorField.optional(),
    times: multiple.optional(),
    perDay: dailyShare.optional(),
    ...bounds,
  }),
]);
export type LatePenalty = z.output<typeof latePenalty>;

export const LATE_PENALTIES = ['principal', 'interestAndFees'] as const;

export const penaltiesSchema = z.strictObject({
  principal: latePenalty.optional(),
  interestAndFees: latePenalty.optional(),
  covenant: z
    .strictObject({ rate, turnover: z.strictObject({ share: rate }).optional() })
    .optional(),
  fine: positiveMoney.optional(),
});
