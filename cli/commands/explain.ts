import type { Command } from 'commander';
import { explainContract } from '../../shared/operations/queries/contract-questions.js';
import { explanationText } from '../../shared/reports/explain/text.js';
import { type DatedOptions, dateOption, defineCommand, today } from '../options.js';
import { present } from '../terminal/output.js';
import { FILES_OR_BOOK, withSubject } from '../with-subject.js';

export const command: Command = defineCommand('explain', {
  summary: "show how each amount of a day's period arose",
  examples: ['credit-line --date 2024-09-30'],
  book: true,
  files: true,
})
  .argument('<id>', "the contract's id")
  .argument('[paths...]', FILES_OR_BOOK)
  .addOption(dateOption('any day of the period'))
  .action(async (id: string, paths: string[], options: DatedOptions) => {
    const explanation = await withSubject(paths, options, (subject) =>
      explainContract(subject, id, options.date ?? today(), today()),
    );
    await present(options, explanation, explanationText);
  });
