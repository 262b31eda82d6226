import { expect, it } from 'vitest';
import * as z from 'zod';
import { fundIndices, fundSchema, heldContracts } from '../../shared/valuation/fund.js';
import { readExampleFund } from './example-fund.js';
import { faultsIn } from './faults.js';
import { fund } from './funds.js';

const flows = [{ date: '2024-01-10', amount: '100' }];
const exemptions = [{ kind: 'blocked', date: '2022-03-01', reason: 'Sanctions' }];
const rated = (...ratings) => ({
  debtors: [{ id: 'd', ratings: ratings.map((row) => ({ date: '2024-01-10', ...row })) }],
});
const defaults = (table) => ({
  tables: { default: [{ from: '2024-01-01', source: 'A study', ...table }] },
});

it('reads back what it stores, and has a JSON Schema', async () => {
  const { fund: example } = await readExampleFund();
  const stored = JSON.parse(JSON.stringify(z.encode(fundSchema, example)));
  expect(fundSchema.parse(stored)).toEqual(example);
  expect(z.toJSONSchema(fundSchema, { io: 'input' }).required).toEqual(['kind', 'id', 'holdings']);
});

it('lists the contracts and indices that a fund needs', () => {
  const own = fund({
    holdings: ['a', { id: 'b' }, { id: 'c', flows }],
    mediumIndex: 'ruonia',
    suspensions: [{ from: '2022-02-28' }],
    currencies: [{ currency: 'usd', index: 'SOFR' }],
  });
  expect(heldContracts(own)).toEqual(['a', 'b']);
  expect(fundIndices(own)).toEqual(['MOSPRIME', 'RUONIA', 'SOFR']);
  expect(fundIndices(fund())).toEqual([]);
});

it.each([
  [{ holdings: ['a', { id: 'a' }] }, 'is listed twice'],
  [{ holdings: [{ id: 'a', debtor: 'nobody' }] }, "is not among the fund's debtors"],
  [{ holdings: [{ id: 'a', currency: 'USD' }] }, 'belongs to a receivable'],
  [{ holdings: [{ id: 'a', flows, payments: [...flows, ...flows] }] }, 'more than the flows'],
  [{ holdings: [{ id: 'a', flows, payments: flows, settlement: 'assumed' }] }, 'count only with'],
  [{ holdings: [{ id: 'a', flows, exemptions }] }, 'only to a debt in a foreign currency'],
  [{ holdings: [{ id: 'a', exemptions: [{ ...exemptions[0], reason: ' ' }] }] }, 'not be empty'],
  [{ suspensions: [{ from: '2022-03-01', to: '2022-02-01' }] }, 'before the suspension began'],
  [{ suspensions: [{ from: '2022-02-28' }, { from: '2022-03-10' }] }, 'lies inside'],
  [{ suspensions: [{ from: '2022-02-28', longEnd: { addPercent: '4', reason: '' } }] }, 'empty'],
  [{ shortIndex: 'RUONIA_INDEX' }, 'a level, not a rate'],
  [{ depositaryExemptionUntil: '2022-05-30' }, 'must not be before 2022-05-31'],
  [{ debtors: [{ id: 'd', pd: '101' }] }, 'above 100 percent'],
  [{ debtors: [{ id: 'd', russianParent: 'yes' }] }, 'marked foreign'],
  [rated({ rating: 'BBB' }), 'does not say whose it is'],
  [rated({ rating: 'ruA', agency: 'ACRA' }), 'is how Expert RA writes'],
  [rated({ rating: 'A', agency: 'ACRA' }), 'writes its national grade as A(RU)'],
  [rated({ rating: 'ruA' }, { rating: 'ruB' }), 'Expert RA on 2024-01-10 is listed twice'],
  [defaults({ national: [{ grades: ['ruA', 'A'], pd: '1' }] }), 'A is listed twice'],
])('refuses %j', (terms, message) => {
  const document = { kind: 'fund', id: 'fund', holdings: [], ...terms };
  expect(faultsIn(fundSchema, document)).toContain(message);
  expect(faultsIn(fundSchema, document, 'ru')).toMatch(/[а-я]{4}/);
});
