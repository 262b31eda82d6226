import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { forecast } from '../../shared/accrual/forecast.js';
import { formatDay, isWeekend, NEVER, parseDay } from '../../shared/basics/day.js';
import { ReferenceEditor } from '../../shared/ledger/reference-editor.js';
import { calculate } from '../../shared/library.js';
import { provenanceOf } from '../../shared/operations/core/book.js';
import { memoryStores } from '../../shared/storage/stores.js';
import { ask } from '../storage/homes.js';
import { scratchFolder } from '../support/cli.js';
import { bookFor, filesOf, PLAIN_RENDERERS, type TestBook } from '../support/test-book.js';
import { csv, DRAWDOWN, events, line } from './key-rate-line.js';

const HOLES = ['2024-07-11', '2024-07-12'];
const DUE = '2024-09-30';
const LOAN = line({ interest: { rate: { type: 'floating', index: 'RUONIA', spread: '1' } } });

function rows(dates: readonly string[], rate = '15', isVoid = '') {
  const lines = dates.map((date) => `${date},RUONIA,${rate},${isVoid}`);
  return { [`${dates[0]}.csv`]: csv('date,index,rate,void', ...lines) };
}

function weekdays(from: string, to: string, but: readonly string[] = []) {
  return Array.from({ length: parseDay(to) - parseDay(from) + 1 }, (_, at) => parseDay(from) + at)
    .filter((day) => !isWeekend(day))
    .map(formatDay)
    .filter((date) => !but.includes(date));
}

const FILES = {
  'loan.json': LOAN,
  'settings.json': { kind: 'settings', language: 'en' },
  'events.csv': events(DRAWDOWN),
  ...rows(weekdays('2024-06-28', DUE, HOLES)),
};

async function booked(surroundings = {}, files = {}) {
  const book = bookFor(memoryStores(), { renderers: PLAIN_RENDERERS, ...surroundings });
  await book.import({ ...FILES, ...files });
  await book.run(DUE);
  return book;
}

type Book = Pick<TestBook, 'keys' | 'report'>;

async function notice(book: Book, date = DUE) {
  const keys = (await book.keys(`notices/loan/${date}/`)).filter((key) => key.endsWith('.json'));
  const { revision, status, replaces } = await book.report(keys.at(-1));
  return { revision, status, causes: replaces?.causes };
}

const WARNING = expect.stringMatching(
  /^RUONIA ON has no fixing for 2024-07-11, 2024-07-12, .*provisional.*"none"/,
);

describe('a hole in a daily index', () => {
  it('keeps the notice an estimate, and warns wherever its figures are given', async () => {
    const book = await booked();
    expect(await notice(book)).toMatchObject({ revision: 1, status: 'estimated' });
    const bills = filesOf({
      'bills.csv': csv('contract,date,kind,amount', `loan,${DUE},interest,1`),
    });
    const answers = [
      await book.run(DUE),
      await book.run('2024-10-01'),
      await book.ask('calc', { files: filesOf(FILES), date: DUE }),
      await book.ask('explain', { id: 'loan', date: DUE }),
      await book.ask('schedule', { date: DUE }),
      await book.ask('check', { files: bills, date: DUE }),
      await book.ask('close', { through: '2024-07-11' }),
    ];
    expect(answers.map(({ warnings }) => warnings)).toEqual(answers.map(() => [WARNING]));
    expect(await book.mismatches()).toEqual([]);
  });

  it('is no doubt of a closing that ends before it, or that follows its remedy', async () => {
    const book = await booked();
    expect((await book.ask('close', { through: '2024-07-10' })).open).toEqual([]);
    await book.import(rows(HOLES, 'none'));
    expect((await book.ask('close', { through: DUE })).open).toEqual([]);
  });

  it.each([
    ['15', false],
    ['16', true],
  ])('ends when fixings of %s arrive', async (rate, isCorrected) => {
    const book = await booked();
    await book.import(rows(HOLES, rate));
    const { warnings, corrections } = await book.run(DUE);
    expect([warnings, corrections.length > 0]).toEqual([[], isCorrected]);
    expect(await notice(book)).toMatchObject({ revision: 2, status: 'final' });
    expect((await book.keys('reconciliation/')).some((key) => key.includes('/r2.'))).toBe(
      isCorrected,
    );
    expect(await book.mismatches()).toEqual([]);
  });

  it('opens when a fixing is voided, and the notice says so', async () => {
    const book = await booked({}, rows(HOLES));
    await book.import(rows(HOLES, '', 'yes'));
    expect((await book.run(DUE)).warnings).toEqual([WARNING]);
    const causes = ['RUONIA ON of 2024-07-11 to 2024-07-12 was voided'];
    expect(await notice(book)).toEqual({ revision: 2, status: 'estimated', causes });
  });
});

