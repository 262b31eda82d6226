import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { parseMoney } from '../../../shared/basics/money.js';
import { csvText } from '../../../shared/formats/csv.js';
import { localDate, localMoney, localRate } from '../../../shared/messages/locale.js';
import { amountInWords } from '../../../shared/reports/formats/amount-in-words.js';
import { textTable } from '../../../shared/reports/formats/text-table.js';

describe('CSV', () => {
  const columns = [{ header: 'name' }, { header: 'amount', type: 'number' }] as const;

  it('disarms formulas in text, and leaves negative numbers alone', () => {
    const names = ['=1+1', '+7', '-x', '@sum', ' =1', 'a "b", c;\nd', 'Заём'];
    const rows = names.map((name) => [name, '-1.50']);
    expect(parse(csvText(columns, rows))).toEqual([
      ['name', 'amount'],
      ...["'=1+1", "'+7", "'-x", "'@sum", "' =1", 'a "b", c;\nd', 'Заём'].map((name) => [
        name,
        '-1.50',
      ]),
    ]);
  });

  it('refuses text in a column of figures', () => {
    expect(() => csvText(columns, [['a', '=1+1']])).toThrow('"=1+1" in amount');
  });
});

describe('a terminal table', () => {
  it('aligns wide characters and figures, and neutralises escapes', () => {
    const table = textTable(
      [{ header: 'Name' }, { header: 'Unused' }, { header: 'Sum', align: 'right' }],
      [['銀行', '', '1.00'], ['a\u001b[2J\nb', undefined, '100.00'], 'rule', ['All', '', '101.00']],
      { dropEmptyColumns: true },
    );
    expect(table.split('\n')).toEqual([
      'Name        Sum',
      '-------  ------',
      '銀行       1.00',
      'a\ufffd[2J b  100.00',
      '-------  ------',
      'All      101.00',
    ]);
  });
});

describe('written forms', () => {
  it('keeps every digit of an amount that no float could hold', () => {
    const russian = localMoney('-12345678901234567.89', 'ru', 'RUB');
    expect(russian).toBe('-12 345 678 901 234 567,89 руб.'.replaceAll(' ', '\u00a0'));
    expect(localMoney('999.00', 'en')).toBe('999.00');
    expect(localRate('16.12345678901234', 'ru')).toBe('16,12345678901234%');
    expect(localDate('2024-02-09', 'ru')).toBe('09.02.2024');
    expect(localDate('2024-02-09', 'en')).toBe('09\u00a0Feb\u00a02024');
  });

  it.each([
    ['0', 'RUB', 'ru', 'Ноль рублей 00 копеек'],
    ['-0.01', 'RUB', 'ru', 'Минус ноль рублей 01 копейка'],
    ['21002.22', 'RUB', 'ru', 'Двадцать одна тысяча два рубля 22 копейки'],
    ['111.14', 'RUB', 'ru', 'Сто одиннадцать рублей 14 копеек'],
    ['7000000001.00', 'RUB', 'ru', 'Семь миллиардов один рубль 00 копеек'],
    ['3.05', 'USD', 'ru', 'Три доллара США 05 центов'],
    ['5.00', 'EUR', 'ru', 'Пять евро 00 центов'],
    ['2.50', 'CHF', 'ru', 'Два и 50/100 CHF'],
    ['1.01', 'RUB', 'en', 'One rouble 01 kopeck'],
    ['0', 'CNY', 'en', 'Zero yuan 00 fen'],
    [
      '-2000119040.99',
      'USD',
      'en',
      'Minus two billion one hundred nineteen thousand forty US dollars 99 cents',
    ],
    ['75.10', 'CHF', 'en', 'Seventy-five and 10/100 CHF'],
  ] as const)('spells %s %s in %s', (amount, currency, language, words) => {
    expect(amountInWords(parseMoney(amount), currency, language)).toBe(words);
  });
});
