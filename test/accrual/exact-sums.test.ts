import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { summarise } from '../../shared/accrual/summary.js';
import { whole } from '../contracts/generated/values.js';
import { inputs, loan, replayOn } from '../support/contracts.js';
import { seeded } from '../support/generated-contracts.js';
import { addDays } from './naive/dates.js';
import { roubles, total } from './naive/fractions.js';

const ONE_PERCENT = 10n ** 14n;

const nineFixings = fc.array(fc.noBias(fc.bigInt(9n * ONE_PERCENT, 11n * ONE_PERCENT)), {
  minLength: 9,
  maxLength: 9,
});

/** Ten days' fixings of 14 places from 11 January, which add up to 100.5 less so many last places. */
function fixingsOf(nine: bigint[], short: bigint) {
  const last = (1005n * ONE_PERCENT) / 10n - total(nine) - short;
  return [...nine, last].map((rate, at) => {
    const text = `${rate / ONE_PERCENT}.${String(rate % ONE_PERCENT).padStart(14, '0')}`;
    return `${addDays('2024-01-11', at)} OWN ${text}`;
  });
}

const odd = whole(0, 999).map((half) => 2 * half + 1);

// In each loan the ten days earn exactly `count` kopecks for every percent of their fixings' sum.
describe.each([
  ['a half-kopeck tie goes up', 0n, 1n],
  ['the least step below a tie goes down', 1n, 0n],
])('%s', (_, short, up) => {
  const expected = (count: number) => roubles((BigInt(count) * 201n) / 2n + up);

  it('with a multiplier', async () => {
    const property = fc.property(nineFixings, odd, (nine, count) => {
      const multiplier = (count / 1000).toFixed(3);
      const rate = { type: 'floating', index: 'OWN', spread: '0', multiplier };
      const contract = loan({ interest: { dayCount: 'ACT/365', rate } });
      const given = inputs(contract, ['2024-01-10 drawdown 365000'], fixingsOf(nine, short));
      expect(summarise(replayOn(given, '2024-01-20')).earned.interest).toBe(expected(count));
    });
    await fc.assert(property, seeded(50));
  });

  it('with a penalty of 1/300 a day', async () => {
    const property = fc.property(nineFixings, odd, (nine, count) => {
      const contract = loan({
        settlement: 'recorded',
        start: '2024-01-09',
        maturity: '2024-01-10',
        penalties: { principal: { index: 'OWN', perDay: '1/300' } },
      });
      const drawdown = `2024-01-09 drawdown ${300 * count}`;
      const given = inputs(contract, [drawdown], fixingsOf(nine, short));
      expect(summarise(replayOn(given, '2024-01-20')).earned.penalty).toBe(expected(count));
    });
    await fc.assert(property, seeded(50));
  });
});
