import { describe, expect, it } from 'vitest';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import { holesIn, outliers, seriesHealth } from '../../shared/market/health.js';
import { Market } from '../../shared/market/market.js';
import { word } from '../../shared/messages/word.js';
import { curve, fixing } from '../sources/trial.js';

const marketOf = (series, ...dates) =>
  series === 'ZCYC'
    ? new Market({ curves: dates.map((date) => curve(date)) })
    : new Market({ fixings: dates.map((date) => fixing(`${series} ${date} 16`)) });

describe('missing days', () => {
  it.each([
    ['RUONIA ON', '2024-07-25', '2024-07-30', ['2024-07-26', '2024-07-29']],
    ['KEY_RATE', '2023-12-18', '2024-07-29', []],
    ['OWN_INDEX ON', '2024-06-03', '2024-07-01', []],
    ['RUONIA ON', '2024-12-27', '2025-01-09', []],
    ['RUONIA 1M', '2024-12-27', '2025-01-09', ['2024-12-28']],
    ['RUSFAR ON', '2023-12-28', '2024-01-09', []],
    ['MOSPRIME ON', '2022-12-29', '2023-01-09', []],
    ['MOSPRIME 3M', '2022-12-29', '2023-01-09', ['2022-12-30']],
    ['RUSFAR 1W', '2024-04-26', '2024-05-02', []],
    ['RUONIA ON', '2024-04-26', '2024-05-02', ['2024-04-27']],
    ['RUONIA ON', '2020-03-27', '2020-04-06', []],
    ['ZCYC', '2022-02-25', '2022-03-22', ['2022-03-21']],
    ['ZCYC', '2019-12-30', '2020-01-09', []],
  ])('of %s between %s and %s are %j', (series, first, last, missing) => {
    const [health] = seriesHealth(marketOf(series, first, last), parseDay('2025-06-02'));
    expect(health.missing.map(formatDay)).toEqual(missing);
  });

  it('are sought in a range with both its ends, and never outside the series', () => {
    const market = marketOf('RUONIA ON', '2024-07-22', '2024-07-26');
    const holes = (from, to, index = 'RUONIA') =>
      holesIn(market, index, undefined, parseDay(from), parseDay(to)).map(formatDay);
    expect(holes('2024-07-24', '2024-07-25')).toEqual(['2024-07-24', '2024-07-25']);
    expect(holes('2024-01-01', '2024-12-31')).toEqual(['2024-07-23', '2024-07-24', '2024-07-25']);
    expect(holes('2024-01-01', '2024-12-31', 'RUSFAR')).toEqual([]);
  });

  it('follow an imported calendar', () => {
    const market = new Market({
      fixings: ['RUONIA ON 2024-07-22 16', 'RUONIA ON 2024-07-24 16'].map(fixing),
      calendarDays: [{ calendar: 'RU', date: parseDay('2024-07-23'), kind: 'holiday' }],
    });
    expect(seriesHealth(market, parseDay('2024-07-24'))[0].missing).toEqual([]);
  });
});

describe('staleness', () => {
  it.each([
    ['KEY_RATE', '2024-07-26', '2024-07-29', false],
    ['KEY_RATE', '2024-07-26', '2024-07-30', true],
    ['RUONIA ON', '2024-07-25', '2024-07-29', false],
    ['RUONIA ON', '2024-07-25', '2024-07-30', true],
    ['RUONIA ON', '2024-12-27', '2025-01-10', false],
    ['RUSFAR ON', '2024-07-25', '2024-07-29', true],
    ['MOSPRIME 3M', '2023-06-30', '2024-07-29', false],
    ['MOSPRIME 3M', '2023-06-01', '2023-06-20', true],
    ['ZCYC', '2022-02-25', '2022-03-21', false],
    ['ZCYC', '2022-02-25', '2022-03-22', true],
    ['OWN_INDEX ON', '2020-01-09', '2024-07-29', false],
  ])('of %s, last fixed on %s, is on %s: %s', (series, last, asOf, stale) => {
    expect(seriesHealth(marketOf(series, last), parseDay(asOf))[0].stale).toBe(stale);
  });
});

it('lists the series by index and length of tenor, and the curve last', () => {
  const series = ['RUSFAR 1M', 'RUSFAR 2W', 'RUSFAR ON', 'KEY_RATE'];
  const market = new Market({
    fixings: series.map((name) => fixing(`${name} 2024-07-29 18`)),
    curves: [curve('2024-07-29'), curve('2024-07-26')],
  });
  const health = seriesHealth(market, parseDay('2024-07-29'));
  expect(health.map(({ label }) => label)).toEqual([...series.toReversed(), 'ZCYC']);
  expect(health.at(-1)).toMatchObject({
    firstDate: parseDay('2024-07-26'),
    lastDate: parseDay('2024-07-29'),
    count: 2,
  });
});

describe('outliers', () => {
  function warnings(stored, added) {
    const fixings = added.map(fixing);
    return outliers(new Market({ fixings: [...stored.map(fixing), ...fixings] }), fixings).map(
      (jump) => word(jump, 'en'),
    );
  }

  it('name a jump once, and not again for the days after it', () => {
    const days = ['KEY_RATE 2022-02-25 9.5', 'KEY_RATE 2022-02-28 20', 'KEY_RATE 2022-03-01 20'];
    expect(warnings([], days)).toEqual([
      'KEY_RATE jumps from 9.50 on 2022-02-25 to 20.00 on 2022-02-28; check it against the publisher',
    ]);
    expect(warnings(days.slice(0, 2), days.slice(2))).toEqual([]);
  });

  it.each([
    ['KEY_RATE', '16', '18', 0],
    ['KEY_RATE', '20', '17', 0],
    ['RUONIA ON', '16.1', '1.61', 1],
    ['RUONIA_INDEX', '3.1', '3.105', 0],
    ['RUONIA_INDEX', '3.1', '3.2', 1],
    ['RUONIA_INDEX', '3.1', '3.09', 1],
  ])('of %s going from %s to %s number %i, whichever is new', (series, before, after, count) => {
    const [earlier, later] = [`${series} 2024-07-26 ${before}`, `${series} 2024-07-29 ${after}`];
    expect(warnings([earlier], [later])).toHaveLength(count);
    expect(warnings([later], [earlier])).toHaveLength(count);
  });
});
