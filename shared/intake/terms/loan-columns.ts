import { type Parsed, readFlag } from '../../basics/written-forms.js';
import { NONE } from '../../contracts/amendment.js';
import { LATE_PENALTIES } from '../../contracts/penalty-terms.js';
import { tenorNamed } from '../tables/index-names.js';
import { everyDaysIn, payingOn, periodAndDay, readDue, readPay } from './day-words.js';
import { isPenaltyPhrase, onPenalties, penaltyReader } from './penalty-words.js';
import { LISTED, WITH_INTEREST } from './periods.js';
import { isFormula, readFormula } from './rate-formula.js';
import {
  column,
  flagColumn,
  type Meaning,
  meaning,
  measured,
  orPhrase,
  removing,
  required,
  stating,
  type TermColumn,
} from './term-column.js';
import * as words from './vocabularies.js';

const SCHEDULE = 'interest.schedule';
const ARRANGEMENT = 'fees.arrangement';
const BOTH_PENALTIES = LATE_PENALTIES.map((name) => `penalties.${name}`);

function party(role: string, nominative: string[], genitive: string): TermColumn[] {
  return [
    removing(column(role, `${role}.name`, 'text', ...nominative), role),
    column(`${role}Inn`, `${role}.inn`, 'text', `ИНН ${genitive}`),
    column(`${role}Kpp`, `${role}.kpp`, 'text', `КПП ${genitive}`),
    column(`${role}Account`, `${role}.account`, 'text', `Счёт ${genitive}`),
    column(`${role}Bank`, `${role}.bank`, 'text', `Банк ${genitive}`),
    column(`${role}Bic`, `${role}.bic`, 'text', `БИК ${genitive}`),
    column(
      `${role}CorrespondentAccount`,
      `${role}.correspondentAccount`,
      'text',
      `Корсчёт ${genitive}`,
    ),
    column(`${role}Company`, `${role}.company`, 'text', `Код ${genitive}`),
  ];
}

/** A period's name, or a count of days such as `каждые 30 дней`. */
function period(plain: TermColumn): TermColumn {
  return orPhrase(
    plain,
    (text) => everyDaysIn(text) !== undefined,
    (text) => stating({ [`${plain.field}Days`]: everyDaysIn(text) }),
  );
}

/** The interest period, which may be given with its day: `Ежемесячно, 25 числа`. */
function interestPeriod(plain: TermColumn): TermColumn {
  const usual = period(plain);
  const hasDay = (text: string): boolean => periodAndDay(text) !== undefined;
  return {
    ...orPhrase(usual, hasDay, readDue),
    isPhrase: (text) => hasDay(text) || usual.isPhrase?.(text) === true,
  };
}

/** Interest joins the principal as a period ends, so `ежемесячно` says how long a period is too. */
function readCapitalise(text: string): Parsed<Meaning> {
  const every = words.PERIODS.find(text);
  if (every !== undefined && every !== 'maturity') {
    return stating({ 'interest.capitalise': true, [`${SCHEDULE}.every`]: every });
  }
  const flag = readFlag(text);
  return 'fault' in flag ? flag : stating({ 'interest.capitalise': flag.value });
}

function readMethod(method: string): Parsed<Meaning> {
  if (method === 'listed') {
    return stating({ [LISTED]: true });
  }
  return method === 'maturity'
    ? stating({ 'repayments.every': method })
    : stating({ 'repayments.annuity': method === 'annuity', [WITH_INTEREST]: true });
}

function payColumn(name: string, key: string, heading: string): TermColumn {
  const plain = column(name, `${SCHEDULE}.pay.${key}`, 'number', heading);
  return removing(
    meaning(plain, (text) => payingOn({ [key]: text })),
    `${SCHEDULE}.pay`,
  );
}

const GENERAL: readonly TermColumn[] = [
  column('title', 'title', 'text', 'Название', 'Наименование'),
  column('product', 'product', words.PRODUCTS, 'Продукт', 'Вид договора', 'Тип договора', 'Вид'),
  ...party('lender', ['Кредитор', 'Займодавец', 'Вкладчик'], 'кредитора'),
  ...party('borrower', ['Заёмщик'], 'заёмщика'),
  flagColumn('bankCredit', 'bankCredit', 'Банковский кредит', 'Кредит банка'),
  required(column('settlement', 'settlement', words.SETTLEMENTS, 'Расчёты', 'Учёт платежей')),
  required(
    orPhrase(
      column(
        'maturity',
        'maturity',
        'day',
        'Дата погашения',
        'Срок погашения',
        'Погашение',
        'Дата окончания',
        'Дата возврата',
        'Дата окончания договора',
        'Новая дата окончания',
      ),
      (text) => words.ON_DEMAND.find(text) !== undefined,
      () => stating({ maturity: 'on-demand' }),
    ),
  ),
  column('calendar', 'calendar', 'text', 'Календарь'),
  column('dayOff', 'dayOff', words.DAY_OFF_WORDS, 'Перенос с выходного', 'Перенос'),
];

