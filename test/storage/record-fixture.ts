// Records a real home of one release, made by that release's own binary:
//
//   npm run build -- cli
//   npx tsx test/storage/record-fixture.ts dist/cli/kopeck.js
//
// Do this as the last step of each release, once its version is set, and commit the new file in
// test/fixtures/homes/. released-homes.test.ts finds it by itself. A released fixture is never
// recorded again. If the release can store something new, first add that to the book below.
//
// The file (see `pack` in folders.ts) holds these folders:
//   first-run        the home after its first run
//   undelivered      after a second run, which stopped between its commit and its journal
//   home             after all three runs
//   export           an export of `home`
//   journaled-twice  format 1 only: `first-run` with its log cut, and then run on the next day
//   answers          what the release printed for each reading command on `home`
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { argumentsOf, type Command, runOf } from './command-line.js';
import { cutTail, levelLog, pack, type Snapshot, snapshotOf, writeSnapshot } from './folders.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const LARGEST_BYTES = 1_000_000;
const EXAMPLES = ['market', 'loans/credit-line', 'loans/floating-bond', 'credit', 'fund'];

/** These name a process or a path of this machine, and no release reads them back. */
const OF_THIS_MACHINE = /(^|\/)(holder\.txt|LOG|LOG\.old)$/;

const SHORT_LOAN = `kind: loan
id: entered-by-mistake
settlement: assumed
start: 2024-09-02
maturity: 2024-10-02
interest: { schedule: { every: month }, rate: { type: fixed, rate: 20 } }`;

const QUESTIONS: Command[] = [
  ['contracts'],
  ['ledger', { id: 'floating-bond' }],
  ['ledger', { id: 'entered-by-mistake' }],
  ['ledger', { id: 'credit-line' }],
  ['ledger', { id: 'credit-line', knownOn: '2024-10-01' }],
  ['explain', { id: 'credit-line', date: '2024-09-20' }],
  ['schedule', { date: '2024-10-03', shift: '1' }],
  ['fixings', { date: '2024-10-03' }],
  ['history'],
  ['history', { id: 'entered-by-mistake' }],
  ['rates', { date: '2024-10-03' }],
  ['rating', { year: '2023' }],
  ['policy', { year: '2023' }],
  ['policyReport', { date: '2024-10-03' }],
  ['recalculate', { date: '2024-10-03', dryRun: true }],
  ['verify'],
];

assert(process.argv[2], 'name the binary of the release');
const binary = resolve(process.argv[2]);
const scratch = mkdtempSync(join(tmpdir(), 'kopeck-fixture-'));

function execute(args: string[], expectedStatus = 0) {
  const options = { cwd: scratch, env: {}, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [binary, ...args], options);
  assert.equal(status, expectedStatus, `${args.join(' ')}: ${stdout}${stderr}`);
  return stdout;
}

const ask = (command: Command, home = 'home') => JSON.parse(execute(argumentsOf(home, command)));

function importTexts(files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(scratch, name), text);
  }
  ask(['import', { paths: Object.keys(files) }]);
}

function keep(folder: string): Snapshot {
  const files = Object.entries(snapshotOf(join(scratch, folder)));
  return Object.fromEntries(files.filter(([name]) => !OF_THIS_MACHINE.test(name)));
}

/** A file in the place of the journal's folder stops any release at the same step. */
function undelivered(date: string): Snapshot {
  const obstacle = `reports/journal/${date}`;
  writeSnapshot(join(scratch, 'undelivered'), { ...keep('home'), [obstacle]: Buffer.alloc(0) });
  execute(argumentsOf('undelivered', runOf(date)), 3);
  rmSync(join(scratch, 'undelivered', obstacle));
  return keep('undelivered');
}

function journaledTwice(firstRun: Snapshot): Snapshot {
  writeSnapshot(join(scratch, 'twice'), firstRun);
  cutTail(levelLog(join(scratch, 'twice')), 100);
  ask(runOf('2024-10-02'), 'twice');
  return keep('twice');
}

/** Each home is kept straight after its run, since LevelDB empties its log at the next command. */
function recordHomes(): Record<string, Snapshot> {
  ask(['import', { paths: EXAMPLES.map((name) => join(ROOT, 'examples', name)) }]);
  importTexts({
    'settings.yaml': 'kind: settings\ndocumentsFrom: 2024-09-30',
    'short.yaml': SHORT_LOAN,
    'short.csv': 'contract,date,type,amount\nentered-by-mistake,2024-09-02,drawdown,1000000',
  });
  ask(runOf('2024-10-01'));
  const folders: Record<string, Snapshot> = { 'first-run': keep('home') };
  ask(['close', { through: '2024-09-30' }]);
  importTexts({
    'rate.csv': 'date,index,rate\n2024-09-16,KEY_RATE,18.50',
    'short.yaml': `${SHORT_LOAN}\nvoid: yes`,
  });
  folders.undelivered = undelivered('2024-10-02');
  ask(runOf('2024-10-02'));
  ask(runOf('2024-10-03'));
  folders.home = keep('home');
  ask(['export', { folder: 'export' }]);
  folders.export = keep('export');
  return folders;
}

function record() {
  const folders = recordHomes();
  const { format } = JSON.parse(folders.export['backup.json'].toString());
  if (format === 1) {
    folders['journaled-twice'] = journaledTwice(folders['first-run']);
  }
  const answers = QUESTIONS.map((command) => ({ command, answer: ask(command) }));
  folders.answers = { 'answers.json': Buffer.from(JSON.stringify(answers)) };
  for (const content of Object.values(folders).flatMap(Object.values)) {
    assert(!content.includes(scratch) && !content.includes(ROOT), 'a file names this machine');
  }
  const packed = pack(folders);
  assert(packed.length < LARGEST_BYTES, 'a fixture must be small');
  const name = `${execute(['--version']).trim()}-format-${format}.br`;
  const target = join(ROOT, 'test/fixtures/homes', name);
  writeFileSync(target, packed, { flag: 'wx' });
  console.log(`Recorded ${target}`);
}

try {
  record();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
