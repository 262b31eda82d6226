import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../cli/command-list.js';
import { ProgressBar } from '../../cli/terminal/progress.js';
import { publishers } from '../sources/trial.js';
import { BIN, kopeckInProcess, ROOT, SAFE_ENV, scratchFolder } from '../support/cli.js';
import { drawdownsCsv, FLOATING, jsonOf, loanYaml } from './homes.js';

const SOUND = { 'book/a.yaml': loanYaml('a'), 'book/events.csv': drawdownsCsv('a') };

describe('help', () => {
  it('lists every command, and exits 0', async () => {
    const { status, stdout } = await kopeckInProcess(['--help']);
    const listed = [...stdout.matchAll(/^ {2}([a-z][a-z-]+) /gm)].map(([, name]) => name);
    expect(status).toBe(0);
    expect(listed.filter((name) => name !== 'help')).toEqual([...COMMANDS.keys()]);
  });

  async function helpOf(name: string) {
    const { stdout } = await kopeckInProcess([name, '--help']);
    const [, examples] = stdout.split(/^Examples?:$/m);
    return { examples, flags: stdout.match(/(?<=^ {2})--[a-z-]+/gm) };
  }

  it.each([...COMMANDS.keys()])('for %s has examples that use its own options', async (name) => {
    const { examples, flags } = await helpOf(name);
    expect(examples).toContain(`\n  kopeck ${name}`);
    expect(flags).toEqual(expect.arrayContaining(examples.match(/--[a-z-]+/g) ?? []));
  });

  it.each([...COMMANDS.keys()])('for %s agrees with the manual', async (name) => {
    const manual = readFileSync(join(ROOT, 'docs/commands.md'), 'utf8');
    const [, usage] = new RegExp(`^\\| \`(${name}(?: [^\`]*)?)\``, 'm').exec(manual);
    const shared =
      /^--(json|home|stack|map|index|calendar|language|dry-run|idempotency-key|limit|after)$/;
    const own = (flags: string[]) => flags.filter((flag) => !shared.test(flag)).sort();
    expect(own(usage.match(/--[a-z-]+/g) ?? [])).toEqual(own((await helpOf(name)).flags));
  });
});

describe('bad input', () => {
  const BAD = {
    ...SOUND,
    'book/b.yaml': loanYaml('b', FLOATING.replace('spread', 'spred')),
    'book/events.csv': `${drawdownsCsv('a')}a,31.02.2024,drawdown,5\n`,
  };

  it('exits 2 with every fault, by file, row and field, and makes no home', async () => {
    const cwd = scratchFolder(BAD);
    const { status, stdout, stderr } = await kopeckInProcess(['import', 'book'], { cwd });
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/b\.yaml, row 8, interest\.rate\.spred: .*did you mean "spread"\?/);
    expect(stderr).toMatch(/events\.csv, row 3, date: "31\.02\.2024" is not a date/);
    expect(readdirSync(cwd)).toEqual(['book']);
  });

  it('is one JSON document under --json', async () => {
    const { status, json } = await kopeckInProcess(['calc', 'book', '--json'], {
      cwd: scratchFolder(BAD),
    });
    expect(status).toBe(2);
    expect(json.problems).toContainEqual(
      expect.objectContaining({ file: join('book', 'events.csv'), row: 3, field: 'date' }),
    );
  });

  it('stores none of an import that one event spoils', async () => {
    const cwd = scratchFolder({
      ...SOUND,
      'more/b.yaml': `${loanYaml('b')}limit: { amount: 1000 }\n`,
      'more/c.yaml': loanYaml('c'),
      'more/events.csv': drawdownsCsv('c', 'b'),
      'more/rates.csv': 'date,index,rate\n2024-07-01,KEY_RATE,16\n',
    });
    await jsonOf(['import', 'book'], { cwd });
    const { status, stderr } = await kopeckInProcess(['import', 'more'], { cwd });
    expect(status).toBe(2);
    expect(stderr).toMatch(/events\.csv, row 3.*limit/);
    expect(await jsonOf(['contracts'], { cwd })).toMatchObject({
      contracts: [{ id: 'a', through: null }],
    });
    expect(await jsonOf(['fixings'], { cwd })).toEqual({ series: [] });
  });

  it.each([
    ['', 'usage.no-command', 'Usage: kopeck'],
    ['clac', 'usage.unknown-command', "unknown command 'clac'\n(Did you mean calc?)"],
    ['run --ofline', 'usage.unknown-option', 'Did you mean --offline?'],
    ['calc', 'usage.argument-missing', "Error: missing required argument 'paths'"],
    ['contracts a', 'usage.too-many-arguments', 'Expected 0 arguments but got 1.'],
    ['rating book', 'usage.option-missing', "required option '--year <year>' not specified"],
    ['run --date', 'usage.value-missing', "option '--date <date>' argument missing"],
    [
      'calc book --date 03/04/2024',
      'usage.value-invalid',
      "'--date <date>' argument '03/04/2024' is invalid",
    ],
    ['ledger a --known-on x', 'usage.value-invalid', "'--known-on <date>' argument 'x' is invalid"],
    ['rates book --days 30,x', 'usage.value-invalid', "'--days <list>' argument '30,x' is invalid"],
    ['run --idempotency-key=', 'usage.value-invalid', "'--idempotency-key <key>' argument ''"],
    ['fetch --source x', 'usage.value-invalid', 'Allowed choices are key-rate, ruonia'],
    ['contracts --language de', 'usage.value-invalid', 'Allowed choices are ru, en.'],
    ['import book --home=', 'usage.value-invalid', 'must name a folder'],
    [
      'import book --replace --append',
      'usage.options-conflict',
      "cannot be used with option '--append'",
    ],
    ['contracts --dry-run', 'usage.unknown-option', "unknown option '--dry-run'"],
    ['verify --dry-run', 'request.not-a-write', 'takes no dry run'],
    ['calc nowhere', 'path.not-found', 'nowhere: there is no such file or folder'],
    ['ledger a --home typo', 'home.no-book', 'there is no book in typo'],
    ['restore book', 'backup.no-index', 'book: is not a backup'],
  ])('"kopeck %s" exits 2 with %s, and writes nothing', async (line, code, words) => {
    const cwd = scratchFolder(SOUND);
    const args = line.split(' ').filter(Boolean);
    const { status, stdout, stderr } = await kopeckInProcess(args, { cwd });
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(words);
    if (args.length > 0) {
      const { json } = await kopeckInProcess(['--json', ...args], { cwd });
      expect(json).toMatchObject({ error: expect.any(String), problems: [{ code, values: {} }] });
    }
    expect(readdirSync(cwd)).toEqual(['book']);
  });

  it("never makes a home of a folder whose tmp is the user's", async () => {
    const cwd = scratchFolder({ ...SOUND, 'tmp/draft.txt': 'mine' });
    const { status, stderr } = await kopeckInProcess(['import', 'book', '--home', '.'], { cwd });
    expect(status).toBe(2);
    expect(stderr).toContain('it has a "tmp" of its own');
    expect(readFileSync(join(cwd, 'tmp/draft.txt'), 'utf8')).toBe('mine');
  });
});

