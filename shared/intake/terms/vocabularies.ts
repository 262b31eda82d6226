import { DAY_COUNTS } from '../../basics/day-count.js';
import { Vocabulary } from '../../basics/spelling.js';

export const SIDES = new Vocabulary({
  borrower: ['Заёмщик'],
  lender: ['Кредитор', 'Займодавец', 'Заимодавец'],
  depositor: ['Вкладчик'],
});

export const PRODUCTS = new Vocabulary({
  loan: ['Кредит', 'Заём', 'Займ', 'Кредитная линия'],
  deposit: ['Депозит', 'Вклад'],
});

export const SETTLEMENTS = new Vocabulary({
  assumed: ['По графику', 'Предполагаются'],
  recorded: ['По факту', 'По платежам', 'По выписке', 'actual'],
});

export const AT_MATURITY = [
  'В конце срока',
  'В конце',
  'При погашении',
  'При возврате',
  'В дату погашения',
  'По окончании срока',
  'at maturity',
];

export const PERIODS = new Vocabulary({
  month: ['Месяц', 'Ежемесячно', 'Раз в месяц', 'Каждый месяц', 'monthly'],
  quarter: ['Квартал', 'Ежеквартально', 'Раз в квартал', 'Каждый квартал', 'quarterly'],
  'half-year': ['Полугодие', 'Раз в полгода', 'Раз в полугодие', 'half-yearly'],
  year: ['Год', 'Ежегодно', 'Раз в год', 'yearly'],
  maturity: AT_MATURITY,
});

export const REPAYMENT_METHODS = new Vocabulary({
  annuity: ['Аннуитет', 'Аннуитетный', 'Аннуитетные платежи', 'Аннуитетными платежами'],
  equal: [
    'Равными долями',
    'Равными частями',
    'Дифференцированный',
    'Дифференцированные платежи',
    'equal shares',
  ],
  maturity: [...AT_MATURITY, 'Единовременно', 'bullet'],
  listed: ['По графику', 'График', 'По графику погашения', 'schedule'],
});

export const ON_DEMAND = new Vocabulary({ 'on-demand': ['До востребования', 'По требованию'] });

export const RESETS = new Vocabulary({
  daily: ['Ежедневно'],
  'period-start': ['На начало периода', 'Начало периода'],
  'month-start': [
    'На начало месяца',
    'Начало месяца',
    'На 1 число месяца',
    'На первое число месяца',
  ],
});

export const ROUNDINGS = new Vocabulary({
  'per-period': ['За период'],
  cumulative: ['Нарастающим итогом'],
});

export const DAY_COUNT_WORDS = new Vocabulary({
  ...Object.fromEntries(DAY_COUNTS.map((dayCount) => [dayCount, []])),
  'ACT/ACT': ['Факт/факт', '365/366', '365 или 366', 'Факт/365(366)', 'actual/actual'],
  'ACT/365': ['Факт/365', 'actual/365'],
  'ACT/360': ['Факт/360', 'actual/360'],
});

export const DAY_OFF_WORDS = new Vocabulary({
  following: ['На следующий рабочий день', 'Следующий рабочий день', 'Следующий', 'Вперёд'],
  preceding: ['На предыдущий рабочий день', 'Предыдущий рабочий день', 'Предыдущий', 'Назад'],
  'modified-following': ['Следующий в том же месяце'],
  'modified-preceding': ['Предыдущий в том же месяце'],
  unmoved: ['Без переноса', 'Не переносится'],
});

export const COMMITMENT_DUES = new Vocabulary({
  'availability-end': ['В конце выборки', 'По окончании выборки', 'В конце периода доступности'],
  'with-interest': ['С процентами', 'Вместе с процентами', 'Одновременно с процентами'],
});

export const ARRANGEMENT_BASES = new Vocabulary({
  limit: ['От лимита', 'С лимита', 'Лимит'],
  drawdown: ['От выдачи', 'С каждой выдачи', 'От суммы транша', 'Выдача', 'Транш'],
});

export const SERVICING_BASES = new Vocabulary({
  balance: ['На остаток', 'От остатка', 'Остаток', 'Остаток долга'],
  limit: ['На лимит', 'От лимита', 'Лимит'],
});

export const PREPAYMENT_ORDERS = new Vocabulary({
  nearest: ['Ближайшие платежи', 'Ближайшие', 'В счёт ближайших платежей'],
  last: ['Последние платежи', 'Последние', 'В счёт последних платежей', 'Сокращение срока'],
  'pro-rata': ['Пропорционально', 'Уменьшение платежа'],
});

export const EXCESS_USES = new Vocabulary({
  credit: ['В счёт будущих платежей', 'Аванс', 'Зачёт'],
  prepay: ['В досрочное погашение', 'Досрочное погашение', 'В погашение долга'],
});
