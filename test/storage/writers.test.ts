import { existsSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { type Command, runOf } from './command-line.js';
import { hashesIn, writeSnapshot } from './folders.js';
import {
  ask,
  askBinary,
  bookFileOf,
  expectClearError,
  IS_LONG,
  mismatchesOf,
  NO_WAIT,
  refusalOf,
  reportsOf,
} from './homes.js';
import { correction, firstImport, importOf, NEXT_RUN, RUN, smallHome } from './small-book.js';

describe('two processes', () => {
  const rounds = Array.from({ length: IS_LONG ? 5 : 1 }, (_, at) => at + 1);

  it.each(rounds)('that each import and run in one new home end as one would (%i)', async () => {
    const home = join(scratchFolder(), 'home');
    for (const command of [firstImport(), RUN]) {
      const both = await Promise.all([1, 2].map(() => askBinary(home, command)));
      expect(both).toMatchObject([{ status: 0 }, { status: 0 }]);
    }
    const calm = await smallHome('run');
    expect(reportsOf(home)).toEqual(reportsOf(calm));
    expect(await ask(home, ['contracts'])).toEqual(await ask(calm, ['contracts']));
    for (const request of [{}, { id: 'loan' }]) {
      expect((await ask(home, ['history', request])).versions).toHaveLength(1);
    }
    expect(await mismatchesOf(home)).toEqual([]);
  });

  it('of which one holds the write lock too long: the other exits 2, and changes nothing', async () => {
    const home = await smallHome('run');
    const before = hashesIn(home);
    const holder = new Database(bookFileOf(home)).exec('BEGIN IMMEDIATE');
    const result = await askBinary(home, NEXT_RUN, NO_WAIT).finally(() => holder.close());
    expectClearError(result, 2, 'is in use by another process');
    expect(hashesIn(home)).toEqual(before);
  });
});

describe('a first command that is refused, or only tried', () => {
  const stray = 'contract,date,type,amount\nnone,2024-09-02,drawdown,1';

  it.each<[string, () => Command]>([
    ['a file that does not parse', () => importOf({ 'a.yaml': 'kind: loan' })],
    ['an event of no contract', () => importOf({ 'a.csv': stray })],
    ['a run of a future day', () => runOf('2199-01-01')],
    ['a restore of nothing', () => ['restore', { folder: scratchFolder({ 'backup.json': '{' }) }]],
    ['a question', () => ['contracts']],
    ['a repair', () => ['verify', { repair: true }]],
  ])('leaves no home: %s', async (_, command) => {
    const home = join(scratchFolder(), 'home');
    await expect(ask(home, command())).rejects.toMatchObject({ name: 'InputError' });
    expect(existsSync(home)).toBe(false);
  });

  it('leaves no home: a dry run', async () => {
    const home = join(scratchFolder(), 'home');
    await ask(home, ['import', { ...firstImport()[1], dryRun: true }]);
    expect(existsSync(home)).toBe(false);
  });

  it('does not take over a user’s own folders', async () => {
    const home = scratchFolder({ 'tmp/notes.txt': 'mine' });
    expect(await refusalOf(home, firstImport())).toBe('home.folder-taken');
    expect(await refusalOf(join(home, 'tmp/notes.txt'), firstImport())).toBe('home.unusable');
    expect(readdirSync(home, { recursive: true })).toHaveLength(2);
  });
});

it('a writer clears away what killed processes left long ago, and nothing newer', async () => {
  const home = await smallHome('run');
  const draft = 'book.sqlite.0b0c6f0e-52f4-4d2a-9a0e-3f1c2d7b8a90.new';
  const old = ['tmp/old', 'work/parts/old', draft, `${draft}-wal`, 'book.sqlite.mine.new'];
  const paths = [...old, 'tmp/live'];
  writeSnapshot(home, Object.fromEntries(paths.map((path) => [path, Buffer.from('')])));
  for (const path of old) {
    utimesSync(join(home, path), 0, 0);
  }
  await ask(home, correction());
  expect(paths.filter((path) => existsSync(join(home, path)))).toEqual(paths.slice(-2));
});
