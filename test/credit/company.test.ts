import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { companySchema } from '../../shared/credit/company.js';
import { dealSchema } from '../../shared/credit/deal.js';
import { moneyOf } from '../../shared/credit/figure.js';
import { faultsIn } from '../valuation/faults.js';
import { company } from './companies.js';
import { example } from './example.js';

describe('a company file', () => {
  it('is stored and read back unchanged, as is a deal', async () => {
    const { company: own, deal } = await example();
    const stored = (document) => JSON.parse(JSON.stringify(document));
    expect(companySchema.parse(stored(z.encode(companySchema, own)))).toEqual(own);
    expect(dealSchema.parse(stored(z.encode(dealSchema, deal)))).toEqual(deal);
  });

  it('has a JSON Schema, as has a deal', () => {
    expect(z.toJSONSchema(companySchema, { io: 'input' }).required).toEqual(['kind', 'id']);
    expect(z.toJSONSchema(dealSchema, { io: 'input' }).required).toContain('company');
  });

  it('scales figures with decimals by its unit, with no float on the way', () => {
    const own = company({
      unit: 1_000_000,
      years: { 2023: { lines: { 1300: '90071992547.40993123' } } },
    });
    expect(moneyOf(own, own.years[2023].lines[1300])).toBe(9_007_199_254_740_993_123n);
  });

  const band = { grade: 'A', score: 20, fr1: 5, fr2: 5, fr3: 5, fr4: 5, fr5: 5, fr6: 5, fr7: 5 };
  it.each([
    [{ years: { 23: {} } }, 'not a year'],
    [{ years: { 2023: { lines: { 130: 1 } } } }, 'four-digit'],
    [{ years: { 2023: { lines: { 1410: -1 } } } }, 'borrowings must not be negative'],
    [{ years: { 2023: { depreciation: '5%' } } }, 'is a percentage'],
    [{ years: { 2023: { availableFrom: '2023-12-31' } } }, 'not after the end of 2023'],
    [{ years: { 2023: { liquidInvestments: 1, investments: [] } } }, 'either this list'],
    [{ years: { 2023: { guarantees: [{ title: 'x' }] } } }, 'or else its maximum'],
    [{ sovereignRating: 'ruAAA' }, 'national scale'],
    [{ quarters: { '2024-Q1': { loans: 1, approvedSeparately: 2 } } }, 'more than the loans'],
    [{ board: { caps: [{ from: '2024-02-01', until: '2024-01-31', amount: 1 }] } }, 'is before'],
    [{ policy: { debtServiceCover: { target: 0 } } }, 'above zero'],
    [{ scorecard: { bands: [band, { ...band, score: 19, fr6: 4 }] } }, 'out of order'],
  ])('refuses %j', (fields, message) => {
    const document = { kind: 'company', id: 'co', ...fields };
    expect(faultsIn(companySchema, document)).toContain(message);
    expect(faultsIn(companySchema, document, 'ru')).toMatch(/[а-я]{4}/);
  });
});

describe('a deal file', () => {
  const deal = {
    kind: 'deal',
    company: 'co',
    signing: '2024-05-15',
    maturity: '2025-05-15',
    amount: 1,
    rate: 10,
  };
  it.each([
    [{ rate: undefined }, 'cannot be checked without it'],
    [{ start: '2024-05-14' }, 'before the signing date'],
    [{ maturity: '2024-05-15' }, 'is not after'],
    [{ exchangeRate: 90 }, 'only to a deal in foreign currency'],
    [{ debtor: {} }, 'applies to a guarantee'],
    [{ amends: { amount: 1, rate: 1 }, refinances: { amount: 1, date: '2024-05-15' } }, 'together'],
  ])('refuses %j', (fields, message) => {
    expect(faultsIn(dealSchema, { ...deal, ...fields })).toContain(message);
    expect(faultsIn(dealSchema, { ...deal, ...fields }, 'ru')).toMatch(/[а-я]{4}/);
  });
});
