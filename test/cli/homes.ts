import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import { kopeckInProcess, ROOT } from '../support/cli.js';

export const DEMO_DATE = '2024-09-30';

/** For a test that starts the CLI a dozen times, on a busy machine. */
export const MANY_COMMANDS = { timeout: 400_000 };

export const example = (...parts: string[]) => join(ROOT, 'examples', ...parts);

/** Runs a command that must succeed, and returns its JSON. */
export async function jsonOf(args: string[], options = {}) {
  const { status, stderr, json } = await kopeckInProcess([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return json;
}

/** A folder that the tests of one file share. */
export function sharedFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'kopeck-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** One demo for all the tests of a file, which must only read it. */
export function sharedDemo() {
  const home = sharedFolder();
  const demo = {
    home,
    reports: join(home, 'reports'),
    result: undefined,
    ask: (...args: string[]) => jsonOf([...args, '--home', home]),
    read: (key: string) => readFileSync(join(home, 'reports', key)),
  };
  beforeAll(async () => {
    demo.result = await jsonOf(['demo', '--home', home], { env: { KOPECK_AUTHOR: 'Иванова' } });
  });
  return demo;
}

export function filesIn(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort();
}

export function hashesIn(folder: string) {
  const hash = (name: string) =>
    createHash('sha256')
      .update(readFileSync(join(folder, name)))
      .digest('hex');
  return Object.fromEntries(filesIn(folder).map((name) => [name, hash(name)]));
}

/** From text with two decimals. */
export const kopecks = (amount = '0.00') => BigInt(amount.replace('.', ''));

export const sum = (rows: { amount: string }[]) =>
  rows.reduce((total, { amount }) => total + kopecks(amount), 0n);

/** 3,660,000 at 10% earns 1,000.00 for each day of 2024. */
export function loanYaml(id: string, rate = '{ type: fixed, rate: 10 }') {
  return `kind: loan
id: ${id}
settlement: assumed
start: 2024-07-01
maturity: 2025-06-30
interest:
  schedule: { every: month, due: last-business-day }
  rate: ${rate}
`;
}

export const FLOATING = '{ type: floating, index: KEY_RATE, spread: 2 }';

export function drawdownsCsv(...ids: string[]) {
  const rows = ids.map((id) => `${id},2024-07-01,drawdown,3660000\n`);
  return `contract,date,type,amount\n${rows.join('')}`;
}