describe('a day that is declared to have no fixing', () => {
  const unfixed = async (book) => (await book.ask('fixings', { date: DUE })).series[0].unfixed;

  it.each(['', 'none'])(
    'makes the notice final, until a void row with the rate "%s"',
    async (rate) => {
      const book = await booked();
      await book.import(rows(HOLES, 'Нет'));
      expect(await book.run(DUE)).toMatchObject({ warnings: [], corrections: [] });
      expect(await notice(book)).toEqual({
        revision: 2,
        status: 'final',
        causes: ['RUONIA ON was declared to have no fixing for 2024-07-11 to 2024-07-12'],
      });
      expect((await book.ask('fixings')).series).toMatchObject([{ missing: [], unfixed: HOLES }]);

      await book.import(rows(HOLES, rate, 'yes'));
      expect((await book.run(DUE)).warnings).toEqual([WARNING]);
      const causes = [expect.stringContaining('2024-07-11 to 2024-07-12 was withdrawn')];
      expect(await notice(book)).toEqual({ revision: 3, status: 'estimated', causes });
      expect(await book.mismatches()).toEqual([]);
    },
  );

  it('gives way to an imported fixing, which it can neither replace nor void', async () => {
    const book = await booked({}, rows(HOLES, 'none'));
    await book.import(rows([HOLES[1]], '16'));
    await book.run(DUE);
    expect((await notice(book)).causes).toEqual([expect.stringContaining('2024-07-12 arrived')]);
    expect((await book.import(rows(HOLES, 'none'))).warnings).toEqual([
      expect.stringContaining('has the fixing 16 for 2024-07-12, so "none" was not taken'),
    ]);
    await book.import(rows([HOLES[1]], 'none', 'yes'));
    expect((await book.ask('fixings')).series).toMatchObject([
      { missing: [], unfixed: [HOLES[0]] },
    ]);
  });

  it('gives way to a fetched fixing, unless that very value was voided', async () => {
    const book = await booked({}, rows(HOLES, 'none'));
    const fetch = async (value: string) => {
      const base = await book.book.reference.load();
      const editor = new ReferenceEditor(base);
      editor.fetch({ series: 'fixings/RUONIA', key: `${HOLES[0]} ON`, value });
      await book.book.reference.commit(base, editor, provenanceOf(book.book, 'fetch'));
      return unfixed(book);
    };
    expect(await fetch('16')).toEqual([HOLES[1]]);
    await book.import(rows([HOLES[0]], '', 'yes'));
    await book.import(rows(HOLES, 'none'));
    expect(await fetch('16')).toEqual(HOLES);
    expect(await fetch('17')).toEqual([HOLES[1]]);
  });

  it('is refused beside a void row of its day', async () => {
    const table = csv(
      'date,index,rate,void',
      `${HOLES[0]},RUONIA,none,`,
      `${HOLES[0]},RUONIA,,yes`,
    );
    await expect(booked({}, { 'both.csv': table })).rejects.toThrow('is void here');
  });

  it('is read from a column for each series', async () => {
    const book = await booked(
      {},
      { 'wide.csv': csv('Дата;RUONIA', '11.07.2024;нет', '12.07.2024;нет') },
    );
    expect(await unfixed(book)).toEqual(HOLES);
  });

  it('is read from plain objects', () => {
    const isProvisional = (...more: object[]) => {
      const known = weekdays('2024-06-28', DUE, HOLES).map((date) => ({ date, rate: '15' }));
      const fixings = [...known, ...more].map((row) => ({ ...row, index: 'RUONIA' }));
      const drawdown = { contract: 'loan', date: '2024-07-01', type: 'drawdown', amount: 1000 };
      return calculate({ contract: LOAN, events: [drawdown], fixings }, DUE).provisional;
    };
    expect(isProvisional()).toBe(true);
    expect(isProvisional({ date: HOLES[0], rate: 'none' }, { date: HOLES[1], rate: 'нет' })).toBe(
      false,
    );
  });

  it('survives an export and a restore', async () => {
    const [home, copy, folder] = ['home', 'copy', 'export'].map((name) =>
      join(scratchFolder(), name),
    );
    await ask(home, ['import', { files: filesOf({ ...FILES, ...rows(HOLES, 'none') }) }]);
    await ask(home, ['export', { folder }]);
    await ask(copy, ['restore', { folder }]);
    expect((await ask(copy, ['fixings'])).series).toMatchObject([{ unfixed: HOLES }]);
  });
});

