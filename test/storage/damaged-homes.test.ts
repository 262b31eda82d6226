import {
  appendFileSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { FORMAT_VERSION } from '../../shared/storage/table/table.js';
import { scratchFolder } from '../support/cli.js';
import type { Command } from './command-line.js';
import { cutTail, hashesIn, snapshotOf } from './folders.js';
import {
  ask,
  askBinary,
  bookFileOf,
  expectClearError,
  FIRST_RELEASE,
  IS_LONG,
  journalLines,
  mismatchesOf,
  refusalOf,
  reportsOf,
} from './homes.js';
import {
  correction,
  firstImport,
  NEXT_RUN,
  RUN,
  smallHome,
  smallHomeFiles,
  withLogOf,
} from './small-book.js';

const PAGE = 4096;

const CLOSE: Command = ['close', { through: '2024-09-30' }];

const commands = (): Command[] => [
  ['contracts'],
  NEXT_RUN,
  ['ledger', { id: 'loan' }],
  ['verify'],
  ['export', { folder: scratchFolder() }],
  correction(),
  ['recalculate', { date: '2024-10-01' }],
  ['verify', { repair: true }],
];

const overwrite = (path: string, from: number, to: number) =>
  writeFileSync(path, readFileSync(path).fill('garbage', from, to));

const middleOf = (path: string) => Math.floor(statSync(path).size / PAGE / 2) * PAGE;

function replaceWithForeign(path: string) {
  rmSync(path);
  new Database(path).exec('CREATE TABLE recipes (name TEXT)').close();
}

const MAKE_NEWER = `PRAGMA user_version = ${FORMAT_VERSION + 1}`;

/** A log makes good the pages that it holds. This one holds only an early page of items. */
const TOUCH_ONE_ITEM = 'UPDATE items SET format = 1 WHERE rowid = 1';

async function withInLog(change: string) {
  const home = await smallHome('run');
  const writer = new Database(bookFileOf(home)).exec(change);
  const killed = scratchFolder(snapshotOf(home));
  writer.close();
  return killed;
}

const DAMAGE: [string, (path: string) => unknown][] = [
  ['has a garbage header', (path) => overwrite(path, 0, 100)],
  ['is cut in half', (path) => truncateSync(path, middleOf(path))],
  ['is cut within its last page', (path) => cutTail(path, PAGE - 100)],
  ['is emptied', (path) => truncateSync(path, 0)],
  ['has a page overwritten', (path) => overwrite(path, middleOf(path), middleOf(path) + PAGE)],
];

const WORDS = {
  'home.damaged': 'is damaged, and has been left as it is',
  'home.not-a-book': 'is a database of some other program',
  'storage.newer-format': 'upgrade Kopeck',
  'home.book-missing': 'is missing, though this home has held a book',
};

/** Every command is tried in this process, and the first `inBinary` of them in the binary too. */
async function expectRefused(home: string, code: keyof typeof WORDS, inBinary = 0) {
  const before = hashesIn(home);
  for (const command of commands()) {
    await expect(ask(home, command), command[0]).rejects.toMatchObject({
      name: 'StorageError',
      reason: { code },
    });
  }
  for (const command of commands().slice(0, IS_LONG ? 2 : inBinary)) {
    expectClearError(await askBinary(home, command), 3, WORDS[code]);
  }
  expect(hashesIn(home)).toEqual(before);
}

describe.each([
  ['with no log', () => smallHome('run'), 1],
  ['with a log', () => withInLog(TOUCH_ONE_ITEM), 0],
])('a database %s is refused, and left as it was,', (_, newHome, inBinary) => {
  it.each(DAMAGE)('if it %s', async (name, damage) => {
    const home = await newHome();
    damage(bookFileOf(home));
    await expectRefused(home, 'home.damaged', name.includes('page') ? 2 * inBinary : 0);
  });

  it('if it is missing', async () => {
    const home = await newHome();
    rmSync(bookFileOf(home));
    await expectRefused(home, 'home.book-missing', inBinary);
  });
});

it('a database is refused whichever of its pages is overwritten', async () => {
  const { 'book.sqlite': sound } = await smallHomeFiles('run');
  for (let from = 0; from < sound.length; from += PAGE) {
    const damaged = Buffer.from(sound).fill('garbage', from, from + PAGE);
    const home = scratchFolder({ 'book.sqlite': damaged });
    expect(await refusalOf(home, CLOSE), `at ${from}`).toBe('home.damaged');
    expect(damaged.equals(readFileSync(bookFileOf(home)))).toBe(true);
  }
});

it('a database with no log is refused if a single byte is cut from it', async () => {
  const home = await smallHome('run');
  cutTail(bookFileOf(home), 1);
  await expectRefused(home, 'home.damaged');
});

describe('a sound database is refused, and left as it was,', () => {
  it('if it is another program’s', async () => {
    const home = await smallHome('run');
    replaceWithForeign(bookFileOf(home));
    await expectRefused(home, 'home.not-a-book', 1);
  });

  it('if it is newer', async () => {
    const home = await smallHome('run');
    new Database(bookFileOf(home)).exec(MAKE_NEWER).close();
    await expectRefused(home, 'storage.newer-format', 1);
  });

  it('if only its log says that it is newer', async () => {
    await expectRefused(await withInLog(MAKE_NEWER), 'storage.newer-format');
  });
});

it('a home whose database is lost takes its export back', async () => {
  const [home, folder] = [await smallHome('run'), scratchFolder()];
  await ask(home, ['export', { folder }]);
  rmSync(bookFileOf(home));
  await ask(home, ['restore', { folder }]);
  expect(await ask(home, RUN)).toMatchObject({ published: false });
  expect(await mismatchesOf(home)).toEqual([]);
});

describe.skipIf(process.platform === 'win32')('a full disk', () => {
  /** No file may grow beyond so many KiB. A POSIX shell counts blocks of 512 bytes. */
  const limitedTo = (kib: number) => ({
    launcher: ['sh', '-c', `trap '' XFSZ; ulimit -f ${kib * 2}; exec "$@"`, 'sh'],
  });

  // SQLite's index of its log takes 32 KiB, so with less room even a reader cannot begin.
  it.each([
    ['reader', ['contracts'] as Command],
    ['writer', NEXT_RUN],
  ])('with no room at all stops a %s, and the database is as it was', async (_, command) => {
    const home = await smallHome('run');
    const before = hashesIn(home);
    expectClearError(await askBinary(home, command, limitedTo(0)), 3, 'full');
    expect(hashesIn(home)).toMatchObject(before);
    expect(await mismatchesOf(home)).toEqual([]);
  });

  it('harms nothing when it leaves part of a page, which the log still holds', async () => {
    const home = await withLogOf(await smallHome('imported'), RUN);
    appendFileSync(bookFileOf(home), Buffer.alloc(100, 'part'));
    expect(await ask(home, RUN)).toMatchObject({ published: false });
    expect(await mismatchesOf(home)).toEqual([]);
  });

  it('stops a first import, and leaves nothing in the way of the next', async () => {
    const home = join(scratchFolder(), 'home');
    expectClearError(await askBinary(home, firstImport(), limitedTo(4)), 3, 'full');
    expect(hashesIn(home)).toEqual({});
    expect(await ask(home, firstImport())).toMatchObject({ failed: [], unchanged: 0 });
  });

  it.each(IS_LONG ? [0, 16, 40, 100, 300] : [0])(
    'stops a migration, and leaves the old home (%i KiB)',
    async (kib) => {
      const home = FIRST_RELEASE.copyOf('home');
      const oldFiles = () =>
        Object.entries(hashesIn(home)).filter(([name]) => !name.startsWith('lock/'));
      const before = oldFiles();
      expectClearError(await askBinary(home, ['contracts'], limitedTo(kib)), 3, 'full');
      expect(oldFiles()).toEqual(before);
      expect(await mismatchesOf(home)).toEqual([]);
    },
  );

  it.each(IS_LONG ? [32, 48, 64, 96, 128] : [64])(
    'stops a run part of the way, and it goes on once there is room (%i KiB)',
    async (kib) => {
      const home = await smallHome('imported');
      expectClearError(await askBinary(home, RUN, limitedTo(kib)), 3, 'full');
      expect(await mismatchesOf(home)).toEqual([]);
      await ask(home, RUN);
      expect(reportsOf(home)).toEqual(reportsOf(await smallHome('run')));
    },
  );
});

describe('a log whose tail is cut, as by a power cut,', () => {
  const [LOG_HEADER, FRAME] = [32, 24 + PAGE];

  /** The offset of each commit's end. A frame that ends one gives the database's size. */
  function commitEnds(log: Buffer) {
    const frames = (log.length - LOG_HEADER) / FRAME;
    return Array.from({ length: frames }, (_, at) => LOG_HEADER + at * FRAME)
      .filter((start) => log.readUInt32BE(start + 4) > 0)
      .map((start) => start + FRAME);
  }

  function itemsIn(home: string) {
    const database = new Database(bookFileOf(home), { readonly: true });
    const items = database.prepare('SELECT pk, sk, hash FROM items').all();
    database.close();
    return items;
  }

  it.each([
    ['first run', 'imported', RUN, 'run'],
    ['correcting run', 'corrected', NEXT_RUN, 'runAgain'],
  ] as const)(
    'loses whole commits of a %s, and no entry is journaled twice',
    async (_, from, run, to) => {
      const files = snapshotOf(await withLogOf(await smallHome(from), run));
      const log = files['book.sqlite-wal'];
      const cutAt = (end: number) =>
        scratchFolder({ ...files, 'book.sqlite-wal': log.subarray(0, end) });
      const ends = [LOG_HEADER, ...commitEnds(log)];
      const calm = await smallHome(to);
      const all = [...ends.keys()].slice(1);
      for (const lost of IS_LONG ? all : [1, all.length >> 1, all.length]) {
        const home = cutAt(ends[lost] - 100);
        expect(itemsIn(home)).toEqual(itemsIn(cutAt(ends[lost - 1])));
        if ((await refusalOf(home, run)) !== 'not refused') {
          expect(await refusalOf(home, run)).toBe('report.book-is-behind');
          expect(await mismatchesOf(home)).not.toEqual([]);
          await ask(home, ['verify', { repair: true }]);
        }
        expect(await ask(home, run)).toMatchObject({ failed: [] });
        expect(journalLines(home), `commit ${lost}`).toEqual(journalLines(calm));
        expect(await mismatchesOf(home), `commit ${lost}`).toEqual([]);
      }
    },
  );
});
