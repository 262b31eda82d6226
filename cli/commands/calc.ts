import type { Command } from 'commander';
import { readPaths } from '../../shared/intake/read-paths.js';
import {
  type CalculatedContract,
  type Calculation,
  calculate,
} from '../../shared/operations/calc.js';
import { type DatedOptions, dateOption, defineCommand, today } from '../options.js';
import { present } from '../terminal/output.js';
import { repricingText } from '../terminal/repricing.js';
import { money, moneyUnlessZero, positionsTable, table } from '../terminal/tables.js';

function duesTable({ dues }: CalculatedContract): string {
  return table(
    ['Due', 'Kind', 'Tranche', 'Amount>', 'Unpaid>', 'Note'],
    dues.map(({ date, kind, tranche, amount, unpaid, provisional }) => [
      date,
      kind,
      tranche,
      money(amount),
      moneyUnlessZero(unpaid),
      provisional && 'provisional',
    ]),
  );
}

function text({ date, contracts }: Calculation): string {
  const [only] = contracts.length === 1 ? contracts : [];
  const exposed = contracts.flatMap(({ id, repriceable = [] }) =>
    repriceable.map((tranche) => ({ contract: id, ...tranche })),
  );
  return [
    `At the close of ${date}. Interest, fees and penalties are life to date.`,
    contracts.length > 0 ? positionsTable(contracts) : '',
    only && only.dues.length > 0 ? duesTable(only) : '',
    repricingText(exposed),
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}

export const command: Command = defineCommand('calc', {
  summary: 'compute contracts from files alone, storing nothing',
  examples: ['contract.yaml events.csv key-rate.csv --date 2024-09-30'],
  book: false,
  files: true,
})
  .argument('<paths...>', 'files or folders, in any order')
  .addOption(dateOption('the day at whose close to stand; later events are ignored'))
  .action(async (paths: string[], options: DatedOptions) => {
    const batch = await readPaths(paths, options);
    await present(options, await calculate(batch, options.date ?? today()), text);
  });
