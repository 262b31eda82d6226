import * as z from 'zod';
import { type Day, formatDay } from '../../basics/day.js';
import { DAY_COUNTS } from '../../basics/day-count.js';
import { dateText, present } from '../../basics/json-fields.js';
import { type Contract, isDeposit } from '../../contracts/contract.js';
import { termsOn, versionsIn } from '../../contracts/timeline.js';
import type { Language } from '../../messages/locale.js';
import { localDate } from '../../messages/locale.js';
import type { Party } from '../../parties/party.js';

const optionalText = z.string().optional();

const partySchema = z.object({
  name: z.string(),
  inn: optionalText,
  kpp: optionalText,
  account: optionalText,
  bank: optionalText,
  bic: optionalText,
  correspondentAccount: optionalText,
});

/** What a notice or an act says of its contract, apart from figures. */
export const agreementSchema = z.object({
  kind: z.enum(['loan', 'bond']),
  product: z.literal('deposit').optional(),
  title: optionalText,
  number: optionalText,
  amendment: z
    .object({ from: dateText, number: optionalText })
    .optional()
    .describe('The latest one in force on the document’s date'),
  date: dateText.describe('The date of signing, or else the start'),
  isin: optionalText,
  dayCount: z.enum(DAY_COUNTS),
  rounding: z.enum(['per-period', 'cumulative']),
  reset: z.literal('month-start').optional().describe('The index is read on the 1st of each month'),
  borrower: partySchema.optional().describe('The payer: for a bond, its issuer'),
  lender: partySchema.optional().describe('The payee: for a bond, its holder'),
});

export type Agreement = z.output<typeof agreementSchema>;
export type ShownParty = z.output<typeof partySchema>;

function shownParty(party: Party): ShownParty {
  const { name, inn, kpp, account, bank, bic, correspondentAccount } = party;
  return present({ name, inn, kpp, account, bank, bic, correspondentAccount });
}

function bareNumber(number: string | undefined): string | undefined {
  return number?.replace(/^\s*(?:№|No\.)\s*/, '') || undefined;
}

/** As it stands on a day. */
export function agreementOf(whole: Contract, day: Day): Agreement {
  const contract = termsOn(whole, day);
  const amendment = versionsIn(whole, day, day)[0]?.amendment;
  const { rate } = contract.interest;
  return present<Agreement>({
    kind: contract.kind,
    product: isDeposit(contract) ? 'deposit' : undefined,
    title: contract.title,
    number: bareNumber(contract.number),
    amendment:
      amendment &&
      present({ from: formatDay(amendment.from), number: bareNumber(amendment.number) }),
    date: formatDay(contract.signed ?? contract.start),
    isin: contract.kind === 'bond' ? contract.isin : undefined,
    dayCount: contract.interest.dayCount,
    rounding: contract.interest.rounding ?? 'per-period',
    reset: 'reset' in rate && rate.reset === 'month-start' ? rate.reset : undefined,
    borrower: contract.borrower && shownParty(contract.borrower),
    lender: contract.lender && shownParty(contract.lender),
  });
}

function amendmentName(
  { from, number }: NonNullable<Agreement['amendment']>,
  language: Language,
): string {
  const date = localDate(from, language);
  if (language === 'ru') {
    return `в редакции дополнительного соглашения${number ? ` № ${number}` : ''}, действующего с ${date}`;
  }
  return `as amended${number ? ` by No. ${number}` : ''} from ${date}`;
}

/** `Кредитная линия № 1 от 20.10.2017`, citing the number once even if the title holds it. */
export function agreementName(id: string, agreement: Agreement, language: Language): string {
  const { title, number, isin } = agreement;
  const ru = language === 'ru';
  if (agreement.kind === 'bond') {
    return [title || id, isin && `ISIN ${isin}`].filter(Boolean).join(', ');
  }
  const cited = number ?? (title ? undefined : id.replace(/^№\s*/, ''));
  const isInTitle = cited !== undefined && title?.trimEnd().endsWith(` ${cited}`);
  const [loan, deposit] = ru
    ? ['Договор', 'Договор банковского вклада']
    : ['Agreement', 'Deposit agreement'];
  return [
    title || (agreement.product ? deposit : loan),
    cited !== undefined && !isInTitle && `${ru ? '№' : 'No.'} ${cited}`,
    `${ru ? 'от' : 'dated'} ${localDate(agreement.date, language)}`,
    agreement.amendment && `(${amendmentName(agreement.amendment, language)})`,
  ]
    .filter(Boolean)
    .join(' ');
}
