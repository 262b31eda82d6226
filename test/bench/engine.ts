// The engine beside QuantLib on one book: npm run bench:engine [-- --json]
// It runs as a bundle, like the product: tsx names every closure as it is made, which trebles a replay.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { replay } from '../../shared/accrual/replay.js';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import { Market } from '../../shared/market/market.js';
import { fixing } from '../support/contracts.js';
import { CALENDAR, FIRST_DAY, kopeckLoan, LAST_DAY, sixYearLoans } from './engine/loans.js';
import { machine, median, rounded } from './figures.js';
import { dailyFixings, type FixingRow } from './seeded.js';

const PYTHON = process.env.KOPECK_BENCH_PYTHON ?? '/usr/bin/python3';
const PEER = fileURLToPath(new URL('../../test/bench/engine/peer.py', import.meta.url));
const REPEATS = { kopeck: 9, floating: 2, 'pre-cut': 5 };
/** Kopeck rounds each bill, and the peer's floats carry a little noise. */
const TOLERANCE_KOPECKS = 0.501;

const { values: flags } = parseArgs({ options: { json: { type: 'boolean' } } });
const loans = sixYearLoans(1000);

function askPeer(form: 'floating' | 'pre-cut', fixings: FixingRow[], repeats: number) {
  const input = JSON.stringify({ today: formatDay(LAST_DAY), form, loans, fixings, repeats });
  try {
    return JSON.parse(execFileSync(PYTHON, [PEER], { input, maxBuffer: 1 << 26 }).toString());
  } catch (cause) {
    throw new Error(`${PYTHON} could not run QuantLib; install quantlib-python`, { cause });
  }
}

/** Each call indexes the fixings and builds the calendar anew, so nothing outlives a repeat. */
function kopeckSide(index: string, rows: FixingRow[]) {
  const fixings = rows.map((row) => fixing(row));
  const book = loans.map((loan) => kopeckLoan(loan, index));
  return () => {
    const market = new Market({ fixings });
    return book.map(({ contract, events }) =>
      replay({ contract, events, market }, { asOf: LAST_DAY })
        .dues.filter((due) => due.kind === 'interest')
        .map((due) => due.amount),
    );
  };
}

function requireAgreement(own: bigint[][], peers: number[][], form: string) {
  for (const [at, bills] of own.entries()) {
    const agrees =
      bills.length === peers[at].length &&
      bills.every(
        (bill, period) => Math.abs(Number(bill) - peers[at][period] * 100) <= TOLERANCE_KOPECKS,
      );
    if (!agrees) {
      throw new Error(
        `loan ${at}: Kopeck has ${bills} kopecks, the ${form} peer ${peers[at]} roubles`,
      );
    }
  }
}

function secondsOf(work: () => unknown) {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

function compare(index: string) {
  const fixings = dailyFixings(CALENDAR, FIRST_DAY, LAST_DAY).filter((row) => row.index === index);
  const kopeck = kopeckSide(index, fixings);
  const bills = kopeck();
  const forms = ['floating', 'pre-cut'] as const;
  for (const form of forms) {
    requireAgreement(bills, askPeer(form, fixings, 1).bills, form);
  }
  const seconds = median(Array.from({ length: REPEATS.kopeck }, () => secondsOf(kopeck)));
  const [floating, preCut] = forms.map((form) => askPeer(form, fixings, REPEATS[form]));
  // The peer gets its best repeat, and Kopeck its middle one.
  return {
    quantLib: floating.version,
    billsCompared: bills.flat().length,
    kopeckSeconds: seconds,
    quantLibSeconds: Math.min(...floating.seconds),
    preCutSeconds: Math.min(...preCut.seconds),
  };
}

const [keyRate, ruonia] = [compare('KEY_RATE'), compare('RUONIA')];
const result = {
  machine: machine(),
  loans: loans.length,
  loanDays: loans.reduce((sum, loan) => sum + parseDay(loan.maturity) - parseDay(loan.start), 0),
  timesQuantLib: rounded(keyRate.quantLibSeconds / keyRate.kopeckSeconds),
  timesQuantLibDaily: rounded(ruonia.quantLibSeconds / ruonia.kopeckSeconds),
  timesPreCut: rounded(keyRate.preCutSeconds / keyRate.kopeckSeconds),
  timesPreCutDaily: rounded(ruonia.preCutSeconds / ruonia.kopeckSeconds),
  keyRate,
  ruonia,
};

function row({ kopeckSeconds, quantLibSeconds, preCutSeconds }: typeof keyRate) {
  return {
    'Kopeck, s': rounded(kopeckSeconds),
    'QuantLib, s': rounded(quantLibSeconds),
    times: rounded(quantLibSeconds / kopeckSeconds),
    'pre-cut, s': rounded(preCutSeconds),
    'times pre-cut': rounded(preCutSeconds / kopeckSeconds),
  };
}

if (flags.json) {
  console.log(JSON.stringify(result, null, 2));
} else {
  console.log(`${loans.length} loans; all ${keyRate.billsCompared} bills agree. ${result.machine}`);
  console.table({ 'key rate': row(keyRate), RUONIA: row(ruonia) });
}
