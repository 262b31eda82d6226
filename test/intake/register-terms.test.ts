import { expect, test } from 'vitest';
import { contractSchema } from '../../shared/contracts/contract.js';
import {
  csv,
  eventsIn,
  faultsOf,
  file,
  like,
  read,
  values,
  warningsOf,
  workbook,
} from './files.js';

const USUAL = {
  Договор: 'a',
  Расчёты: 'По факту',
  'Дата начала': '15.01.2024',
  'Дата погашения': '15.01.2026',
  Периодичность: 'Месяц',
  Сумма: '1000',
  Ставка: '16',
};

function register(cells) {
  const row = { ...USUAL, ...cells };
  return csv(Object.keys(row).join(';'), Object.values(row).join(';'));
}

const loanIn = async (files) => contractSchema.encode(values((await read(files)).contracts)[0]);
const loan = (cells) => loanIn(register(cells));

test.each([
  ['КС+2,5%', { spread: '2.50' }],
  ['кс', { spread: '0.00' }],
  ['КС − 1 п.п.', { spread: '-1.00' }],
  ['2,125% + ключевая ставка ЦБ РФ', { spread: '2.125' }],
  ['КС × 0,3 + 3', { multiplier: '0.30', spread: '3.00' }],
  ['0.3*KEY_RATE+3', { multiplier: '0.30', spread: '3.00' }],
  ['30% КС + 2', { multiplier: '0.30', spread: '2.00' }],
  ['70% от ключевой ставки + 2% годовых', { multiplier: '0.70', spread: '2.00' }],
  ['RUONIA + 1,5', { index: 'RUONIA', spread: '1.50' }],
  ['RUSFAR 3M+1', { index: 'RUSFAR', tenor: '3M', spread: '1.00' }],
  ['ROISFIX 3M х 2', { index: 'ROISFIX', tenor: '3M', multiplier: '2.00', spread: '0.00' }],
  ['КС + 2, но не менее 12% и не более 25%', { spread: '2.00', floor: '12.00', cap: '25.00' }],
])('the rate %s', async (text, rate) => {
  expect((await loan({ Ставка: text })).interest.rate).toEqual({
    type: 'floating',
    index: 'KEY_RATE',
    reset: 'daily',
    ...rate,
  });
});

test.each([
  [{ 'День уплаты': 'последний день месяца' }, { due: 'period-end' }],
  [{ 'День уплаты': '25-го числа' }, { due: { day: 25 } }],
  [{ 'День уплаты': 'до 10 числа' }, { due: 'period-end', pay: { day: 10 } }],
  [{ 'День уплаты': '5-й рабочий день следующего месяца' }, { due: { businessDayOfNextMonth: 5 } }],
  [{ 'Срок уплаты': 'через 5 рабочих дней' }, { due: 'period-end', pay: { afterBusinessDays: 5 } }],
  [
    { 'День уплаты': '20', pay: 'after 3 days' },
    { due: { day: 20 }, pay: { afterDays: 3 } },
  ],
  [
    { 'День уплаты': '25', 'Срок уплаты': 'до 5 числа следующего месяца' },
    { due: { day: 25 }, pay: { day: 5 } },
  ],
  [{ Периодичность: 'Ежемесячно, 25 числа' }, { due: { day: 25 } }],
  [
    { Периодичность: 'Ежеквартально до 10 числа' },
    { every: 'quarter', due: 'period-end', pay: { day: 10 } },
  ],
  [{ 'День уплаты': '25 числа каждого месяца', Капитализация: 'ежемесячно' }, { due: { day: 25 } }],
  [{ Периодичность: 'В конце срока' }, { every: 'maturity' }],
  [{ Периодичность: 'каждые 30 дней' }, { every: undefined, everyDays: 30 }],
  [
    { 'Конец первого периода': '30.04.2024', 'День уплаты': '30' },
    { from: '2024-04-30', endOfMonth: false },
  ],
])('the schedule of %j', async (cells, schedule) => {
  expect((await loan(cells)).interest.schedule).toEqual({ every: 'month', ...schedule });
});

test.each([
  [{}, '2024-02-15', '2024-02-15'],
  [{ 'День уплаты': '25' }, '2024-02-25', '2024-02-25'],
  [{ 'День уплаты': 'последний день месяца' }, '2024-02-29', '2024-02-29'],
  [{ 'Первое погашение': '05.03.2024' }, '2024-03-05', '2024-03-05'],
  [{ 'Первое погашение': '20.07.2024' }, '2024-07-20', '2024-02-20'],
  [{ Периодичность: '', 'Периодичность погашения': 'Месяц' }, '2024-02-15', '2024-02-15'],
])('an annuity with %j begins on %s, and its interest on %s', async (cells, first, ofInterest) => {
  const { repayments, interest } = await loan({ 'Способ погашения': 'Аннуитет', ...cells });
  expect(repayments).toEqual({ every: 'month', from: first, annuity: true });
  expect(interest.schedule).toEqual({ every: 'month', from: ofInterest });
});

