import { describe, expect, it } from 'vitest';
import { forecast } from '../../shared/accrual/forecast.js';
import type { ReplayInputs } from '../../shared/accrual/history.js';
import { ENGINE_VERSION } from '../../shared/accrual/replay.js';
import { parseDay } from '../../shared/basics/day.js';
import { parseRate } from '../../shared/basics/rate.js';
import { DENOMINATOR } from '../../shared/ledger/earlier-postings.js';
import { makeItem, sortKey } from '../../shared/storage/table/table.js';
import { event } from '../support/contracts.js';
import { bookFor, IS_LONG, plainBook, type TestBook, TODAY } from '../support/test-book.js';
import { accountBalances } from './journal-balances.js';
import { CORRECTED_RATE, csv, DRAWDOWN, events, line, lineFiles } from './key-rate-line.js';

type Rule = (inputs: ReplayInputs) => ReplayInputs;

const NEW_RULES = 'this release of Kopeck computes the amount differently';
const HELD = 'ledger.held-for-new-rules';

/** The same book under a release whose engine reads the contract `loan` by another rule. */
function upgraded({ book }: TestBook, rule: Rule, version = ENGINE_VERSION + 1) {
  const ruled = (inputs: ReplayInputs) => (inputs.contract.id === 'loan' ? rule(inputs) : inputs);
  const engine = { version, forecast: (inputs, ...days) => forecast(ruled(inputs), ...days) };
  return bookFor(book, { renderers: book.renderers, engine });
}

function withRate(inputs: ReplayInputs, terms: object) {
  const { contract } = inputs;
  const interest = { ...contract.interest, rate: { ...contract.interest.rate, ...terms } };
  return { ...inputs, contract: { ...contract, interest } };
}

const sameInEveryWay: Rule = (inputs) => inputs;

/** Notices now show a floor that never binds, and acts name the tranche. */
const drawnOtherwise: Rule = (inputs) => ({
  ...withRate(inputs, { indexFloor: parseRate('5') }),
  events: inputs.events.map((one) => (one.type === 'drawdown' ? { ...one, tranche: 'A' } : one)),
});

/** 5,000 more a day. */
const dearer: Rule = (inputs) => withRate(inputs, { spread: parseRate('2.5') });

/** Half as much a day after that date. */
function halvedAfter(date: string): Rule {
  const prepayment = event(`${date} prepayment 183000000`);
  return (inputs) => ({ ...inputs, events: [...inputs.events, prepayment] });
}

async function bookedThrough(...dates: string[]) {
  const book = await plainBook();
  await book.import({
    ...lineFiles(),
    'other.json': line({ id: 'other' }),
    'other.csv': csv('contract,date,type,amount', `other,${DRAWDOWN}`),
  });
  for (const date of dates) {
    await book.run(date);
  }
  return book;
}

async function revised(book: TestBook) {
  return (await book.keys()).filter((key) => /^(?!runs).*r[2-9]\.json$/.test(key));
}

describe.each([
  ...(IS_LONG ? [['draws the same documents', sameInEveryWay]] : []),
  ['draws its documents otherwise', drawnOtherwise],
])('a release that computes the same amounts, and %s', (_, rule) => {
  it('books no entry and reissues nothing, on that day or the next', async () => {
    const old = await bookedThrough('2024-09-30');
    const before = [await old.ledger(), await old.keys('journal/')];
    const book = upgraded(old, rule);
    expect(await book.mismatches()).toEqual([]);
    expect(await book.run('2024-09-30')).toMatchObject({ corrections: [], failed: [] });
    expect([await book.ledger(), await book.keys('journal/')]).toEqual(before);
    expect(await book.run('2024-10-01')).toMatchObject({ corrections: [], failed: [] });
    expect(await revised(book)).toEqual([]);
    expect(await book.mismatches()).toEqual([]);
  });

  it('leaves a notice that is still an estimate as it is', async () => {
    const book = upgraded(await bookedThrough('2024-09-23'), rule);
    await book.run('2024-09-24');
    await book.run('2024-09-25');
    expect(await book.keys('notices/loan/')).toHaveLength(2);
    expect(await revised(book)).toEqual([]);
  });

  it.each([
    ['with its first run', []],
    ['later', ['2024-11-01']],
  ])('revises only what is touched by a correction that comes %s', async (_, runs) => {
    const book = upgraded(await bookedThrough('2024-09-30', '2024-10-31'), rule);
    for (const date of runs) {
      await book.run(date);
    }
    await book.import({ 'fix.csv': csv('date,index,rate', '2024-10-22,KEY_RATE,17') });
    expect((await book.run('2024-11-01')).failed).toEqual([]);
    expect(await revised(book)).toEqual([
      'reconciliation/loan/2024-10/r2.json',
      'reconciliation/other/2024-10/r2.json',
    ]);
    expect(await book.mismatches()).toEqual([]);
  });
});

