import { describe, expect, it } from 'vitest';
import { capWatch } from '../../shared/credit/cap-watch.js';
import { word } from '../../shared/messages/word.js';
import { book, borrower, company, IN_GROUP, NO_MARKET, owedLoan, year } from './companies.js';

function watch(own, date, events = undefined, terms = {}, language = 'en') {
  const contracts = events ? [owedLoan(terms, events)] : [];
  const result = capWatch({ company: own, book: book(date, ...contracts), market: NO_MARKET });
  return { ...result, warnings: result.warnings.map((warning) => word(warning, language)) };
}

const OVER = ['2024-04-10 drawdown 3600.01'];

describe('the nightly watch on the cap', () => {
  it.each([
    ['3599.99', '0.01'],
    ['3600.00', '0.00'],
  ])('is quiet at %s, and gives the headroom', (loans, headroom) => {
    const result = watch(borrower(), '2024-07-01', [`2024-04-10 drawdown ${loans}`]);
    expect(result.warnings).toEqual([]);
    expect(result.headroom).toMatchObject({
      company: 'co',
      year: 2023,
      group: 'A',
      loanCap: '3600.00',
      loans,
      headroom,
    });
  });

  it('warns before a quarter end that the scheduled debt will be over', () => {
    expect(watch(borrower(), '2024-06-29', OVER).warnings).toEqual([
      'Loans of "co" are scheduled to be 3600.01 on 2024-06-30, which is 0.01 over its cap of 3600.00.',
    ]);
  });

  it('warns in Russian', () => {
    expect(watch(borrower(), '2024-06-29', OVER, {}, 'ru').warnings).toEqual([
      'Кредиты и займы компании «co» на 30.06.2024 по графику составят 3\u00a0600,01 руб., что на 0,01 руб. выше лимита заимствований (3\u00a0600,00 руб.).',
    ]);
  });

  it('warns from a quarter end that was over until the next one', () => {
    const warningsOn = (date) => watch(borrower(), date, OVER, { maturity: '2024-08-01' }).warnings;
    const warning =
      'Loans of "co" were 3600.01 on 2024-06-30, which is 0.01 over its cap of 3600.00.';
    expect(['2024-06-30', '2024-09-29', '2024-09-30'].map(warningsOn)).toEqual([
      [warning],
      [warning],
      [],
    ]);
  });

  it('ignores an excess that is repaid before the quarter ends', () => {
    expect(watch(borrower(), '2024-05-01', OVER, { maturity: '2024-06-30' }).warnings).toEqual([]);
  });

  it('leaves out loans that the board approved or adjusted away', () => {
    const adjustments = [
      { from: '2024-04-01', until: '2026-12-31', figure: 'loans', amount: -1, decision: 'No. 1' },
    ];
    for (const board of [{ approvedLoans: [{ contract: 'loan' }] }, { adjustments }]) {
      expect(watch(borrower({}, { board }), '2024-07-01', OVER).warnings).toEqual([]);
    }
  });

  it("holds group B to the board's cap and group C to its plan", () => {
    const allowed = [{ from: '2024-04-01', amount: 1000 }];
    const first = (group, board) =>
      watch(borrower(IN_GROUP[group], { board }), '2024-07-01', OVER).warnings[0];
    expect(first('B', { caps: allowed })).toContain('over its cap of 1000.00');
    expect(first('C', { creditPlans: allowed })).toContain('over its credit plan of 1000.00');
    expect(first('B', {})).toBeUndefined();
  });

  it('tests a quarter end that the file gives', () => {
    const own = borrower({}, { quarters: { '2024-Q2': { loans: 4000, approvedSeparately: 300 } } });
    expect(watch(own, '2024-07-01').warnings).toEqual([expect.stringContaining('100.00 over')]);
  });

  it('says nothing of a company that is kept only for its rating', () => {
    const lines = { 1300: 1, 2300: 1, 4100: 1 };
    expect(
      watch(company({ years: { 2022: { lines }, 2023: { lines } } }), '2024-07-01', OVER),
    ).toEqual({ warnings: [] });
    expect(watch(borrower({ averageLoanRate: undefined }), '2024-07-01')).toEqual({ warnings: [] });
  });

  it('says once why it could not test a company that it used to', () => {
    const own = company({
      years: { 2020: year(), 2021: year(), 2022: year(), 2023: { lines: { 1300: 1, 2400: 1 } } },
    });
    expect(watch(own, '2024-07-01', OVER)).toEqual({
      warnings: [
        'The cap on loans was not tested: the 2023 debt policy of "co" needs line 4100 of 2023.',
      ],
    });
  });
});
