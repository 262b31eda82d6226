import assert from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/cli/kopeck.js');

/** Nothing listens here, so a test that forgets --offline still reaches no real host. */
const NOWHERE = 'http://127.0.0.1:9';

export const SAFE_ENV = {
  PATH: process.env.PATH,
  KOPECK_CBR_URL: NOWHERE,
  KOPECK_MOEX_URL: NOWHERE,
  KOPECK_FETCH_ATTEMPTS: '1',
  AWS_ENDPOINT_URL: NOWHERE,
  AWS_REGION: 'us-east-1',
  AWS_ACCESS_KEY_ID: 'test',
  AWS_SECRET_ACCESS_KEY: 'test',
  AWS_EC2_METADATA_DISABLED: 'true',
};

interface Options {
  cwd?: string;
  env?: Record<string, string>;
}

export function startKopeck(args: string[], { cwd, env }: Options = {}) {
  return spawn(process.execPath, [BIN, ...args], { cwd, env: { ...SAFE_ENV, ...env } });
}

function outcomeOf(args: string[], status: number, stdout: string, stderr: string) {
  const json = args.includes('--json') && stdout !== '' ? JSON.parse(stdout) : undefined;
  return { status, stdout, stderr, json };
}

/** Runs the built bin. `json` is its standard output, parsed, when --json is among the arguments. */
export async function kopeck(args: string[], options: Options = {}) {
  const child = startKopeck(args, options);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return outcomeOf(args, status, stdout, stderr);
}

async function runHere(args: string[], { cwd = '.', env }: Options) {
  // The AWS SDK reads the process's own environment, and would not see SAFE_ENV.
  assert(!args.some((arg) => arg.startsWith('--stack')), 'only the bin may be given a stack');
  const { runProgram } = await import('../../cli/program.js');
  let [stdout, stderr] = ['', ''];
  const streams = {
    stdout: { write: (part: string) => (stdout += part) },
    stderr: { write: (part: string) => (stderr += part) },
  };
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const status = await runProgram(args, { ...SAFE_ENV, ...env }, streams);
    return outcomeOf(args, status, stdout, stderr);
  } finally {
    process.chdir(before);
  }
}

let lastRun: Promise<unknown> = Promise.resolve();

/** Like `kopeck`, but in this process. That has one working folder, so calls take turns. */
export function kopeckInProcess(args: string[], options: Options = {}) {
  const run = lastRun.then(() => runHere(args, options));
  lastRun = run.catch(() => undefined);
  return run;
}

/** A folder with these files in it, removed when the test ends. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'kopeck-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
