import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ClassicLevel } from 'classic-level';
import { describe, expect, it } from 'vitest';
import { runOf } from './command-line.js';
import { cutTail, hashesIn, levelLog } from './folders.js';
import {
  ask,
  askBinary,
  bookFileOf,
  expectClearError,
  FIRST_RELEASE,
  IS_LONG,
  journalLines,
  journalTotals,
  mismatchesOf,
  NO_WAIT,
  refusalOf,
  reportsOf,
} from './homes.js';

const { copyOf } = FIRST_RELEASE;

const lose = (home: string, path: string) => rmSync(join(home, path), { recursive: true });

const codesOf = (messages: { code: string }[]) => [...new Set(messages.map(({ code }) => code))];

const oldFiles = (home: string) =>
  ['database', 'work', 'reports'].map((name) => hashesIn(join(home, name)));

async function noticesOf(home: string) {
  const notices = [];
  await ask(home, ['contracts'], { notify: (notice) => notices.push(notice) });
  return codesOf(notices);
}

describe('a format 1 home', () => {
  it('is migrated once, and keeps its old files byte for byte', async () => {
    const home = copyOf('home');
    const before = oldFiles(home);
    expect([await noticesOf(home), await noticesOf(home)]).toEqual([['home.migrated'], []]);
    expect(oldFiles(home)).toEqual(before);
    expect(readdirSync(join(home, 'tmp'))).toEqual([]);
    await ask(home, runOf('2024-10-04'));
    expect(oldFiles(home)).toMatchObject(before.with(2, {}));
  });

  it('stays as it is through a dry run', async () => {
    const home = copyOf('home');
    const before = hashesIn(home);
    const { status, stderr } = await askBinary(home, ['recalculate', { dryRun: true }]);
    expect([status, stderr]).toEqual([0, '']);
    expect(hashesIn(home)).toEqual(before);
  });

  it('is shut to its own release afterwards, and never migrated a second time', async () => {
    const home = copyOf('home');
    await ask(home, ['contracts']);
    // Taking this lock is the first thing that release does.
    await expect(new ClassicLevel(join(home, 'lock')).open()).rejects.toThrow();
    rmSync(bookFileOf(home));
    expect(await refusalOf(home, runOf('2024-10-04'))).toBe('home.book-missing');
  });

  it('is left alone while its own release is at work in it', async () => {
    const home = copyOf('home');
    const lock = new ClassicLevel(join(home, 'lock'));
    await lock.open();
    const hasty = await askBinary(home, ['contracts'], NO_WAIT).finally(() => lock.close());
    expectClearError(hasty, 2, 'is in use by another process');
    expect(existsSync(bookFileOf(home))).toBe(false);
  });

  it('is migrated by one of two processes that come at once', async () => {
    const home = copyOf('home');
    const before = oldFiles(home);
    const both = await Promise.all([1, 2].map(() => askBinary(home, ['contracts'])));
    const [{ answer }] = FIRST_RELEASE.answers();
    expect(both).toMatchObject([1, 2].map(() => ({ status: 0, json: answer })));
    expect(both.filter(({ stderr }) => stderr.includes('book.sqlite'))).toHaveLength(1);
    expect(statSync(join(home, 'lock')).isFile()).toBe(true);
    expect(oldFiles(home)).toEqual(before);
    expect(await mismatchesOf(home)).toEqual([]);
  });
});

describe('a format 1 home with a damaged database', () => {
  const largestTable = (home: string) =>
    readdirSync(join(home, 'database'))
      .map((name) => join(home, 'database', name))
      .filter((path) => path.endsWith('.ldb'))
      .sort((a, b) => statSync(b).size - statSync(a).size)[0];

  it('stops with status 3 if CURRENT is missing, and touches nothing', async () => {
    const home = copyOf('home');
    lose(home, 'database/CURRENT');
    const before = hashesIn(home);
    expectClearError(await askBinary(home, ['contracts']), 3, 'is damaged');
    for (const command of [runOf('2024-10-04'), ['verify', { repair: true }] as const]) {
      expect(await refusalOf(home, command)).toBe('home.damaged');
    }
    expect(hashesIn(home)).toEqual(before);
  });

  it.each([
    ['missing', (path: string) => rmSync(path)],
    ['cut short', (path: string) => cutTail(path, 100)],
    ['overwritten', (path: string) => writeFileSync(path, readFileSync(path).fill(255, 0, 9000))],
  ])('is not migrated if a data file is %s', async (_, damage) => {
    const home = copyOf('home');
    damage(largestTable(home));
    const before = oldFiles(home);
    expect(await refusalOf(home, ['contracts'])).toBe('home.damaged');
    expect([existsSync(bookFileOf(home)), oldFiles(home)]).toEqual([false, before]);
  });
});

