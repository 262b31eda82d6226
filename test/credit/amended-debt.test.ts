import { expect, it } from 'vitest';
import { parseDay } from '../../shared/basics/day.js';
import { debtServicePaid } from '../../shared/credit/debt-book.js';
import { loansOn } from '../../shared/credit/loans.js';
import { portfolioOn } from '../../shared/credit/portfolio.js';
import { book, company, owedLoan } from './companies.js';

const DRAWN = ['2022-12-31 drawdown 1000'];
const YEAR = [parseDay('2023-01-01'), parseDay('2023-12-31')] as const;
const own = company();

function portfolio(debts: ReturnType<typeof book>, date: string) {
  const day = parseDay(date);
  return portfolioOn(own, debts, day, loansOn(own, debts, day));
}

it('gives each day the lender and the maturity that were in force on it', () => {
  const amendments = [{ from: '2023-07-01', maturity: '2023-12-31', lender: { name: 'Fund' } }];
  const debts = book('2024-01-31', owedLoan({ lender: { name: 'Bank' }, amendments }, DRAWN));
  expect(portfolio(debts, '2023-06-30').contracts).toMatchObject([
    { lender: 'Bank', maturity: '2026-12-31' },
  ]);
  expect(portfolio(debts, '2023-07-01').contracts).toMatchObject([
    { lender: 'Fund', maturity: '2023-12-31' },
  ]);
});

it('takes a loan on demand as due in 30 days, until the demand names its day', () => {
  const events = [...DRAWN, '2023-07-01 demand until=2023-09-01'];
  const debts = book('2024-01-31', owedLoan({ maturity: 'on-demand' }, events));
  const maturities = ['2023-06-30', '2023-07-01'].map(
    (day) => portfolio(debts, day).contracts[0].maturity,
  );
  expect(maturities).toEqual(['2023-07-30', '2023-09-01']);
});

it('counts a debt that another company takes over with each only for its own days', () => {
  const amendments = [{ from: '2023-07-01', borrower: { name: 'Sister', company: 'sister' } }];
  const debts = book('2024-01-31', owedLoan({ amendments }, DRAWN));
  const sister = company({ id: 'sister' });
  const owed = (date: string) =>
    [own, sister].map((one) => loansOn(one, debts, parseDay(date)).total);
  expect([owed('2023-06-30'), owed('2023-07-01')]).toEqual([
    [100_000n, 0n],
    [0n, 100_000n],
  ]);
  // 181 and 184 days of a year's 100.00.
  expect([own, sister].map((one) => debtServicePaid(one, debts, ...YEAR)[0].amount)).toEqual([
    4959n,
    5041n,
  ]);
});

it('counts a servicing fee as debt service', () => {
  const debts = book('2024-01-31', owedLoan({ fees: { servicing: { rate: '1' } } }, DRAWN));
  expect(debtServicePaid(own, debts, ...YEAR)).toEqual([{ contract: 'loan', amount: 11_000n }]);
});

it('ends a loan that has stopped extending itself with the term that was running, from an opening position too', () => {
  const terms = {
    maturity: '2023-03-31',
    extension: 'yearly',
    amendments: [{ from: '2023-06-01', extension: 'none' }],
  };
  const opening = { date: '2023-09-30', principal: '1000' };
  for (const given of [owedLoan(terms, DRAWN), owedLoan({ ...terms, opening }, [])]) {
    const debts = book('2024-01-31', given);
    expect(portfolio(debts, '2024-01-31').contracts).toMatchObject([{ maturity: '2024-03-31' }]);
    expect(debts.histories[0].maturity).toBe(parseDay('2024-03-31'));
  }
});
