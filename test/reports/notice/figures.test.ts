import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { ReplayInputs } from '../../../shared/accrual/history.js';
import { parseDay } from '../../../shared/basics/day.js';
import { divideRounded, least, sumOf } from '../../../shared/basics/fixed-point.js';
import { parseMoney } from '../../../shared/basics/money.js';
import { HUNDRED_PERCENT, parseRate } from '../../../shared/basics/rate.js';
import type { CalculationRow } from '../../../shared/reconciliation/calculation.js';
import {
  noticeFigures,
  noticeFiguresSchema,
  noticeFingerprint,
} from '../../../shared/reports/notice/figures.js';
import { bond, inputs, loan, replayOn } from '../../support/contracts.js';
import { generatedCase, inputsOf, seeded } from '../../support/generated-contracts.js';

const DRAWN = '2024-01-10 drawdown 3660000';
const floating = loan({ interest: { rate: { type: 'floating', index: 'KEY_RATE', spread: '2' } } });
const recorded = loan({
  settlement: 'recorded',
  penalties: { interestAndFees: { percentPerDay: '0.1' } },
});

function figuresOf(given: ReplayInputs, dueDate: string, asOf = dueDate) {
  return noticeFigures(replayOn(given, asOf, '2024-12-31'), parseDay(dueDate));
}

/** What a reader gets from the row's own figures. */
function byCalculator(row: CalculationRow): bigint {
  const { type, balance, rate, fractions } = row;
  const years = 360n * 365n * 366n;
  const time = sumOf(fractions, ({ days, basis }) => (BigInt(days) * years) / BigInt(basis));
  const amount = divideRounded(
    parseMoney(balance) * parseRate(rate) * time,
    HUNDRED_PERCENT * years,
  );
  if (row.reachesCap) {
    // That day gets only what is left under the cap.
    return least(parseMoney(row.amount), amount);
  }
  return type === 'reversal' ? -amount : amount;
}

it('gives rows that a calculator reproduces and that add up, for any contract', async () => {
  const property = fc.property(generatedCase(), (generated) => {
    const history = replayOn(inputsOf(generated), generated.lastDay);
    for (const date of new Set(history.dues.map((due) => due.date))) {
      const figures = noticeFigures(history, date);
      expect(noticeFiguresSchema.parse(figures)).toStrictEqual(figures);
      const dues = history.dues.filter((due) => due.date === date);
      expect(parseMoney(figures.total)).toBe(sumOf(dues, (due) => due.amount));
      for (const {
        calculation,
        perBond,
        amount,
        computed = amount,
        forgiven = '0',
      } of figures.lines) {
        if (calculation) {
          const { rows, rounding, broughtForward = '0', takenOut = '0' } = calculation;
          expect(rows.map((row) => parseMoney(row.amount))).toEqual(rows.map(byCalculator));
          const sum =
            sumOf(rows, byCalculator) +
            parseMoney(rounding) +
            parseMoney(broughtForward) -
            parseMoney(takenOut);
          expect(sum * BigInt(perBond?.quantity ?? 1)).toBe(
            parseMoney(computed) + parseMoney(forgiven),
          );
          expect(Math.abs(Number(parseMoney(rounding)))).toBeLessThanOrEqual(rows.length + 1);
        }
      }
    }
  });
  await fc.assert(property, seeded(process.env.KOPECK_LONG_TESTS === '1' ? 150 : 50));
});

describe('the calculation', () => {
  it('has a row for each rate, with its fixing and date', () => {
    const fixings = ['2023-12-18 KEY_RATE 16', '2024-02-12 KEY_RATE 18', '2024-02-29 KEY_RATE 18'];
    const { status, lines } = figuresOf(inputs(floating, [DRAWN], fixings), '2024-02-29');
    expect(status).toBe('final');
    expect(lines[0].calculation?.rows).toMatchObject([
      { to: '2024-02-11', fixing: { date: '2023-12-18' }, rate: '18.00', amount: '19800.00' },
      { from: '2024-02-12', fixing: { date: '2024-02-12' }, rate: '20.00', amount: '36000.00' },
    ]);
  });

  it('shows a 30E/360 quarter as one row of 90 days', () => {
    const schedule = { ends: ['2024-04-10'] };
    const given = inputs(loan({ interest: { dayCount: '30E/360', schedule } }), [DRAWN]);
    expect(figuresOf(given, '2024-04-10').lines[0].calculation?.rows).toMatchObject([
      { fractions: [{ days: 90, basis: 360 }], amount: '91500.00' },
    ]);
  });

  it('counts a coupon for one bond, whatever was traded', () => {
    const given = inputs(bond(), ['2024-04-20 buy quantity=50']);
    const [redemption, coupon] = figuresOf(given, '2024-05-13').lines;
    expect(redemption).toMatchObject({ perBond: { amount: '1000.00', quantity: 150 } });
    expect(coupon).toMatchObject({ amount: '1233.00', perBond: { amount: '8.22', quantity: 150 } });
    expect(coupon.calculation?.rows).toHaveLength(1);
  });

  it('shows interest brought forward from an opening position', () => {
    const opening = { date: '2024-02-20', principal: '3660000', accruedInterest: '20000' };
    expect(figuresOf(inputs(loan({ opening })), '2024-02-29').lines).toMatchObject([
      { amount: '29000.00', calculation: { broughtForward: '20000.00', rounding: '0.00' } },
    ]);
  });
});

