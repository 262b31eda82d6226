import type { Command } from 'commander';
import { rateCompany } from '../../shared/credit/rating.js';
import { askCompanies } from '../../shared/operations/queries/credit-questions.js';
import { ratingText } from '../../shared/reports/credit/text.js';
import { type CompanyOptions, companyCommand } from '../company-command.js';
import { yearOption } from '../options.js';
import { present } from '../terminal/output.js';
import { withSubject } from '../with-subject.js';

export const command: Command = companyCommand(
  'rating',
  "a company's rating, with each ratio's inputs, band and score",
  'company.yaml --year 2023',
)
  .addOption(yearOption())
  .action(async (paths: string[], options: CompanyOptions & { year: number }) => {
    const companies = await withSubject(paths, options, (subject) =>
      askCompanies(subject, options.company, (company) => rateCompany(company, options.year)),
    );
    await present(options, { companies }, () => companies.map(ratingText).join('\n'));
  });
