import { expect, it } from 'vitest';
import { formatDay, NEVER, parseDay } from '../../shared/basics/day.js';
import { contractSchema } from '../../shared/contracts/contract.js';
import { eventSchema } from '../../shared/contracts/event.js';
import { contractChanges } from '../../shared/ledger/causes/contract-changes.js';
import { differences } from '../../shared/ledger/corrections.js';
import { entriesFor } from '../../shared/ledger/facts.js';
import { memoryStores } from '../../shared/storage/stores.js';
import { addDays } from '../accrual/naive/dates.js';
import { bondDocument, event, loanDocument, replayOn } from '../support/contracts.js';
import { inputsOf, sampleBook } from '../support/generated-contracts.js';
import { bookFor, IS_LONG, PLAIN_RENDERERS } from '../support/test-book.js';

function changesOf(before: object, after: object, events: readonly object[] = []) {
  const snapshot = (terms: object) => ({
    terms: contractSchema.encode(contractSchema.parse(terms)),
    events: events.map((one) => ({ event: one })),
  });
  return contractChanges(snapshot(before), snapshot(after));
}

const step = (from: string, rate: string) => ({ from, rate });
const floating = (terms: object) => ({
  interest: { rate: { type: 'floating', index: 'KEY_RATE', spread: '2', ...terms } },
});
const first = step('2024-01-10', '2');
const instalment = (date: string, amount = '100') => ({ date, amount });
const ends = (...days: string[]) => ({ interest: { schedule: { ends: days } } });
const fees = (percent: string, field = 'percent') => ({
  prepayment: { fees: [{ fromDay: 100, [field]: percent }] },
});
const halfYear = { netDebt: '9', ebitda: '1', plannedEbitda: '0', incomeTax: '0' };
const sweep = (...dates: string[]) => ({
  sweep: { threshold: '3', tests: dates.map((date) => ({ date, ...halfYear })) },
});
const shortened = { amendments: [{ from: '2024-02-01', maturity: '2024-04-10' }] };
const shares = { repayments: { every: 'month', from: '2024-03-01' } };

it.each([
  [
    'a number that becomes steps',
    floating({}),
    floating({ spread: [first, step('2024-05-01', '3')] }),
    ['2024-05-01'],
  ],
  [
    'a new floor',
    floating({}),
    floating({ indexFloor: [step('2024-04-01', '9')] }),
    ['2024-04-01'],
  ],
  [
    'two steps, each',
    floating({ spread: [first, step('2024-03-01', '3'), step('2024-06-01', '3')] }),
    floating({ spread: [first, step('2024-03-01', '4'), step('2024-06-01', '5')] }),
    ['2024-03-01', '2024-06-01'],
  ],
  [
    'a fallback',
    floating({}),
    floating({ fallback: 'last-published', fallbackFrom: '2024-06-01' }),
    ['2024-06-01', '2024-06-01'],
  ],
  [
    'an instalment of a Sunday',
    { repayments: [instalment('2024-03-01'), instalment('2024-06-02')] },
    { repayments: [instalment('2024-03-01'), instalment('2024-06-02', '5')] },
    ['2024-05-31'],
  ],
  [
    'a period end',
    ends('2024-03-01', '2024-06-03'),
    ends('2024-03-01', '2024-05-20'),
    ['2024-05-20'],
  ],
  [
    'an extension, where an amendment has brought the maturity forward',
    shortened,
    { ...shortened, extension: 'yearly' },
    ['2024-04-10'],
  ],
  ['a later maturity', {}, { maturity: '2025-01-10' }, ['2024-07-10']],
  [
    'a maturity that equal shares rest on',
    shares,
    { ...shares, maturity: '2025-01-10' },
    ['2024-03-01'],
  ],
  ['a prepayment fee', fees('1'), fees('2'), ['2024-05-15']],
  [
    'a yearly prepayment fee',
    fees('1', 'percentPerYear'),
    fees('2', 'percentPerYear'),
    ['2024-05-15'],
  ],
  ['a sweep test', sweep('2023-12-31'), sweep('2023-12-31', '2024-06-30'), ['2024-07-01']],
  [
    'a rate',
    { signed: '2024-01-03' },
    { signed: '2024-01-03', interest: { rate: { type: 'fixed', rate: '9' } } },
    ['2024-01-03'],
  ],
  ['the day count', {}, { interest: { dayCount: 'ACT/360' } }, ['always']],
])('dates %s', (_, before, after, days) => {
  const events = [
    '2024-02-01 prepayment 1',
    '2024-05-15 prepayment 1',
    '2024-02-05 sweep 1',
    '2024-07-01 sweep 1',
  ];
  const stored = events.map((line) => eventSchema.encode(event(line)));
  const changes = changesOf(loanDocument(before), loanDocument(after), stored);
  expect(
    changes.map(({ effective }) => (effective === -NEVER ? 'always' : formatDay(effective))),
  ).toEqual(days);
});

