import * as fc from 'fast-check';
import { addDays } from '../../accrual/naive/dates.js';
import { SPARSE_INDEX } from './fixings.js';
import type { PlainRate } from './plain.js';
import { rateTerms } from './rates.js';
import { calendarSchedule, DAY_OFF_RULES, repayments } from './terms.js';
import { dayAfter, money, oneOf, percent, sometimes, steps, whole } from './values.js';

/** What a change has to fit. */
export interface Setting {
  start: string;
  termDays: number;
  rateType: PlainRate['type'];
  /** For an amendment: how many days after the start it takes effect. */
  after?: number;
}

type Change = fc.Arbitrary<object>;

const yes = fc.constant(true);
const none = fc.constant('none');

/** `at('a.b', value)` gives `{ a: { b: value } }`. */
function at(path: string, value: fc.Arbitrary<unknown>): Change {
  return value.map(
    (inner) => path.split('.').reduceRight((held, key) => ({ [key]: held }), inner) as object,
  );
}

const pay = fc.oneof(
  fc.constant('last-business-day'),
  fc.record({ day: oneOf(1, 10, 25, 30, 31) }),
  fc.record({ afterDays: oneOf(0, 1, 5, 45) }),
  fc.record({ afterBusinessDays: whole(0, 5) }),
);

function monthlySeries({ start, after = 0 }: Setting) {
  const monthEnd = dayAfter(start, 35, 70).map((date) => addDays(`${date.slice(0, 8)}01`, -1));
  return fc.record({
    every: oneOf('month', 'month', 'month', 'quarter'),
    from: fc.oneof(dayAfter(start, 14, 70), dayAfter(start, after + 5, after + 40), monthEnd),
    endOfMonth: sometimes(30, fc.boolean()),
  });
}

function series(setting: Setting) {
  const from = sometimes(50, dayAfter(setting.start, 5, 70));
  return fc.oneof(monthlySeries(setting), fc.record({ everyDays: oneOf(14, 30, 45, 91), from }));
}

function schedules(setting: Setting): Change[] {
  const paid = (schedule: fc.Arbitrary<object>, often: number) =>
    at(
      'interest.schedule',
      fc.tuple(schedule, sometimes(often, pay)).map(([ends, pay]) => ({ ...ends, pay })),
    );
  return [
    paid(series(setting), 40),
    paid(calendarSchedule(setting.start, setting.termDays), 80),
    at('interest.schedule.every', fc.constant('maturity')),
    at('interest.finalWaitsForPrincipal', yes),
    at('interest.accrueToMovedMaturity', fc.constant(false)),
    at('interest.dayCount', oneOf('30E/360-ISDA', '30/360-US')),
  ];
}

function rates({ start, termDays }: Setting): Change[] {
  const fallback = fc.constant({ index: SPARSE_INDEX, tenor: 'same', addSpread: '0.2' });
  const fallbackFrom = dayAfter(start, -5, termDays);
  return [
    at('interest.rate.multiplier', steps(start, oneOf('0.3', '0.5', '1', '1.25', '0.333'), false)),
    at('interest.rate.floor', steps(start, percent(500, 1800), false)),
    at('interest.rate.reset', fc.constant('month-start')),
    at('interest.rate', fc.record({ fallback, fallbackFrom })),
  ];
}

function limitsAndFees({ start, termDays, after = 0 }: Setting): Change[] {
  const limitSteps = fc
    .tuple(
      money(800_000_000, 2_000_000_000),
      fc.uniqueArray(
        fc.record({ from: dayAfter(start, after + 10, after + termDays), amount: money(0, 9e8) }),
        { selector: ({ from }) => from, minLength: 1, maxLength: 3 },
      ),
    )
    .map(([amount, rest]) => [
      { from: start, amount },
      ...rest.toSorted((a, b) => a.from.localeCompare(b.from)),
    ]);
  const minimum = sometimes(40, money(1000, 3_000_000));
  const inPercent = { amount: none, percent: percent(1, 150), minimum };
  const ofDrawdown = { of: fc.constant('drawdown'), withinBusinessDays: none };
  const servicing = { rate: steps(start, percent(5, 200)), on: oneOf('balance', 'limit') };
  return [
    at('limit', fc.record({ amount: limitSteps, revolving: oneOf(true, true, undefined) })),
    at('limit.trancheDays', oneOf(10, 30, 90, 180)),
    at('fees.arrangement', fc.record(inPercent)),
    at('fees.arrangement', fc.record({ ...inPercent, ...ofDrawdown })),
    at('fees.servicing', fc.record(servicing)),
  ];
}

