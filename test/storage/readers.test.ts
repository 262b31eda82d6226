import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { bookFor, homeBook } from '../support/test-book.js';
import type { Command } from './command-line.js';
import { hashesIn } from './folders.js';
import {
  ask,
  askBinary,
  bookFileOf,
  expectClearError,
  FIRST_RELEASE,
  mismatchesOf,
  NO_WAIT,
} from './homes.js';
import { correction, NEXT_RUN, RUN, smallHome, withLogOf } from './small-book.js';

const date = '2024-10-01';

/** Every command that must only read, with the dry runs of those that write. */
function readers(): Command[] {
  const dryRun = ([name, request]: Command): Command => [name, { ...request, dryRun: true }];
  return [
    ['contracts'],
    ['ledger', { id: 'loan' }],
    ['explain', { id: 'loan', date }],
    ['schedule', { date }],
    ['fixings', { date }],
    ['history', { id: 'loan' }],
    ['rates', { date }],
    ['verify'],
    ['export', { folder: scratchFolder() }],
    ['download', { folder: scratchFolder() }],
    dryRun(correction()),
    dryRun(NEXT_RUN),
    dryRun(['recalculate', { date }]),
    dryRun(['close', { through: '2024-09-30' }]),
    dryRun(['verify', { repair: true }]),
  ];
}

async function answersOf(home: string) {
  const answers = [];
  for (const command of readers()) {
    answers.push(await ask(home, command));
  }
  return answers;
}

const killedAfterRun = async () => withLogOf(await smallHome('imported'), RUN);

describe('readers', () => {
  it.each([
    ['a closed home', () => smallHome('run')],
    ['a home with a killed writer’s log', killedAfterRun],
  ])('leave every file of %s as it was', async (_, newHome) => {
    const home = await newHome();
    const before = hashesIn(home);
    const [{ contracts }] = await answersOf(home);
    expect(contracts).toMatchObject([{ through: '2024-09-30' }, { through: '2024-09-30' }]);
    expect(hashesIn(home)).toEqual(before);
  });

  // The lock is let go only after they have answered, so one that waited would fail.
  it('answer from the last commit while another connection holds the write lock', async () => {
    const home = await smallHome('run');
    const before = await answersOf(home);
    const writer = new Database(bookFileOf(home)).exec('BEGIN EXCLUSIVE; DELETE FROM items');
    try {
      expect(await answersOf(home)).toEqual(before);
      const { status, json } = await askBinary(home, ['contracts'], NO_WAIT);
      expect({ status, json }).toEqual({ status: 0, json: before[0] });
    } finally {
      writer.close();
    }
  });

  it('find a book that verifies before each commit of a run', async () => {
    const { book, folder } = await homeBook({}, await smallHome('imported'));
    const seen = new Set<string>();
    const put = async (item, replacesHash?: string) => {
      const { contracts } = await ask(folder, ['contracts']);
      seen.add(contracts.map(({ through }) => through).join());
      expect(await mismatchesOf(folder)).toEqual([]);
      return book.table.put(item, replacesHash);
    };
    const table = Object.create(book.table, { put: { value: put } });
    expect(await bookFor({ ...book, table }).ask(...RUN)).toMatchObject({ failed: [] });
    expect([...seen]).toEqual(expect.arrayContaining([',', '2024-09-30,2024-09-30']));
  });
});

describe.skipIf(process.platform === 'win32')('a read-only home', () => {
  /** Root may write anywhere, so its child runs as `nobody`. */
  const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

  function setModes(home: string, folderMode: number, fileMode: number) {
    chmodSync(home, folderMode);
    for (const entry of readdirSync(home, { recursive: true, withFileTypes: true })) {
      chmodSync(join(entry.parentPath, entry.name), entry.isFile() ? fileMode : folderMode);
    }
  }

  /** Also checks that the home is as it was, and that no copy of the book is left elsewhere. */
  async function askReadOnly(home: string, command: Command, skip: (why: string) => never) {
    const [before, temporary] = [hashesIn(home), scratchFolder()];
    chmodSync(temporary, 0o777);
    setModes(home, 0o555, 0o444);
    const result = await askBinary(home, command, { ...USER, env: { TMPDIR: temporary } }).finally(
      () => setModes(home, 0o755, 0o644),
    );
    if (/Cannot find module '.*kopeck\.js'/.test(result.stderr)) {
      skip('the project lies in a folder that only root may enter');
    }
    expect([hashesIn(home), readdirSync(temporary)]).toEqual([before, []]);
    return result;
  }

  async function withBareLog() {
    const home = await killedAfterRun();
    rmSync(`${bookFileOf(home)}-shm`);
    return home;
  }

  it.for([
    ['closed', () => smallHome('run')],
    ['with a killed writer’s log', killedAfterRun],
    ['with that log, and without its index', withBareLog],
    ['of format 1', async () => FIRST_RELEASE.copyOf('first-run')],
  ] as const)('is read and verified: %s', async ([, newHome], { skip }) => {
    const home = await newHome();
    const { status, stderr, json } = await askReadOnly(home, ['verify'], skip);
    expect(status, stderr).toBe(0);
    expect(json).toEqual(await ask(home, ['verify']));
    expect(json.reports).toBeGreaterThan(10);
  });

  it.for([
    ['today’s', () => smallHome('run')],
    ['format 1', async () => FIRST_RELEASE.copyOf('first-run')],
  ] as const)('stops a writer with status 3: %s', async ([, newHome], { skip }) => {
    expectClearError(await askReadOnly(await newHome(), NEXT_RUN, skip), 3, 'it is read-only');
  });
});
