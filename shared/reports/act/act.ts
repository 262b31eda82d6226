import * as z from 'zod';
import { netOwed } from '../../accounting/balances.js';
import { type Day, formatDay, formatMonth, startOfMonth } from '../../basics/day.js';
import { dateText, moneyText, present } from '../../basics/json-fields.js';
import { wordedSchema } from '../../basics/message-schema.js';
import { formatMoney } from '../../basics/money.js';
import type { Contract } from '../../contracts/contract.js';
import { LANGUAGES, type Language } from '../../messages/locale.js';
import type { Message } from '../../messages/message.js';
import { word, worded } from '../../messages/word.js';
import { amountInWords } from '../formats/amount-in-words.js';
import { agreementOf, agreementSchema } from '../notice/agreement.js';
import { type ActFigures, actFiguresSchema } from './figures.js';

export const actSchema = z.object({
  schemaVersion: z.literal(1),
  contract: z.string(),
  month: z.string().regex(/^\d{4}-\d\d$/),
  from: dateText,
  to: dateText,
  revision: z.int().min(1),
  status: z.enum(['issued', 'withdrawn']),
  issuedOn: dateText,
  language: z.enum(LANGUAGES),
  currency: z.string(),
  agreement: agreementSchema,
  figures: actFiguresSchema.optional(),
  owed: moneyText.describe('By the borrower at the month’s end, billed or not, less any credit'),
  owedInWords: z.string().describe('Without its sign'),
  replaces: z
    .object({
      revision: z.int().min(1),
      causes: z.array(z.string()).describe('In the act’s language'),
      causeDetails: z.array(wordedSchema).optional(),
    })
    .optional(),
});

export type Act = z.output<typeof actSchema>;

export interface ActRequest {
  readonly contract: Contract;
  readonly monthEnd: Day;
  /** Undefined withdraws the act. */
  readonly figures: ActFigures | undefined;
  readonly revision: number;
  readonly issuedOn: Day;
  readonly language: Language;
  readonly replaces?:
    | { readonly revision: number; readonly causes: readonly Message[] }
    | undefined;
}

/** Holds everything that the PDF and the sheet show. */
export function buildAct(request: ActRequest): Act {
  const { contract, monthEnd, figures, language, replaces } = request;
  const owed = netOwed(figures?.balances ?? []);
  return present<Act>({
    schemaVersion: 1,
    contract: contract.id,
    month: formatMonth(monthEnd),
    from: formatDay(startOfMonth(monthEnd)),
    to: formatDay(monthEnd),
    revision: request.revision,
    status: figures ? 'issued' : 'withdrawn',
    issuedOn: formatDay(request.issuedOn),
    language,
    currency: contract.currency,
    agreement: agreementOf(contract, monthEnd),
    figures,
    owed: formatMoney(owed),
    owedInWords: amountInWords(owed < 0n ? -owed : owed, contract.currency, language),
    replaces: replaces && {
      revision: replaces.revision,
      causes: replaces.causes.map((cause) => word(cause, language)),
      causeDetails: replaces.causes.map((cause) => worded(cause, language)),
    },
  });
}