describe('a ledger that an earlier release booked over a hole', () => {
  const everyHole = [{ index: 'RUONIA', tenor: 'ON', from: -NEVER, to: NEVER }];
  const engine = {
    version: 2,
    forecast: (inputs, ...days) =>
      forecast({ ...inputs, market: inputs.market.withFinalHoles(everyHole) }, ...days),
  };
  const WARNED = expect.stringMatching(/2024-07-11, 2024-07-12, so the one before was used;/);

  async function upgraded(files = {}) {
    const { book } = await booked({ engine }, files);
    return bookFor(book, { renderers: PLAIN_RENDERERS });
  }

  const revised = async (book: Book) =>
    (await book.keys()).filter((key) => /^(?!runs).*\/r[2-9]\./.test(key));

  it('only warns, on every run, while later holes are provisional', async () => {
    const book = await upgraded();
    expect(await book.mismatches()).toEqual([]);
    expect((await book.ask('explain', { id: 'loan', date: DUE })).warnings).toEqual([WARNED]);
    expect((await book.run(DUE)).warnings).toEqual([WARNED]);
    await book.import(rows(weekdays('2024-10-01', '2024-12-31', ['2024-10-09'])));
    expect((await book.run('2024-10-01')).warnings).toEqual([WARNED]);
    const later = expect.stringMatching(/for 2024-10-09, so .* provisional/);
    for (const date of ['2024-10-10', '2024-10-11']) {
      expect((await book.run(date)).warnings).toEqual([later, WARNED]);
      expect(await book.mismatches()).toEqual([]);
    }
    expect(await notice(book)).toMatchObject({ revision: 1, status: 'final' });
    expect(await revised(book)).toEqual([]);
  });

  it.each(['none', '15'])('reissues nothing when %s settles it, and is not held', async (rate) => {
    const book = await upgraded();
    await book.import(rows(HOLES, rate));
    expect(await book.run('2024-10-01')).toMatchObject({ warnings: [], failed: [] });
    expect(await revised(book)).toEqual([]);
    expect(await book.mismatches()).toEqual([]);
  });

  it('takes a hole that opens in its days after the upgrade as provisional', async () => {
    const book = await upgraded();
    await book.import(rows(['2024-08-07'], '', 'yes'));
    await book.run('2024-10-01');
    expect(await notice(book)).toMatchObject({ revision: 2, status: 'estimated' });
  });

  it('keeps the NAV inputs of a fund that holds it', async () => {
    const book = await upgraded({ 'fund.json': { kind: 'fund', id: 'fund', holdings: ['loan'] } });
    await book.import(rows(['2024-06-27', '2024-10-01']));
    await book.run('2024-10-01');
    const { holdings } = await book.report('nav/fund/2024-10-01/r1.json');
    expect(holdings).toMatchObject([{ provisional: false }]);
    expect(await revised(book)).toEqual([]);
  });
});
