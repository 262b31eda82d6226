import * as z from 'zod';
import { formatDay } from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { day, wholeNumber } from '../basics/fields.js';
import { dateText } from '../basics/json-fields.js';
import { MAXIMUM_TERM_DAYS } from '../contracts/schedule-terms.js';
import { message } from '../messages/message.js';
import type { Fund } from '../valuation/fund.js';
import { riskFreeRate } from '../valuation/risk-free.js';
import { riskFreeRateSchema } from '../valuation/valuation.js';
import { inputFields } from './core/inputs.js';
import { defineOperation, reads } from './core/operation.js';
import { askedBook, fileWarningFields } from './questions/asked-book.js';

export const USUAL_TERMS_DAYS: readonly number[] = [30, 91, 182, 365, 730, 1095];

function chosenFund(funds: readonly Fund[], id: string | undefined): Fund | undefined {
  const chosen = funds.filter((fund) => fund.id === (id ?? fund.id));
  if (chosen.length > 1 || (id !== undefined && chosen.length === 0)) {
    throw new InputError(
      message('request.fund-not-named', { funds: funds.map((fund) => fund.id) }),
    );
  }
  return chosen[0];
}

/** Risk-free rates for some terms, under a fund's rules if there is a fund. */
export const ratesOperation = defineOperation({
  name: 'rates',
  input: z.strictObject({
    ...inputFields,
    date: day.optional(),
    days: z.array(wholeNumber(1, MAXIMUM_TERM_DAYS)).readonly().optional(),
    fund: z.string().optional(),
  }),
  output: z.object({ date: dateText, rates: z.array(riskFreeRateSchema), ...fileWarningFields }),
  access: reads,
  async run(input, context) {
    const { date = context.today, days = USUAL_TERMS_DAYS } = input;
    const asked = await askedBook(input, context, date);
    const fund = chosenFund(asked.reference.funds, input.fund);
    const rates = days.map((term) => riskFreeRate(asked.reference.market, fund, date, term));
    return { date: formatDay(date), rates, ...asked.warningFields };
  },
});
