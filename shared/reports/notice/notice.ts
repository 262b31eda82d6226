import * as z from 'zod';
import { type Day, formatDay, NEVER } from '../../basics/day.js';
import { dateText, moneyText, present } from '../../basics/json-fields.js';
import { parseMoney } from '../../basics/money.js';
import type { Contract } from '../../contracts/contract.js';
import { LANGUAGES, type Language } from '../../messages/locale.js';
import { amountInWords } from '../formats/amount-in-words.js';
import { agreementOf, agreementSchema } from './agreement.js';
import { type NoticeFigures, noticeFiguresSchema } from './figures.js';
import { MAXIMUM_PURPOSE_LENGTH, purposeText } from './purpose.js';
import { type ReplacedNotice, replacementOf, replacementSchema } from './replacement.js';

export const noticeSchema = z.object({
  schemaVersion: z.literal(1),
  contract: z.string(),
  dueDate: dateText,
  revision: z.int().min(1),
  issuedOn: dateText,
  language: z.enum(LANGUAGES),
  currency: z.string(),
  agreement: agreementSchema,
  ...noticeFiguresSchema.shape,
  status: z.enum(['estimated', 'final', 'withdrawn']),
  payable: moneyText.describe(
    'What to pay: total − settled − withoutCash + arrears − credit + creditLeft, or replaces.nowPayable once the bill was paid',
  ),
  totalInWords: z.string(),
  payableInWords: z.string(),
  purpose: z.string().max(MAXIMUM_PURPOSE_LENGTH).optional().describe('For the payment order'),
  replaces: replacementSchema.optional(),
});

export type Notice = z.output<typeof noticeSchema>;

export interface NoticeRequest {
  readonly contract: Contract;
  readonly dueDate: Day;
  /** Undefined withdraws the notice. */
  readonly figures: NoticeFigures | undefined;
  readonly revision: number;
  readonly issuedOn: Day;
  readonly language: Language;
  readonly replaces?: ReplacedNotice | undefined;
}

function nothingDue(): Omit<NoticeFigures, 'status'> & { status: 'withdrawn' } {
  const zero = '0.00';
  return {
    status: 'withdrawn',
    lines: [],
    total: zero,
    settled: zero,
    arrears: [],
    credit: zero,
    payable: zero,
    creditLeft: zero,
  };
}

/** Holds everything that the PDF shows. */
export function buildNotice(request: NoticeRequest): Notice {
  const { contract, figures, language } = request;
  const { id, currency } = contract;
  const agreement = agreementOf(contract, request.dueDate);
  const shown = figures ?? nothingDue();
  const total = parseMoney(shown.total);
  const settled = parseMoney(shown.settled);
  const replaces =
    request.replaces && replacementOf(id, request.replaces, { total, settled }, language);
  // A revision of a paid bill must never ask for the whole of it again.
  const payable = replaces?.nowPayable ?? shown.payable;
  const isBalance = replaces?.paid !== undefined;
  return present<Notice>({
    schemaVersion: 1,
    contract: id,
    dueDate: formatDay(request.dueDate),
    revision: request.revision,
    issuedOn: formatDay(request.issuedOn),
    language,
    currency,
    agreement,
    ...shown,
    payable,
    totalInWords: amountInWords(total, currency, language),
    payableInWords: amountInWords(parseMoney(payable), currency, language),
    purpose: figures && purposeText({ id, agreement, figures, language, isBalance }),
    replaces,
  });
}

/** What a notice or an act shows besides its figures. It changes when bank details do. */
export function noticeDetails(contract: Contract, language: Language, day: Day = NEVER): string {
  return JSON.stringify([language, contract.currency, agreementOf(contract, day)]);
}
