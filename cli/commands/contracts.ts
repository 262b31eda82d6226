import type { Command } from 'commander';
import {
  type ListedContract,
  listContracts,
} from '../../shared/operations/contracts.js';
import { type CommonOptions, defineCommand } from '../options.js';
import { present } from '../terminal/output.js';
import { money, table } from '../terminal/tables.js';
import { withBook } from '../with-book.js';

function text(contracts: readonly ListedContract[]): string {
  if (contracts.length === 0) {
    return 'No contract is stored. "kopeck import" reads them from files.';
  }
  return table(
    ['Contract', 'Side', 'Currency', 'Booked through', 'Principal>', 'Interest owed>', 'Title'],
    contracts.map(({ id, side, currency, through, balances, title, voided }) => [
      voided ? `${id} (void)` : id,
      side,
      currency,
      through ?? 'not yet',
      through === null ? undefined : money(balances.principal ?? '0.00'),
      through === null ? undefined : money(balances.interest ?? '0.00'),
      title ?? undefined,
    ]),
  );
}

export const command: Command = defineCommand('contracts', {
  summary: 'list the stored contracts and their balances',
  examples: [''],
  book: true,
}).action(async (options: CommonOptions) => {
  const contracts = await withBook(options, listContracts);
  await present(options, { contracts }, () => text(contracts));
});