describe('a contract that lacks its fixing', () => {
  const FILES = {
    ...SOUND,
    'book/b.yaml': loanYaml('b', FLOATING),
    'book/events.csv': drawdownsCsv('a', 'b'),
  };
  const failed = [{ id: 'b', error: expect.stringContaining('no KEY_RATE fixing') }];

  it('makes calc exit 1, with the others computed', async () => {
    const args = ['calc', 'book', '--date', '2024-07-11', '--json'];
    expect(await kopeckInProcess(args, { cwd: scratchFolder(FILES) })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Failed: b: /),
      json: { contracts: [{ id: 'a', earned: { interest: '10000.00' } }], failed },
    });
  });

  it('makes run exit 1, with the others booked', async () => {
    const cwd = scratchFolder(FILES);
    await jsonOf(['import', 'book'], { cwd });
    const run = await kopeckInProcess(['run', '--date', '2024-07-11', '--offline', '--json'], {
      cwd,
    });
    expect(run).toMatchObject({ status: 1, json: { contracts: 1, failed } });
    expect((await jsonOf(['ledger', 'a'], { cwd })).totals).toEqual({ interest: '10000.00' });
  });
});

describe('the progress bar', () => {
  const hasScript = String(spawnSync('script', ['--version']).stdout).includes('util-linux');
  const RUN = ['run', '--date', '2024-07-11'];

  /** A download that times out makes a run long enough for a bar on any machine. */
  async function slowRun() {
    const server = await publishers();
    server.fail('all', 'timeout');
    const cwd = scratchFolder(SOUND);
    await jsonOf(['import', 'book'], { cwd });
    return { cwd, env: { ...server.env, KOPECK_FETCH_TIMEOUT_MS: '500' } };
  }

  it('is left out when the output is piped', async () => {
    const { stdout, stderr } = await kopeckInProcess(RUN, await slowRun());
    expect(stdout).toMatch(/^2024-07-11: 1 contract booked\./);
    expect(stdout + stderr).toMatch(/^[\n -~]+$/);
  });

  it.runIf(hasScript)('is drawn on a terminal, and wiped before the result', async () => {
    const { cwd, env } = await slowRun();
    const { stdout } = spawnSync(
      'script',
      ['-qec', `"$NODE" "$BIN" ${RUN.join(' ')}`, '/dev/null'],
      {
        cwd,
        env: { ...SAFE_ENV, ...env, NODE: process.execPath, BIN },
        encoding: 'utf8',
      },
    );
    const frames = stdout.split('\r\u001b[2K');
    expect(frames[1]).toMatch(/^[█░]{24} \d+% Accruing$/);
    expect(frames.at(-1)).toMatch(/^Warning: [^█░]*1 contract booked[^█░]*$/);
  });

  it('is not drawn for short work', () => {
    let [screen, nowMs] = ['', 0];
    const bar = new ProgressBar(
      { isTTY: true, write: (text) => (screen += text) },
      'ru',
      () => nowMs,
    );
    bar.progress('storing', 1, 4);
    bar.clear();
    expect(screen).toBe('');
    nowMs = 1000;
    bar.progress('storing', 2, 4);
    expect(screen).toContain(`${'█'.repeat(12)}${'░'.repeat(12)} 50% Запись`);
  });
});
