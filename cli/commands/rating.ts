import { ratingOperation } from '../../shared/operations/rating.js';
import { ratingText } from '../../shared/reports/credit/rating-text.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { FILES_OR_BOOK, ONE_COMPANY, YEAR } from '../flags.js';

export const command: Declaration = defineCommand({
  operation: ratingOperation,
  summary: {
    en: "a company's rating, with each ratio's inputs, band and score",
    ru: 'рейтинг компании: исходные данные, диапазон и балл каждого коэффициента',
  },
  examples: ['company.yaml --year 2023'],
  arguments: { '[paths...]': FILES_OR_BOOK },
  flags: { company: ONE_COMPANY, year: YEAR },
  text: ({ companies }, { language }) =>
    companies.map((company) => ratingText(company, language)).join('\n'),
});
