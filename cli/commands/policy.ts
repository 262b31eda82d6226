import { policyOperation } from '../../shared/operations/policy.js';
import { policyText } from '../../shared/reports/credit/policy-text.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { FILES_OR_BOOK, ONE_COMPANY, YEAR } from '../flags.js';

export const command: Declaration = defineCommand({
  operation: policyOperation,
  summary: {
    en: "a company's debt limits, its group and its cap on loans",
    ru: 'лимиты долга компании, её группа кредитоспособности и предел заимствований',
  },
  examples: ['company.yaml --year 2023'],
  arguments: { '[paths...]': FILES_OR_BOOK },
  flags: { company: ONE_COMPANY, year: YEAR },
  text: ({ companies }, { language }) =>
    companies.map((company) => policyText(company, language)).join('\n'),
});
