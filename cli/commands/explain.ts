import { explainOperation } from '../../shared/operations/explain.js';
import { explanationText } from '../../shared/reports/explain/text.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { CONTRACT_ID, dateFlag, FILES_OR_BOOK } from '../flags.js';

export const command: Declaration = defineCommand({
  operation: explainOperation,
  summary: {
    en: "show how each amount of a day's period arose",
    ru: 'показать, как получена каждая сумма процентного периода',
  },
  examples: ['credit-line --date 2024-09-30'],
  arguments: { '<id>': CONTRACT_ID, '[paths...]': FILES_OR_BOOK },
  flags: { date: dateFlag('any day of the period', 'любой день периода') },
  text: (explanation, { language }) => explanationText(explanation, language),
});
