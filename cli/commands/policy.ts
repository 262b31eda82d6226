import type { Command } from 'commander';
import { dayOf } from '../../shared/basics/day.js';
import { debtPolicy } from '../../shared/credit/policy.js';
import { askBorrowers } from '../../shared/operations/queries/credit-questions.js';
import { policyText } from '../../shared/reports/credit/text.js';
import { type CompanyOptions, companyCommand } from '../company-command.js';
import { today, yearOption } from '../options.js';
import { present } from '../terminal/output.js';
import { withSubject } from '../with-subject.js';

export const command: Command = companyCommand(
  'policy',
  "a company's debt limits, its group and its cap on loans",
  'company.yaml --year 2023',
)
  .addOption(yearOption())
  .action(async (paths: string[], options: CompanyOptions & { year: number }) => {
    const { year } = options;
    // Later days add nothing to that year, and may need fixings that the files lack.
    const asOf = Math.min(today(), dayOf(year, 12, 31));
    const companies = await withSubject(paths, options, (subject) =>
      askBorrowers(subject, options.company, asOf, (inputs) => debtPolicy({ ...inputs, year })),
    );
    await present(options, { companies }, () => companies.map(policyText).join('\n'));
  });
