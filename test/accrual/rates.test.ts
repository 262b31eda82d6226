import { describe, expect, it } from 'vitest';
import { summarise } from '../../shared/accrual/summary.js';
import { MissingInputError } from '../../shared/basics/errors.js';
import { duesOf, inputs, loan, replayOn } from '../support/contracts.js';
import { interest } from './expected.js';

const MILLION = '1000000';

function floating(rate: object, fixings: string[], start = '2024-01-10') {
  const contract = loan({
    start,
    maturity: { afterDays: 180 },
    interest: {
      rounding: 'cumulative',
      rate: { type: 'floating', index: 'KEY_RATE', spread: '2', ...rate },
    },
  });
  return inputs(contract, [`${start} drawdown ${MILLION}`], fixings);
}

function earned(given: ReturnType<typeof inputs>, asOf: string) {
  return summarise(replayOn(given, asOf)).earned.interest;
}

describe('a floating rate', () => {
  const keyRate = ['2023-12-01 KEY_RATE 10', '2024-01-19 KEY_RATE 14', '2024-12-02 KEY_RATE 14'];

  it.each([
    ['on the day itself', {}, 8],
    ['seven calendar days later', { lag: { days: 7 } }, 15],
    ['from the Saturday, with a lag of one business day', { lag: { businessDays: 1 } }, 9],
    ['from the Tuesday, with a lag of two', { lag: { businessDays: 2 } }, 12],
    ['with the next period, if it is reset at the start', { reset: 'period-start' }, 21],
  ])("takes Friday's new fixing %s", (_, rate, daysAtOld) => {
    expect(earned(floating(rate, keyRate), '2024-02-09')).toBe(
      interest([MILLION, '12', daysAtOld, 366], [MILLION, '16', 30 - daysAtOld, 366]),
    );
  });

  it('reads a floor, spread and cap on the charged day, and none before its first step', () => {
    const rate = {
      lag: { days: 30 },
      indexFloor: [{ from: '2024-01-13', rate: '11' }],
      spread: [
        { from: '2024-01-15', rate: '3' },
        { from: '2024-01-01', rate: '2' },
      ],
      cap: [{ from: '2024-01-17', rate: '13.5' }],
    };
    expect(earned(floating(rate, keyRate), '2024-01-18')).toBe(
      interest(
        [MILLION, '12', 2, 366],
        [MILLION, '13', 2, 366],
        [MILLION, '14', 2, 366],
        [MILLION, '13.5', 2, 366],
      ),
    );
  });

  it('opens a period on a day with no fixing at the one before', () => {
    const ruonia = ['2023-12-29 RUONIA 15', '2024-01-09 RUONIA 16'];
    const given = floating({ index: 'RUONIA', reset: 'period-start' }, ruonia, '2024-01-03');
    expect(duesOf(replayOn(given, '2024-01-31'), 'interest')).toEqual([
      ['2024-01-31', interest([MILLION, '17', 28, 366])],
    ]);
  });

  it('fails by name when the first fixing is missing', () => {
    const run = () => replayOn(floating({}, ['2024-01-12 KEY_RATE 16']), '2024-01-31');
    expect(run).toThrow(MissingInputError);
    expect(run).toThrow('there is no KEY_RATE fixing on or before 2024-01-11');
  });

  it('fails when the spread starts late', () => {
    const given = floating({ spread: [{ from: '2024-01-15', rate: '2' }] }, keyRate);
    expect(() => replayOn(given, '2024-01-31')).toThrow('the terms give no spread for 2024-01-11');
  });

  it('holds the last known fixing flat when it looks ahead', () => {
    const { dues } = replayOn(floating({}, keyRate), '2024-01-15', '2024-01-31');
    expect(dues).toMatchObject([{ amount: 688_525n, provisional: true }]);
    expect(interest([MILLION, '12', 21, 366])).toBe('6885.25');
  });
});

describe('provisional figures', () => {
  const throughFriday = floating({}, ['2024-01-09 KEY_RATE 16', '2024-01-26 KEY_RATE 16']);

  it.each([
    ['2024-01-26', false],
    ['2024-01-28', false],
    ['2024-01-29', true],
  ])('with a series that ends on a Friday, %s is provisional: %s', (asOf, provisional) => {
    expect(replayOn(throughFriday, asOf).provisional).toBe(provisional);
  });

  it('marks the bill that rests on the missing fixing, and uses the last value', () => {
    expect(summarise(replayOn(throughFriday, '2024-01-31')).dues).toMatchObject([
      { amount: interest([MILLION, '18', 21, 366]), provisional: true },
    ]);
  });

  it('needs no fixing that the lag has not reached', () => {
    const given = floating({ lag: { days: 7 } }, [
      '2024-01-01 KEY_RATE 16',
      '2024-01-24 KEY_RATE 16',
    ]);
    expect(replayOn(given, '2024-01-31').provisional).toBe(false);
  });

  it('marks a due in a year with no official calendar, even at a fixed rate', () => {
    const contract = loan({ start: '2027-12-01', maturity: '2028-06-01' });
    const history = replayOn(inputs(contract, ['2027-12-01 drawdown 1000']), '2028-01-31');
    expect(history.dues.map((due) => due.provisional)).toEqual([false, true]);
  });
});

describe('an index that has ceased', () => {
  const fixings = [
    '2023-06-01 MOSPRIME 3M 8',
    ...[21, 22, 23, 26, 27, 28, 29, 30].map((day) => `2023-06-${day} MOSPRIME 3M 8`),
    '2023-06-01 KEY_RATE 7.5',
    '2023-07-05 KEY_RATE 9',
    '2023-06-01 RUONIA 7.25',
  ];
  const mosprime = (rate: object, rows = fixings) =>
    floating({ index: 'MOSPRIME', tenor: '3M', ...rate }, rows, '2023-06-20');

  it('fails from the day after its last fixing if the terms name no fallback', () => {
    expect(earned(mosprime({}), '2023-06-30')).toBe(interest([MILLION, '10', 10, 365]));
    expect(() => replayOn(mosprime({}), '2023-07-01')).toThrow('MOSPRIME ceased after 2023-06-30');
  });

  it('may stay at its last published value, which is final', () => {
    const summary = summarise(replayOn(mosprime({ fallback: 'last-published' }), '2023-07-10'));
    expect(summary.earned.interest).toBe(interest([MILLION, '10', 20, 365]));
    expect(summary.provisional).toBe(false);
  });

  it('is provisional at that value while its last fixings have not been imported', () => {
    const given = floating(
      { index: 'MOSPRIME', tenor: '3M', fallback: 'last-published' },
      fixings.slice(0, 1),
      '2023-08-01',
    );
    expect(replayOn(given, '2023-08-10').provisional).toBe(true);
  });

  it('gives way to the highest fallback, with the floor applied after its spread', () => {
    const fallback = [{ index: 'KEY_RATE' }, { index: 'RUONIA', addSpread: '0.5' }];
    expect(earned(mosprime({ fallback, indexFloor: '7.6' }), '2023-07-10')).toBe(
      interest([MILLION, '10', 10, 365], [MILLION, '9.75', 4, 365], [MILLION, '11', 6, 365]),
    );
  });

  it('switches on the lookup date that fallbackFrom gives', () => {
    const rate = { fallback: { index: 'KEY_RATE' }, fallbackFrom: '2023-06-23', lag: { days: 2 } };
    expect(earned(mosprime(rate), '2023-06-30')).toBe(
      interest([MILLION, '10', 4, 365], [MILLION, '9.5', 6, 365]),
    );
  });
});