function repaying(setting: Setting): Change[] {
  const { start, termDays } = setting;
  const annuity = fc.tuple(monthlySeries(setting), sometimes(30, pay)).map(([dates, pay]) => ({
    repayments: { ...dates, annuity: true },
    interest: { schedule: { ...dates, pay } },
  }));
  const instalments = fc
    .tuple(series(setting), sometimes(40, money(1000, 200_000_000)))
    .map(([dates, amount]) => ({ ...dates, amount }));
  const yearlyFee = percent(50, 400).map((percentPerYear) => [
    { fromDay: 0, percentPerYear },
    { fromDay: 200, percent: '0.25' },
  ]);
  return [
    annuity,
    annuity,
    at('repayments', instalments),
    at('prepayment.applyTo', oneOf('last', 'pro-rata', 'pro-rata')),
    at('prepayment.withInterest', fc.constant('on-amount')),
    at('prepayment.freeWithinDays', oneOf(5, 20, 60)),
    at('prepayment.fees', yearlyFee),
    at('prepayment.rerateAt', oneOf('0', '0.01', '4.5', '30')),
    at('excessPayment', fc.constant('prepay')),
    at('interest.capitalise', fc.oneof(yes, fc.record({ until: dayAfter(start, 20, termDays) }))),
    at('product', fc.constant('deposit')),
    at('maturity', fc.constant('on-demand')),
  ];
}

function penalties(): Change[] {
  const index = oneOf('KEY_RATE', 'KEY_RATE', 'RUONIA');
  const rule = fc.oneof(
    fc.record({ rate: percent(500, 4000) }),
    fc.record({ index, times: sometimes(50, oneOf('2', '1.5')) }),
    fc.record({ index, perDay: oneOf('1/300', '1/150', '2/365') }),
    oneOf({ timesRate: '2' }, { percentPerDay: '0.1' }),
  );
  const bounded = (instead: number) =>
    fc
      .record({
        rule,
        graceDays: sometimes(35, whole(0, 10)),
        capPercent: sometimes(35, oneOf('0.25', '1', '7')),
        insteadOfInterest: sometimes(instead, yes),
      })
      .map(({ rule, ...bounds }) => ({ ...rule, ...bounds }));
  const turnover = fc.constant({ share: '90' });
  const classes = ['overdue-interest', 'overdue-principal', 'overdue-fees', 'fees', 'principal'];
  return [
    at('penalties.principal', bounded(40)),
    at('penalties.interestAndFees', bounded(0)),
    at('penalties.covenant', fc.record({ rate: percent(25, 300), turnover })),
    at('paymentOrder', fc.shuffledSubarray([...classes, 'interest'], { minLength: 2 })),
  ];
}

/** Terms that a first agreement has anyway, and that an amendment may replace or remove. */
function revisions({ start, termDays, rateType, after = 0 }: Setting): Change[] {
  const types = /fixed|floating/.test(rateType) ? (['fixed', 'floating'] as const) : [rateType];
  const maturity = dayAfter(start, after, Math.max(after, termDays) + 120);
  const removable = [
    ...['repayments', 'fees.commitment', 'fees.servicing', 'limit.availableUntil'],
    ...['limit.trancheDays', 'penalties.principal', 'interest.capitalise', 'prepayment'],
  ];
  return [
    ...Array(5).fill(at('maturity', maturity)),
    ...Array(2).fill(
      at(
        'interest.rate',
        oneOf(...types).chain((type) => rateTerms(type, start)),
      ),
    ),
    at('interest.rate.spread', percent(-100, 500)),
    at('interest.rounding', oneOf('per-period', 'cumulative')),
    at('interest.dayCount', oneOf('ACT/ACT', 'ACT/360', '30E/360')),
    at('interest.countDrawdownDay', fc.boolean()),
    at('repayments', repayments(start, termDays, money(1000, 200_000_000))),
    at('limit.amount', money(100_000_000, 2_100_000_000)),
    at('limit.revolving', fc.boolean()),
    at('limit.availableUntil', dayAfter(start, 10, termDays)),
    at('fees.arrangement.amount', money(0, 5_000_000)),
    at(
      'fees.commitment',
      fc.record({ rate: percent(10, 150), due: oneOf('availability-end', 'with-interest') }),
    ),
    at('prepayment.withInterest', fc.boolean()),
    at('settlement', oneOf('assumed', 'recorded')),
    at('dayOff', oneOf('following', ...DAY_OFF_RULES)),
    at('calendar', oneOf('RU', 'WEEKDAYS', 'EVERY-DAY')),
    at('tolerance', oneOf('1', 'none')),
    oneOf(...removable).chain((path) => at(path, none)),
    oneOf(...removable).chain((path) => at(path, none)),
  ];
}

/** A few terms, in the form that an amendment gives them. They may not suit the contract. */
export function changeOf(setting: Setting): Change {
  const groups = [schedules, rates, limitsAndFees, repaying, penalties];
  const changes = [...groups, ...(setting.after === undefined ? [] : [revisions])];
  return oneOf(...changes.flatMap((group) => group(setting))).chain((change) => change);
}
