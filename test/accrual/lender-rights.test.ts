import { describe, expect, it } from 'vitest';
import {
  exposureSchema,
  repriceable,
  repricing,
} from '../../shared/accrual/lender-rights/repricing.js';
import { checkSweeps, sharesSweeps } from '../../shared/accrual/lender-rights/sweep-ceiling.js';
import { deadlinesIn } from '../../shared/accrual/schedule/deadlines.js';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import { loanSchema } from '../../shared/contracts/contract.js';
import { word } from '../../shared/messages/word.js';
import { event, inputs, loan, loanDocument, market, replayOn } from '../support/contracts.js';

describe('a cash sweep', () => {
  /** The ceiling is (1000 − 700) × (1 − 200 / 1000) = 240. */
  const TEST = {
    date: '2023-12-31',
    netDebt: '2600',
    ebitda: '1000',
    plannedEbitda: '700',
    incomeTax: '200',
  };

  function findings(figures: object, own: string[], related: string[] = []) {
    const sweep = { threshold: '2.5', tests: [{ ...TEST, ...figures }] };
    const events = (lines: string[]) => lines.map((line) => event(line));
    const found = checkSweeps(
      loanSchema.parse(loanDocument({ sweep })),
      events(own),
      events(related),
    );
    return [...found.breaches, ...found.warnings].map((finding) => word(finding, 'en'));
  }

  it('may reach the ceiling, and pass it only when waived', () => {
    expect(findings({}, ['2024-04-01 sweep 240'])).toEqual([]);
    expect(findings({}, ['2024-04-01 sweep 240.01'])).toEqual([
      expect.stringContaining('ceiling of 240.00'),
    ]);
    expect(findings({}, ['2024-04-01 sweep 240.01 waived=yes'])).toEqual([]);
  });

  it("shares the ceiling with earlier sweeps and with the lender's other loans", () => {
    const own = ['2024-03-01 sweep 100', '2024-04-01 sweep 100'];
    expect(findings({ otherSweeps: '20' }, own, ['2024-03-15 sweep 30'])).toEqual([
      'it is above the ceiling of 90.00: the test of 2023-12-31 allows 240.00, and other sweeps took 150.00',
    ]);
  });

  it.each([
    [{ netDebt: '2500' }, 'net debt of 2500.00 is not above 2.5 times EBITDA of 1000.00'],
    [{ plannedEbitda: '1100' }, 'ceiling of 0.00'],
    [{ plannedEbitda: '1100', incomeTax: '1200' }, 'ceiling of 0.00'],
    [{ ebitda: '0', plannedEbitda: '-50' }, 'ceiling of 0.00'],
    [{ date: '2024-06-30' }, 'is accepted unchecked'],
  ])('with the figures %j', (figures, words) => {
    expect(findings(figures, ['2024-04-01 sweep 1'])).toEqual([expect.stringContaining(words)]);
  });

  it("knows the lender's other loans by the parties' INN before their names", () => {
    const from = (id: string, name: string, inn: string) =>
      loan({ id, borrower: { name: 'Завод' }, lender: { name, inn } });
    expect(sharesSweeps(from('a', 'Банк', '1'), from('b', 'ПАО Банк', '1'))).toBe(true);
    expect(sharesSweeps(from('a', 'Банк', '1'), from('b', 'Банк', '2'))).toBe(false);
  });
});

describe('repricing', () => {
  const revolver = loan({ interest: { rate: { type: 'per-tranche', index: 'KEY_RATE' } } });
  const drawdowns = [
    '2024-01-10 drawdown 100 tranche=fixed rate=12',
    '2024-01-10 drawdown 100 tranche=floating spread=1',
    '2024-01-10 drawdown 100 tranche=repaid rate=12 maturity=2024-02-01',
  ];
  const keyRate = ['2024-01-01 KEY_RATE 10', '2024-03-01 KEY_RATE 11'];

  function rightsOn(asOf: string, events: string[] = [], rates = market(keyRate)) {
    return repricing(replayOn(inputs(revolver, [...drawdowns, ...events], keyRate), asOf), rates);
  }

  it('exposes an outstanding fixed tranche once the key rate has risen', () => {
    expect(rightsOn('2024-02-29').exposed).toEqual([]);
    expect(rightsOn('2024-03-01').exposed).toEqual([
      {
        tranche: 'fixed',
        rate: '12.00',
        setOn: '2024-01-10',
        grounds: ['the key rate rose from 10.00 to 11.00'],
        groundDetails: [
          {
            code: 'repricing.key-rate-rose',
            values: { from: '10.00', to: '11.00' },
            message: 'the key rate rose from 10.00 to 11.00',
          },
        ],
      },
    ]);
  });

  it('gives exposures that pass their schema', () => {
    const { exposed } = rightsOn('2024-03-01');
    expect(exposureSchema.array().parse(exposed)).toEqual(exposed);
  });

  it('is a right under a per-tranche loan alone', () => {
    const rightsUnder = (contract) =>
      repriceable(replayOn(inputs(contract), '2024-03-01'), market());
    expect(rightsUnder(revolver)).toEqual({ exposed: [], warnings: [] });
    expect(rightsUnder(loan())).toBeUndefined();
  });

  it('counts again from a rate change', () => {
    const rights = rightsOn('2024-04-01', ['2024-03-05 rate-change tranche=fixed rate=13']);
    expect(rights).toEqual({ exposed: [], warnings: [] });
  });

  it('warns of a rise with no ground, and not of a cut', () => {
    expect(
      rightsOn('2024-02-20', ['2024-02-05 rate-change tranche=fixed rate=13']).warnings.map(
        (warning) => word(warning, 'en'),
      ),
    ).toEqual([expect.stringContaining('rose from 12.00 to 13.00 on 2024-02-05 with no ground')]);
    expect(
      rightsOn('2024-02-20', ['2024-02-05 rate-change tranche=fixed rate=11']).warnings,
    ).toEqual([]);
  });

  it("takes a rise in a whole month's mean 3-year yield as a ground", () => {
    // A flat curve at b basis points yields e^(b / 10000) − 1: 10.52, 9.42 and 12.75 here.
    const curves = [
      ['2023-12-15', '1000'],
      ['2024-01-15', '900'],
      ['2024-01-16', '1200'],
    ].map(([date = '', level = '']) => ({
      date: parseDay(date),
      parameters: [level, '0', '0', '1', ...Array(9).fill('0')],
    }));
    expect(rightsOn('2024-01-31', [], market(keyRate, { curves })).exposed).toEqual([]);
    expect(rightsOn('2024-02-01', [], market(keyRate, { curves })).exposed).toMatchObject([
      { grounds: ['the 3-year yield rose from 10.52 to 11.08 in 2024-01'] },
    ]);
  });
});

it('lists reporting deadlines from the start, and leaves them on days off', () => {
  const deadlines = [
    { title: 'annual', after: 'year', days: 120 },
    { title: 'interim', after: 'half-year', days: 90 },
    {
      title: 'statutory',
      yearly: [
        { month: 1, day: 5 },
        { month: 2, day: 31 },
      ],
    },
    { title: 'pledge', date: '2024-06-01' },
  ];
  const listed = deadlinesIn(loan({ deadlines }), parseDay('2023-01-01'), parseDay('2025-01-31'));
  expect(listed.map(({ date, title }) => `${formatDay(date)} ${title}`)).toEqual([
    '2024-02-29 statutory',
    '2024-04-29 annual',
    '2024-06-01 pledge',
    '2024-09-28 interim',
    '2025-01-05 statutory',
  ]);
});