test.each([
  ['0,1% в день', { percentPerDay: '0.10' }],
  ['36% годовых', { rate: '36.00' }],
  ['1/300 КС', { index: 'KEY_RATE', perDay: '1/300' }],
  [
    '1/150 ставки рефинансирования ЦБ РФ за каждый день просрочки',
    { index: 'KEY_RATE', perDay: '1/150' },
  ],
  ['ст. 395 ГК РФ', { index: 'KEY_RATE' }],
  ['двойная ключевая ставка', { index: 'KEY_RATE', times: '2.00' }],
  ['2 × ставка', { timesRate: '2.00' }],
])('the penalty %s', async (text, rule) => {
  expect((await loan({ Неустойка: text })).penalties).toEqual({
    principal: rule,
    interestAndFees: rule,
  });
});

test('the other columns are their YAML twin', async () => {
  const cells = {
    Сумма: '',
    Лимит: '5000',
    'Срок транша, дней': '90',
    Ставка: 'КС',
    Спред: '2',
    Множитель: '0,5',
    'Минимум ставки': '10',
    'Максимум ставки': 'нет',
    'Пересмотр ставки': 'На начало месяца',
    'Периодичность погашения': 'Квартал',
    'Первое погашение': '15.07.2024',
    'Сумма погашения': '100',
    Аннуитет: 'нет',
    'Комиссия за обязательство': '0,5',
    'Уплата комиссии за обязательство': 'С процентами',
    'Комиссия за выдачу, %': '1',
    'Комиссия за обслуживание': '0,2',
    'База комиссии за обслуживание': 'На лимит',
    'Зачёт досрочного погашения': 'Пропорционально',
    'Излишек платежа': 'В досрочное погашение',
    'Неустойка на долг': 'ст. 395',
    'Отсрочка неустойки, дней': '5',
    'Перенос с выходного': 'Назад',
    'Банковский кредит': 'нет',
    Капитализация: 'да',
    'Капитализация до': '30.06.2024',
  };
  const twin = `{ kind: loan, id: a, settlement: recorded, start: 2024-01-15, maturity: 2026-01-15,
    bankCredit: no, dayOff: preceding, excessPayment: prepay, prepayment: { applyTo: pro-rata },
    limit: { amount: 5000, trancheDays: 90 }, repayments: { every: quarter, from: 2024-07-15, amount: 100 },
    penalties: { principal: { index: KEY_RATE, graceDays: 5 } },
    fees: { commitment: { rate: 0.5, due: with-interest }, arrangement: { percent: 1 }, servicing: { rate: 0.2, on: limit } },
    interest: { schedule: { every: month }, capitalise: { until: 2024-06-30 },
      rate: { type: floating, index: KEY_RATE, spread: 2, multiplier: 0.5, floor: 10, reset: month-start } } }`;
  expect(await loan(cells)).toEqual(await loanIn(file('a.yaml', twin)));
});

test.each([
  { Сторона: 'Вкладчик' },
  { Продукт: 'Депозит' },
  { Вид: 'Вклад' },
  { Вкладчик: 'ООО Ромашка' },
])('%j is a deposit that we hold', async (cells) => {
  const early = { 'Дата погашения': 'до востребования', 'Ставка досрочного изъятия': '0,01' };
  expect(await loan({ ...cells, ...early })).toMatchObject({
    product: 'deposit',
    side: 'lender',
    maturity: 'on-demand',
    prepayment: { rerateAt: '0.01' },
  });
});

test('an opening position holds the drawdown', async () => {
  const table = register({
    'Дата остатков': '31.12.2024',
    'Остаток долга': '600',
    'Начисленные проценты': '1,50',
    'Просроченные проценты': '8',
    'Дата просроченных процентов': '28.12.2024',
  });
  expect((await loanIn(table)).opening).toEqual({
    date: '2024-12-31',
    principal: '600.00',
    drawn: '1000.00',
    accruedInterest: '1.50',
    arrears: [{ date: '2024-12-28', kind: 'interest', amount: '8.00' }],
  });
  expect(await eventsIn(table)).toEqual([]);
});

