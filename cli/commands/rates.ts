import { ratesOperation, USUAL_TERMS_DAYS } from '../../shared/operations/rates.js';
import { riskFreeRatesText } from '../../shared/reports/nav/text.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { dateFlag, FILES_OR_BOOK } from '../flags.js';

export const command: Declaration = defineCommand({
  operation: ratesOperation,
  summary: {
    en: "risk-free rates for some terms, under a fund's rules if there is one",
    ru: 'безрисковые ставки на заданные сроки; если есть фонд, то по его правилам',
  },
  examples: ['fund.yaml curve.csv mosprime.csv --date 2022-03-01 --days 30,400'],
  arguments: { '[paths...]': FILES_OR_BOOK },
  flags: {
    date: dateFlag('the valuation date', 'дата оценки'),
    days: {
      value: '<list>',
      help: {
        en: `terms in days, between commas (default: [${USUAL_TERMS_DAYS}])`,
        ru: `сроки в днях через запятую (по умолчанию ${USUAL_TERMS_DAYS})`,
      },
      isList: true,
    },
    fund: {
      value: '<id>',
      help: {
        en: 'whose rules to follow, where there are several funds',
        ru: 'чьи правила применять, если фондов несколько',
      },
    },
  },
  text: ({ rates }, { language }) => riskFreeRatesText(rates, language),
});
