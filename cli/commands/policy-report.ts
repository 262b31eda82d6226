import { policyReportOperation } from '../../shared/operations/policy-report.js';
import { policyReportText } from '../../shared/reports/credit/text.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { FILES_OR_BOOK, LAST_DAY, ONE_COMPANY } from '../flags.js';

export const command: Declaration = defineCommand({
  operation: policyReportOperation,
  summary: {
    en: 'the credit-policy report for a year or a quarter',
    ru: 'отчёт по кредитной политике за год или квартал',
  },
  examples: ['--period 2023'],
  arguments: { '[paths...]': FILES_OR_BOOK },
  flags: {
    company: ONE_COMPANY,
    period: {
      value: '<period>',
      help: {
        en: 'such as 2023 or 2024-Q1 (default: the latest that is due)',
        ru: 'например, 2023 или 2024-Q1 (по умолчанию — последний, срок отчёта за который наступил)',
      },
    },
    date: LAST_DAY,
  },
  text: ({ reports }, { language }) =>
    reports.map((report) => policyReportText(report, language)).join('\n'),
});