describe('the amount to pay', () => {
  it('adds arrears', () => {
    expect(
      figuresOf(inputs(recorded, [DRAWN, '2024-01-31 payment 1000']), '2024-02-29'),
    ).toMatchObject({
      total: '29000.00',
      arrears: [{ date: '2024-01-31', kind: 'interest', amount: '20000.00' }],
      payable: '49000.00',
    });
  });

  it('does not take an earlier bill for arrears before its date has come', () => {
    expect(figuresOf(inputs(recorded, [DRAWN]), '2024-02-29', '2024-01-20').arrears).toEqual([]);
  });

  it('sets off credit, and carries what is left', () => {
    expect(
      figuresOf(inputs(recorded, [DRAWN, '2024-01-31 payment 51000']), '2024-02-29'),
    ).toMatchObject({ credit: '30000.00', payable: '0.00', creditLeft: '1000.00' });
  });

  it('does not ask again for the arrears whose payment raised a penalty', () => {
    expect(
      figuresOf(inputs(recorded, [DRAWN, '2024-02-05 payment 21000']), '2024-02-05'),
    ).toMatchObject({
      lines: [{ kind: 'penalty', overdue: { date: '2024-01-31' }, amount: '105.00' }],
      arrears: [],
      payable: '105.00',
    });
  });

  it('asks for a prepayment’s fee, but not for the prepayment', () => {
    const terms = loan({ prepayment: { fees: [{ fromDay: 0, percent: '0.5' }] } });
    expect(
      figuresOf(inputs(terms, [DRAWN, '2024-02-05 prepayment 100000']), '2024-02-05'),
    ).toMatchObject({
      lines: [{ settled: true }, { percentOf: { base: '100000.00', percent: '0.50' } }],
      total: '100500.00',
      payable: '500.00',
    });
  });

  it('turns a negative bill into credit', () => {
    const tenors = [{ tenor: '1M' }];
    const terms = loan({
      interest: { rate: { type: 'by-tenor', index: 'OWN', spread: '0', tenors } },
    });
    const events = [DRAWN, '2024-02-01 prepayment 3660000'];
    const given = inputs(terms, events, ['2024-01-10 OWN ON 20', '2024-01-10 OWN 1M 10']);
    const figures = figuresOf(given, '2024-02-29');
    expect(figures).toMatchObject({ total: '-20000.00', payable: '0.00', creditLeft: '20000.00' });
    const amounts = figures.lines[0].calculation?.rows.map((row) => row.amount);
    expect(amounts).toEqual(['2000.00', '22000.00', '-44000.00']);
  });
});

describe('the fingerprint', () => {
  const on = (asOf: string, ...fixings: string[]) => {
    const given = inputs(floating, [DRAWN], ['2023-12-18 KEY_RATE 16', ...fixings]);
    return noticeFingerprint(figuresOf(given, '2024-02-29', asOf));
  };
  const estimate = on('2024-02-21', '2024-02-21 KEY_RATE 16');

  it('stands while fixings arrive as expected, or only their date moves', () => {
    expect(on('2024-02-28', '2024-02-28 KEY_RATE 16')).toBe(estimate);
    expect(on('2024-02-28', '2023-12-01 KEY_RATE 16')).toBe(estimate);
    expect(on('2024-02-29', '2024-02-28 KEY_RATE 16')).toBe(estimate);
  });

  it('changes with a rate, and when the notice becomes final', () => {
    expect(on('2024-02-28', '2024-02-28 KEY_RATE 17')).not.toBe(estimate);
    expect(on('2024-02-29', '2024-02-29 KEY_RATE 16')).not.toBe(estimate);
  });

  it('stands when the bill is paid', () => {
    const paid = inputs(recorded, [DRAWN, '2024-01-31 payment 21000']);
    expect(noticeFingerprint(figuresOf(paid, '2024-01-31', '2024-06-01'))).toBe(
      noticeFingerprint(figuresOf(inputs(recorded, [DRAWN]), '2024-01-31')),
    );
  });
});
