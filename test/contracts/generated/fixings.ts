import * as fc from 'fast-check';
import { addDays } from '../../accrual/naive/dates.js';
import type { PlainFixing } from './plain.js';
import { FIRST_FIXING, LAST_FIXING, percent, whole } from './values.js';

/** An invented index, fixed for the same tenors as MosPrime and for a year. */
export const OWN_INDEX = 'OWN';

const MOSPRIME_TENORS = ['ON', '1W', '1M', '3M', '2M', '6M'];

function series(index: string, tenor: string | undefined, last: string, count: number) {
  const changes = fc.array(fc.tuple(whole(1, 2 * Math.floor(1500 / count)), percent(300, 2200)), {
    minLength: count,
    maxLength: count,
  });
  return fc.tuple(percent(300, 2200), changes).map(([first, later]) => {
    const rows: PlainFixing[] = [{ date: FIRST_FIXING, index, tenor, rate: first }];
    let date = FIRST_FIXING;
    for (const [gap, rate] of later) {
      date = addDays(date, gap);
      rows.push({ date, index, tenor, rate });
    }
    // A closing row, so that the series never stops short. The published indices keep their holes.
    return [...rows.filter((row) => row.date < last), { date: last, index, tenor, rate: first }];
  });
}

/** Complete series of every index that a generated contract can name. The values are invented. */
export const generatedFixings: fc.Arbitrary<PlainFixing[]> = fc.noShrink(
  fc
    .tuple(
      series('KEY_RATE', undefined, LAST_FIXING, 40),
      series('RUONIA', 'ON', LAST_FIXING, 80),
      series('RUONIA', '3M', LAST_FIXING, 12),
      ...MOSPRIME_TENORS.map((tenor) => series('MOSPRIME', tenor, '2023-06-30', 16)),
      ...[...MOSPRIME_TENORS, '1Y'].map((tenor) => series(OWN_INDEX, tenor, LAST_FIXING, 12)),
    )
    .map((all) => all.flat()),
);
