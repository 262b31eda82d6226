import type { Command } from 'commander';
import {
  type Recalculation,
  type RecalculationRequest,
  recalculate,
} from '../../shared/operations/recalculate.js';
import { type CommonOptions, dateOption, defineCommand } from '../options.js';
import { counted, present } from '../terminal/output.js';
import { correctionsTable } from '../terminal/tables.js';
import { reportPlace, withBook } from '../with-book.js';

function correctionsText({ corrections, dryRun }: Recalculation): string {
  if (corrections.length === 0) {
    return 'No booked amount has changed.';
  }
  const outcome = dryRun ? 'would be booked; this dry run wrote nothing' : 'booked';
  return `${correctionsTable(corrections)}\n\n${counted(corrections.length, 'correction')} ${outcome}.`;
}

function text(result: Recalculation, options: CommonOptions): string {
  const manifest = result.manifest && `Manifest: ${reportPlace(options, result.manifest)}`;
  return `${correctionsText(result)}\n${manifest ?? ''}`;
}

export const command: Command = defineCommand('recalculate', {
  summary: 'book what corrected fixings, events or terms have changed',
  examples: ['--dry-run', '--contract credit-line'],
  book: true,
})
  .option('--contract <id>', 'only this contract')
  .addOption(dateOption('the day to book the corrections on'))
  .option('--dry-run', 'show the corrections, and write nothing')
  .action(async (options: CommonOptions & RecalculationRequest) => {
    const result = await withBook(options, (book) => recalculate(book, options));
    await present(options, result, () => text(result, options));
  });
