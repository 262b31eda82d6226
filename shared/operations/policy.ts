import * as z from 'zod';
import { dayOf } from '../basics/day.js';
import { debtPolicy, policySchema } from '../credit/policy.js';
import { defineOperation, reads } from './core/operation.js';
import { askedBook, fileWarningFields } from './questions/asked-book.js';
import { askBorrowers, companyFields, yearField } from './questions/companies.js';

/** A company's debt limits, its group and its cap on loans. */
export const policyOperation = defineOperation({
  name: 'policy',
  input: z.strictObject({ ...companyFields, year: yearField }),
  output: z.object({ companies: z.array(policySchema), ...fileWarningFields }),
  access: reads,
  async run({ year, ...input }, context) {
    // Later days add nothing to that year, and may need fixings that the files lack.
    const asOf = Math.min(context.today, dayOf(year, 12, 31));
    const asked = await askedBook(input, context, asOf);
    const companies = await askBorrowers(asked, input.company, asOf, (borrower) =>
      debtPolicy({ ...borrower, year }),
    );
    return { companies, ...asked.warningFields };
  },
});
