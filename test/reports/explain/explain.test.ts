import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import type { ReplayInputs } from '../../../shared/accrual/history.js';
import { formatDay, parseDay } from '../../../shared/basics/day.js';
import { explain, explanationSchema } from '../../../shared/reports/explain/explain.js';
import { explanationText } from '../../../shared/reports/explain/text.js';
import { bond, inputs, loan, replayOn } from '../../support/contracts.js';
import { generatedCase, inputsOf, seeded } from '../../support/generated-contracts.js';
import { englishIn } from '../notice/english.js';

const DRAWN = '2024-01-10 drawdown 3660000';

function explained(given: ReplayInputs, date: string, asOf = date) {
  return explain(replayOn(given, asOf, '2025-06-30'), parseDay(date));
}

it('shows each stretch, down to the fixing and the step of the terms', () => {
  const spread = [
    { from: '2023-01-01', rate: '5' },
    { from: '2024-01-01', rate: '2' },
    { from: '2024-02-20', rate: '3' },
  ];
  const rate = { type: 'floating', index: 'KEY_RATE', spread, indexFloor: '17' };
  const given = inputs(
    loan({ interest: { rate } }),
    [DRAWN],
    ['2023-12-18 KEY_RATE 16', '2024-03-01 KEY_RATE 16'],
  );
  expect(
    explanationText(explained(given, '2024-02-10', '2024-03-01'), 'en'),
  ).toMatchInlineSnapshot(`
    "loan
    2024-02-10 lies in the interest period 2024-02-01 to 2024-02-29.
    Principal at its close: 3,660,000.00 RUB.

    Interest for 2024-02-01 to 2024-02-29 = 56,100.00
      Due on 2024-02-29, final. Accrued through 2024-02-10: 19,000.00. Settled 56,100.00 on 2024-02-29.

      From        To          Days  Basis       Balance  Key rate, %  Fixed on    Floor, %  Spread, %  Rate, %     Amount
      ----------  ----------  ----  -----  ------------  -----------  ----------  --------  ---------  -------  ---------
      2024-02-01  2024-02-19    19    366  3,660,000.00        16.00  2023-12-18     17.00       2.00    19.00  36,100.00
      2024-02-20  2024-02-29    10    366  3,660,000.00        16.00  2023-12-18     17.00       3.00    20.00  20,000.00
      ----------  ----------  ----  -----  ------------  -----------  ----------  --------  ---------  -------  ---------
      Total                                                                                                     56,100.00

      interest.rate.index       KEY_RATE, read for each day
      interest.rate.indexFloor  17.00%
      interest.rate.spread      2.00% from 2024-01-01
      interest.rate.spread      3.00% from 2024-02-20
      interest.dayCount         ACT/ACT
      interest.rounding         per-period"
  `);
});

it('speaks Russian', () => {
  const rate = { type: 'floating', index: 'KEY_RATE', spread: '2.5', lag: { businessDays: 2 } };
  const given = inputs(loan({ interest: { rate } }), [DRAWN], ['2023-12-18 KEY_RATE 16']);
  const text = explanationText(explained(given, '2024-02-10'), 'ru').replaceAll('\u00a0', ' ');
  expect(text).toMatchInlineSnapshot(`
    "loan
    10.02.2024 входит в процентный период с 01.02.2024 по 29.02.2024.
    Основной долг на конец дня: 3 660 000,00 руб. События и значения индексов учтены по 10.02.2024.

    Проценты за период с 01.02.2024 по 29.02.2024 = 53 650,00
      Срок оплаты 29.02.2024, сумма предварительная. Начислено по 10.02.2024: 18 500,00.

      С           По          Дней  Дней в году   Сумма долга  Ключевая ставка, %  Дата значения  Спред, %  Ставка, %      Сумма
      ----------  ----------  ----  -----------  ------------  ------------------  -------------  --------  ---------  ---------
      01.02.2024  29.02.2024    29          366  3 660 000,00               16,00  18.12.2023*        2,50      18,50  53 650,00
      ----------  ----------  ----  -----------  ------------  ------------------  -------------  --------  ---------  ---------
      Итого                                                                                                            53 650,00
      * Предварительно: взято последнее известное значение индекса.

      interest.rate.index   ключевая ставка, значение на каждый день
      interest.rate.lag     на 2 рабочих дня раньше
      interest.rate.spread  2,50%
      interest.dayCount     ACT/ACT
      interest.rounding     за каждый период"
  `);
});

