import { describe, expect, it } from 'vitest';
import { historiesOf } from '../../shared/credit/debt-book.js';
import { compareParties, isSameParty } from '../../shared/parties/identity.js';
import { book, company, owedLoan } from '../credit/companies.js';

describe('two parties', () => {
  it.each([
    [{ name: 'А', company: 'a', inn: '1' }, { name: 'Б', company: 'a', inn: '2' }, 'same'],
    [{ name: 'А', company: 'a', inn: '1' }, { name: 'А', company: 'b', inn: '1' }, 'different'],
    [{ name: 'А', company: 'a', inn: '77 01' }, { name: 'Б', inn: '7701' }, 'same'],
    [{ name: 'А', company: 'a', inn: '1' }, { name: 'А', inn: '2' }, 'different'],
    [{ name: 'А', company: 'a' }, { name: 'А', inn: '1' }, 'same-name'],
    [{ name: 'А', inn: '' }, { name: 'Б', inn: '' }, 'unknown'],
    [{ name: 'a' }, { name: 'Б', company: 'a' }, 'unknown'],
    [{ name: 'А', inn: '1' }, undefined, 'unknown'],
    [undefined, undefined, 'unknown'],
  ])('%j and %j: %s, in either order', (a, b, match) => {
    expect([compareParties(a, b), compareParties(b, a)]).toEqual([match, match]);
    expect(isSameParty(a, b)).toBe(match.startsWith('same'));
  });
});

describe('a name', () => {
  it.each([
    ['ООО «Ёлка»', 'ооо  "ЕЛКА"'],
    ['ООО «Ёлка»', 'Елка, ООО'],
    ['ООО «Ёлка»', 'OOO «Ёлка»'],
    ['ООО «Ёлка»', 'Общество с ограниченной ответственностью «Ёлка»'],
    ['ПАО «Север-Банк»', 'Север Банк (публичное акционерное общество)'],
  ])('%s may be written %s', (a, b) => {
    expect(isSameParty({ name: a }, { name: b })).toBe(true);
  });

  it.each([
    ['ООО «Ёлка»', 'АО «Ёлка»'],
    ['ООО «Ёлка»', 'Ёлка'],
    ['ООО «Ёлка»', 'ООО «Ёлка-2»'],
    ['АО «Ёлка»', 'Публичное акционерное общество «Ёлка»'],
    ['Завод 1-2', 'Завод 12'],
    ['?', '—'],
  ])('%s is not %s', (a, b) => {
    expect(isSameParty({ name: a }, { name: b })).toBe(false);
  });
});

it.each([
  [{ name: 'ООО «Ёлка»', company: 'elka' }, { name: 'Елка, ООО' }, 1],
  [{ name: 'Ёлка', inn: '1' }, { name: 'Сосна', inn: '1' }, 1],
  [{ name: 'Ёлка', inn: '1' }, { name: 'Ёлка', inn: '2' }, 2],
])('loans from %j and %j, one on each side’s books, are owed as %i', (own, other, count) => {
  const drawn = ['2022-12-31 drawdown 1000'];
  const borrowed = owedLoan({ lender: own }, drawn);
  const lent = owedLoan({ id: 'lent', side: 'lender', lender: other }, drawn);
  expect(historiesOf(company(), book('2023-01-31', borrowed, lent))).toHaveLength(count);
});
