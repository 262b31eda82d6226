import { expect, test } from 'vitest';
import { contractSchema } from '../../shared/contracts/contract.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import { referencePath } from './reference-folder.js';

test('a register in the words that treasurers type is read as they mean it', async () => {
  const files = await filesAt([referencePath('faults', 'own-register', 'words.csv')]);
  const { contracts, warnings } = await readInput({ files });
  const keyRate = (spread: string) => ({ type: 'floating', index: 'KEY_RATE', spread });
  const monthly = (due: unknown) => ({ every: 'month', due });
  expect(warnings).toEqual([]);
  expect(contracts.map(({ value }) => contractSchema.encode(value))).toMatchObject([
    { side: 'borrower', interest: { schedule: monthly({ day: 25 }), rate: keyRate('2.50') } },
    {
      side: 'borrower',
      interest: {
        dayCount: 'ACT/ACT',
        schedule: monthly('last-business-day'),
        rate: keyRate('2.50'),
      },
    },
    {
      side: 'lender',
      product: 'deposit',
      interest: { schedule: { every: 'maturity' }, rate: { type: 'fixed', rate: '17.00' } },
    },
    {
      side: 'lender',
      interest: { dayCount: 'ACT/ACT', schedule: monthly('period-end'), rate: keyRate('2.00') },
    },
  ]);
});
