import * as z from 'zod';
import { type Day, formatDay } from '../../basics/day.js';
import { greatest } from '../../basics/fixed-point.js';
import { dateText, moneyText, moneyUnlessZero, present } from '../../basics/json-fields.js';
import { wordedSchema } from '../../basics/message-schema.js';
import { formatMoney, type Money } from '../../basics/money.js';
import type { Language } from '../../messages/locale.js';
import type { Message } from '../../messages/message.js';
import { worded } from '../../messages/word.js';

export const replacementSchema = z.object({
  revision: z.int().min(1),
  total: moneyText,
  difference: moneyText.describe('This revision’s total less the replaced one’s'),
  causes: z.array(z.string()).describe('In the notice’s language'),
  causeDetails: z.array(wordedSchema).optional(),
  paid: moneyText.optional().describe('Already paid on the replaced bill'),
  writtenOff: moneyText.optional().describe('Forgiven of it since it fell due'),
  deferred: moneyText.optional().describe('Its principal that an amendment has made not yet due'),
  nowPayable: moneyText.optional(),
  refundable: moneyText.optional(),
  penaltyCaused: z
    .object({
      amount: moneyText,
      waiver: z
        .object({
          contract: z.string(),
          date: dateText,
          type: z.literal('penalty-waiver'),
          until: dateText,
        })
        .describe('The row of an events table that would cancel it'),
    })
    .optional(),
});

export type Replacement = z.output<typeof replacementSchema>;

export interface ReplacedNotice {
  readonly revision: number;
  readonly total: Money;
  readonly causes: readonly Message[];
  /** Already paid on the replaced bill, a prepayment of that day included. */
  readonly paid?: Money | undefined;
  readonly writtenOff?: Money | undefined;
  readonly deferred?: Money | undefined;
  /** A late penalty that exists only because the bill was corrected. */
  readonly penaltyCaused?:
    | { readonly amount: Money; readonly from: Day; readonly until: Day }
    | undefined;
}

/** A prepayment is paid as it falls due, so it alone does not make a bill a paid one. */
export function replacementOf(
  contract: string,
  replaced: ReplacedNotice,
  now: { readonly total: Money; readonly settled: Money },
  language: Language,
): Replacement {
  const causeDetails = replaced.causes.map((cause) => worded(cause, language));
  const { paid = 0n, writtenOff = 0n, deferred = 0n, penaltyCaused } = replaced;
  const cleared = paid + writtenOff + deferred;
  const wasPaid = cleared > now.settled;
  return present<Replacement>({
    revision: replaced.revision,
    total: formatMoney(replaced.total),
    difference: formatMoney(now.total - replaced.total),
    causes: causeDetails.map((cause) => cause.message),
    causeDetails,
    ...(wasPaid && {
      paid: formatMoney(paid),
      writtenOff: moneyUnlessZero(writtenOff),
      deferred: moneyUnlessZero(deferred),
      nowPayable: formatMoney(greatest(now.total - cleared, 0n)),
      refundable: formatMoney(greatest(cleared - now.total, 0n)),
    }),
    penaltyCaused: penaltyCaused && {
      amount: formatMoney(penaltyCaused.amount),
      waiver: {
        contract,
        date: formatDay(penaltyCaused.from),
        type: 'penalty-waiver',
        until: formatDay(penaltyCaused.until),
      },
    },
  });
}
