import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/cli.js';
import { plainBook, TODAY, total } from '../support/test-book.js';
import {
  CORRECTED_RATE,
  csv,
  DRAWDOWN,
  events,
  keyRates,
  line,
  lineFiles,
} from './key-rate-line.js';

const CAUSE = 'KEY_RATE of 2024-07-29 changed from 16 to 18';
const NOTICES = 'notices/loan/2024-09-30/';

async function bookedQuarter(files = {}) {
  const book = await plainBook();
  await book.import({ ...lineFiles(), ...files });
  await book.run('2024-09-30');
  return book;
}

describe('a corrected fixing', () => {
  it('is booked as the difference for each day, with its cause, and changes no earlier entry', async () => {
    const book = await bookedQuarter();
    const before = await book.ledger();
    await book.import(CORRECTED_RATE);
    const { corrections } = await book.ask('recalculate');
    expect(corrections).toMatchObject([
      {
        type: 'accrual',
        date: '2024-07-29',
        until: '2024-09-15',
        amount: '980000.00',
        cause: CAUSE,
      },
      { type: 'due', kind: 'interest', amount: '980000.00', cause: CAUSE },
      { type: 'settlement', amount: '980000.00' },
    ]);
    const after = await book.ledger();
    expect(after.entries.slice(0, before.entries.length)).toEqual(before.entries);
    expect(after.entries[before.entries.length]).toMatchObject({
      date: '2024-07-29',
      bookedOn: TODAY,
      amount: '20000.00',
      cause: CAUSE,
    });
    expect(after).toMatchObject({ through: '2024-09-30', totals: { interest: '17360000.00' } });
    expect(await book.ledger('loan', '2024-09-30')).toEqual(before);
    expect((await book.ask('recalculate')).manifest).toBeNull();
  });

  it('is booked on the date that a recalculation is given', async () => {
    const book = await bookedQuarter();
    await book.import(CORRECTED_RATE);
    await book.ask('recalculate', { date: '2024-10-01' });
    await book.run('2024-10-02');
    expect((await book.ledger('loan', '2024-10-01')).totals.interest).toBe('17360000.00');
    expect((await book.ledger('loan', '2024-10-02')).through).toBe('2024-10-02');
  });

  it('is shown the same by a dry run, which writes nothing', async () => {
    const book = await bookedQuarter();
    await book.import(CORRECTED_RATE);
    const before = [await book.ledger(), await book.keys()];
    const dry = await book.ask('recalculate', { dryRun: true });
    expect([await book.ledger(), await book.keys()]).toEqual(before);
    expect(dry.corrections).toHaveLength(3);
    expect((await book.ask('recalculate', { contract: 'loan' })).corrections).toEqual(
      dry.corrections,
    );
  });

  it('is found by the next run, which revises only the documents that it touches', async () => {
    const book = await plainBook();
    await book.import({
      ...lineFiles(),
      'fund.json': {
        kind: 'fund',
        id: 'fund',
        holdings: ['loan'],
        valuationDates: ['2024-07-15', '2024-08-15'],
      },
    });
    await book.run('2024-09-30');
    await book.import({ 'fix.csv': keyRates('2024-08-05,18') });
    await book.run('2024-10-01');
    expect((await book.keys()).filter((key) => key.endsWith('r2.json'))).toEqual([
      'nav/fund/2024-08-15/r2.json',
      `${NOTICES}r2.json`,
      'reconciliation/loan/2024-08/r2.json',
      'reconciliation/loan/2024-09/r2.json',
      'statements/2024-Q3/r2.json',
    ]);
    expect(await book.report(`${NOTICES}r2.json`)).toMatchObject({
      payable: '840000.00',
      replaces: {
        revision: 1,
        difference: '840000.00',
        paid: '16380000.00',
        causes: [expect.stringContaining('05.08.2024')],
      },
    });
    expect(await book.report('nav/fund/2024-08-15/r2.json')).toMatchObject({
      replaces: { revision: 1 },
    });
    expect(await book.mismatches()).toEqual([]);
  });

  it('is found even when two corrections cancel in total', async () => {
    const book = await bookedQuarter();
    await book.import({ 'fix.csv': keyRates('2024-08-01,17', '2024-08-02,15', '2024-08-03,16') });
    await book.run('2024-09-30');
    const corrections = (await book.ledger()).entries.filter(({ cause }) => cause);
    expect(corrections.map(({ date, amount }) => [date, amount])).toEqual([
      ['2024-08-01', '10000.00'],
      ['2024-08-02', '-10000.00'],
    ]);
  });

  it('replaces a provisional one when it arrives', async () => {
    const book = await plainBook();
    await book.import({ ...lineFiles(), 'rates.csv': keyRates('2023-12-18,16', '2024-07-26,16') });
    await book.run('2024-07-30');
    await book.import(CORRECTED_RATE);
    expect((await book.run('2024-07-31')).corrections).toMatchObject([
      { amount: '40000.00', cause: 'KEY_RATE of 2024-07-29 arrived, and changed from 16 to 18' },
    ]);
  });

  it('can be voided, which brings back the one before it', async () => {
    const book = await bookedQuarter();
    await book.import(CORRECTED_RATE);
    await book.run('2024-09-30');
    await book.import({ 'void.csv': csv('date,index,rate,void', '2024-07-29,KEY_RATE,,yes') });
    const { corrections } = await book.run('2024-09-30');
    expect(corrections[0]).toMatchObject({
      amount: '-980000.00',
      cause: 'KEY_RATE of 2024-07-29 was voided',
    });
    expect(await book.report(`${NOTICES}r3.json`)).toMatchObject({
      payable: '0.00',
      replaces: { refundable: '980000.00' },
    });
    expect((await book.ask('history')).versions.slice(1).map(({ changes }) => changes)).toEqual([
      [CAUSE],
      ['KEY_RATE of 2024-07-29 was removed'],
    ]);
  });
});

