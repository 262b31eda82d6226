import { Ajv2020 } from 'ajv/dist/2020.js';
import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { outstandingOn } from '../../shared/accrual/position.js';
import { parseDay } from '../../shared/basics/day.js';
import { assessDeal, dealAssessmentSchema } from '../../shared/credit/board-decision.js';
import { debtPolicy, policySchema } from '../../shared/credit/policy.js';
import { policyReport } from '../../shared/credit/policy-report.js';
import { rateCompany, ratingSchema } from '../../shared/credit/rating.js';
import { creditReportXlsx } from '../../shared/reports/credit/render.js';
import {
  creditReport,
  creditReportSchema,
  sameCreditReport,
} from '../../shared/reports/credit/report.js';
import {
  dealText,
  policyReportText,
  policyText,
  ratingText,
} from '../../shared/reports/credit/text.js';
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

const inputs = await example();
const body = policyReport({ ...inputs, period: '2023' });

async function workbookOf(report) {
  return new ExcelJS.Workbook().xlsx.load(Buffer.from(await creditReportXlsx(report)));
}

const rowsOf = (sheet) =>
  sheet
    .getSheetValues()
    .filter(Boolean)
    .map((row) => row.slice(1));
const rowOf = (sheet, first) => rowsOf(sheet).find((row) => row[0] === first);

describe('the credit-policy report', () => {
  it('passes its published schema', () => {
    const validate = new Ajv2020({ validateFormats: false }).compile(
      z.toJSONSchema(creditReportSchema),
    );
    expect(validate(creditReport(body, { language: 'ru' }))).toBe(true);
  });

  it('gets a new revision only for new content', () => {
    const first = JSON.parse(JSON.stringify(creditReport(body, { language: 'ru' })));
    const corrected = { ...body, equity: '1.00' };
    expect(sameCreditReport(first, body)).toBe(true);
    expect(sameCreditReport(first, corrected)).toBe(false);
    expect(creditReport(corrected, { language: 'en', previous: first })).toMatchObject({
      revision: 2,
      replaces: { revision: 1 },
    });
  });

  it('is a workbook of real numbers and dates that agree with the books', async () => {
    const workbook = await workbookOf(creditReport(body, { language: 'ru' }));
    expect(workbook.worksheets.map(({ name }) => name)).toEqual([
      'Лимиты',
      'Лимит заимствований',
      'Портфель',
      'Структура',
      'Заимствования',
      'Прогноз',
    ]);
    const [limits, , portfolio, , borrowings] = workbook.worksheets;
    const owed = outstandingOn(inputs.book.histories[0], 'principal', parseDay('2023-12-31'));
    expect(limits.getCell('A1').value).toBe('Группа Б по отчётности за 2023 г.');
    expect(rowOf(limits, 'Обслуживание долга').slice(1, 4)).toEqual([
      320414794.51, 315500000, -4914794.51,
    ]);
    expect(rowOf(portfolio, 'Итого')[5]).toBe(Number(owed / 100n));
    expect(rowOf(borrowings, 'grid-group-loan')[1]).toEqual(new Date('2023-06-15'));
    expect(rowOf(borrowings, 'Итого')[6]).toBe(900000000);
  });

  it('gives the same bytes when it is read back', async () => {
    const report = creditReport(body, { language: 'en' });
    const again = creditReportSchema.parse(JSON.parse(JSON.stringify(report)));
    expect(await creditReportXlsx(again)).toEqual(await creditReportXlsx(report));
  });

  it("keeps users' text as text", async () => {
    const debt = owedLoan({ id: '=1+1', lender: { name: 'total' } }, ['2023-01-10 drawdown 10']);
    const own = borrower({}, { name: 'Co\u001b[31m' });
    const odd = policyReport({
      company: own,
      period: '2023',
      book: book('2024-06-30', debt),
      market: NO_MARKET,
    });
    const workbook = await workbookOf(creditReport(odd, { language: 'en' }));
    expect(workbook.getWorksheet('Portfolio').getCell('A5').value).toBe('=1+1');
    expect(rowOf(workbook.getWorksheet('Structure'), 'Lender')[1]).toBe('total');
    expect(policyReportText(odd, 'en')).not.toContain('\u001b');
  });

  it('words its flags, adjustments and notes in Russian', async () => {
    const growing = [4400, 4800, 5200].map((amount, at) => [
      2021 + at,
      year({ lines: { 1400: amount, 1410: 50 }, debtService: undefined }),
    ]);
    const adjustments = [
      { from: '2023-01-01', figure: 'netFinancialDebt', amount: -5, decision: 'Протокол № 1' },
    ];
    const own = company({
      years: { 2019: year(), 2020: year(), ...Object.fromEntries(growing) },
      board: { adjustments },
    });
    const flagged = policyReport({
      company: own,
      period: '2023',
      book: NO_BOOK,
      market: NO_MARKET,
    });
    const [limits] = (await workbookOf(creditReport(flagged, { language: 'ru' }))).worksheets;
    const text = rowsOf(limits)
      .map((row) => row[0])
      .join('\n')
      .replaceAll('\u00a0', ' ');
    expect(text).toContain('растёт два года подряд: 10,00% (2021); 20,00% (2022); 30,00% (2023).');
    expect(text).toContain('Чистый финансовый долг, 31.12.2023, -5,00 руб. (Протокол № 1).');
    expect(text).toContain('На них приходится 0,00 руб. из 50,00 руб.');
    expect(text).toContain('Прогноз на 2024 г. не задан.');
  });
});

