import { expect, it } from 'vitest';
import { Decimal } from '../../shared/basics/decimal.js';
import { calculate } from '../../shared/library.js';
import { type ActusCase, actusCases, asDocuments, listedEnds } from './actus-loans.js';

/** What no term of a loan can say. */
const LEFT_OUT: Record<string, (terms: ActusCase['terms']) => unknown> = {
  'bought or sold at a price': (terms) => terms.purchaseDate ?? terms.terminationDate,
  'interest on a balance that lags': (terms) => terms.interestCalculationBase === 'NTL',
  'amounts scaled by a price index': (terms) => terms.scalingEffect,
  'a negative multiplier': (terms) => Number(terms.rateMultiplier) < 0,
  'interest paid before its period ends': (terms) => terms.businessDayConvention === 'CSMF',
  'interest owed on the day of the drawdown': (terms) => Number(terms.accruedInterest) > 0,
  'a maturity at a time of day': (terms) => terms.maturityDate.includes('T'),
};

const cases = actusCases();

function reasonToLeaveOut({ terms }: ActusCase) {
  return Object.keys(LEFT_OUT).find((reason) => LEFT_OUT[reason](terms));
}

it('accounts for every case, as the manual does', () => {
  const groups = Map.groupBy(
    cases,
    (one) => reasonToLeaveOut(one) ?? (listedEnds(one.terms) ? 'by listed ends' : 'by rules'),
  );
  const names = [...groups].map(([group, all]) => [group, all.map(({ name }) => name).join(' ')]);
  expect(cases).toHaveLength(56);
  expect(groups.get('by rules')).toHaveLength(35);
  expect(Object.fromEntries(names)).toEqual({
    'by rules': expect.any(String),
    'by listed ends': 'pam02 pam09 pam18 lam22 lam23 lam24',
    'bought or sold at a price': 'pam12 pam20 lam02 lam03 lam04 lam18 lam21',
    'interest on a balance that lags': 'lam16 lam17',
    'amounts scaled by a price index': 'lam25 lam26',
    'a negative multiplier': 'lam13',
    'interest paid before its period ends': 'pam06',
    'interest owed on the day of the drawdown': 'pam14',
    'a maturity at a time of day': 'pam25',
  });
});

it.each(cases.filter((one) => !reasonToLeaveOut(one)))('$name', (actus) => {
  const { dues } = calculate(asDocuments(actus), actus.terms.maturityDate);
  // ACTUS rounds nothing, so maturity makes up for each instalment and each capitalised bill.
  const rounded = actus.results.filter(({ eventType }) => /^(PR|IPCI)$/.test(eventType)).length;

  for (const [kind, types] of Object.entries({ interest: ['IP'], principal: ['PR', 'MD'] })) {
    const published = actus.results.filter(
      (row) => types.includes(row.eventType) && Number(row.payoff) !== 0,
    );
    const own = dues.filter((due) => due.kind === kind);
    expect(own.map(({ date }) => date)).toEqual(published.map((row) => row.eventDate.slice(0, 10)));
    for (const [at, { eventType, eventDate, payoff }] of published.entries()) {
      const received = new Decimal(payoff).times(actus.terms.contractRole === 'RPL' ? -1 : 1);
      const gap = received.minus(own[at].amount).abs().toNumber();
      const halves = eventType === 'MD' ? Math.max(rounded, 2) : 2;
      expect(gap, `${kind} of ${eventDate}`).toBeLessThanOrEqual(halves * 0.005);
    }
  }
});
