import type { Command } from 'commander';
import { assessDeals } from '../../shared/operations/queries/credit-questions.js';
import { dealText } from '../../shared/reports/credit/text.js';
import { type DatedOptions, dateOption, defineCommand, today } from '../options.js';
import { present } from '../terminal/output.js';
import { askOf, readBatch } from '../with-subject.js';

export const command: Command = defineCommand('deal', {
  summary: 'say whether the board must approve a proposed borrowing',
  examples: ['deal.yaml', 'deal.yaml company.yaml loans/'],
  book: true,
  files: true,
})
  .argument('<paths...>', 'the deal; with no company among the files, the stored book is used')
  .addOption(dateOption('the last day whose events and fixings count'))
  .action(async (paths: string[], options: DatedOptions) => {
    const batch = await readBatch(paths, options);
    const deals = await askOf(batch.companies.length > 0 ? batch : undefined, options, (subject) =>
      assessDeals(subject, batch.deals, options.date ?? today()),
    );
    await present(options, { deals }, () => deals.map(dealText).join('\n'));
  });
