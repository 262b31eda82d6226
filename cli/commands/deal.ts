import { dealOperation } from '../../shared/operations/deal.js';
import { dealText } from '../../shared/reports/credit/deal-text.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { LAST_DAY } from '../flags.js';

export const command: Declaration = defineCommand({
  operation: dealOperation,
  summary: {
    en: 'say whether the board must approve a proposed borrowing',
    ru: 'определить, требует ли новое заимствование одобрения совета директоров',
  },
  examples: ['deal.yaml', 'deal.yaml company.yaml loans/'],
  arguments: {
    '<paths...>': {
      help: {
        en: 'the deal; with no company among the files, the stored book is used',
        ru: 'файл сделки; если компании среди файлов нет, она берётся из книги',
      },
    },
  },
  flags: { date: LAST_DAY },
  text: ({ deals }, { language }) => deals.map((deal) => dealText(deal, language)).join('\n'),
});
