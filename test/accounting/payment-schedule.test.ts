import { describe, expect, it } from 'vitest';
import { paymentSchedule, scheduleRowSchema } from '../../shared/accounting/payment-schedule.js';
import { parseDay } from '../../shared/basics/day.js';
import { parseRate } from '../../shared/basics/rate.js';
import { scheduleText } from '../../shared/reports/schedule/text.js';
import { inputs, loan, replayOn } from '../support/contracts.js';

const DRAWN = '2024-01-10 drawdown 366000';
const FIXINGS = ['2023-12-18 KEY_RATE 16', '2023-12-18 RUONIA 15'];

function scheduleOf(given, asOf: string, until: string, shift?: string) {
  const keyRateShift = shift === undefined ? undefined : parseRate(shift);
  return paymentSchedule(given, { asOf: parseDay(asOf), until: parseDay(until), keyRateShift });
}

const floating = (rate = {}) =>
  loan({ interest: { rate: { type: 'floating', index: 'KEY_RATE', spread: '2', ...rate } } });
const brief = (rows) =>
  rows.map((r) => `${r.date} ${r.type} ${r.title ?? `${r.kind} ${r.amount}`}`);

describe('the schedule', () => {
  it('lists arrears, what is left of today’s bill, payments and deadlines', () => {
    const deadlines = [{ title: 'Statements', yearly: [{ month: 3, day: 15 }] }];
    const given = inputs(loan({ settlement: 'recorded', deadlines }), [
      DRAWN,
      '2024-02-01 payment 100',
    ]);
    expect(brief(scheduleOf(given, '2024-02-29', '2024-03-31'))).toEqual([
      '2024-01-31 arrears interest 2000.00',
      '2024-02-29 payment interest 2900.00',
      '2024-03-15 deadline Statements',
      '2024-03-29 payment interest 2900.00',
    ]);
  });

  it('sets credit off, so that its total is the cash to find', () => {
    const given = inputs(loan({ settlement: 'recorded' }), [DRAWN, '2024-01-15 payment 2500']);
    expect(brief(scheduleOf(given, '2024-01-20', '2024-02-29'))).toEqual([
      '2024-01-31 payment interest 2100.00',
      '2024-01-31 payment credit -2100.00',
      '2024-02-29 payment interest 2900.00',
      '2024-02-29 payment credit -400.00',
    ]);
  });

  it('has no deadline after maturity', () => {
    const deadlines = [{ title: 'Audit', date: '2024-07-30' }];
    const rows = scheduleOf(inputs(loan({ deadlines }), [DRAWN]), '2024-07-01', '2024-12-31');
    expect(rows.map((row) => row.date)).toEqual(['2024-07-10', '2024-07-10']);
  });

  it('refuses to end before it starts', () => {
    expect(() => scheduleOf(inputs(loan()), '2024-02-02', '2024-02-01')).toThrow(
      'before 2024-02-02',
    );
  });
});

describe('a shift of the key rate', () => {
  const terms = [
    {},
    { lag: { days: 7 } },
    { lag: { businessDays: 3 } },
    { reset: 'period-start' },
    { indexFloor: '15' },
    { cap: '19' },
    { index: 'RUONIA' },
  ];
  const moves = [
    ['2024-02-14', '2024-02-15', '3', '19'],
    ['2024-02-17', '2024-02-18', '-2.5', '13.5'],
  ];

  it.each(terms)('gives the bills that the real move would, under %j', (rate) => {
    for (const [asOf, next, shift, moved] of moves) {
      const rows = scheduleOf(inputs(floating(rate), [DRAWN], FIXINGS), asOf, '2024-07-10', shift);
      const real = inputs(floating(rate), [DRAWN], [...FIXINGS, `${next} KEY_RATE ${moved}`]);
      const bills = replayOn(real, '2024-07-10').dues.filter((due) => due.date > parseDay(asOf));
      expect(rows.map((row) => BigInt(row.shifted.replace('.', '')))).toEqual(
        bills.map((due) => due.amount),
      );
    }
  });
});

describe('as text', () => {
  it('is aligned, with a total for each side and currency', () => {
    const rows = [floating(), loan({ id: 'lent', side: 'lender', settlement: 'recorded' })].flatMap(
      (contract) => scheduleOf(inputs(contract, [DRAWN], FIXINGS), '2024-02-19', '2024-02-29', '1'),
    );
    expect(scheduleText(rows, 'en').split('\n')).toEqual([
      'Date        Contract  Side        Item      Currency    Amount  If shifted   Change  Note',
      '----------  --------  ----------  --------  --------  --------  ----------  -------  -------------------------',
      '2024-01-31  lent      we receive  interest  RUB       2,100.00    2,100.00     0.00  overdue',
      '2024-02-29  lent      we receive  interest  RUB       2,900.00    2,900.00     0.00',
      '2024-02-29  loan      we pay      interest  RUB       5,220.00    5,320.00  +100.00  provisional',
      '----------  --------  ----------  --------  --------  --------  ----------  -------  -------------------------',
      'Total                 we pay                RUB       5,220.00    5,320.00  +100.00',
      'Total                 we receive            RUB       5,000.00    5,000.00     0.00  of which overdue 2,100.00',
    ]);
    expect(scheduleText([], 'en')).toBe('Nothing falls due.');
  });

  it('is wholly Russian', () => {
    const deadlines = [{ title: 'Баланс', date: '2024-02-20' }];
    const contract = loan({ id: 'заём', settlement: 'recorded', deadlines });
    const rows = scheduleOf(inputs(contract, [DRAWN]), '2024-02-19', '2024-02-29', '1');
    const text = scheduleText(rows, 'ru');
    expect(scheduleRowSchema.array().parse(rows)).toEqual(rows);
    expect(text).toMatch(/31\.01\.2024 +заём +платим +проценты +RUB +2\s100,00 .* просрочено/);
    expect(text.replaceAll('RUB', '')).not.toMatch(/[a-z]/i);
  });
});
