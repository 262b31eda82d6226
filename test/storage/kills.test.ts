import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mapConcurrently } from '../../shared/basics/concurrency.js';
import { sha256 } from '../../shared/basics/digest.js';
import { compareText } from '../../shared/basics/lists.js';
import { scratchFolder } from '../support/cli.js';
import { type Command, runOf } from './command-line.js';
import { hashesIn, type Snapshot, snapshotOf } from './folders.js';
import {
  ask,
  askBinary,
  FIRST_RELEASE,
  IS_LONG,
  mismatchesOf,
  refusalOf,
  reportsOf,
} from './homes.js';
import { firstImport, NEXT_RUN, RUN, smallHome, smallHomeFiles } from './small-book.js';

/** Another seed chooses other points. */
const SEED = process.env.KOPECK_KILL_SEED ?? '1';

interface Scene {
  readonly name: string;
  /** In the long form, at seeded points. They come to 200. */
  readonly kills: number;
  /** The one kill of the short form. */
  readonly usualPoint?: string;
  files(): Promise<Snapshot>;
  command(): Promise<Command>;
  /** What must hold straight after a kill. */
  atOnce(home: string): Promise<void>;
  /** What is run once the command has been finished. */
  readonly next?: Command;
}

async function verifies(home: string) {
  const mismatches = await mismatchesOf(home).catch((error) => {
    expect(error.reason?.code, error.message).toBe('home.no-book');
    return [];
  });
  expect(mismatches).toEqual([]);
}

/** The kill adds nothing to what was wrong already: an unbooked import, or the reports. */
function lacksOnly(...codes: string[]) {
  return async (home: string) =>
    expect((await mismatchesOf(home)).filter(({ code }) => !codes.includes(code))).toEqual([]);
}

/** Half a book cannot verify, so nothing may be built on it. */
async function verifiesOrRefusesToRun(home: string) {
  const refusal = await refusalOf(home, ['run', { ...RUN[1], dryRun: true }]);
  if (refusal !== 'backup.restore-unfinished') {
    await verifies(home);
  }
}

async function exportOf(home: string): Promise<Command> {
  const folder = scratchFolder();
  await ask(home, ['export', { folder }]);
  return ['restore', { folder }];
}

async function withoutReports() {
  const home = await smallHome('runAgain');
  rmSync(join(home, 'reports'), { recursive: true });
  return snapshotOf(home);
}

async function rolledBack() {
  const { 'book.sqlite': earlier } = await smallHomeFiles('corrected');
  return { ...(await smallHomeFiles('runAgain')), 'book.sqlite': earlier };
}

const nothing = async () => ({});
const repair = async (): Promise<Command> => ['verify', { repair: true }];

const SCENES: Scene[] = [
  {
    name: 'a first import',
    kills: 12,
    usualPoint: 'after commit 2',
    files: nothing,
    command: async () => firstImport(),
    atOnce: verifies,
    next: RUN,
  },
  {
    name: 'a first run',
    kills: 42,
    usualPoint: 'after placement 6',
    files: () => smallHomeFiles('imported'),
    command: async () => RUN,
    atOnce: verifies,
  },
  {
    name: 'a run that books a correction',
    kills: 26,
    usualPoint: 'after commit 4',
    files: () => smallHomeFiles('corrected'),
    command: async () => NEXT_RUN,
    atOnce: lacksOnly('verify.recalculate'),
  },
  {
    name: 'a recalculation',
    kills: 30,
    usualPoint: 'before placement 8',
    files: () => smallHomeFiles('corrected'),
    command: async () => ['recalculate', { date: '2024-10-01' }],
    atOnce: lacksOnly('verify.recalculate'),
  },
  {
    name: 'a repair of lost reports',
    kills: 16,
    usualPoint: 'before placement 9',
    files: withoutReports,
    command: repair,
    atOnce: lacksOnly('verify.report-missing'),
  },
  {
    name: 'a repair of a book that is behind its reports',
    kills: 12,
    usualPoint: 'after commit 4',
    files: rolledBack,
    command: repair,
    atOnce: lacksOnly('verify.recalculate', 'verify.report-unknown', 'verify.report-altered'),
    next: NEXT_RUN,
  },
  {
    name: 'a restore',
    kills: 22,
    usualPoint: 'after placement 3',
    files: nothing,
    command: async () => exportOf(await smallHome('run')),
    atOnce: verifiesOrRefusesToRun,
    next: NEXT_RUN,
  },
  {
    name: 'a restore of format 1',
    kills: 12,
    files: nothing,
    command: async () => ['restore', { folder: FIRST_RELEASE.copyOf('export') }],
    atOnce: verifiesOrRefusesToRun,
    next: runOf('2024-10-04'),
  },
  {
    name: 'a migration',
    kills: 28,
    usualPoint: 'before placement 1',
    files: async () => FIRST_RELEASE.snapshot('home'),
    command: async () => ['contracts'],
    async atOnce(home) {
      expect(await mismatchesOf(home)).toEqual([]);
      for (const name of ['database', 'work']) {
        expect(hashesIn(join(home, name))).toEqual(
          hashesIn(join(FIRST_RELEASE.copyOf('home'), name)),
        );
      }
    },
    next: runOf('2024-10-04'),
  },
];

