import { closeOperation } from '../../shared/operations/close.js';
import { plainText } from '../../shared/reports/formats/plain-text.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { dayFlag } from '../flags.js';

export const command: Declaration = defineCommand({
  operation: closeOperation,
  summary: {
    en: 'close the books through a day; corrections are then posted to the first open one',
    ru: 'закрыть период; исправления после этого проводятся первым открытым днём',
  },
  examples: ['--through 2024-06-30', '--through 2024-06-30 --company example-grid'],
  flags: {
    through: { ...dayFlag('the last closed day', 'последний закрываемый день'), isRequired: true },
    company: {
      value: '<id>',
      help: {
        en: "only the contracts on this company's books",
        ru: 'только договоры этой компании',
      },
    },
  },
  text: ({ company, through }, view) =>
    plainText(
      view.say({
        en: `The books${company === null ? '' : ` of ${company}`} are closed through ${through}.`,
        ru: `Период${company === null ? '' : ` компании ${company}`} закрыт по ${view.date(through)} включительно.`,
      }),
    ),
});