test.each([
  [{ Ставка: '(КС + 2) × 0,3' }, 'Ставка: "(КС + 2) × 0,3" is not a rate'],
  [{ Ставка: 'КС 2,5' }, 'Ставка: "КС 2,5" is not a rate'],
  [{ Ставка: 'КС + 250 б.п.' }, 'Ставка: "б.п." gives the values in basis points'],
  [{ Ставка: 'КС + 2', Спред: '3' }, 'Спред: "3" does not agree with the column "Ставка"'],
  [{ 'Срок уплаты': '10' }, 'Срок уплаты: "10" does not say when'],
  [
    { 'День уплаты': '5', 'Срок уплаты': 'до 10 числа следующего месяца' },
    'Срок уплаты: "до 10 числа следующего месяца" cannot',
  ],
  [{ Неустойка: '0,1%' }, 'Неустойка: "0,1%" does not say how'],
  [{ 'Пени в день': '1/300' }, 'Пени в день: "1/300" does not say how'],
  [
    { Неустойка: 'ст. 395', 'Пени в день': '0,1' },
    'Пени в день: "0.1" does not agree with the column "Неустойка"',
  ],
  [{ Сторона: 'Заёмщик', Продукт: 'Вклад' }, 'Продукт: «Продукт» and «Сторона» do not agree'],
  [
    { Аннуитет: 'да', 'Сумма погашения': '5' },
    'Сумма погашения: «Сумма погашения» and «Аннуитет» do not agree',
  ],
  [{ Аннуитет: 'да', 'День уплаты': '30' }, 'Первое погашение: is empty'],
  [
    { Сторона: 'Заёмщик', Вкладчик: 'ООО Ромашка' },
    'Сторона: the heading "Вкладчик" speaks of a deposit',
  ],
  [
    { Периодичность: 'Квартал', 'День уплаты': '25 числа каждого месяца' },
    'День уплаты: "25 числа каждого месяца" does not agree',
  ],
  [
    { 'День уплаты': 'последний день квартала' },
    'День уплаты: "последний день квартала" does not agree',
  ],
  [{ Капитализация: 'ежеквартально' }, 'Капитализация: "ежеквартально" does not agree'],
  [
    { 'Способ погашения': 'В конце срока', 'Первое погашение': '15.07.2024' },
    'Первое погашение: "2024-07-15" does not agree with the column "Способ погашения"',
  ],
  [{ 'Сумма погашения': '5' }, 'Периодичность погашения: is empty, so nothing says how often'],
  [{ 'Способ погашения': 'Равными долями' }, 'Первое погашение: is empty, and the interest dates'],
  [{ Периодичность: '' }, 'Периодичность: is empty'],
  [{ 'Остаток долга': '5' }, 'Дата остатков: is empty'],
  [
    { 'Дата остатков': '31.12.2024', 'Остаток долга': '5', 'Просроченный долг': '1' },
    'Дата просроченного долга: is empty',
  ],
])('%j is refused', async (cells, fault) => {
  expect(await faultsOf(register(cells))).toEqual(like(`row 2, ${fault}`));
});

test('demands and turnovers are events', async () => {
  const table = csv(
    'Договор;Дата;Тип;Сумма;Общий оборот',
    'a;01.02.2024;Требование о возврате;;',
    'a;31.03.2024;Обороты;80;100',
  );
  expect(await eventsIn(table)).toMatchObject([
    { type: 'demand' },
    { type: 'turnover', total: '100.00' },
  ]);
});

test("an agreement's number is its id where there is no other, and a deposit's sum makes a deposit", async () => {
  const table = csv(
    '№ договора;Расчёты;Дата размещения;Дата возврата;Сумма депозита;Ставка;Выплата процентов',
    'Д-1;По графику;15.01.2025;15.04.2025;5000000;20;В конце срока',
  );
  expect(await loanIn(table)).toMatchObject({
    id: 'Д-1',
    number: 'Д-1',
    product: 'deposit',
    side: 'lender',
  });
  expect(await loan({ '№ договора': '7' })).toMatchObject({ id: 'a', number: '7' });
});

test.each(['30%', { value: 0.3, numFmt: '0%' }])('the multiplier %j is 0.3', async (cell) => {
  const row = { ...USUAL, Ставка: 'КС', Множитель: cell };
  const book = await workbook({ Реестр: [Object.keys(row), Object.values(row)] });
  expect((await loanIn(book)).interest.rate.multiplier).toBe('0.30');
});

test.each([
  [{ Ставка: 'КС', Множитель: '30' }, 'Множитель: is read as × 30'],
  [{ 'Комиссия за выдачу': '0,5' }, 'Комиссия за выдачу: "0.5" is read as an amount'],
])('%j is warned of', async (cells, warning) => {
  expect(await warningsOf(register(cells))).toEqual(like(warning));
});
