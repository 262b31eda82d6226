import * as z from 'zod';
import { formatDay } from '../../basics/day.js';
import { DAY_COUNTS } from '../../basics/day-count.js';
import { dateText, present } from '../../basics/json-fields.js';
import type { Contract } from '../../contracts/contract.js';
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
  title: optionalText,
  number: optionalText,
  date: dateText.describe('The date of signing, or else the start'),
  isin: optionalText,
  dayCount: z.enum(DAY_COUNTS),
  rounding: z.enum(['per-period', 'cumulative']),
  borrower: partySchema.optional().describe('The payer: for a bond, its issuer'),
  lender: partySchema.optional().describe('The payee: for a bond, its holder'),
});

export type Agreement = z.output<typeof agreementSchema>;
export type ShownParty = z.output<typeof partySchema>;

function shownParty(party: Party): ShownParty {
  const { name, inn, kpp, account, bank, bic, correspondentAccount } = party;
  return present({ name, inn, kpp, account, bank, bic, correspondentAccount });
}

export function agreementOf(contract: Contract): Agreement {
  return present<Agreement>({
    kind: contract.kind,
    title: contract.title,
    number: contract.number?.replace(/^\s*(?:№|No\.)\s*/, '') || undefined,
    date: formatDay(contract.signed ?? contract.start),
    isin: contract.kind === 'bond' ? contract.isin : undefined,
    dayCount: contract.interest.dayCount,
    rounding: contract.interest.rounding ?? 'per-period',
    borrower: contract.borrower && shownParty(contract.borrower),
    lender: contract.lender && shownParty(contract.lender),
  });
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
  return [
    title || (ru ? 'Договор' : 'Agreement'),
    cited !== undefined && !isInTitle && `${ru ? '№' : 'No.'} ${cited}`,
    `${ru ? 'от' : 'dated'} ${localDate(agreement.date, language)}`,
  ]
    .filter(Boolean)
    .join(' ');
}