describe('a release that computes other amounts for booked days', () => {
  const values = { from: '2024-07-02', until: '2024-09-30', accrued: '455000.00', currency: 'RUB' };

  it.each([
    ['is a new version', ENGINE_VERSION + 1],
    ['has not raised its version', ENGINE_VERSION],
  ])('holds that contract alone, when it %s', async (_, version) => {
    const book = upgraded(await bookedThrough('2024-09-30'), dearer, version);
    const before = await book.ledger();
    for (const date of ['2024-10-01', '2024-10-02']) {
      expect(await book.run(date)).toMatchObject({
        contracts: 1,
        corrections: [],
        failed: [{ id: 'loan', code: HELD, values }],
      });
    }
    expect((await book.ask('recalculate')).failed).toMatchObject([{ code: HELD }]);
    expect(await book.ledger()).toEqual(before);
    expect((await book.ledger('other')).through).toBe('2024-10-02');
    expect(await revised(book)).toEqual([]);
  });

  it('says why in both languages, in a run and in a verification', async () => {
    const book = upgraded(await bookedThrough('2024-09-30'), dearer);
    const said = async (language: string) =>
      (await book.ask('run', { date: '2024-10-01', offline: true, language })).failed[0].error;
    expect(await said('en')).toMatch(
      /^held: .*2024-07-02 to 2024-09-30.*455000.00 RUB.*--accept-new-rules/,
    );
    expect(await said('ru')).toMatch(
      /^расчёт приостановлен: .*с 02.07.2024 по 30.09.2024.*455\s000,00/,
    );
    expect((await book.ask('verify')).mismatches).toMatchObject([{ contract: 'loan', code: HELD }]);
  });

  it.each([
    ['a fixing', CORRECTED_RATE],
    ['an event', { 'late.csv': events('2024-09-02,prepayment,1000000') }],
  ])('holds it for its own share of the change when %s has changed too', async (_, files) => {
    const book = upgraded(await bookedThrough('2024-09-30'), dearer);
    await book.import(files);
    expect((await book.run('2024-10-01')).failed).toMatchObject([
      { id: 'loan', code: HELD, values },
    ]);
    expect((await book.ledger()).totals).toEqual({ interest: '16380000.00' });
  });

  it('holds it when the version was not raised, and a fixing has changed too', async () => {
    const book = upgraded(await bookedThrough('2024-09-30'), dearer, ENGINE_VERSION);
    await book.import(CORRECTED_RATE);
    expect((await book.run('2024-10-01')).failed).toMatchObject([
      { id: 'loan', code: HELD, values },
    ]);
  });

  it('books them with their cause once they are accepted, as a dry run has shown', async () => {
    const book = upgraded(await bookedThrough('2024-09-30'), dearer);
    await book.run('2024-09-30');
    const shown = await book.ask('recalculate', { acceptNewRules: true, dryRun: true });
    expect(shown.corrections).toMatchObject(
      ['accrual', 'due', 'settlement'].map((type) => ({
        contract: 'loan',
        type,
        amount: '455000.00',
        bookedOn: TODAY,
        cause: NEW_RULES,
      })),
    );
    expect((await book.ledger()).totals).toEqual({ interest: '16380000.00' });

    const booked = await book.ask('recalculate', { acceptNewRules: true });
    expect(booked).toMatchObject({ corrections: shown.corrections, failed: [] });
    expect((await book.ledger()).totals).toEqual({ interest: '16835000.00' });
    expect(await book.report('notices/loan/2024-09-30/r2.json')).toMatchObject({
      replaces: {
        difference: '455000.00',
        causes: ['новый выпуск Kopeck рассчитывает сумму иначе'],
      },
    });
    expect((await accountBalances(book))['91.02 RUB']).toBe('33215000.00');
    expect(await book.run('2024-10-01')).toMatchObject({
      contracts: 2,
      failed: [],
      corrections: [],
    });
    expect(await book.mismatches()).toEqual([]);
  });

  it('is not undone by the release before it', async () => {
    const old = await bookedThrough('2024-07-10');
    await upgraded(old, dearer).ask('recalculate', { contract: 'loan', acceptNewRules: true });
    expect((await old.run('2024-07-11')).failed).toMatchObject([
      { id: 'loan', code: 'ledger.newer-release' },
    ]);
  });
});

