import { trial, WRONG_AMOUNTS } from './wrong-bills.js';

const count = Number(process.argv[2] ?? 1000);

console.log(
  '| Billed amount | One cause | Two causes | Neither | Median, ms | 99th percentile, ms |',
);
for (const name of Object.keys(WRONG_AMOUNTS) as (keyof typeof WRONG_AMOUNTS)[]) {
  const { singles, pairs, times } = trial(name, count);
  const sorted = times.toSorted((a, b) => a - b);
  const ms = [0.5, 0.99].map((share) => Math.round(sorted[Math.floor(count * share)]));
  console.log(`| ${[name, singles, pairs, count - singles - pairs, ...ms].join(' | ')} |`);
}
