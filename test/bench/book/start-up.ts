import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from '../figures.js';
import { ROOT } from './workers.js';

const BIN = join(ROOT, 'dist/cli/kopeck.js');
const ROUNDS = 31;
const INPUTS = ['loans/credit-line', 'market'].map((name) => join(ROOT, 'examples', name));

/** With no environment: settings such as extra certificates slow Node's own start, and flatter the ratio. */
function millisecondsOf(args: string[]) {
  const started = performance.now();
  execFileSync(process.execPath, args, { env: {} });
  return performance.now() - started;
}

/** `kopeck calc` on one contract beside `node -e 0`, turn about. */
export function measureStartUp() {
  const rounds = Array.from({ length: ROUNDS }, () => [
    millisecondsOf(['-e', '0']),
    millisecondsOf([BIN, 'calc', ...INPUTS, '--date', '2024-09-30']),
  ]);
  const [nodeMs, calcMs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  return { nodeMs, calcMs, timesNode: calcMs / nodeMs };
}