describe('a release that computes other amounts only for days to come', () => {
  it('holds nothing, and books those days by its own rules', async () => {
    const book = upgraded(await bookedThrough('2024-09-30'), halvedAfter('2024-10-02'));
    expect(await book.run('2024-10-03')).toMatchObject({ failed: [], corrections: [] });
    expect((await book.ledger()).totals).toEqual({ interest: '16830000.00' });
    expect(await revised(book)).toEqual([]);
  });

  it('revises an estimate that they change, and says why', async () => {
    const book = upgraded(await bookedThrough('2024-09-23'), (inputs) => ({
      ...inputs,
      contract: { ...inputs.contract, maturity: parseDay('2024-09-30') },
    }));
    expect(await book.run('2024-09-24')).toMatchObject({ failed: [], corrections: [] });
    expect(await book.report('notices/loan/2024-09-30/r2.json')).toMatchObject({
      replaces: { causes: ['новый выпуск Kopeck рассчитывает сумму иначе'] },
    });
  });
});

describe('a posting with a smaller denominator', () => {
  it('reads the same, and is booked on from', async () => {
    const book = await plainBook();
    await book.import({ ...lineFiles(), 'events.csv': events('2024-07-01,drawdown,1000000.07') });
    await book.run('2024-07-20');
    const before = await book.ledger();
    const item = await book.book.table.get('POSTINGS#loan', sortKey(1));
    const body = item.body.replace(
      /"(denominator|carry|perDay)":"(\d+)"/g,
      (_, name, value) => `"${name}":"${BigInt(value) / 1000n}"`,
    );
    expect(body).toContain(`"denominator":"${DENOMINATOR.slice(0, -3)}"`);
    expect(body).toContain('"perDay"');
    await book.book.table.put(makeItem(item.pk, item.sk, body), item.hash);
    expect(await book.ledger()).toEqual(before);
    expect(await book.run('2024-07-21')).toMatchObject({ failed: [], corrections: [] });
    expect(await book.mismatches()).toEqual([]);
  });
});

it('a fund that holds a held contract is not valued until the new rules are accepted', async () => {
  const old = await bookedThrough();
  await old.import({ 'fund.json': { kind: 'fund', id: 'fund', holdings: ['loan'] } });
  await old.run('2024-09-30');
  const packs = await old.keys('nav/');
  const book = upgraded(old, dearer);
  const { failed } = await book.run('2024-10-01');
  expect(failed.map(({ id, code }) => [id, code])).toEqual([
    ['fund', 'report.waits-for-new-rules'],
    ['loan', HELD],
  ]);
  expect(await book.keys('nav/')).toEqual(packs);

  await book.ask('recalculate', { acceptNewRules: true, date: '2024-10-01' });
  expect((await book.run('2024-10-02')).failed).toEqual([]);
  expect(await book.keys('nav/fund/2024-10-01/')).toContain('nav/fund/2024-10-01/r1.json');
});

it('revises a coming annuity notice that new rules split otherwise, though its total is level', async () => {
  const series = { every: 'month', from: '2024-08-01' };
  const old = await plainBook();
  await old.import(
    lineFiles({ interest: { schedule: series }, repayments: { ...series, annuity: true } }),
  );
  await old.run('2024-07-30');
  // Under 30E/360 the 31st counts for nothing.
  const book = upgraded(old, ({ contract, ...rest }) => {
    const amendments = [{ from: parseDay('2024-07-31'), interest: { dayCount: '30E/360' } }];
    return { ...rest, contract: { ...contract, amendments } };
  });
  await book.run('2024-07-30');
  const [first, second] = await Promise.all(
    [1, 2].map((at) => book.report(`notices/loan/2024-08-01/r${at}.json`)),
  );
  expect(second.total).toBe(first.total);
  expect([first, second].map(({ lines }) => lines[1].amount)).toEqual(['5580000.00', '5403000.00']);
});
