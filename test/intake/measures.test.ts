import { expect, test } from 'vitest';
import { csv, faultsOf, like, read, values, workbook } from './files.js';

const HEADER = 'Договор;Расчёты;Дата начала;Дата погашения;Периодичность;Лимит;Индекс';
const ROW = 'north;По факту;01.02.2024;01.02.2025;Месяц;700;KEY_RATE';

/** A floating loan, with one more column. It may be the spread, which the loan needs. */
function register(heading: string, cell = '2') {
  return /^(спред|spread)/i.test(heading)
    ? csv(`${HEADER};${heading}`, `${ROW};${cell}`)
    : csv(`${HEADER};${heading};Спред`, `${ROW};${cell};3`);
}

test.each([
  ['Сумма, %', 'percent', 'money'],
  ['% Сумма', 'percent', 'money'],
  ['Сумма, шт.', 'pieces', 'money'],
  ['Комиссия за обязательство, руб.', 'money', 'percent a year'],
  ['Комиссия за обязательство ($)', 'money', 'percent a year'],
  ['Комиссия за обязательство, % в месяц', 'percent a month', 'percent a year'],
  ['Пени в день, % годовых', 'percent a year', 'percent a day'],
  ['Пени, % в месяц', 'percent a month', 'percent a day'],
  ['Пени в день, ‰', 'fractions of one', 'percent a day'],
  ['Спред, б.п.', 'basis points', 'percent a year'],
  ['spread (bps)', 'basis points', 'percent a year'],
  ['Лаг, мес.', 'months', 'calendar days'],
  ['lagDays, business days', 'business days', 'calendar days'],
])('"%s" is in %s, and its column in %s', async (heading, found, expected) => {
  expect(await faultsOf(register(heading))).toEqual(
    like(
      `t.csv, row 1, ${heading}: "${heading}" gives the values in ${found}, but this column is read in ${expected};`,
    ),
  );
});

test.each([
  ['Комиссия за выдачу, руб.', 'arrangementFee'],
  ['Сумма (в рублях)', 'amount'],
  ['Спред, п.п.', 'spread'],
  ['Спред (в процентах годовых)', 'spread'],
  ['Комиссия за обязательство, % годовых', 'commitmentFee'],
  ['Пени в день, %', 'penaltyPerDay'],
  ['Пени (% в сутки)', 'penaltyPerDay'],
  ['Лаг, дн.', 'lagDays'],
  ['Лаг, раб. дней', 'lagBusinessDays'],
  ['День уплаты %', 'due'],
])('"%s" is read as %s', async (heading, name) => {
  const [written, plain] = [await read(register(heading)), await read(register(name))];
  expect(values(written.contracts)).toEqual(values(plain.contracts));
});

test.each([
  ['Валюта (RUB)', 'currency', 'RUB'],
  ['Округление, руб.', 'rounding', 'cumulative'],
  ['Считать день выдачи %', 'countDrawdownDay', 'да'],
])('a unit on the words of "%s" is harmless', async (heading, name, cell) => {
  const [written, plain] = [await read(register(heading, cell)), await read(register(name, cell))];
  expect(values(written.contracts)).toEqual(values(plain.contracts));
});

test('a penalty that does not name its period is not taken for a daily one', async () => {
  expect(await faultsOf(register('Пени, %'))).toEqual(
    like('does not say how the penalty is charged'),
  );
});

test('a column that is empty may have any unit', async () => {
  expect((await read(register('Сумма, %', ''))).contracts).toHaveLength(1);
});

test('the unit must fit in a row of units, and in a format', async () => {
  const heading = `${HEADER};Пени в день;Спред`;
  const withUnit = (unit: string) => csv(heading, `;;;;;руб.;;${unit}`, `${ROW};0,1;3`);
  expect(await faultsOf(withUnit('% годовых'))).toEqual(like('row 2, Пени в день: "% годовых"'));
  expect((await read(withUnit('% в день'))).contracts).toHaveLength(1);
  const cells = [...ROW.split(';'), { value: 2, numFmt: '0" б.п."' }, 3];
  const book = await workbook({ Лист1: [heading.split(';'), cells] });
  expect(await faultsOf(book)).toEqual(like('in basis points'));
  expect(await faultsOf(register('Пени в день', '2% годовых'))).toEqual(like('Пени в день'));
});

test.each([
  ['Договор;Дата;Тип;Сумма, %', 'north;01.02.2024;Выдача;50'],
  ['Договор;Дата;Тип;Сумма;Комиссия, руб.', 'north;01.02.2024;Выдача;700;5'],
  ['Договор;Дата;Тип;Сумма;Дата погашения %', 'north;01.02.2024;Выдача;700;01.03.2024'],
  ['Договор;Дата;Вид;Сумма, % годовых', 'north;29.02.2024;Проценты;12'],
  ['Дата;Ключевая ставка, б.п.', '01.02.2024;16'],
])('the unit in "%s" is refused, in both languages', async (header, row) => {
  expect(await faultsOf(csv(header, row))).toEqual(like('gives the values in'));
  expect(await faultsOf(csv(header, row), {}, 'ru')).toEqual(like('значения даны в'));
});
