import { describe, expect, it } from 'vitest';
import { parseDay } from '../../shared/basics/day.js';
import { MissingInputError } from '../../shared/basics/errors.js';
import { formatMoney } from '../../shared/basics/money.js';
import { ONE_PERCENT } from '../../shared/basics/rate.js';
import { RATIOS } from '../../shared/credit/method-terms.js';
import { rateCompany } from '../../shared/credit/rating.js';
import { DEFAULT_BANDS } from '../../shared/credit/scorecard.js';
import { company } from './companies.js';

function rated(lines: object, fields: object = {}, last: object = {}) {
  const closing = { lines: { 1300: 0, 2300: 0, 4100: 0, ...lines }, ...last };
  return rateCompany(
    company({ years: { 2022: { lines: closing.lines }, 2023: closing }, ...fields }),
    2023,
  );
}

function scores(lines: object) {
  return RATIOS.map((name) => rated(lines).ratios[name].score);
}

/** So large that a kopeck moves a ratio by less than a float can hold. */
const BASE = 10n ** 20n;
const roubles = formatMoney;

/** Lines that put one ratio at `numerator / BASE`. */
const LINES_FOR = {
  fr1: (numerator) => ({ 2330: roubles(BASE), 2300: roubles(numerator - BASE) }),
  fr2: (numerator) => ({ 2330: roubles(BASE), 2300: roubles(numerator - BASE) }),
  fr3: (numerator) => ({ 1410: roubles(BASE), 2200: roubles(numerator) }),
  fr4: (numerator) => ({ 1510: roubles(BASE), 4100: roubles(numerator) }),
  fr5: (numerator) => ({ 1300: roubles(BASE), 2300: roubles(numerator) }),
  fr6: (numerator) => ({ 2300: roubles(BASE), 1410: roubles(numerator) }),
  fr7: (numerator) => ({ 1300: roubles(BASE - numerator), 1410: roubles(numerator) }),
};

describe('the ratios', () => {
  it.each(RATIOS)(
    '%s scores a kopeck inside, exactly on, and a kopeck outside every band',
    (name) => {
      const perUnit = ['fr1', 'fr2', 'fr6'].includes(name) ? ONE_PERCENT : 100n * ONE_PERCENT;
      const better = ['fr6', 'fr7'].includes(name) ? -1n : 1n;
      expect(DEFAULT_BANDS).toHaveLength(20);
      for (const band of DEFAULT_BANDS) {
        const edge = (band[name] * BASE) / perUnit;
        const found = [edge + better, edge, edge - better].map(
          (numerator) => rated(LINES_FOR[name](numerator)).ratios[name].score,
        );
        expect(found, band.grade).toEqual([band.score, band.score, band.score - 1]);
      }
    },
  );

  it('shows its inputs, value and band, and reads outflows by magnitude and tax by sign', () => {
    const lines = { 1410: 600, 1510: 400, 2200: 300, 2340: 20, 2410: -30, 4100: 250 };
    for (const sign of [1, -1]) {
      const { ratios } = rated(
        { ...lines, 2350: 40 * sign, 4221: 100 * sign, 2330: 50 * sign },
        {},
        { depreciation: 60, provisionsCharged: 5 },
      );
      expect(ratios.fr3).toEqual({
        numerator: '315.00',
        denominator: '1000.00',
        value: '31.50',
        band: 'BBB',
        threshold: '31.33',
        score: 17,
        weight: '10',
      });
      expect([ratios.fr1.value, ratios.fr2.value, ratios.fr4.value]).toEqual([
        '1.00',
        '2.20',
        '15.00',
      ]);
    }
  });

  it('scores no debt and no interest by the sign of the numerator', () => {
    expect(scores({ 1300: 100, 2300: 50, 2200: 1, 4100: 1 })).toEqual([21, 21, 21, 21, 21, 21, 21]);
    expect(scores({ 1300: 100 })).toEqual([1, 1, 1, 1, 1, 1, 21]);
    expect(scores({ 1300: 100, 2300: -1, 2200: -1, 4100: -1 })).toEqual([1, 1, 1, 1, 1, 1, 21]);
  });

  it.each([-100, -101])('scores 1 where a loss and equity of %i leave no denominator', (equity) => {
    const { ratios } = rated({ 1300: equity, 1410: 100, 2300: -50 });
    for (const name of ['fr5', 'fr6', 'fr7']) {
      expect(ratios[name]).toMatchObject({ value: null, score: 1 });
    }
  });

  it('takes IFRS figures first', () => {
    const ifrs = {
      operatingProfit: 300,
      interestIncome: 20,
      associatesProfit: 10,
      depreciation: 100,
      interestPaid: 80,
      capitalisedInterest: 20,
      netProfit: 150,
      otherNonCashCharges: 30,
      capitalSpending: 120,
      workingCapitalGrowth: 40,
      debt: 1000,
      equity: 1400,
      minorityInterest: 100,
      deferredTax: 100,
    };
    const years = {
      2022: { ifrs: { equity: 1000, debt: 450, deferredTax: 50 } },
      2023: { ifrs, lines: { 1300: 1, 2300: 1, 4100: 1 } },
    };
    const { standard, ratios } = rateCompany(company({ years }), 2023);
    expect(standard).toBe('IFRS');
    expect(RATIOS.map((name) => ratios[name].value)).toEqual([
      '3.30',
      '4.00',
      '28.00',
      '12.00',
      '16.50',
      '2.50',
      '40.00',
    ]);
  });
});

