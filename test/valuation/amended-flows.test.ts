import { expect, it } from 'vitest';
import { outlook } from '../../shared/accrual/outlook.js';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import { formatMoney } from '../../shared/basics/money.js';
import { inputs, loan, type Terms } from '../support/contracts.js';
import { codesOf, valued } from './funds.js';

const AT_MATURITY = { schedule: { every: 'maturity' } };

/** At 10% it earns 1,000.00 a day. */
it.each<[string, Terms, string[]]>([
  [
    'follow the amendments that have begun, and no later one',
    {
      interest: AT_MATURITY,
      amendments: [
        { from: '2024-02-05', maturity: '2024-04-19' },
        { from: '2024-02-06', maturity: '2024-05-20' },
      ],
    },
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

it.each(['lender', 'borrower'])(
  'notes a new %s from its day, since the fund’s file may be out of date',
  (role) => {
    const amendments = [{ from: '2024-02-06', [role]: { name: 'New' } }];
    const contracts = [
      inputs(loan({ side: 'lender', [role]: { name: 'Old' }, amendments }), [
        '2024-01-10 drawdown 100',
      ]),
    ];
    const terms = {
      debtors: [{ id: 'debtor', pd: '1', lgd: '50' }],
      holdings: [{ id: 'loan', debtor: 'debtor' }],
    };
    const isNoted = (date: string) =>
      codesOf(valued(terms, date, { contracts }).notes).includes(`${role}-changed`);
    expect([isNoted('2024-02-05'), isNoted('2024-02-06')]).toEqual([false, true]);
  },
);
