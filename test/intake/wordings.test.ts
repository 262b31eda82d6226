import { expect, test } from 'vitest';
import { csv, faultsOf, file, LOAN, read } from './files.js';

const problemsOf = async (files) => (await read(files).catch((error) => error)).problems;

test.each([
  [
    csv('Договор;Сумма;Транш', 'а;1;2'),
    't.csv, строка 1: похоже на таблицу операций, но не хватает столбцов: «Дата», «Тип»',
  ],
  [csv('Договор;Дата;Тип', ';01.02.2024;Штраф'), 't.csv, строка 2, Договор: не заполнено'],
  [
    csv('Дата;Индекс;Ставка', '01.02.2024;КС;16', '01.02.2024;КС;16,5'),
    't.csv, строка 3: KEY_RATE на 01.02.2024: здесь 16,50, а в другой записи (t.csv, строка 2) — 16,00; оставьте одну из них',
  ],
  [
    file('a.yaml', `${LOAN}title: "Заём`),
    'a.yaml, строка 9: ошибка в записи YAML или JSON: не закрыта кавычка',
  ],
])('a problem is worded in Russian: %#', async (input, words) => {
  expect(await faultsOf(input, {}, 'ru')).toEqual([words]);
});

test.each([
  ['a:\n\tb: 1', 'yaml.tab-indent'],
  ['a: b: c', 'yaml.nested-on-one-line'],
  ['a: "b" c', 'yaml.unexpected-text'],
  ['a: [1]\n b: 1', 'yaml.bad-indent'],
  ['a: { b: 1\nc: 2', 'yaml.unclosed-bracket'],
  ['{"a": 1', 'yaml.unclosed-bracket'],
  ['a: 1\nb', 'yaml.missing-colon'],
  ['["a" "b"]', 'yaml.missing-sign'],
  ['a: "C:\\data"', 'yaml.bad-escape'],
  ['a: @b', 'yaml.reserved-sign'],
  ['}', 'yaml.stray-text'],
])('the syntax fault in %j has the code %s', async (text, code) => {
  expect(await problemsOf(file('a.yaml', text))).toMatchObject([{ code }]);
});

test("a user's text is bounded and printable in the values as well as the words", async () => {
  const [{ values, message }] = await problemsOf(
    csv('contract,date,type', `a,\x1b[2J${'x'.repeat(5000)},fine`),
  );
  expect(values.text).toMatch(/^ \[2Jx+…x+$/);
  expect(message.length).toBeLessThan(600);
});

test('a control character in a name is shown by its escape', async () => {
  expect(await faultsOf(file('a.yaml', LOAN.replace('id: a', 'id: "a\\tb"')))).toEqual([
    'a.yaml, row 2, id: "a\\tb" is empty or holds a control character',
  ]);
});