function withKillSwitch(home: string, command: Command, point = '') {
  const killSwitch = new URL('kill-switch.mjs', import.meta.url);
  const env = { NODE_OPTIONS: `--import=${killSwitch}`, KILL_AT: point };
  return askBinary(home, command, { env });
}

/** Every point of an undisturbed process, in a seeded order that takes each kind of step in turn. */
async function seededPoints(scene: Scene, home: string, command: Command) {
  const { stderr } = await withKillSwitch(home, command);
  const counts: Record<string, number> = JSON.parse(stderr.split('\n').at(-1));
  const draw = (text: string) => sha256(`${SEED} ${scene.name} ${text}`);
  const shuffled = (texts: string[]) => texts.toSorted((a, b) => compareText(draw(a), draw(b)));
  return shuffled(Object.keys(counts))
    .flatMap((kind) => {
      const steps = Array.from({ length: counts[kind] }, (_, at) => `${kind} ${at + 1}`);
      const points = steps.flatMap((step) => [`before ${step}`, `after ${step}`]);
      return shuffled(points).map((point, turn) => ({ point, turn }));
    })
    .sort((a, b) => a.turn - b.turn)
    .map(({ point }) => point);
}

/** Runs the rest, and gives all that a user could then see. */
async function ending(scene: Scene, home: string) {
  if (scene.next) {
    expect(await ask(home, scene.next)).toMatchObject({ failed: [] });
  }
  expect(await ask(home, ['verify'])).toMatchObject({ mismatches: [], warnings: [] });
  return { reports: reportsOf(home), ...(await ask(home, ['contracts'])) };
}

/** A restore that was killed after its last commit is done, and another finds the book full. */
async function finish(home: string, command: Command) {
  expect(['not refused', 'backup.book-not-empty']).toContain(await refusalOf(home, command));
}

const PLAYED = SCENES.filter(({ usualPoint }) => IS_LONG || usualPoint);

it.each(PLAYED)(
  'a kill at any point of $name loses nothing',
  { timeout: 300_000 },
  async (scene) => {
    const [files, command] = [await scene.files(), await scene.command()];
    const calm = scratchFolder(files);
    await ask(calm, command);
    const expected = await ending(scene, calm);
    const points = IS_LONG
      ? await seededPoints(scene, scratchFolder(files), command)
      : [scene.usualPoint];

    // How many puts share a commit varies, so a process may end before its point. It takes the next.
    async function killedHome() {
      for (let point = points.shift(); point; point = points.shift()) {
        const home = scratchFolder(files);
        if ((await withKillSwitch(home, command, point)).signal === 'SIGKILL') {
          return { home, point };
        }
      }
      throw new Error('the command has fewer points than the scene has kills');
    }

    async function killOnce() {
      const { home, point } = await killedHome();
      try {
        await scene.atOnce(home);
        await finish(home, command);
        expect(await ending(scene, home)).toEqual(expected);
      } catch (error) {
        error.message = `killed ${point}: ${error.message}`;
        throw error;
      }
    }

    await mapConcurrently(Array.from({ length: IS_LONG ? scene.kills : 1 }), killOnce, 2);
  },
);