it('shows a penalty that is running, and on no bill yet', () => {
  const penalties = { interestAndFees: { percentPerDay: '0.1' } };
  const given = inputs(loan({ settlement: 'recorded', penalties }), [
    DRAWN,
    '2024-02-05 payment 1000',
  ]);
  expect(explained(given, '2024-02-10').amounts).toMatchObject([
    { kind: 'interest', status: 'estimated', accrued: '10000.00' },
    {
      kind: 'penalty',
      status: 'unbilled',
      amount: '205.00',
      overdue: { date: '2024-01-31', kind: 'interest' },
      terms: [{ field: 'penalties.interestAndFees.percentPerDay', value: '0.10%' }],
    },
  ]);
});

it('takes in the period’s fees and prepayments, and leaves out other periods', () => {
  const terms = loan({ prepayment: { fees: [{ fromDay: 10, percent: '1' }] } });
  const { amounts } = explained(inputs(terms, [DRAWN, '2024-02-05 prepayment 1000']), '2024-02-20');
  expect(amounts.map(({ kind, dueDate }) => `${dueDate} ${kind}`)).toEqual([
    '2024-02-05 principal',
    '2024-02-05 prepayment-fee',
    '2024-02-29 interest',
  ]);
  expect(amounts[1].terms[0].value).toBe('1.00% from day 10; this is day 26');
});

it('gives a bond’s accrued interest', () => {
  expect(explained(inputs(bond()), '2024-01-20').amounts).toMatchObject([
    { amount: '822.00', accruedPerBond: '2.74' },
  ]);
});

it('says so when nothing accrues on the date', () => {
  const text = explanationText(
    explained(inputs(loan({ title: '\u001b[31m' }), [DRAWN]), '2024-09-01'),
    'en',
  );
  expect(text).toContain('No interest is billed for 2024-09-01.');
  expect(text).not.toContain('\u001b');
});

it('names a term for every due of any contract, in either language', async () => {
  const property = fc.property(generatedCase(), (generated) => {
    const history = replayOn(inputsOf(generated), generated.lastDay);
    for (const due of history.dues) {
      const explanation = explain(history, due.fixedOn);
      expect(explanation.amounts).toContainEqual(
        expect.objectContaining({ kind: due.kind, dueDate: formatDay(due.date) }),
      );
      expect(explanation.amounts.filter((amount) => amount.terms.length === 0)).toEqual([]);
      expect(explanationSchema.parse(explanation)).toEqual(explanation);
      expect(explanationText(explanation, 'en')).not.toMatch(/undefined|NaN/);
      const fields = explanation.amounts.flatMap(({ terms }) => terms.map((term) => term.field));
      // Some values, and the terms that an amendment names, are quoted as the contract file has them.
      const quoted = explanation.amounts
        .flatMap(({ terms }) => terms)
        .filter(({ valueDetails }) => /^applied\.(as-written|amendment)/.test(valueDetails.code))
        .flatMap(({ valueDetails }) => Object.values(valueDetails.values).map(String));
      const typed = [
        ...fields,
        ...quoted,
        history.contract.id,
        ...history.tranches.map(({ name }) => name),
      ];
      expect(englishIn(explanationText(explanation, 'ru'), typed)).toEqual([]);
    }
  });
  await fc.assert(property, seeded(process.env.KOPECK_LONG_TESTS === '1' ? 60 : 25));
});