const LIMIT: readonly TermColumn[] = [
  removing(column('limit', 'limit.amount', 'amount', 'Лимит'), 'limit'),
  flagColumn('revolving', 'limit.revolving', 'Возобновляемая', 'Возобновляемый'),
  column('availableUntil', 'limit.availableUntil', 'day', 'Выборка до', 'Доступен до'),
  measured(column('trancheDays', 'limit.trancheDays', 'number', 'Срок транша, дней'), 'days'),
];

const RATE: readonly TermColumn[] = [
  orPhrase(
    column('rate', 'interest.rate.rate', 'rate', 'Ставка', 'Процентная ставка'),
    isFormula,
    readFormula,
  ),
  column('index', 'interest.rate.index', 'text', 'Индекс', 'Базовая ставка'),
  meaning(column('tenor', 'interest.rate.tenor', 'text', 'Срок индекса', 'Тенор'), (text) =>
    stating({ 'interest.rate.tenor': tenorNamed(text) ?? text }),
  ),
  column('spread', 'interest.rate.spread', 'rate', 'Спред', 'Спрэд', 'Маржа', 'Надбавка'),
  {
    ...column('multiplier', 'interest.rate.multiplier', 'number', 'Множитель', 'Коэффициент'),
    isRatio: true,
  },
  column('indexFloor', 'interest.rate.indexFloor', 'rate', 'Минимум индекса', 'Флор'),
  column('floor', 'interest.rate.floor', 'rate', 'Минимум ставки', 'Минимальная ставка'),
  column('cap', 'interest.rate.cap', 'rate', 'Максимум ставки', 'Кэп', 'Максимальная ставка'),
  ...[
    measured(column('lagDays', 'interest.rate.lag.days', 'number', 'Лаг, дней'), 'days'),
    measured(
      column('lagBusinessDays', 'interest.rate.lag.businessDays', 'number', 'Лаг, рабочих дней'),
      'business-days',
    ),
  ].map((lag) => removing(lag, 'interest.rate.lag')),
  column('reset', 'interest.rate.reset', words.RESETS, 'Пересмотр ставки'),
];

const INTEREST: readonly TermColumn[] = [
  interestPeriod(
    column(
      'every',
      `${SCHEDULE}.every`,
      words.PERIODS,
      'Периодичность',
      'Период',
      'Уплата процентов',
      'Выплата процентов',
      'schedule',
    ),
  ),
  measured(
    column('everyDays', `${SCHEDULE}.everyDays`, 'number', 'Процентный период, дней'),
    'days',
  ),
  column(
    'scheduleFrom',
    `${SCHEDULE}.from`,
    'day',
    'Конец первого периода',
    'Первая уплата процентов',
  ),
  meaning(column('due', `${SCHEDULE}.due`, 'text', 'День уплаты', 'День платежа'), readDue),
  meaning(column('pay', `${SCHEDULE}.pay`, 'text', 'Срок уплаты', 'Срок оплаты'), readPay),
  payColumn('payDay', 'day', 'Уплата до числа'),
  measured(payColumn('payAfterDays', 'afterDays', 'Уплата через, дней'), 'days'),
  measured(
    payColumn('payAfterBusinessDays', 'afterBusinessDays', 'Уплата через, рабочих дней'),
    'business-days',
  ),
  column('dayCount', 'interest.dayCount', words.DAY_COUNT_WORDS, 'База', 'База расчёта'),
  flagColumn('countDrawdownDay', 'interest.countDrawdownDay', 'Считать день выдачи'),
  column('rounding', 'interest.rounding', words.ROUNDINGS, 'Округление'),
  meaning(
    flagColumn('capitalise', 'interest.capitalise', 'Капитализация', 'Капитализация процентов'),
    readCapitalise,
  ),
  removing(
    column('capitaliseUntil', 'interest.capitalise.until', 'day', 'Капитализация до'),
    'interest.capitalise',
  ),
];

const REPAYING: readonly TermColumn[] = [
  meaning(
    column(
      'repayments',
      'repayments',
      words.REPAYMENT_METHODS,
      'Способ погашения',
      'Порядок погашения',
      'Тип погашения',
    ),
    readMethod,
  ),
  flagColumn('annuity', 'repayments.annuity', 'Аннуитет'),
  removing(
    period(column('repayEvery', 'repayments.every', words.PERIODS, 'Периодичность погашения')),
    'repayments',
  ),
  measured(
    column('repayEveryDays', 'repayments.everyDays', 'number', 'Период погашения, дней'),
    'days',
  ),
  column('repayFrom', 'repayments.from', 'day', 'Первое погашение', 'Дата первого погашения'),
  column('repayAmount', 'repayments.amount', 'amount', 'Сумма погашения', 'Размер погашения'),
  column('applyTo', 'prepayment.applyTo', words.PREPAYMENT_ORDERS, 'Зачёт досрочного погашения'),
  column(
    'rerateAt',
    'prepayment.rerateAt',
    'rate',
    'Ставка досрочного изъятия',
    'Ставка досрочного возврата',
    'Ставка при досрочном расторжении',
  ),
  column('excessPayment', 'excessPayment', words.EXCESS_USES, 'Излишек платежа'),
];