describe('terminal text', () => {
  it("shows a ratio's inputs, value, band and score", () => {
    expect(ratingText(rateCompany(inputs.company, 2023), 'en')).toMatch(
      /fr6 debt \/ EBITDA +3,300,000,000\.00 +1,408,000,000\.00 +2\.3438 +BBB\+ +2\.37 +18/,
    );
    expect(ratingText(rateCompany(company({ ratings: { sp: 'BB' } }), 2023), 'en')).toBe(
      'co (co), 2023: BB, from S&P',
    );
  });

  it('shows the limits and how the cap arose', () => {
    const text = policyText(debtPolicy({ ...inputs, year: 2022 }), 'en');
    expect(text).toContain('2022: group A');
    expect(text).toContain('Cap on loans: 3,406,367,041.20.');
    expect(text).toContain('The rate is 8.90%');
  });

  it('shows the deciding rule, and the group before and after', () => {
    const text = dealText(assessDeal(inputs), 'en');
    expect(text).toContain('The board must approve it.\nRule 4 (over-cap)');
    expect(text).toContain('On the 2023 statements: group B before, group B after');
  });

  it('shows the report with its due date', () => {
    expect(policyReportText(body, 'en')).toMatch(
      /^Credit-policy report for 2023: .*\nDue 12\sApr\s2024\./,
    );
  });
});

describe('terminal text in Russian', () => {
  const ifrs = {
    operatingProfit: 9,
    interestIncome: 1,
    associatesProfit: 1,
    depreciation: 1,
    interestPaid: 1,
    capitalisedInterest: 1,
    netProfit: 1,
    otherNonCashCharges: 1,
    capitalSpending: 1,
    workingCapitalGrowth: 1,
    debt: 1,
    equity: 1,
    minorityInterest: 1,
    deferredTax: 1,
  };
  const byIfrs = company({ id: 'к', years: { 2022: { ifrs }, 2023: { ifrs } } });
  const parts = { revaluation: 1, unregisteredCapital: 1, overduePayables: 1, deferredPayments: 1 };
  const policyOf = (own, year) => policyText(debtPolicy({ ...inputs, company: own, year }), 'ru');

  it.each([
    ['a rating', () => ratingText(rateCompany(inputs.company, 2023), 'ru'), 'по данным РСБУ'],
    ['an IFRS rating', () => ratingText(rateCompany(byIfrs, 2023), 'ru'), 'по данным МСФО'],
    ['a cap by formula', () => policyOf(inputs.company, 2022), 'Ставка — 8,90%'],
    ['counted items', () => policyOf(inputs.company, 2023), 'должник отвечает требованиям'],
    ['rarer parts', () => policyOf(borrower(parts, { id: 'к' }), 2023), 'отсроченные платежи'],
    ['a deal', () => dealText(assessDeal(inputs), 'ru'), 'Правило 4: После сделки'],
    ['a report', () => policyReportText(body, 'ru'), 'Срок представления: 12.04.2024.'],
  ])('shows %s with no English word or ISO date', (_name, draw, expected) => {
    const text = draw().replaceAll(/example-grid|grid-group-loan/g, '');
    expect(text).toContain(expected);
    expect(text).not.toMatch(/[a-z]{3}|\d{4}-\d\d-\d\d/);
  });
});

it.each([
  ['a rating', ratingSchema, () => rateCompany(inputs.company, 2023)],
  ["an agency's rating", ratingSchema, () => rateCompany(company({ ratings: { sp: 'BB' } }), 2023)],
  ['a cap by formula', policySchema, () => debtPolicy({ ...inputs, year: 2022 })],
  ['a policy', policySchema, () => debtPolicy({ ...inputs, year: 2023 })],
  ['a deal', dealAssessmentSchema, () => assessDeal(inputs)],
])('keeps every field of %s, in order, through its schema', (_name, schema, make) => {
  const result = make();
  expect(JSON.stringify(schema.parse(result))).toBe(JSON.stringify(result));
});
