import type { Command } from 'commander';
import { checkAllBills } from '../../shared/operations/queries/contract-questions.js';
import { billChecksText } from '../../shared/reports/check/text.js';
import { type DatedOptions, dateOption, defineCommand, today } from '../options.js';
import { present } from '../terminal/output.js';
import { askOf, readBatch } from '../with-subject.js';

export const command: Command = defineCommand('check', {
  summary: "compare a counterparty's bills with Kopeck's figures",
  examples: ['bills.csv'],
  book: true,
  files: true,
})
  .argument(
    '<paths...>',
    'a table of contract, date, kind and amount; with no contract among the files, the stored book is used',
  )
  .addOption(dateOption('the last day whose events and fixings count'))
  .action(async (paths: string[], options: DatedOptions) => {
    const batch = await readBatch(paths, options);
    const result = await askOf(batch.contracts.length > 0 ? batch : undefined, options, (subject) =>
      checkAllBills(subject, batch.bills, options.date ?? today()),
    );
    await present(options, result, ({ checks }) => billChecksText(checks));
  });
