import { describe, expect, it } from 'vitest';
import { summarise } from '../../shared/accrual/summary.js';
import type { Contract } from '../../shared/contracts/contract.js';
import { bond, inputs, loan, replayOn } from '../support/contracts.js';
import { refusals } from './expected.js';

const line = loan({
  limit: { amount: '1000', minimumDrawdown: '100', availableUntil: '2024-03-01' },
  prepayment: { bannedThroughDay: 10, noticeBusinessDays: 3 },
});
const revolver = loan({
  limit: { amount: '1000', revolving: true },
  interest: {
    rate: {
      type: 'per-tranche',
      index: 'KEY_RATE',
      maxFixed: '20',
      maxSpread: '3',
      maxPrepaymentFee: '2',
    },
  },
});
const fixedOnly = loan({ interest: { rate: { type: 'per-tranche' } } });
const holding = bond();

const EARLIER = new Map([
  [line, ['2024-01-10 drawdown 600 tranche=A', '2024-01-22 prepayment 100']],
  [
    revolver,
    ['2024-01-10 drawdown 600 tranche=A rate=10', '2024-01-10 drawdown 100 tranche=B spread=1'],
  ],
]);

function after(contract: Contract, event: string) {
  const events = [...(EARLIER.get(contract) ?? []), event];
  return replayOn(inputs(contract, events, ['2024-01-01 KEY_RATE 16']), '2024-06-01');
}

describe('an event that breaks the terms', () => {
  const BREACHES: [string, Contract, string][] = [
    [
      '2024-02-01 drawdown 400.01',
      line,
      'the sum of all drawdowns to 1000.01, over the limit of 1000.00 by 0.01',
    ],
    [
      '2024-02-01 drawdown 301 rate=9',
      revolver,
      'the balance to 1001.00, over the limit of 1000.00 by 1.00',
    ],
    ['2024-02-01 drawdown 99.99', line, 'under the minimum drawdown of 100.00'],
    ['2024-03-02 drawdown 100', line, 'availability ended on 2024-03-01'],
    ['2024-01-09 drawdown 100', line, "before the contract's start, 2024-01-10"],
    ['2024-02-01 drawdown 100 tranche=A', line, '"A" is already outstanding, drawn on 2024-01-10'],
    ['2024-01-20 prepayment 1', line, 'banned through day 10 (2024-01-20), and this is day 10'],
    [
      '2024-02-26 prepayment 1 noticed=2024-02-21',
      line,
      'notice on 2024-02-21 allows it from 2024-02-27',
    ],
    [
      '2024-02-01 prepayment 500.01',
      line,
      'more than is owed: the principal not yet due is 500.00',
    ],
    [
      '2024-02-01 sweep 101 tranche=B',
      revolver,
      'on tranche "B": the principal not yet due is 100.00',
    ],
    [
      '2024-02-16 sweep 1 noticed=2024-02-01',
      line,
      'within 10 business days of its notice, so by 2024-02-15',
    ],
    [
      '2024-02-01 prepayment 1 tranche=a',
      revolver,
      '"a" is unknown or already repaid; outstanding: "A", "B"',
    ],
    [
      '2024-02-01 drawdown 1 rate=20.01',
      revolver,
      "20.01% is above the contract's maxFixed of 20.00%",
    ],
    [
      '2024-02-01 drawdown 1 spread=3.5',
      revolver,
      "3.50% is above the contract's maxSpread of 3.00%",
    ],
    [
      '2024-02-01 drawdown 1 rate=9 fee=3',
      revolver,
      "3.00% is above the contract's maxPrepaymentFee of 2.00%",
    ],
    [
      '2024-02-01 drawdown 1 rate=9 maturity=2024-07-11',
      revolver,
      "is after the contract's, 2024-07-10",
    ],
    ['2024-02-01 rate-change tranche=B rate=9', revolver, 'only a fixed rate can be changed'],
    ['2024-02-01 rate-change tranche=Z rate=9', revolver, '"Z" is unknown or already repaid'],
    ['2024-02-01 sell quantity=101', holding, 'it sells 101 bonds, more than the 100 held'],
  ];

  it.each(BREACHES)('"%s" is refused with its figures, unless waived', (event, contract, words) => {
    expect(refusals(after(contract, event))).toEqual([expect.stringContaining(words)]);
    expect(refusals(after(contract, `${event} waived=yes`))).toEqual([]);
  });

  it.each([
    '2024-03-01 drawdown 400',
    '2024-02-01 drawdown 100',
    '2024-01-21 prepayment 1',
    '2024-01-11 sweep 1',
    '2024-02-27 prepayment 500 noticed=2024-02-21',
  ])('"%s" is just within them', (event) => {
    expect(refusals(after(line, event))).toEqual([]);
  });

  it('keeps as credit what a waived prepayment pays beyond the principal', () => {
    const given = inputs(loan(), [
      '2024-01-10 drawdown 600',
      '2024-01-11 prepayment 650 waived=yes',
    ]);
    expect(summarise(replayOn(given, '2024-01-11'))).toMatchObject({
      principal: '0.00',
      credit: '50.00',
    });
  });
});

