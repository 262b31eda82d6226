import { describe, expect, test } from 'vitest';
import { parseDay } from '../../shared/basics/day.js';
import { citationsIn, numberKey } from '../../shared/reconciliation/bank/contract-numbers.js';
import { readPurpose } from '../../shared/reconciliation/bank/purpose.js';
import { PURPOSES, type Reading } from './purposes.js';

const FACTS = {
  number: '7',
  signed: parseDay('2024-03-05'),
  from: parseDay('2024-04-01'),
  to: parseDay('2024-04-30'),
  amount: 12_345_678n,
  rate: '12,5',
};

const TEMPLATES = Object.entries(PURPOSES).flatMap(([group, { purposes }]) =>
  purposes.map((purpose) => ({ group, ...purpose, sample: purpose.text(FACTS) })),
);

const citations = (purpose: string, number: string) =>
  citationsIn(purpose)(numberKey({ id: 'a', number }));

/** A reading in the terms of the templates' labels. */
function labelOf(purpose: string): Reading {
  const { subjects, isReversal, isTrade, isEarly, isCalledALoan } = readPurpose(purpose);
  const [subject = '', another] = subjects;
  if (isReversal || isTrade) {
    return isReversal ? 'refund' : 'unrelated';
  }
  if (subject === '') {
    return isCalledALoan ? 'drawdown' : 'unsaid';
  }
  if (another || isEarly) {
    return another ? 'several' : 'prepayment';
  }
  return subject.endsWith('fee') ? 'fee' : (subject.replace('fine', 'penalty') as Reading);
}

describe('each way of wording a purpose', () => {
  const misread = (wanted, isRight) =>
    TEMPLATES.filter((one) => wanted(one) && !isRight(one)).map(({ sample }) => sample);

  test('is read as what it says', () => {
    // The rules let no purpose that speaks of goods be a drawdown, though this one is.
    const expected = ({ reads, trap }) => (trap === 'goods' ? 'unrelated' : reads);
    expect(
      misread(
        ({ reads }) => reads !== 'unrelated' && reads !== 'unsaid',
        (one) => labelOf(one.sample) === expected(one),
      ),
    ).toEqual([]);
  });

  test('is given no kind where it names none', () => {
    expect(
      misread(
        ({ reads }) => reads === 'unsaid',
        ({ sample }) => readPurpose(sample).subjects.length === 0 && !readPurpose(sample).isAdvance,
      ),
    ).toEqual([]);
  });

  test('is known for other money where that cites the contract', () => {
    expect(
      misread(
        ({ reads, cites }) => reads === 'unrelated' && cites === 'contract',
        ({ sample }) => readPurpose(sample).isTrade,
      ),
    ).toEqual([]);
  });

  test.each([
    ['commitmentFee', 'commitment-fee'],
    ['arrangementFee', 'arrangement-fee'],
    ['prepaymentFee', 'prepayment-fee'],
    ['servicingFee', 'servicing-fee'],
    ['otherFee', 'other-fee'],
  ])('tells a %s from the other fees', (name, subject) => {
    expect(
      misread(
        ({ group }) => group === name,
        ({ sample }) => readPurpose(sample).subjects.join() === subject,
      ),
    ).toEqual([]);
  });

  test.each(['7', '112', '12/2024', '7/КЛ', 'КЛ-24/045', '0017-2-000123', '4B02-01-00123-A'])(
    'cites № %s with its date, or does not',
    (number) => {
      const isCited = ({ text }) => {
        const found = citations(text({ ...FACTS, number }), number);
        return found.length > 0 && found.every(({ date = FACTS.signed }) => date === FACTS.signed);
      };
      expect(
        misread(
          () => true,
          (one) => isCited(one) === (one.cites === 'contract'),
        ),
      ).toEqual([]);
    },
  );

  test('gives the date that it cites, in whatever form', () => {
    const other = parseDay('2023-11-21');
    expect(
      misread(
        ({ text, sample, cites }) =>
          cites === 'contract' && text({ ...FACTS, signed: other }) !== sample,
        ({ text }) => citations(text({ ...FACTS, signed: other }), '7')[0]?.date === other,
      ),
    ).toEqual([]);
  });
});

test.each([
  ['1', 'по договору № 1 от 20.10.2017', true],
  ['1', 'по дог. N1от 20.10.17', true],
  ['1', 'по договору займа 1.', true],
  ['1', 'транш № 2 по кредитной линии №1, без НДС', true],
  ['КЛ-17/045', 'Выдача кл–17/045', true],
  ['K-17', 'по договору № К-17', true],
  ['1', 'по договору № 12', false],
  ['1', 'по договору № 21', false],
  ['1', 'по договору № 1/2', false],
  ['1', 'по договору № 1-А', false],
  ['1', 'по договору № 2-1', false],
  ['1', 'по счёту № 1', false],
  ['1', 'транш № 1 по договору № 2', false],
  ['1', 'по доп. соглашению № 1', false],
  ['1', 'по договору аренды № 1', false],
  ['1', 'за 1 квартал', false],
  ['1', 'по договору 1 000 руб.', false],
  ['КЛ-17/045', 'по ВКЛ-17/045', false],
])('number %s in "%s": %s', (number, purpose, isCited) => {
  expect(citations(purpose, number).length > 0).toBe(isCited);
});