describe('a revision of a paid bill', () => {
  const recorded = {
    'loan.json': line({
      settlement: 'recorded',
      penalties: { interestAndFees: { percentPerDay: '0.1' } },
    }),
    'events.csv': csv(
      'contract,date,type,amount,id',
      `loan,${DRAWDOWN},`,
      'loan,2024-09-30,payment,16380000,p1',
    ),
  };

  it('points out the penalty that it has caused, and the waiver that cancels it', async () => {
    const book = await bookedQuarter(recorded);
    await book.run('2024-10-09');
    await book.import(CORRECTED_RATE);
    await book.run('2024-10-10');
    const { replaces } = await book.report(`${NOTICES}r2.json`);
    const waiver = {
      contract: 'loan',
      date: '2024-10-01',
      type: 'penalty-waiver',
      until: '2024-10-10',
    };
    expect(replaces).toMatchObject({
      nowPayable: '980000.00',
      penaltyCaused: { amount: '9800.00', waiver },
    });

    await book.import({
      'waiver.csv': csv(Object.keys(waiver).join(), Object.values(waiver).join()),
    });
    await book.run('2024-10-10');
    expect((await book.ledger()).totals.penalty).toBeUndefined();
  });

  it.each([
    ['17360000', '0.00'],
    ['17000000', '360000.00'],
  ])('asks only for what an overpayment of %s has not covered', async (paid, nowPayable) => {
    const book = await plainBook();
    await book.import({
      ...lineFiles({ settlement: 'recorded' }),
      'events.csv': events(DRAWDOWN, `2024-09-30,payment,${paid}`),
    });
    await book.run('2024-09-30');
    await book.import(CORRECTED_RATE);
    await book.run('2024-10-02');
    expect(await book.report(`${NOTICES}r2.json`)).toMatchObject({
      total: '17360000.00',
      payable: nowPayable,
      replaces: { nowPayable },
    });
  });

  it('states what is refundable when the bill falls', async () => {
    const book = await bookedQuarter(recorded);
    await book.import({ 'fix.csv': keyRates('2024-07-29,15') });
    await book.run('2024-10-01');
    expect(await book.report(`${NOTICES}r2.json`)).toMatchObject({
      replaces: { paid: '16380000.00', refundable: '490000.00' },
    });
    expect((await book.ledger()).balances.credit).toBe('490000.00');
  });

  it('does not count a payment that was voided with it', async () => {
    const book = await bookedQuarter(recorded);
    await book.import({
      ...CORRECTED_RATE,
      'void.csv': csv('contract,date,type,id,void', 'loan,,,p1,yes'),
    });
    await book.run('2024-09-30');
    const notice = await book.report(`${NOTICES}r2.json`);
    expect(notice.payable).toBe('17360000.00');
    expect(notice.replaces.paid).toBeUndefined();
  });

  it('never asks again for a prepayment that was entered late', async () => {
    const book = await bookedQuarter();
    await book.import({ 'late.csv': events('2024-09-30,prepayment,1000000') });
    await book.run('2024-10-01');
    expect(await book.report(`${NOTICES}r2.json`)).toMatchObject({
      total: '17380000.00',
      payable: '0.00',
    });
  });
});

