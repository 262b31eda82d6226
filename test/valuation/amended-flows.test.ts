import { expect, it } from 'vitest';
import { outlook } from '../../shared/accrual/outlook.js';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import { formatMoney } from '../../shared/basics/money.js';
import { inputs, loan, type Terms } from '../support/contracts.js';

const AT_MATURITY = { schedule: { every: 'maturity' } };

/** At 10% it earns 1,000.00 a day. */
it.each<[string, Terms, string[]]>([
  [
    'follow an amendment that is still ahead',
    { interest: AT_MATURITY, amendments: [{ from: '2024-03-01', maturity: '2024-04-19' }] },
    ['2024-04-19 principal 3660000.00', '2024-04-19 interest 100000.00'],
  ],
  [
    'assume a demand today',
    { interest: AT_MATURITY, maturity: 'on-demand' },
    ['2024-03-06 principal 3660000.00', '2024-03-06 interest 56000.00'],
  ],
  [
    'hold capitalised interest in the principal',
    { maturity: '2024-02-29', interest: { capitalise: 'yes' } },
    ['2024-02-29 principal 3681000.00', '2024-02-29 interest 29166.39'],
  ],
])('a holding’s flows %s', (_, terms, wanted) => {
  const held = inputs(loan({ side: 'lender', ...terms }), ['2024-01-10 drawdown 3660000']);
  const { flows } = outlook(held, parseDay('2024-02-05'));
  const shown = flows.map(
    ({ date, kind, amount }) => `${formatDay(date)} ${kind} ${formatMoney(amount)}`,
  );
  expect(shown).toEqual(wanted);
});
