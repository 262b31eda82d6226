import { Ajv2020 } from 'ajv/dist/2020.js';
import { parse } from 'csv-parse/sync';
import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { parseDay } from '../../shared/basics/day.js';
import { message } from '../../shared/messages/message.js';
import { navPack, navPackSchema, sameValuation } from '../../shared/reports/nav/pack.js';
import { navCsv, navXlsx } from '../../shared/reports/nav/render.js';
import { riskFreeRatesText } from '../../shared/reports/nav/text.js';
import { riskFreeRate } from '../../shared/valuation/risk-free.js';
import { readExampleFund } from '../valuation/example-fund.js';
import { valued } from '../valuation/funds.js';

const { fund, market, valueOn } = await readExampleFund();
const valuation = valueOn('2022-03-01');
const [suspension] = fund.suspensions;
const withSuspension = (changes: object) =>
  valueOn('2022-03-01', { suspensions: [{ ...suspension, ...changes }] });
const packOf = (own, options = {}) => navPack(own, { language: 'en', causes: [], ...options });
const readBack = (pack) => navPackSchema.parse(JSON.parse(JSON.stringify(pack)));

async function workbookOf(pack) {
  const book = await new ExcelJS.Workbook().xlsx.load(Buffer.from(await navXlsx(pack)));
  const rowsOf = (sheet) => sheet.getSheetValues().flatMap((row) => (row ? [row.slice(1)] : []));
  return { book, rows: (name: string) => rowsOf(book.getWorksheet(name)) };
}

describe('a revision', () => {
  const first = readBack(packOf(valuation));

  it('is needed only when a figure or its evidence changes', () => {
    const reworded = { longEnd: { ...suspension.longEnd, reason: 'Another reason' } };
    expect(sameValuation(first, valueOn('2022-03-01'))).toBe(true);
    expect(sameValuation(first, withSuspension({ to: undefined }))).toBe(true);
    expect(sameValuation(first, withSuspension(reworded))).toBe(false);
  });

  it('says what it replaces, and by how much', () => {
    const owed = (amount: string) => {
      const holdings = [{ id: 'r', debtor: 'd', flows: [{ date: '2025-03-01', amount }] }];
      return valued({ holdings, debtors: [{ id: 'd', pd: '0', lgd: '0' }] }, '2024-03-01');
    };
    const previous = packOf(owed('220'));
    expect(previous).toMatchObject({ schemaVersion: 1, revision: 1 });
    expect(previous).not.toHaveProperty('replaces');
    expect(packOf(owed('110'), { previous, causes: [message('holding.voided')] })).toMatchObject({
      revision: 2,
      replaces: {
        revision: 1,
        total: '200.00',
        difference: '-100.00',
        causes: ['the contract has been voided'],
        causeDetails: [{ code: 'holding.voided' }],
      },
    });
  });

  it('has no difference from a total with a gap', () => {
    const previous = packOf(withSuspension({ longEnd: undefined }));
    expect(packOf(valuation, { previous }).replaces).toMatchObject({ difference: null });
  });
});

it('passes its JSON Schema, with gaps or without', () => {
  const ajv = new Ajv2020({ validateFormats: false, strictTuples: false });
  const validate = ajv.compile(z.toJSONSchema(navPackSchema));
  expect(validate(packOf(valuation))).toBe(true);
  expect(validate(packOf(withSuspension({ longEnd: undefined })))).toBe(true);
  expect(validate({ ...packOf(valuation), total: 1 })).toBe(false);
});

it('gives the same bytes from its JSON alone', async () => {
  const pack = packOf(valuation);
  expect(JSON.stringify(readBack(pack))).toBe(JSON.stringify(pack));
  expect(navCsv(readBack(pack))).toEqual(navCsv(pack));
  expect(await navXlsx(readBack(pack))).toEqual(await navXlsx(pack));
});

describe('the workbook', () => {
  it("holds the pack's figures as numbers and dates", async () => {
    const { rows } = await workbookOf(packOf(valuation));
    const flows = rows('Flows').filter((row) => row[1] instanceof Date);
    expect(flows.map((row) => [row[1], row[4], row[6], row[11], row[12]])).toEqual(
      valuation.holdings
        .flatMap((holding) => holding.flows)
        .map((f) => [new Date(f.date), +f.amount, +f.rate, +f.discountFactor, +f.presentValue]),
    );
    const total = rows('Summary').find((row) => row[0] === 'Total');
    expect(total.at(-1)).toBe(Number(valuation.total));
  });

  it('says in Russian that fair value cannot be determined, and shows no zero', async () => {
    const pack = packOf(withSuspension({ longEnd: undefined }), { language: 'ru' });
    const { book, rows } = await workbookOf(pack);
    const summary = rows('Сводка');
    expect(summary[3][0]).toContain('Справедливую стоимость определить невозможно');
    expect(summary.find((row) => row[0] === 'Итого').at(-1)).toBe('нет данных');
    expect(rows('Пробелы').at(-1)).toEqual([
      'fund-receivable',
      'no-long-end',
      expect.stringContaining('поправка'),
    ]);
    expect(book.worksheets.every((sheet) => sheet.views[0].state === 'frozen')).toBe(true);
  });

  it('is written for a fund that holds nothing', async () => {
    const { rows } = await workbookOf(packOf(valued({}, '2024-03-01')));
    expect(
      rows('Summary')
        .find((row) => row[0] === 'Total')
        .at(-1),
    ).toBe(0);
  });
});

it("keeps users' text as text, and shows an exemption's reason", async () => {
  const holding = {
    id: '=1+1',
    currency: 'USD',
    flows: [{ date: '2022-04-01', amount: '100' }],
    exemptions: [{ kind: 'blocked', date: '2022-04-05', reason: '<b>"Frozen",\nsee file' }],
  };
  const pack = packOf(valued({ holdings: [holding] }, '2022-04-06'));
  const { rows } = await workbookOf(pack);
  const { reason } = holding.exemptions[0];
  expect(rows('Exemptions').at(-1)).toEqual(expect.arrayContaining(['=1+1', 'applied', reason]));
  const records = parse(Buffer.from(navCsv(pack)), { columns: true });
  expect(records.slice(0, 2)).toMatchObject([
    { record: 'holding', holding: "'=1+1", value: '' },
    { record: 'exemption', text: reason, dues: '2022-04-01' },
  ]);
});

describe('the rates in the terminal', () => {
  const ratesOf = (own) =>
    [45, 400].map((days) => riskFreeRate(market, own, parseDay('2022-03-01'), days));

  it('show the fixings or the curve behind each', () => {
    const text = riskFreeRatesText(ratesOf(fund), 'en');
    expect(text).toMatch(/45 .* MOSPRIME +1M [\d.]+ of 2022-03-01 and 2M .*, weight 0\.\d+/);
    expect(text).toMatch(/ZCYC-ADJUSTED +[\d.]+ on the curve of 2022-02-25, plus 4\.00: /);
  });

  it('say in Russian why one is missing', () => {
    const own = { ...fund, suspensions: [{ ...suspension, longEnd: undefined }] };
    const text = riskFreeRatesText(ratesOf(own), 'ru');
    expect(text).toMatch(/1M [\d,]+ от 01\.03\.2022 и 2M .*, вес 0,\d+/);
    expect(text).toMatch(/400 +— +требуется суждение +Торги приостановлены/);
  });
});
