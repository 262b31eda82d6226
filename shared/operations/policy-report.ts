import * as z from 'zod';
import { MissingInputError } from '../basics/errors.js';
import { day } from '../basics/fields.js';
import type { PolicyReport } from '../credit/policy-report.js';
import { policyReport, policyReportSchema } from '../credit/policy-report.js';
import { policyReportPeriods } from '../credit/report-periods.js';
import { message } from '../messages/message.js';
import { defineOperation, reads } from './core/operation.js';
import { askedBook, fileWarningFields } from './questions/asked-book.js';
import type { Borrower } from './questions/companies.js';
import { askBorrowers, companyFields } from './questions/companies.js';

function reportFor(borrower: Borrower, asked: string | undefined): PolicyReport {
  const period = asked ?? policyReportPeriods(borrower).at(-1)?.period;
  if (period === undefined) {
    throw new MissingInputError(message('book.no-policy-report-due'));
  }
  return policyReport({ ...borrower, period });
}

/** The credit-policy report for a year or a quarter: by default, the latest that is due. */
export const policyReportOperation = defineOperation({
  name: 'policy-report',
  input: z.strictObject({ ...companyFields, period: z.string().optional(), date: day.optional() }),
  output: z.object({ reports: z.array(policyReportSchema), ...fileWarningFields }),
  access: reads,
  async run(input, context) {
    const date = input.date ?? context.today;
    const asked = await askedBook(input, context, date);
    const reports = await askBorrowers(asked, input.company, date, (borrower) =>
      reportFor(borrower, input.period),
    );
    return { reports, ...asked.warningFields };
  },
});