describe('an event that has no meaning under the terms', () => {
  it.each<[string, Contract, string]>([
    ['2024-02-01 payment 1', line, 'use "settlement: recorded"'],
    ['2024-02-01 fine', line, 'the contract has no penalties.fine'],
    ['2024-02-01 buy quantity=1', line, 'only a bond is bought or sold'],
    ['2024-02-01 drawdown 100 rate=9', line, 'needs "rate.type: per-tranche"'],
    ['2024-02-01 rate-change tranche=A rate=9', line, 'add a dated step to its terms'],
    ['2024-02-01 covenant-breach until=2024-03-01', line, 'no penalties.covenant'],
    ['2024-02-01 no-extension', line, 'no "extension: yearly"'],
    ['2024-02-01 drawdown 1', revolver, 'either a rate or a spread'],
    ['2024-02-01 drawdown 1 spread=1', fixedOnly, 'the contract names no index'],
    ['2024-02-01 drawdown 1', holding, 'a bond takes only buy, sell'],
    ['2024-05-09 buy quantity=1', holding, 'until its redemption on 2024-05-09'],
  ])('"%s" is refused even when waived', (event, contract, words) => {
    expect(refusals(after(contract, `${event} waived=yes`))).toEqual([
      expect.stringContaining(words),
    ]);
  });
});

describe('a slip that a waiver or a credit would hide', () => {
  const breaches = (contract: Contract, ...events: string[]) =>
    replayOn(inputs(contract, events), '2024-03-01').breaches.map(({ message }) => message);

  it('holds a drawdown to the limit though another of its day is waived', () => {
    const small = '2024-01-10 drawdown 10 waived=yes';
    expect(breaches(line, small, '2024-01-10 drawdown 5000')).toEqual([
      expect.stringContaining('over the limit of 1000.00 by 4000.00'),
    ]);
    expect(
      breaches(line, '2024-01-10 drawdown 5000 waived=yes', '2024-01-10 drawdown 100'),
    ).toEqual([]);
  });

  it('refuses a payment whose year is mistyped, and takes one made just before the start', () => {
    const recorded = loan({ settlement: 'recorded' });
    expect(breaches(recorded, '2014-01-31 payment 100')).toEqual([
      expect.stringContaining('check its year'),
    ]);
    expect(breaches(recorded, '2024-01-09 payment 100')).toEqual([]);
  });

  it.each(['-0.3', [{ from: '2024-01-10', rate: '-0.3' }]].map((rate) => ({ rate })))(
    'refuses a negative commitment fee',
    ({ rate }) => {
      expect(() => loan({ limit: { amount: '1000' }, fees: { commitment: { rate } } })).toThrow(
        'number.negative',
      );
    },
  );
});
