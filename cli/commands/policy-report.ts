import type { Command } from 'commander';
import { MissingInputError } from '../../shared/basics/errors.js';
import {
  type PolicyReport,
  policyReport,
  policyReportPeriods,
} from '../../shared/credit/policy-report.js';
import {
  askBorrowers,
  type CompanyInputs,
} from '../../shared/operations/queries/credit-questions.js';
import { policyReportText } from '../../shared/reports/credit/text.js';
import { type CompanyOptions, companyCommand } from '../company-command.js';
import { dateOption, today } from '../options.js';
import { present } from '../terminal/output.js';
import { withSubject } from '../with-subject.js';

function reportFor(inputs: CompanyInputs, asked: string | undefined): PolicyReport {
  const period = asked ?? policyReportPeriods(inputs).at(-1)?.period;
  if (period === undefined) {
    throw new MissingInputError('no credit-policy report is due yet; --period names one');
  }
  return policyReport({ ...inputs, period });
}

export const command: Command = companyCommand(
  'policy-report',
  'the credit-policy report for a year or a quarter',
  '--period 2023',
)
  .option('--period <period>', 'such as 2023 or 2024-Q1 (default: the latest that is due)')
  .addOption(dateOption('the last day whose events and fixings count'))
  .action(async (paths: string[], options: CompanyOptions & { period?: string }) => {
    const reports = await withSubject(paths, options, (subject) =>
      askBorrowers(subject, options.company, options.date ?? today(), (inputs) =>
        reportFor(inputs, options.period),
      ),
    );
    await present(options, { reports }, () => reports.map(policyReportText).join('\n'));
  });
