import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { COMMANDS } from '../../cli/command-list.js';
import { Kopeck } from '../../infra/kopeck.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import { kopeck, ROOT } from '../support/cli.js';
import { type RateServer, startRateServer } from '../support/rate-server.js';
import { type Cloud, deploy, newRole } from './stand-ins/cloud.js';
import { credentialsOf } from './stand-ins/lambdas.js';
import { STACK, synthesise, type Template } from './stand-ins/template.js';

const DATE = '2024-09-30';
const example = (path) => join(ROOT, 'examples', path);

/** In order. Each is run on a stack and on a home, and must print something of the book. */
const STEPS: [args: string[], shows: string][] = [
  [['import', example('loans'), example('fund'), example('credit')], '"contracts"'],
  [['fetch', '--date', DATE, '--source', 'key-rate'], 'key-rate'],
  [['run', '--date', DATE, '--offline'], `runs/${DATE}/r1.json`],
  [['contracts'], 'credit-line'],
  [['ledger', 'credit-line'], 'drawdown'],
  [['explain', 'credit-line', '--date', DATE], 'KEY_RATE'],
  [['schedule', '--date', DATE], 'credit-line'],
  [['check', 'bills.csv', '--date', DATE], '150000000.00'],
  [['fixings', '--date', DATE], 'KEY_RATE'],
  [['rates', '--date', DATE, '--days', '400'], 'ZCYC'],
  [['rating', '--year', '2023'], 'example-grid'],
  [['policy', '--year', '2023'], 'example-grid'],
  [['policy-report', '--date', DATE], 'example-grid'],
  [['deal', example('credit/deal.yaml'), '--date', DATE], 'example-grid'],
  [['close', '--through', '2024-06-30'], '2024-06-30'],
  [['import', 'correction.csv'], '"changed":1'],
  [['history', 'credit-line'], 'credit-line'],
  [['recalculate'], 'credit-line'],
  [['verify'], '"mismatches":[]'],
];

let folder: string;
let rates: RateServer;
let template: Template;
let cloud: Cloud;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'kopeck-test-'));
  const write = (name, ...lines) => writeFileSync(join(folder, name), lines.join('\n'));
  write('bills.csv', 'contract,date,kind,amount', `credit-line,${DATE},principal,150000000`);
  write('correction.csv', 'date,index,rate', '2024-09-16,KEY_RATE,19.50');
  const { fixings } = await readInput({ files: await filesAt([example('market')]) });
  rates = await startRateServer({ fixings: fixings.map(({ value }) => value) });
  template = synthesise((stack) => {
    const book = new Kopeck(stack, 'Book');
    book.grantOperate(newRole(stack, 'Operator'));
    book.grantReadReports(newRole(stack, 'Reader'));
  });
  cloud = await deploy(template);
}, 300_000);

afterAll(async () => {
  await Promise.all([cloud?.close(), rates?.close()]);
  template?.remove();
  rmSync(folder, { recursive: true });
});

afterEach(() => expect(cloud.gateway.denied.splice(0)).toEqual([]));

function onStack(args: string[], { role = 'Operator', stack = STACK, on = cloud } = {}) {
  const env = { ...rates.env, ...credentialsOf(on.roleOf(role), on.gateway.endpoint) };
  return kopeck([...args, '--json', '--stack', stack], { cwd: folder, env });
}

const onHome = (args) => kopeck([...args, '--json'], { cwd: folder, env: rates.env });

const withoutInstants = (json) => JSON.stringify(json).replace(/T[\d:.]+Z/g, '');

describe('with --stack', { timeout: 300_000 }, () => {
  it.each(STEPS)('%j answers as it does on a laptop', async (args, shows) => {
    const [remote, local] = await Promise.all([onStack(args), onHome(args)]);
    expect(remote.status, remote.stderr).toBe(0);
    expect(withoutInstants(remote.json)).toContain(shows);
    expect(withoutInstants(remote.json)).toBe(withoutInstants(local.json));
  });

  it('download needs only the readers’ grant, and copies the reports and nothing else', async () => {
    const first = await onStack(['download', 'reports'], { role: 'Reader' });
    const keys = (await cloud.stored.keys()).filter((key) => !key.startsWith('work/'));
    expect(first.json).toMatchObject({ copied: keys.length, kept: 0 });
    expect(existsSync(join(folder, 'reports/work'))).toBe(false);
    const notice = `notices/credit-line/${DATE}/r2.pdf`;
    const [remote, local] = ['reports', '.kopeck/reports'].map((place) =>
      readFileSync(join(folder, place, notice)),
    );
    expect(remote.equals(local)).toBe(true);
  });

  it('export and restore carry the book to another stack, which then runs on', async () => {
    expect((await onStack(['export', 'backup'])).json).toMatchObject({ contracts: 9 });
    const other = await deploy(template);
    try {
      expect((await onStack(['restore', 'backup'], { on: other })).status).toBe(0);
      expect(await other.stored.ledger('credit-line')).toEqual(
        await cloud.stored.ledger('credit-line'),
      );
      const result = await other.execute({ date: '2024-10-01', offline: true });
      expect(result).toMatchObject({ published: true, contracts: 9, failed: 0 });
      expect(await other.stored.mismatches()).toEqual([]);
      expect(other.gateway.denied).toEqual([]);
    } finally {
      await other.close();
    }
  });

  it('has been tried on every command that takes it', async () => {
    const commands = await Promise.all([...COMMANDS.values()].map((load) => load()));
    const stateful = commands
      .filter(({ command }) => command.options.some(({ long }) => long === '--stack'))
      .map(({ command }) => command.name());
    const tried = [...STEPS.map(([[name]]) => name), 'download', 'export', 'restore'];
    expect(new Set(tried)).toEqual(new Set(stateful));
  });

  it.each([
    ['Absent', 'Stack with id Absent does not exist'],
    ['Other', 'holds no Kopeck book'],
  ])('refuses the stack %s', async (stack, message) => {
    const { status, stderr } = await onStack(['verify'], { stack });
    expect(status).toBe(2);
    expect(stderr).toContain(message);
  });

  it('stops with a storage fault when the caller lacks the right', async () => {
    const { status, stderr } = await onStack(['ledger', 'credit-line'], { role: 'Reader' });
    expect(status).toBe(3);
    expect(stderr).toContain('AccessDenied');
    expect(cloud.gateway.denied.splice(0)).toMatchObject([{ action: 'dynamodb:GetItem' }]);
  });
});
