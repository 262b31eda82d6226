import { readFileSync } from 'node:fs';
import { parse as parseCsv } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { formatMoney, parseMoney } from '../../shared/basics/money.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import { Market } from '../../shared/market/market.js';
import { bond, replayOn } from '../support/contracts.js';
import { referencePath } from './reference-folder.js';

it('reproduces all 158 coupons that the exchange published', async () => {
  const rows = parseCsv<Record<string, string>>(
    readFileSync(referencePath('data/published/coupons.csv')),
    { columns: true },
  );
  const batch = await readInput({
    files: await filesAt(
      ['key-rate.csv', 'ruonia.csv'].map((file) => referencePath('data/fixings', file)),
    ),
  });
  const market = new Market({ fixings: batch.fixings.map(({ value }) => value) });

  const computed = rows.map((row) => {
    const { nominal, index, spread, reset, period_start: start, period_end: end } = row;
    const rate = { type: 'floating', index, spread, reset, lag: { [row.lag_unit]: row.lag } };
    const interest = { dayCount: row.day_count, rate };
    const contract = bond({ nominal, quantity: 1, start, coupons: { ends: [end] }, interest });
    const { dues } = replayOn({ contract, events: [], market }, end);
    return [row.isin, end, formatMoney(dues.find(({ kind }) => kind === 'interest')?.amount ?? 0n)];
  });

  expect(rows).toHaveLength(158);
  expect(computed).toEqual(
    rows.map((row) => [row.isin, row.period_end, formatMoney(parseMoney(row.coupon))]),
  );
});
