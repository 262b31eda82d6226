import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { median } from '../figures.js';
import { fixingsKnownOn, writeBook } from './mixed-book.js';
import type { Worker } from './workers.js';

const ORDINARY_DAYS = ['2024-10-09', '2024-10-10', '2024-10-11'];

/** Of every journal line's day, accounts and amount. Causes are left out, since their words may differ. */
function journalDigest(home: string) {
  const folder = join(home, 'reports/journal');
  const lines = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.csv'))
    .flatMap((name) => parse(readFileSync(join(folder, name)), { columns: true }))
    .map(({ date, debit, credit, amount, contract }) =>
      [date, debit, credit, amount, contract].join(),
    );
  return createHash('sha256').update(lines.sort().join('\n')).digest('hex');
}

/**
 * Takes a book of this size through its life: as a command does, on one thread with every request
 * counted, and with the baseline. They take each step turn about, so that a drifting machine is fair.
 */
export function measureBook(size: number, worker: Worker, baselineWorker?: Worker) {
  const meteredWorker = (step: object) => worker({ ...step, metered: true });
  const workers = [worker, meteredWorker, ...(baselineWorker ? [baselineWorker] : [])];
  const folder = mkdtempSync(join(tmpdir(), 'kopeck-bench-'));
  const [inputs, rates] = ['inputs', 'rates.csv'].map((name) => join(folder, name));
  const homes = workers.map((_, at) => join(folder, `home-${at}`));
  const each = (step: object) => workers.map((work, at) => work({ ...step, home: homes[at] }));
  const importRates = (date: string, table = fixingsKnownOn(date), others: string[] = []) => {
    writeFileSync(rates, table);
    return each({ job: 'import', date, paths: [rates, ...others] });
  };
  const run = (date: string, options = {}, table = fixingsKnownOn(date)) => {
    console.error(`${size} contracts: ${date}`);
    importRates(date, table);
    return each({ job: 'run', date, ...options });
  };
  try {
    const live = writeBook(inputs, size);
    const firstImport = importRates('2024-09-27', undefined, [inputs]);
    // Its documents are those of July and August, which a book in daily use would have already.
    const firstRun = run('2024-09-27', { withoutPdfs: true });
    const quarterEnd = run('2024-09-30');
    const correction = 'date,index,rate\n2024-09-16,KEY_RATE,18.00';
    const correctedKeyRate = run('2024-10-01', { mode: 'recalculate' }, correction);
    run('2024-10-08', { withoutPdfs: true });
    const days = ORDINARY_DAYS.map((date) => run(date));
    const ordinaryDay = workers.map((_, at) => {
      const own = days.map((day) => day[at]);
      return own.find(({ seconds }) => seconds === median(own.map((day) => day.seconds)));
    });
    if (new Set(homes.map(journalDigest)).size > 1) {
      throw new Error('The homes have journaled different amounts.');
    }
    const all = Object.entries({
      firstImport,
      firstRun,
      quarterEnd,
      correctedKeyRate,
      ordinaryDay,
    });
    const steps = all.map(([name, [own, metered, baseline]]) => [
      name,
      {
        ...own,
        table: metered.table,
        objects: metered.objects,
        oneThreadSeconds: metered.seconds,
        baseline: baseline && { seconds: baseline.seconds, megabytes: baseline.megabytes },
      },
    ]);
    return { size, live, steps: Object.fromEntries(steps) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