describe('a format 1 home that has lost something', () => {
  const LAST_RUN = runOf('2024-10-04');

  const documentsOf = (home: string) =>
    ['notices', 'reconciliation'].map((name) => hashesIn(join(home, 'reports', name)));

  /** Repairs and runs on, beside a copy of `folder` to which nothing has happened. */
  async function recover(home: string, folder: string, days: string[]) {
    const [calm, before] = [copyOf(folder), documentsOf(home)];
    expect(await mismatchesOf(home)).not.toEqual([]);
    expect(await mismatchesOf(home, { repair: true })).toEqual([]);
    for (const command of [...days.map(runOf), LAST_RUN]) {
      expect(await ask(home, command)).toMatchObject({ failed: [] });
      await ask(calm, command);
    }
    expect(await ask(home, ['verify'])).toMatchObject({ mismatches: [], warnings: [] });
    expect(documentsOf(home)).toMatchObject(before);
    expect(documentsOf(home).map(Object.keys)).toEqual(documentsOf(calm).map(Object.keys));
    return calm;
  }

  // That release removed a run's state once the next had committed, so the cut loses both.
  it.each([
    ['one run', 'first-run', 'report.book-is-behind', ['2024-10-01']],
    ['several runs', 'home', 'report.state-lost', []],
  ])('journals nothing twice with its log cut, after %s', async (_, folder, refusal, days) => {
    const home = copyOf(folder);
    cutTail(levelLog(home), 100);
    const before = reportsOf(home);
    expect(await noticesOf(home)).toEqual(['home.migrated-with-mismatches']);
    expect(await refusalOf(home, LAST_RUN)).toBe(refusal);
    expect(reportsOf(home)).toEqual(before);
    const calm = await recover(home, folder, days);
    expect(journalLines(home)).toEqual(journalLines(calm));
  });

  it('reverses the history that its release had journaled a second time', async () => {
    const home = copyOf('journaled-twice');
    expect(await refusalOf(home, LAST_RUN)).toBe('report.book-is-behind');
    const calm = await recover(home, 'first-run', ['2024-10-02']);
    expect(journalTotals(home)).toEqual(journalTotals(calm));
  });

  // The short form takes the same path with a log that is cut after several runs.
  it.runIf(IS_LONG)(
    'works out from its reports what was published, if work/published is lost',
    async () => {
      const home = copyOf('home');
      lose(home, 'work/published');
      expect(await refusalOf(home, LAST_RUN)).toBe('report.state-lost');
      const calm = await recover(home, 'home', ['2024-10-03']);
      expect(journalLines(home)).toEqual(journalLines(calm));
    },
  );

  it('gets back a journal, a sheet and a PDF as they were', async () => {
    const home = copyOf('home');
    const before = reportsOf(home);
    const lost = [
      'journal/2024-10-02/r1.csv',
      'notices/credit-line/2024-09-30/r2.pdf',
      'statements/2024-Q3/r2.xlsx',
    ];
    for (const key of lost) {
      lose(home, `reports/${key}`);
    }
    expect((await mismatchesOf(home)).map(({ key }) => key)).toEqual(lost);
    expect(await ask(home, ['verify', { repair: true }])).toMatchObject({
      mismatches: [],
      repaired: lost,
    });
    expect(reportsOf(home)).toEqual(before);
  });

  it('gets a new revision of a notice and of a pack whose JSON is gone', async () => {
    const home = copyOf('home');
    const read = (key: string) => JSON.parse(readFileSync(join(home, 'reports', key), 'utf8'));
    const folders = ['notices/credit-line/2024-09-30', 'statements/2024-Q3'];
    const [notice, pack] = folders.map((folder) => read(`${folder}/r2.json`));
    const totals = journalTotals(home);
    for (const folder of folders) {
      lose(home, `reports/${folder}/r2.json`);
    }
    expect(codesOf(await mismatchesOf(home))).toEqual(['verify.report-missing']);
    expect(await mismatchesOf(home, { repair: true })).toEqual([]);
    expect(folders.map((folder) => read(`${folder}/r3.json`))).toMatchObject([
      { revision: 3, total: notice.total, lines: notice.lines },
      { revision: 3, totals: pack.totals },
    ]);
    expect(journalTotals(home)).toEqual(totals);
    expect(await ask(home, runOf('2024-10-03'))).toMatchObject({ published: false });
  });
});