describe('other corrected inputs', () => {
  it('names the term that was amended, and keeps each version with its time', async () => {
    const book = await bookedQuarter();
    await book.import({
      'amended.json': line({
        title: 'New',
        interest: { rate: { type: 'floating', index: 'KEY_RATE', spread: '2.5' } },
      }),
    });
    const { corrections } = await book.run('2024-09-30');
    expect(corrections[0]).toMatchObject({
      amount: '455000.00',
      cause: 'terms: interest.rate.spread changed from 2.00 to 2.50',
    });
    expect(await book.history()).toMatchObject([
      {
        version: 1,
        at: `${TODAY}T12:00:00.000Z`,
        terms: { interest: { rate: { spread: '2.00' } } },
      },
      { version: 2, source: 'amended.json' },
    ]);
  });

  it('withdraws a notice whose due date a calendar has moved', async () => {
    const book = await bookedQuarter();
    await book.import({ 'calendar.csv': csv('date,kind', '2024-09-30,holiday') });
    const { corrections } = await book.run('2024-10-01');
    expect(corrections[0]).toMatchObject({
      type: 'due',
      date: '2024-09-27',
      cause: 'the RU calendar changed for 2024-09-30',
    });
    expect(await book.report(`${NOTICES}r2.json`)).toMatchObject({ status: 'withdrawn' });
    expect(await book.report('notices/loan/2024-09-27/r1.json')).toMatchObject({
      total: '15840000.00',
    });
  });

  it('reverses every entry of a voided contract, withdraws its notices, and can bring it back', async () => {
    const book = await bookedQuarter();
    await book.import({ 'void.json': { kind: 'loan', id: 'loan', void: 'yes' } });
    expect((await book.run('2024-10-01')).contracts).toBe(0);
    const { entries, balances } = await book.ledger();
    expect([total(entries), balances]).toEqual(['0.00', {}]);
    expect(entries.at(-1)?.cause).toBe('the contract was voided');
    expect(await book.report(`${NOTICES}r2.json`)).toMatchObject({
      status: 'withdrawn',
      total: '0.00',
    });
    expect(await book.mismatches()).toEqual([]);

    await book.import({ 'loan.json': line() });
    await book.run('2024-10-01');
    expect((await book.ledger()).totals).toEqual({ interest: '16560000.00' });
  });

  it("re-prices a loan in the next run when its borrower's statements are corrected", async () => {
    const book = await plainBook();
    await book.ask('import', {
      paths: ['examples/credit', 'examples/market'].map((folder) => join(ROOT, folder)),
    });
    await book.run('2024-09-29');
    const company = readFileSync(join(ROOT, 'examples/credit/company.yaml'), 'utf8');
    await book.import({ 'company.yaml': company.replace('1410: 3300000', '1410: 6000000') });
    const { corrections } = await book.run('2024-09-30');
    const accruals = corrections.filter(({ type }) => type === 'accrual');
    expect(accruals[0]).toMatchObject({
      contract: 'grid-group-loan',
      cause: expect.stringMatching(/company example-grid: .*1410 changed/),
    });
    expect(Number(total(accruals))).toBeGreaterThan(0);
    expect(await book.mismatches()).toEqual([]);
  });
});

describe('closed books', () => {
  it('post a correction in the first open day, and leave the closed quarter as it was', async () => {
    const book = await bookedQuarter();
    await book.ask('close', { through: '2024-09-30' });
    await book.import(CORRECTED_RATE);
    await book.run('2024-12-31');
    const corrections = (await book.ledger()).entries.filter(({ cause }) => cause);
    expect(corrections[0]).toMatchObject({ date: '2024-07-29', postedOn: '2024-10-01' });
    expect(await book.report('statements/2024-Q4/r1.json')).toMatchObject({
      totals: [{ opening: '366000000.00', accrued: '16560000.00' }],
    });
    const third = await book.keys('statements/2024-Q3/');
    expect(await book.report(third.findLast((key) => key.endsWith('.json')))).toMatchObject({
      totals: [{ accrued: '16380000.00', corrected: '0.00' }],
    });
  });

  it("are one company's alone, and never reopen", async () => {
    const book = await bookedQuarter({
      'own.json': line({ id: 'own', borrower: { name: 'Завод', company: 'plant' } }),
      'own.csv': csv('contract,date,type,amount', `own,${DRAWDOWN}`),
    });
    const close = (through, company) => book.ask('close', { through, company });
    await close('2024-08-31', 'plant');
    await expect(close('2024-07-31', 'plant')).rejects.toThrow('already closed through 2024-08-31');
    await expect(close('2024-08-31', 'plnat')).rejects.toThrow('"plnat"');
    await expect(close('2024-10-31', 'plant')).rejects.toThrow('before a run has booked that day');
    await book.import(CORRECTED_RATE);
    await book.run('2024-09-30');
    const posted = async (id) =>
      (await book.ledger(id)).entries.find(({ cause }) => cause)?.postedOn;
    expect([await posted('own'), await posted('loan')]).toEqual(['2024-09-01', '2024-07-29']);
  });
});
