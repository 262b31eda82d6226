import { rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it, onTestFinished } from 'vitest';
import { kopeckInProcess, scratchFolder } from '../support/cli.js';
import { drawdownsCsv, filesIn, hashesIn, loanYaml } from './homes.js';

const RUN = 'run --offline --date 2024-08-02';

async function bookedHome() {
  const cwd = scratchFolder({
    'book/loan.yaml': loanYaml('loan'),
    'book/events.csv': drawdownsCsv('loan'),
    'more.csv': 'contract,date,type,amount\nloan,2024-07-20,drawdown,500\n',
  });
  const run = (line: string, env = {}) => kopeckInProcess(line.split(' '), { cwd, env });
  await run('import book');
  await run(RUN);
  return { cwd, run, home: join(cwd, '.kopeck'), reports: join(cwd, '.kopeck/reports') };
}

/** SQLite's own side files come and go. */
const storedIn = (home: string) =>
  Object.entries(hashesIn(home)).filter(([name]) => !/-(wal|shm)$/.test(name));

it('a dry run of any command that writes stores nothing, and says so', async () => {
  const { cwd, run } = await bookedHome();
  await run('export backup');
  const before = storedIn(cwd);
  for (const line of [
    'import more.csv',
    'fetch --date 2024-08-02 --source key-rate',
    'run --offline --date 2024-08-05',
    'recalculate --accept-new-rules',
    'close --through 2024-07-31',
    'verify --repair',
    'restore backup --home copy',
  ]) {
    const { stdout } = await run(`${line} --dry-run`);
    expect(stdout, line).toMatch(/\n\nThis was a dry run: nothing was stored\.\n$/);
    expect(stdout, line).not.toContain('Manifest');
    expect(storedIn(cwd), line).toEqual(before);
  }
});

it('a repeat with the same key gives the first result, and another request is refused', async () => {
  const { run } = await bookedHome();
  const first = await run('import more.csv --idempotency-key k --json');
  expect(first.json).toMatchObject({ added: 1 });
  expect(await run('import more.csv --idempotency-key k --json')).toEqual(first);
  expect(await run(`${RUN} --idempotency-key k --json`)).toMatchObject({
    status: 2,
    json: { problems: [{ code: 'request.key-reused' }] },
  });
});

it("the history shows the author: KOPECK_AUTHOR, or else the system's user", async () => {
  const { run } = await bookedHome();
  await run('import more.csv', { KOPECK_AUTHOR: 'Иванова' });
  expect((await run('history loan --json')).json.versions).toMatchObject([
    { author: userInfo().username },
    { author: 'Иванова' },
  ]);
  expect((await run('history loan')).stdout).toMatch(/more\.csv +Иванова /);
});

it('a page says how to get the next, and the pages make up the list', async () => {
  const { run } = await bookedHome();
  const { stdout } = await run('ledger loan --limit 20');
  const [, more] = /\nMore follow: add (--after \S+)\n$/.exec(stdout);
  const entriesOf = async (flags: string) => (await run(`ledger loan ${flags}`)).json.entries;
  expect([
    ...(await entriesOf('--limit 20 --json')),
    ...(await entriesOf(`${more} --json`)),
  ]).toEqual(await entriesOf('--json'));
});

describe('verify', () => {
  it('advises --repair, which names what it built again', async () => {
    const { run, reports } = await bookedHome();
    const key = 'journal/2024-08-02/r1.csv';
    const before = hashesIn(reports);
    rmSync(join(reports, key));
    expect(await run('verify')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/r1\.csv is missing\n.*Mismatches: 1\.\n.*verify --repair/),
    });
    expect(await run('verify --repair')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /^journal\S+ was built again, byte for byte\n.*Mismatches: 0\.\n$/,
      ),
    });
    expect(hashesIn(reports)).toEqual(before);
  });

  it('only counts the files when there are many', async () => {
    const { run, reports } = await bookedHome();
    await run('run --offline --date 2024-10-02');
    const lost = filesIn(reports).filter((key) => /^(notices|reconciliation)/.test(key));
    for (const key of lost) {
      rmSync(join(reports, key));
    }
    const { status, stdout } = await run('verify --repair');
    expect([status, stdout.split(';')[0]]).toEqual([
      0,
      `${lost.length} files were built again, byte for byte`,
    ]);
  });
});

describe('a fault in storage', () => {
  it('exits 2 when another writer holds the book', async () => {
    const { run, home } = await bookedHome();
    const other = new Database(join(home, 'book.sqlite'));
    onTestFinished(() => void other.close());
    other.exec('BEGIN IMMEDIATE');
    const { status, stderr } = await run('import more.csv', { KOPECK_WAIT_SECONDS: '0' });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^Error: .*\n$/)]);
  });

  it('exits 3, with one line and a code, when the database is damaged', async () => {
    const { run, home } = await bookedHome();
    writeFileSync(join(home, 'book.sqlite'), 'no database'.repeat(1000));
    expect(await run('contracts --json')).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/^Error: .*book\.sqlite.*\n$/),
      json: { problems: [{ code: expect.stringMatching(/^(home|storage)\./) }] },
    });
  });
});