const BEST = { 1300: 100, 2300: 50, 2200: 1, 4100: 1 };

describe('the qualitative criteria', () => {
  const points = (criterion, fields, last = {}) =>
    rated(BEST, fields, last).qualitative.find((own) => own.criterion === criterion).points;

  it.each([
    ['independentDirectors', [4, 3, 2, 1], [5, 2, 2, 0]],
    ['ownershipDisclosure', ['full', 'partial', 'none'], [4, 2, 0]],
    ['taxRisk', ['low', 'medium', 'high'], [4, 2, 0]],
    ['thirdPartyClaims', ['none', 'immaterial', 'material'], [4, 2, 0]],
  ])("scores %s from the year's own answer", (criterion, answers, expected) => {
    expect(
      answers.map((answer) => points(criterion, {}, { qualitative: { [criterion]: answer } })),
    ).toEqual(expected);
  });

  it('scores the country by its sovereign rating', () => {
    const ratings = ['BBB-', 'BB+', 'B-', 'CCC+'];
    expect(ratings.map((sovereignRating) => points('countryRisk', { sovereignRating }))).toEqual([
      4, 2, 2, 0,
    ]);
  });
});

describe('the grade', () => {
  it('is the best whose score the total reaches', () => {
    const weights = Object.fromEntries(RATIOS.map((name) => [name, 0]));
    // The only points are the country's 4, so a weight of 25% adds one to the total.
    const gradeAt = (qualitative) =>
      rated(BEST, { scorecard: { weights: { ...weights, qualitative } } }).grade;
    for (const [at, { grade, score }] of DEFAULT_BANDS.entries()) {
      const found = [`${score * 25}.0001`, score * 25, `${score * 25 - 1}.9999`].map(gradeAt);
      expect(found).toEqual([grade, grade, DEFAULT_BANDS[at + 1]?.grade ?? 'C-']);
    }
  });

  it("is capped at the sovereign's and the parent's, and never raised by them", () => {
    expect(rated(BEST)).toMatchObject({ total: '15.90', grade: 'BB+' });
    expect(rated(BEST, { parentRating: 'B1' })).toMatchObject({
      scorecardGrade: 'BB+',
      grade: 'B+',
    });
    expect(rated(BEST, { sovereignRating: 'B', parentRating: 'BB' }).grade).toBe('B');
  });

  it('follows bands and points that the file replaces', () => {
    const bands = [
      { grade: 'AA', score: 7, ...Object.fromEntries(RATIOS.map((name) => [name, 1])) },
    ];
    const scorecard = { bands, points: { countryRisk: { high: 7 } } };
    expect(rated(BEST, { scorecard })).toMatchObject({ total: '7.00', grade: 'AA' });
  });

  it.each([
    [{ sp: 'A', moodys: 'B1', fitch: 'B' }, 'A', 'S&P'],
    [{ moodys: 'Baa3', fitch: 'BBB' }, 'BBB-', "Moody's"],
    [{ moodys: 'Baa1', fitch: 'BB+' }, 'BB+', 'Fitch'],
    [{ sp: 'withdrawn', moodys: 'Ca' }, 'CC', "Moody's"],
    [{ moodys: 'Caa1', fitch: 'RD' }, 'RD', 'Fitch'],
  ])(
    'is the agency rating of %j, with no cap and no need of statements',
    (ratings, grade, source) => {
      expect(rateCompany(company({ ratings, sovereignRating: 'B-' }), 2023)).toMatchObject({
        grade,
        source,
        total: null,
      });
    },
  );

  it('falls back on the scorecard from the day that a rating is withdrawn', () => {
    const sp = [
      { from: '2024-05-01', rating: 'withdrawn' },
      { from: '2020-01-01', rating: 'A' },
    ];
    const own = company({
      ratings: { sp },
      years: { 2022: { lines: BEST }, 2023: { lines: BEST } },
    });
    expect(rateCompany(own, 2023, parseDay('2024-04-30')).grade).toBe('A');
    expect(rateCompany(own, 2023, parseDay('2024-05-01')).grade).toBe('BB+');
  });

  it('names all that is missing at once', () => {
    const own = company({
      years: { 2023: { lines: { 1300: 1 } } },
      qualitative: { taxRisk: 'low', independentDirectors: 1, thirdPartyClaims: 'none' },
      sovereignRating: undefined,
    });
    expect(() => rateCompany(own, 2023)).toThrow(MissingInputError);
    expect(() => rateCompany(own, 2023)).toThrow(
      'the 2023 rating of "co" needs the year 2022 (line 1300); lines 2300, 4100 of 2023; qualitative.ownershipDisclosure; a sovereignRating in force on 2024-03-31',
    );
  });
});
