import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, it } from 'vitest';
import { memoryStores } from '../../shared/storage/stores.js';
import { pdfText, sheetRows } from '../support/read-documents.js';
import { bookFor } from '../support/test-book.js';
import { csv, line } from './key-rate-line.js';

/** What a user has typed or must type: series, day counts, a corrected column, commands and flags. */
const TYPED =
  /KEY_RATE|(RUONIA|HOUSE_RATE)( ON)?|ACT\/ACT|amount:|RUB|Kopeck|«kopeck [^»]*»|--[a-z-]+|\b(III|PDF|JSON|XLSX|CSV)\b/g;

const englishIn = (text: string) => [...new Set(text.replace(TYPED, '').match(/[A-Za-z]{2,}/g))];

const book = bookFor(memoryStores());
const textOf = async (key: string) => String(await book.book.reports.get(key));
const floating = (index: string) => ({
  interest: { rate: { type: 'floating', index, spread: '2' } },
});
const parties = { lender: { name: 'Банк' }, borrower: { name: 'Завод' } };
const rows = (...lines: string[]) => csv('contract,date,type,amount,id,void', ...lines);
const results = {};

/** One loan is corrected and paid late, one leans on a hole in its series, one fails, and one is voided. */
beforeAll(async () => {
  const ask = async (name, request = {}) => {
    results[name] = await book.ask(name, { ...request, language: 'ru' });
  };
  const penalties = { interestAndFees: { percentPerDay: '0.1' } };
  const loans = {
    линия: { settlement: 'recorded', penalties },
    дыра: floating('RUONIA'),
    сбой: floating('HOUSE_RATE'),
    лишний: {},
  };
  await book.import({
    ...Object.fromEntries(
      Object.entries(loans).map(([id, terms]) => [
        `${id}.json`,
        line({ id, start: '2024-09-02', ...parties, ...terms }),
      ]),
    ),
    'события.csv': rows(
      ...Object.keys(loans).map((id) => `${id},2024-09-02,drawdown,1000000,${id},`),
      'линия,2024-09-30,payment,13770.49,п1,',
    ),
    'ставки.csv': csv(
      'date,index,rate',
      '2024-09-02,KEY_RATE,16',
      '2024-09-30,KEY_RATE,16',
      '2024-09-02,RUONIA,15',
      '2024-09-04,RUONIA,15',
    ),
  });
  await book.run('2024-09-30');
  await book.import({
    'лишний.json': { kind: 'loan', id: 'лишний', void: 'yes' },
    'события.csv': rows(
      'линия,2024-09-20,prepayment,1000,п2,',
      'линия,2024-09-30,payment,13000,п1,',
    ),
    'ставки.csv': csv('date,index,rate', '2024-09-16,KEY_RATE,19', '2024-10-03,RUONIA,16'),
  });
  await ask('verify');
  await ask('recalculate', { dryRun: true });
  await ask('run', { date: '2024-10-10', offline: true });
  await ask('ledger', { id: 'линия' });
  await ask('history', { id: 'лишний' });
});

/** Every sentence of a result. */
function proseOf(value: unknown, isProse = false): string[] {
  if (typeof value === 'string') {
    return isProse ? [value] : [];
  }
  return Object.entries(value ?? {}).flatMap(([name, inner]) =>
    name === 'values'
      ? []
      : proseOf(
          inner,
          Array.isArray(value) ? isProse : /^(message|error|cause|warnings|changes)$/.test(name),
        ),
  );
}

describe('a result that is asked for in Russian', () => {
  it.each(['verify', 'recalculate', 'run', 'ledger', 'history'])(
    'of %s holds no English',
    (name) => {
      const prose = proseOf(results[name]).join('\n');
      expect(prose).toMatch(/[а-я]/);
      expect(englishIn(prose), prose).toEqual([]);
    },
  );

  it('has the same codes as in English, which is what its manifest keeps', async () => {
    const { failed, warningDetails, manifest } = results.run;
    expect(failed).toMatchObject([{ id: 'сбой', code: 'fixing.missing' }]);
    expect(warningDetails).not.toEqual([]);
    expect((await book.report(manifest)).failed).toEqual([
      { ...failed[0], error: expect.stringContaining('there is no HOUSE_RATE') },
    ]);
  });
});

describe('a Russian book holds no English', () => {
  const check = (text: string, shown: RegExp) => {
    expect(text).toMatch(shown);
    expect(englishIn(text), text).toEqual([]);
  };

  it('in the words of its journal', async () => {
    const lines = parse(await textOf('journal/2024-10-10/r1.csv'), { columns: true, bom: true });
    check(
      lines.map(({ description, cause }) => `${description} ${cause}`).join('\n'),
      /договор аннулирован/,
    );
  });

  it('in its overview', async () => {
    const page = await textOf('index.html');
    check(page.replace(/<(style|script).*?<\/\1>|<[^>]*>|&\w+;/gs, ' '), /HOUSE_RATE/);
  });

  it.each([
    ['notices/линия/2024-09-30/r2.pdf', /получено значение 19/],
    ['notices/лишний/2024-09-30/r2.pdf', /аннулирован/],
    ['notices/дыра/2024-09-30/r1.pdf', /RUONIA/],
    ['reconciliation/линия/2024-09/r2.pdf', /внесено в учёт/],
  ])('in %s', async (key, shown) => {
    check((await pdfText(await book.book.reports.get(key))).replace(/\s+/g, ' '), shown);
  });

  it('in the workbook of its statement, which has a gap', async () => {
    const sheets = await sheetRows(await book.book.reports.get('statements/2024-Q3/r2.xlsx'));
    const texts = Object.entries(sheets)
      .flat(3)
      .filter((cell) => typeof cell === 'string');
    check(texts.join('\n'), /нет значения HOUSE_RATE/);
  });
});
