// A large mixed book at home, beside the first release:
// npm run bench:book -- [--json] [--sizes 1000,10000] [--alone]
import { parseArgs } from 'node:util';
import { measureStartUp } from './book/start-up.js';
import { measureBook } from './book/steps.js';
import { BASELINE, baselineTree, ROOT, workerOf } from './book/workers.js';
import { machine, rounded } from './figures.js';

const { values: flags } = parseArgs({
  options: {
    json: { type: 'boolean' },
    alone: { type: 'boolean' },
    sizes: { type: 'string', default: '1000,10000' },
  },
});

type Measured = ReturnType<typeof measureBook>;

function target(name: string, measured: number, atMost: number) {
  return { name, measured: rounded(measured), atMost: rounded(atMost), met: measured <= atMost };
}

function bookTargets({ size, live, steps }: Measured) {
  const { table, seconds, baseline } = steps.ordinaryDay;
  const megabytes = Math.max(...Object.values(steps).map((step) => step.megabytes));
  return [
    target(`${size}: requests for each live contract`, table.requests / live, 3),
    target(`${size}: write units for each live contract`, table.writeUnits / live, 2),
    target(
      `${size}: write units of the largest posting`,
      Math.ceil(table.largestPosting / 1024),
      2,
    ),
    target(`${size}: writes for finished contracts`, table.finishedWrites, 0),
    ...(baseline
      ? [
          target(
            `${size}: an ordinary day, as a share of ${BASELINE}'s`,
            seconds / baseline.seconds,
            1 / 3,
          ),
        ]
      : []),
    target(`${size}: largest worker, MB`, megabytes, 512),
  ];
}

function scalingTargets(small: Measured, large: Measured) {
  const times = large.size / small.size;
  return Object.entries(large.steps).map(([name, { seconds }]) =>
    target(
      `${name}: time for ${times} times the book`,
      seconds / small.steps[name].seconds,
      (times * 11) / 10,
    ),
  );
}

function stepRow({
  seconds,
  oneThreadSeconds,
  publishingSeconds,
  baseline,
  megabytes,
  table,
  objects,
}) {
  return {
    seconds: rounded(seconds),
    'one thread': rounded(oneThreadSeconds),
    ...(baseline && {
      [BASELINE]: rounded(baseline.seconds),
      times: rounded(baseline.seconds / seconds),
    }),
    ...(publishingSeconds && { publishing: rounded(publishingSeconds) }),
    MB: megabytes,
    requests: table.requests,
    RCU: table.readUnits,
    WCU: table.writeUnits,
    puts: objects.puts,
    gets: objects.gets,
  };
}

const workers = await Promise.all([ROOT, ...(flags.alone ? [] : [baselineTree()])].map(workerOf));
const startUp = measureStartUp();
const books = flags.sizes.split(',').map((size) => measureBook(Number(size), ...workers));
const targets = [
  ...books.flatMap(bookTargets),
  ...books.slice(1).flatMap((book, at) => scalingTargets(books[at], book)),
];

if (flags.json) {
  console.log(JSON.stringify({ machine: machine(), targets, startUp, books }, null, 2));
} else {
  for (const { size, live, steps } of books) {
    console.log(`${size} contracts, ${live} of them live. ${machine()}`);
    console.table(
      Object.fromEntries(Object.entries(steps).map(([name, step]) => [name, stepRow(step)])),
    );
  }
  console.table(targets);
  console.log(
    `calc starts in ${rounded(startUp.calcMs)} ms, ${rounded(startUp.timesNode)} times node -e 0`,
  );
}
