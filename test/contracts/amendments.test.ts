import { describe, expect, it } from 'vitest';
import { parseDay } from '../../shared/basics/day.js';
import { check } from '../../shared/basics/schema-faults.js';
import { storedForm } from '../../shared/basics/stored-form.js';
import { contractSchema } from '../../shared/contracts/contract.js';
import { termsOn } from '../../shared/contracts/timeline.js';
import { word } from '../../shared/messages/word.js';
import { bondDocument, loan, loanDocument, type Terms } from '../support/contracts.js';

const FROM = '2024-03-01';
const FLOATING = { type: 'floating', index: 'KEY_RATE', spread: '2' };
const BY_TENOR = { type: 'by-tenor', index: 'RUONIA', spread: '1', tenors: [{ tenor: 'ON' }] };
const BANK = { name: 'Банк', inn: '0000000018', account: '40702810000000000003' };
const MONTHLY = { every: 'month', from: '2024-02-10' };
const ANNUITY = { interest: { schedule: MONTHLY }, repayments: { ...MONTHLY, annuity: 'yes' } };

function amended(terms: Terms, ...changes: object[]) {
  const amendments = changes.map((change) => ({ from: FROM, ...change }));
  return loanDocument({ ...terms, amendments });
}

function faultsOf(document: object) {
  const checked = check(contractSchema, document);
  return 'faults' in checked
    ? checked.faults.map(({ path, message }) => `${path.join('.')}: ${word(message, 'en')}`)
    : [];
}

describe('the terms after an amendment', () => {
  const limit = { amount: '100', revolving: 'yes', minimumDrawdown: '10' };
  const floored = { interest: { rate: { ...FLOATING, indexFloor: '5' } } };
  const graced = { penalties: { principal: { rate: '36', graceDays: 5 }, fine: '10' } };

  it.each<[string, Terms, object, Terms]>([
    [
      'merge key by key',
      { limit },
      { limit: { amount: '200' } },
      { limit: { ...limit, amount: '200' } },
    ],
    ['lose a key that is none', { limit }, { limit: 'none' }, {}],
    [
      'get a default back',
      { limit },
      { limit: { revolving: 'none' } },
      { limit: { ...limit, revolving: 'no' } },
    ],
    [
      'fill the defaults of a new mapping',
      {},
      { limit: { amount: '5' } },
      { limit: { amount: '5' } },
    ],
    [
      'keep the rest of a rate',
      floored,
      { interest: { rate: { spread: '3' } } },
      { interest: { rate: { ...FLOATING, indexFloor: '5', spread: '3' } } },
    ],
    [
      'replace a rate that names its type',
      floored,
      { interest: { rate: FLOATING } },
      { interest: { rate: FLOATING } },
    ],
    [
      'replace a schedule',
      { interest: { schedule: { every: 'month', due: 'period-end' } } },
      { interest: { schedule: { every: 'quarter' } } },
      { interest: { schedule: { every: 'quarter' } } },
    ],
    [
      'replace a penalty rule',
      graced,
      { penalties: { principal: { rate: '20' } } },
      { penalties: { principal: { rate: '20' }, fine: '10' } },
    ],
    [
      'merge new bank details',
      { lender: BANK },
      { lender: { kpp: '000001001' } },
      { lender: { ...BANK, kpp: '000001001' } },
    ],
    [
      'merge a new name with the same INN',
      { lender: BANK },
      { lender: { name: 'Новое имя', inn: BANK.inn } },
      { lender: { ...BANK, name: 'Новое имя' } },
    ],
    [
      'give a new lender none of the old details',
      { lender: BANK },
      { lender: { name: 'Фонд' } },
      { lender: { name: 'Фонд' } },
    ],
    [
      'keep the contract number',
      { number: '7' },
      { number: 'ДС-1', title: 'x' },
      { number: '7', title: 'x' },
    ],
  ])('%s', (_, before, change, after) => {
    const contract = contractSchema.parse(amended(before, change));
    const stored = storedForm(contractSchema)(contractSchema.encode(contract));
    expect(stored).toEqual(contract);
    expect(termsOn(stored, parseDay(FROM) - 1)).toEqual(loan(before));
    expect(termsOn(stored, parseDay(FROM))).toEqual(loan(after));
  });

  it('follow the dates, and not the order of the list', () => {
    const later = { from: '2024-05-01', title: 'later' };
    const contract = contractSchema.parse(amended({}, later, { title: 'earlier' }));
    const titles = ['2024-04-30', '2024-05-01'].map(
      (day) => termsOn(contract, parseDay(day)).title,
    );
    expect(titles).toEqual(['earlier', 'later']);
  });
});

it.each<[string, object[]]>([
  ['amendments.1.from: two amendments are from 2024-03-01', [{ title: 'a' }, { title: 'b' }]],
  ['amendments.0.from: the amendment names no term', [{ number: '1' }]],
  ['amendments.0.from: 2023-03-01 is before the start', [{ from: '2023-03-01', title: 'a' }]],
  ['amendments.0.currency: is an unknown field', [{ currency: 'USD' }]],
  ['amendments.0.maturity: is required', [{ maturity: 'none' }]],
  ['amendments.0.maturity: the new maturity, 2024-02-20, is before', [{ maturity: '2024-02-20' }]],
  [
    'amendments.0.interest.rate.spread: a "fixed" rate has no such field',
    [{ interest: { rate: { spread: '1' } } }],
  ],
  [
    'amendments.0.interest.rate.type: a "by-tenor" rate cannot follow a "fixed" one',
    [{ interest: { rate: BY_TENOR } }],
  ],
  [
    'amendments.0.fees.commitment: is charged on the unused limit',
    [{ fees: { commitment: { rate: '1' } } }],
  ],
  [
    'amendments.0.repayments.0: 2025-01-01 is outside the term',
    [{ repayments: [{ date: '2025-01-01', amount: '1' }] }],
  ],
])('refuses %s', (fault, changes) => {
  expect(faultsOf(amended({}, ...changes))).toEqual([expect.stringContaining(fault)]);
});

