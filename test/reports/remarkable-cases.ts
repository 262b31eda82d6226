import { policyReport } from '../../shared/credit/policy-report.js';
import {
  book,
  borrower,
  company,
  NO_BOOK,
  NO_MARKET,
  owedLoan,
  year,
} from '../credit/companies.js';
import { example } from '../credit/example.js';
import { inputs, loan } from '../support/contracts.js';
import { readExampleFund } from '../valuation/example-fund.js';
import { valued } from '../valuation/funds.js';

const owes = (id: string, terms = {}) => ({
  id,
  flows: [{ date: '2025-09-01', amount: '100' }],
  ...terms,
});

function fundWithGaps() {
  const rated = (id: string, ...ratings: object[]) => ({ id, ratings });
  const debtors = [
    { id: '1' },
    { id: '2', revenue: '5000000000' },
    rated('3', { date: '2023-01-10', rating: 'A(RU)' }, { date: '2024-01-10', rating: 'BBB(RU)' }),
    rated('4', { date: '2022-03-31', agency: 'Fitch', rating: 'withdrawn' }),
  ];
  const holdings = [
    ...debtors.map(({ id }) => owes(`д-${id}`, { debtor: id })),
    owes('валюта', { currency: 'USD' }),
    owes('просрочка', { debtor: '1', flows: [{ date: '2024-01-15', amount: '100' }] }),
    'не-загружен',
    'заём',
  ];
  const contracts = [inputs(loan({ id: 'заём', side: 'borrower' }), ['2024-01-10 drawdown 1000'])];
  return valued({ id: 'фонд', holdings, debtors }, '2024-03-01', { contracts });
}

function suspendedFund() {
  const flows = ['2024-04-01', '2024-12-01', '2025-09-01'].map((date) => ({ date, amount: '100' }));
  const terms = {
    id: 'фонд',
    holdings: [{ id: 'д', flows }],
    suspensions: [{ from: '2024-02-28' }],
  };
  return valued(terms, '2024-03-01');
}

/** The example fund, and funds with most kinds of gap and note. All their own text is Russian. */
export async function remarkableValuations() {
  const { valueOn } = await readExampleFund();
  return {
    'example-suspended': valueOn('2022-03-01'),
    example: valueOn('2024-09-30'),
    gaps: fundWithGaps(),
    suspended: suspendedFund(),
  };
}

/** The example company's reports, and reports with notes, among them both that have a cause. */
export async function remarkableReports() {
  const grid = await example();
  const named = { id: 'к', name: 'Компания' };
  const lacking = borrower(
    { averageLoanRate: undefined, debtService: undefined, lines: { 1410: 50 } },
    { ...named, forecasts: { 2024: { debtService: 1, lines: { 1300: 1 } } } },
  );
  const opened = owedLoan(
    {
      id: 'заём',
      borrower: { name: 'Компания', company: 'к' },
      opening: { date: '2023-06-30', principal: '10' },
    },
    [],
  );
  const carried = company({ ...named, years: { 2020: year(), 2021: year(), 2022: year() } });
  const reportOf = (own, debts = NO_BOOK, period = '2023') =>
    policyReport({ company: own, period, book: debts, market: NO_MARKET });
  return {
    example: policyReport({ ...grid, period: '2023' }),
    'example-quarter': policyReport({ ...grid, period: '2024-Q2' }),
    causes: reportOf(lacking),
    opened: reportOf(borrower({ debtService: undefined }, named), book('2024-06-30', opened)),
    carried: reportOf(carried, NO_BOOK, '2023-Q2'),
  };
}