it('dates one more coupon from the old maturity', () => {
  const longer = bondDocument({ coupons: { count: 5, everyDays: 30 } });
  expect(changesOf(bondDocument(), longer)).toMatchObject([{ effective: parseDay('2024-05-08') }]);
});

/** The document with one value changed or one row or field left out, in every way. */
function* mutations(value: unknown): Generator<unknown> {
  if (typeof value === 'object' && value !== null) {
    for (const [key, own] of Object.entries(value)) {
      for (const other of [undefined, ...mutations(own)]) {
        const changed = Object.assign(structuredClone(value), { [key]: other });
        yield Array.isArray(changed) ? changed.filter((row) => row !== undefined) : changed;
      }
    }
  } else if (/^\d{4}-\d\d-\d\d$/.test(String(value))) {
    yield* [-9, 3].map((days) => addDays(String(value), days));
  } else if (/^[\d.]+$/.test(String(value))) {
    yield String(Math.floor(Number(value)) + 1);
  }
}

it(
  'never dates a change later than the first entry that it moves',
  async () => {
    let moved = 0;
    for (const generated of await sampleBook(IS_LONG ? 60 : 5)) {
      const entriesUnder = (contract: object) => {
        const history = replayOn(inputsOf({ ...generated, contract }), generated.lastDay);
        return entriesFor(history, parseDay('2020-01-01'), history.asOf);
      };
      const before = entriesUnder(generated.contract);
      const tried = [...mutations(generated.contract)].filter((_, at) => IS_LONG || at % 5 === 0);
      for (const contract of tried) {
        const changes = contractSchema.safeParse(contract).success
          ? changesOf(generated.contract, contract, generated.events)
          : [];
        if (changes.length > 0 && changes.every(({ effective }) => effective > -NEVER)) {
          const entry = unlessIncomputable(() => differences(before, entriesUnder(contract))[0]);
          const named = changes.filter(
            ({ minor, effective }) => !minor && effective <= (entry?.date ?? NEVER),
          );
          expect(
            !entry || named.length > 0,
            JSON.stringify([generated.contract, changes, entry?.date]),
          ).toBe(true);
          moved += Number(entry !== undefined);
        }
      }
    }
    expect(moved).toBeGreaterThan(10);
  },
  IS_LONG ? 600_000 : undefined,
);

function unlessIncomputable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    expect(error).toHaveProperty('name', 'MissingInputError');
    return undefined;
  }
}

it('names a late fixing alone for days before a new step', async () => {
  const book = bookFor(memoryStores(), { renderers: PLAIN_RENDERERS });
  await book.import({
    'loan.json': loanDocument(floating({})),
    'events.csv': 'contract,date,type,amount\nloan,2024-01-10,drawdown,3660000',
    'rates.csv': 'date,index,rate\n2023-12-18,KEY_RATE,16',
  });
  await book.run('2024-02-09');
  await book.import({
    'loan.json': loanDocument(floating({ spread: [first, step('2024-02-08', '3')] })),
    'rates.csv': 'date,index,rate\n2024-01-29,KEY_RATE,17',
  });
  const { corrections } = await book.run('2024-02-09');
  const blamed = corrections.filter(({ cause }) => cause.includes('spread'));
  expect(blamed.map(({ date }) => date)).toEqual(['2024-02-08']);
  expect(corrections.length).toBeGreaterThan(1);
  const notice = await book.report('notices/loan/2024-01-31/r2.json');
  expect(JSON.stringify(notice.replaces)).toMatch(/^(?!.*spread).*KEY_RATE/);
});
