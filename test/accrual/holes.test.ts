import { describe, expect, it } from 'vitest';
import type { ReplayInputs } from '../../shared/accrual/history.js';
import { holeWarnings, usedHoles } from '../../shared/accrual/used-holes.js';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import { digestsThrough } from '../../shared/ledger/past-digest.js';
import { word } from '../../shared/messages/word.js';
import { inputs, loan, market, replayOn } from '../support/contracts.js';

/** A series of January 2024, which has every business day from the 15th but some. */
function series(name: string, ...missing: number[]) {
  return [15, 16, 17, 18, 19, 22, 23, 24, 25, 26, 29, 30, 31]
    .filter((day) => !missing.includes(day))
    .map((day) => `2024-01-${day} ${name} 15`);
}

function floating(fixings: string[], terms: object = {}, drawnOn = '2024-01-16') {
  const rate = { type: 'floating', index: 'RUONIA', spread: '1', ...terms };
  const contract = loan({ start: drawnOn, interest: { rate } });
  return inputs(contract, [`${drawnOn} drawdown 1000`], fixings);
}

function provisionalDays(given: ReplayInputs, asOf = '2024-01-31') {
  return replayOn(given, asOf).segments.flatMap(({ from, to, pricing }) =>
    pricing.provisional
      ? Array.from({ length: to - from + 1 }, (_, at) => Number(formatDay(from + at).slice(8)))
      : [],
  );
}

function warnedOf(given: ReplayInputs) {
  return holeWarnings(replayOn(given, '2024-01-31'), given.market).map(({ values }) => values);
}

describe('a lookup over a hole', () => {
  it('is provisional on the weekend after a missing Friday too', () => {
    const given = floating(series('RUONIA', 19, 24));
    expect(provisionalDays(given)).toEqual([19, 20, 21, 24]);
    expect(provisionalDays(given, '2024-01-20')).toEqual([19, 20]);
    expect(provisionalDays(given, '2024-01-18')).toEqual([]);
  });

  it('follows the lag', () => {
    expect(provisionalDays(floating(series('RUONIA', 23), { lag: { days: 2 } }))).toEqual([25]);
  });

  it('counts only on the day that a periodic rate reads', () => {
    const periodic = (...missing: number[]) =>
      floating(series('RUONIA', ...missing), { reset: 'period-start' });
    expect(provisionalDays(periodic(17, 18))).toEqual([]);
    expect(warnedOf(periodic(17, 18))).toEqual([]);
    expect(provisionalDays(periodic(16, 17))).toHaveLength(15);
    expect(warnedOf(periodic(16, 17))).toMatchObject([{ dates: ['2024-01-16'] }]);
  });

  it.each(['KEY_RATE', 'OWN'])('never happens in %s', (index) => {
    expect(provisionalDays(floating(series(index, 19, 24), { index }))).toEqual([]);
  });

  it('counts in a fallback that is not the highest', () => {
    const fallback = [{ index: 'KEY_RATE', addSpread: '1' }, { index: 'RUONIA' }];
    const terms = { index: 'MOSPRIME', fallback };
    const given = floating([...series('KEY_RATE'), ...series('RUONIA', 24)], terms);
    expect(provisionalDays(given)).toEqual([24]);
    expect(warnedOf(given)).toMatchObject([{ series: 'RUONIA ON', dates: ['2024-01-24'] }]);
  });

  it('lasts as long as the last published fixing stands in', () => {
    const terms = { fallback: 'last-published', fallbackFrom: '2024-01-30' };
    expect(provisionalDays(floating(series('RUONIA', 29), terms))).toEqual([29, 30, 31]);
  });

  it('counts in either neighbour of an interpolated tenor', () => {
    const tenors = [{ tenor: '2M' }];
    const terms = { type: 'by-tenor', provisionalTenor: '2M', unpublishedTenor: 'interpolate' };
    const fixings = [...series('RUONIA 1M'), ...series('RUONIA 3M', 16)];
    const given = floating(fixings, { ...terms, tenors });
    expect(provisionalDays(given)).toHaveLength(15);
    expect(warnedOf(given)).toMatchObject([{ series: 'RUONIA 3M', dates: ['2024-01-16'] }]);
  });

  it('gives the same past on whatever day it is replayed', () => {
    const given = floating(series('RUONIA', 18, 19, 22));
    const digests = ['20', '21', '22', '31'].flatMap((day) =>
      digestsThrough(replayOn(given, `2024-01-${day}`, '2024-03-01'), [parseDay('2024-01-20')]),
    );
    expect(new Set(digests).size).toBe(1);
  });
});

it('is final over a day that is declared to have no fixing, also after the last value', () => {
  const fixings = series('RUONIA', 18, 19, 31);
  const declared = (...days: number[]) => {
    const unfixedDays = days.map((day) => ({
      index: 'RUONIA',
      tenor: 'ON',
      date: parseDay(`2024-01-${day}`),
    }));
    return provisionalDays({ ...floating(fixings), market: market(fixings, { unfixedDays }) });
  };
  expect(declared(18)).toEqual([19, 20, 21, 31]);
  expect(declared(19)).toEqual([18, 19, 20, 21, 31]);
  expect(declared(18, 19, 31)).toEqual([]);
});

it('warns of final holes apart from the rest, in both languages', () => {
  const given = floating(series('RUONIA', 18, 19));
  const seen = given.market.withFinalHoles(usedHoles(replayOn(given, '2024-01-18')));
  expect(provisionalDays({ ...given, market: seen })).toEqual([19, 20, 21]);
  const [provisional, final] = holeWarnings(replayOn(given, '2024-01-31'), seen);
  expect(word(provisional, 'en')).toBe(
    'RUONIA ON has no fixing for 2024-01-19, so the one before was used and the amounts are provisional; import what is missing or fetch it with --from 2024-01-19, or, for a day that had no fixing, import a row with the rate "none"',
  );
  expect(word(final, 'ru')).toMatch(
    /^нет значения RUONIA ON за 18.01.2024, поэтому взято предыдущее; .*«нет»$/,
  );
});