it('lets an earlier maturity cut off instalments and availability', () => {
  const terms = {
    repayments: [{ date: '2024-06-01', amount: '1' }],
    limit: { amount: '5', availableUntil: '2024-06-01' },
  };
  expect(faultsOf(amended(terms, { maturity: '2024-04-01' }))).toEqual([]);
});

describe('terms that contradict each other are refused with both fields named', () => {
  const schedule = (own: object): Terms => ({ interest: { schedule: own } });
  const arrangement = (own: object): Terms => ({
    limit: { amount: '5' },
    fees: { arrangement: own },
  });
  const byTenor = { interest: { rate: BY_TENOR } };

  it.each<[string, string, Terms]>([
    [
      'interest.schedule.due',
      'interest.schedule.from',
      schedule({ ...MONTHLY, due: 'period-end' }),
    ],
    [
      'interest.schedule.due',
      'interest.schedule.everyDays',
      schedule({ everyDays: 30, due: 'period-end' }),
    ],
    [
      'interest.schedule.due',
      'interest.schedule.every',
      schedule({ every: 'maturity', due: 'period-end' }),
    ],
    [
      'interest.schedule.pay',
      'interest.schedule.due',
      schedule({ every: 'month', due: { businessDayOfNextMonth: 5 }, pay: { day: 10 } }),
    ],
    [
      'interest.rate.floor',
      'interest.rate.cap',
      { interest: { rate: { ...FLOATING, cap: '20', floor: [{ from: FROM, rate: '21' }] } } },
    ],
    [
      'interest.rate.fallback',
      'interest.rate.type',
      { interest: { rate: { ...FLOATING, fallback: { index: 'RUONIA', tenor: 'same' } } } },
    ],
    ['interest.schedule', 'repayments.annuity', { ...ANNUITY, interest: {} }],
    [
      'repayments.amount',
      'repayments.annuity',
      { ...ANNUITY, repayments: { ...ANNUITY.repayments, amount: '5' } },
    ],
    [
      'interest.capitalise',
      'repayments.annuity',
      { ...ANNUITY, interest: { schedule: MONTHLY, capitalise: 'yes' } },
    ],
    [
      'repayments.annuity',
      'interest.rate.type',
      { ...ANNUITY, interest: { schedule: MONTHLY, rate: BY_TENOR } },
    ],
    [
      'interest.capitalise',
      'interest.schedule.every',
      { interest: { schedule: { every: 'maturity' }, capitalise: 'yes' } },
    ],
    ['extension', 'maturity', { maturity: 'on-demand', extension: 'yearly' }],
    ['repayments', 'maturity', { maturity: 'on-demand', repayments: MONTHLY }],
    ['product', 'side', { product: 'deposit' }],
    ['excessPayment', 'settlement', { excessPayment: 'prepay' }],
    ['prepayment.rerateAt', 'interest.rate.type', { ...byTenor, prepayment: { rerateAt: '1' } }],
    [
      'prepayment.fees.0.percent',
      'prepayment.fees.0.percentPerYear',
      { prepayment: { fees: [{ fromDay: 0, percent: '1', percentPerYear: '1' }] } },
    ],
    [
      'fees.arrangement.percent',
      'fees.arrangement.amount',
      arrangement({ amount: '1', percent: '1' }),
    ],
    ['fees.arrangement.amount', 'fees.arrangement.percent', arrangement({})],
    [
      'fees.arrangement.minimum',
      'fees.arrangement.amount',
      arrangement({ amount: '1', minimum: '1' }),
    ],
    ['fees.arrangement.percent', 'limit', { fees: { arrangement: { percent: '1' } } }],
    ['fees.servicing.on', 'limit', { fees: { servicing: { rate: '1', on: 'limit' } } }],
    [
      'penalties.principal.times',
      'penalties.principal.perDay',
      { penalties: { principal: { index: 'KEY_RATE', times: '2', perDay: '1/300' } } },
    ],
    [
      'penalties.interestAndFees.insteadOfInterest',
      'penalties.principal',
      { penalties: { interestAndFees: { rate: '9', insteadOfInterest: 'yes' } } },
    ],
  ])('%s and %s', (field, other, terms) => {
    expect(faultsOf(loanDocument(terms))).toEqual([
      expect.stringContaining(`${field}: ${field} and ${other} `),
    ]);
  });

  it('but not an annuity that follows months of interest alone', () => {
    const repayments = { every: 'month', from: '2024-04-10', annuity: 'yes' };
    const interest = { schedule: MONTHLY, capitalise: { until: '2024-03-31' } };
    expect(faultsOf(loanDocument({ interest, repayments }))).toEqual([]);
  });
});

it.each<[string, object]>([
  [
    'interest.schedule.from: "soon" is not a date',
    loanDocument({ interest: { schedule: { every: 'month', from: 'soon' } } }),
  ],
  [
    'penalties.principal.perDay: "1/700" is not a share',
    loanDocument({ penalties: { principal: { index: 'KEY_RATE', perDay: '1/700' } } }),
  ],
  [
    'interest.rate.multiplier: "0.33333"',
    loanDocument({ interest: { rate: { ...FLOATING, multiplier: '0.33333' } } }),
  ],
  ['repayments.annuity: applies to loans only', bondDocument({ repayments: ANNUITY.repayments })],
])('names the field in %s', (fault, document) => {
  expect(faultsOf(document)).toEqual([expect.stringContaining(fault)]);
});