/** The fee is an amount or a percent, so a new one of either form ends the other. */
function arrangement(plain: TermColumn, ...ended: string[]): TermColumn {
  const implies = Object.fromEntries(ended.map((key) => [`${ARRANGEMENT}.${key}`, NONE]));
  return removing(
    meaning(plain, (text) => stating({ [plain.field]: text }, implies)),
    ARRANGEMENT,
  );
}

const FEES: readonly TermColumn[] = [
  removing(
    column(
      'commitmentFee',
      'fees.commitment.rate',
      'rate',
      'Комиссия за обязательство',
      'Комиссия за неиспользованный лимит',
    ),
    'fees.commitment',
  ),
  column(
    'commitmentFeeDue',
    'fees.commitment.due',
    words.COMMITMENT_DUES,
    'Уплата комиссии за обязательство',
  ),
  // The sign in its heading tells it from the next column, which wins where there is none.
  arrangement(
    measured(
      column('arrangementPercent', `${ARRANGEMENT}.percent`, 'rate', 'Комиссия за выдачу, %'),
      'percent',
    ),
    'amount',
  ),
  arrangement(
    column('arrangementFee', `${ARRANGEMENT}.amount`, 'amount', 'Комиссия за выдачу'),
    'percent',
    'of',
    'minimum',
  ),
  column('arrangementOf', `${ARRANGEMENT}.of`, words.ARRANGEMENT_BASES, 'База комиссии за выдачу'),
  column('arrangementMinimum', `${ARRANGEMENT}.minimum`, 'amount', 'Минимум комиссии за выдачу'),
  removing(
    column('servicingFee', 'fees.servicing.rate', 'rate', 'Комиссия за обслуживание'),
    'fees.servicing',
  ),
  column(
    'servicingOn',
    'fees.servicing.on',
    words.SERVICING_BASES,
    'База комиссии за обслуживание',
  ),
];

function penaltyInWords(plain: TermColumn, names: readonly string[]): TermColumn {
  const read = meaning(measured(plain, 'percent'), penaltyReader(names));
  return removing(read, ...names.map((name) => `penalties.${name}`));
}

/** One figure for anything overdue. */
function penaltyFigure(
  name: string,
  key: string,
  holds: 'rate' | 'number',
  ...headings: string[]
): TermColumn {
  const plain = column(name, `penalties.principal.${key}`, holds, ...headings);
  return removing(
    meaning(plain, (text) => stating(onPenalties(LATE_PENALTIES, { [key]: text }))),
    ...BOTH_PENALTIES.map((penalty) => `${penalty}.${key}`),
  );
}

function penaltyRate(name: string, key: string, ...headings: string[]): TermColumn {
  const figure = removing(penaltyFigure(name, key, 'rate', ...headings), ...BOTH_PENALTIES);
  return orPhrase(figure, isPenaltyPhrase, penaltyReader(LATE_PENALTIES));
}

const PENALTIES: readonly TermColumn[] = [
  penaltyInWords(column('penalty', 'penalties', 'text', 'Неустойка', 'Пени'), LATE_PENALTIES),
  penaltyInWords(column('penaltyOnPrincipal', 'penalties.principal', 'text', 'Неустойка на долг'), [
    'principal',
  ]),
  penaltyInWords(
    column('penaltyOnInterest', 'penalties.interestAndFees', 'text', 'Неустойка на проценты'),
    ['interestAndFees'],
  ),
  measured(
    penaltyRate(
      'penaltyPerDay',
      'percentPerDay',
      'Пени в день',
      'Пени, % в день',
      'Неустойка в день',
    ),
    'percent-a-day',
    'percent',
  ),
  measured(
    penaltyRate('penaltyRate', 'rate', 'Пени, % годовых', 'Неустойка, % годовых'),
    'percent-a-year',
    'percent',
  ),
  measured(
    penaltyFigure('penaltyGraceDays', 'graceDays', 'number', 'Отсрочка неустойки, дней'),
    'days',
  ),
  measured(penaltyFigure('penaltyCap', 'capPercent', 'rate', 'Предел неустойки, %'), 'percent'),
];

/** The terms that a register states, and that an amendment may change. */
export const LOAN_COLUMNS: readonly TermColumn[] = [
  ...GENERAL,
  ...LIMIT,
  ...RATE,
  ...INTEREST,
  ...REPAYING,
  ...FEES,
  ...PENALTIES,
];
