import * as z from 'zod';
import { dayOf } from '../basics/day.js';
import { rateCompany, ratingSchema } from '../credit/rating.js';
import { defineOperation, reads } from './core/operation.js';
import { askedBook, fileWarningFields } from './questions/asked-book.js';
import { askCompanies, companyFields, yearField } from './questions/companies.js';

/** A company's rating, with each ratio's inputs, band and score. */
export const ratingOperation = defineOperation({
  name: 'rating',
  input: z.strictObject({ ...companyFields, year: yearField }),
  output: z.object({ companies: z.array(ratingSchema), ...fileWarningFields }),
  access: reads,
  async run(input, context) {
    const asked = await askedBook(input, context, dayOf(input.year, 12, 31));
    const companies = askCompanies(asked, input.company, (company) =>
      rateCompany(company, input.year),
    );
    return { companies, ...asked.warningFields };
  },
});
