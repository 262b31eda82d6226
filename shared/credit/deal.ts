import * as z from 'zod';
import { formatDay } from '../basics/day.js';
import {
  currency,
  day,
  flag,
  money,
  name,
  positiveMoney,
  positiveRate,
  rate,
  text,
} from '../basics/fields.js';
import { issueText } from '../basics/schema-issue.js';
import { type Message, message } from '../messages/message.js';
import { quotedRateSchema } from './board-terms.js';
import { obligorSchema } from './statement-terms.js';

export const DEAL_TYPES = [
  'loan',
  'credit-line',
  'bond',
  'lease',
  'bill',
  'guarantee',
  'pledge',
] as const;
export type DealType = (typeof DEAL_TYPES)[number];

const PRICED_TYPES: readonly DealType[] = ['loan', 'credit-line', 'bond', 'lease'];

/** A proposed borrowing. Its amounts are in its own currency, whatever the company file's unit. */
const dealTerms = z.strictObject({
  $schema: text.optional(),
  kind: z.literal('deal'),
  id: name.optional(),
  company: name,
  type: z.enum(DEAL_TYPES).default('loan'),
  purpose: text.optional(),
  signing: day,
  /** When the money is drawn. Left out, the signing date. */
  start: day.optional(),
  maturity: day,
  /** A credit line counts at its limit. */
  amount: positiveMoney,
  currency: currency.default('RUB'),
  /** Roubles for one unit of a foreign currency. Left out, the company file's. */
  exchangeRate: positiveRate.optional(),
  rate: quotedRateSchema.optional(),
  fees: z.strictObject({ upfront: money.optional(), percentPerYear: rate.optional() }).optional(),
  securedOnNonCurrentAssets: flag.optional(),
  internationalInstitution: flag.optional(),
  tiedToForeignCurrency: flag.optional(),
  foreignLaw: flag.optional(),
  projectFinance: flag.optional(),
  investmentLoan: flag.optional(),
  /** For a deal that the credit plan does not provide for, whatever its size. */
  outsideCreditPlan: flag.optional(),
  /** The old debt that the deal repays, and when. */
  refinances: z
    .strictObject({ amount: positiveMoney, date: day, rate: quotedRateSchema.optional() })
    .optional(),
  /** What the put may call for, and when the part that it leaves unused is given back. */
  bondPut: z.strictObject({ amount: positiveMoney, date: day, unusedReturnedOn: day }).optional(),
  /** The loan as it stands before the amendment. */
  amends: z.strictObject({ amount: positiveMoney, rate: quotedRateSchema }).optional(),
  /** Whose debt a guarantee secures. */
  debtor: obligorSchema.optional(),
});

export type Deal = z.output<typeof dealTerms>;

function checkDeal(deal: Deal, context: z.RefinementCtx): void {
  const fault = (field: string, what: Message): void =>
    context.addIssue({ code: 'custom', path: [field], message: issueText(what) });
  const start = deal.start ?? deal.signing;
  if (start < deal.signing) {
    fault('start', message('deal.start-before-signing', { start: formatDay(start) }));
  }
  if (deal.maturity <= start) {
    const dates = { maturity: formatDay(deal.maturity), start: formatDay(start) };
    fault('maturity', message('deal.maturity-not-after-start', dates));
  }
  if (deal.rate === undefined && PRICED_TYPES.includes(deal.type)) {
    fault('rate', message('deal.rate-missing', { type: deal.type }));
  }
  if (deal.exchangeRate !== undefined && deal.currency === 'RUB') {
    fault('exchangeRate', message('deal.exchange-rate-for-roubles'));
  }
  if (deal.debtor && deal.type !== 'guarantee') {
    fault('debtor', message('deal.debtor-without-guarantee', { type: deal.type }));
  }
  const [first, second] = (['refinances', 'bondPut', 'amends'] as const).filter((key) => deal[key]);
  if (first && second) {
    fault(second, message('deal.terms-conflict', { other: first }));
  }
}

export const dealSchema = dealTerms.superRefine(checkDeal);
