import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import { sha256 } from '../../shared/basics/digest.js';
import { message } from '../../shared/messages/message.js';
import { creditReportXlsx } from '../../shared/reports/credit/render.js';
import {
  creditReport,
  creditReportSchema,
  sameCreditReport,
} from '../../shared/reports/credit/report.js';
import { policyReportText } from '../../shared/reports/credit/text.js';
import { navPack, navPackSchema, sameValuation } from '../../shared/reports/nav/pack.js';
import { navCsv, navXlsx } from '../../shared/reports/nav/render.js';
import { remarkableReports, remarkableValuations } from './remarkable-cases.js';

/** What the first release made of the same cases: its JSON, and the digests of its other files. */
const released = (name: string) =>
  JSON.parse(
    readFileSync(new URL(`../fixtures/released-reports/${name}.json`, import.meta.url), 'utf8'),
  );
const digests = released('sha256');

const valuations = await remarkableValuations();
const reports = await remarkableReports();

const edited = (document: object, replace: (key: string, value: unknown) => unknown) =>
  JSON.parse(JSON.stringify(document, replace));
const reworded = (document: object) =>
  edited(document, (key, value) =>
    ['message', 'cause'].includes(key) && typeof value === 'string' ? 'Other words' : value,
  );
const russianPack = (valuation) => navPack(valuation, { language: 'ru', causes: [] });

async function textOf(xlsx: Uint8Array): Promise<string> {
  const { worksheets } = await new ExcelJS.Workbook().xlsx.load(Buffer.from(xlsx));
  const cells = worksheets.flatMap((sheet) => [sheet.name, sheet.getSheetValues()]).flat(2);
  return cells.filter((cell) => typeof cell === 'string').join('\n');
}

/** Codes in capitals, such as RUB or LGD, and a formula's letters do not count. */
const englishIn = (text: string) =>
  [...new Set(text.match(/[A-Za-z-]*[a-z]{3}[A-Za-z-]*/g))].sort();

describe.each(Object.entries(valuations))("the first release's pack %s", (name, valuation) => {
  const pack = released(`nav-${name}`);

  it('still passes the schema, and is not reissued', () => {
    expect(JSON.stringify(navPackSchema.parse(pack))).toBe(JSON.stringify(pack));
    expect(sameValuation(pack, valuation)).toBe(true);
  });

  it('renders as it did', async () => {
    expect({
      csv: sha256(navCsv(pack)),
      ru: sha256(await navXlsx(pack)),
      en: sha256(await navXlsx({ ...pack, language: 'en' })),
    }).toEqual(digests[`nav-${name}`]);
  });

  it("differs from today's only by its remarks' values", () => {
    const today = edited(valuation, (key, value) => (key === 'values' ? undefined : value));
    expect(pack).toMatchObject(today);
  });

  it('would not be reissued after a rewording either', () => {
    expect(sameValuation(reworded(russianPack(valuation)), valuation)).toBe(true);
  });
});

describe.each(Object.entries(reports))("the first release's credit report %s", (name, body) => {
  const report = released(`credit-${name}`);

  it('still passes the schema, and is not reissued', () => {
    expect(creditReportSchema.parse(report)).toEqual(report);
    expect(sameCreditReport(report, body)).toBe(true);
  });

  it('renders as it did', async () => {
    expect({
      ru: sha256(await creditReportXlsx(report)),
      en: sha256(await creditReportXlsx({ ...report, language: 'en' })),
    }).toEqual(digests[`credit-${name}`]);
  });

  it("differs from today's only by the codes of its causes", () => {
    const today = creditReport(body, { language: 'ru' });
    const withoutCodes = (key, value) => (key === 'causeDetails' ? undefined : value);
    expect(JSON.stringify(today, withoutCodes)).toBe(JSON.stringify(report));
  });

  it('would not be reissued after a rewording either', () => {
    expect(sameCreditReport(reworded(creditReport(body, { language: 'ru' })), body)).toBe(true);
  });
});

describe('a new revision', () => {
  const swapped = (document: object, from: string, to: string) =>
    edited(document, (_key, value) => (value === from ? to : value));

  it('is made when a gap has another code or subject', () => {
    for (const pack of [released('nav-gaps'), russianPack(valuations.gaps)]) {
      expect(sameValuation(swapped(pack, 'no-own-pd', 'no-own-lgd'), valuations.gaps)).toBe(false);
      expect(sameValuation(swapped(pack, 'ruBBB', 'ruA'), valuations.gaps)).toBe(false);
    }
  });

  it('is made when a cause has another code or other values', () => {
    const pack = swapped(russianPack(valuations.gaps), 'holding.not-imported', 'holding.voided');
    expect(sameValuation(pack, valuations.gaps)).toBe(false);
    const report = swapped(creditReport(reports.causes, { language: 'ru' }), '4100', '1300');
    expect(sameCreditReport(report, reports.causes)).toBe(false);
  });
});

describe('a Russian document', () => {
  it.each(['gaps', 'suspended'])('holds no English: the pack %s', async (name) => {
    const previous = russianPack(valuations[name]);
    const causes = [message('holding.voided')];
    const pack = navPack(valuations[name], { language: 'ru', previous, causes });
    const allowed = [
      ...pack.gaps.map(({ code }) => code),
      'Fitch',
      'exp',
      'longEnd',
      'defaultAfterDays',
    ];
    const sentences = parse(Buffer.from(navCsv(pack)), { columns: true })
      .filter((row) => row.record !== 'rating')
      .map((row) => row.text);
    const text = [await textOf(await navXlsx(pack)), ...sentences].join('\n');
    expect(englishIn(text).filter((found) => !allowed.includes(found))).toEqual([]);
  });

  it('names national agencies in Russian', async () => {
    const text = await textOf(await navXlsx(russianPack(valuations.gaps)));
    expect(text).toContain('требует суждения: АКРА, 10.01.2024, A(RU) → BBB(RU).');
    expect(text).toContain('АКРА, 10.01.2024: BBB(RU)');
  });

  it("says why a credit report lacks a figure, and holds no English but a field's name", async () => {
    const text = await textOf(
      await creditReportXlsx(creditReport(reports.causes, { language: 'ru' })),
    );
    expect(text).toContain('не рассчитаны: не хватает данных — строки 2400, 4100 за 2024 г.\n');
    expect(englishIn(text)).toEqual(['averageLoanRate']);
    expect(englishIn(policyReportText(reports.causes, 'ru'))).toEqual(['averageLoanRate']);
  });
});
