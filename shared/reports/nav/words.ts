import type { Language } from '../../messages/locale.js';
import { localDate } from '../../messages/locale.js';
import type { Remark, RemarkCode } from '../../valuation/remarks.js';

/** The workbook's words, in Russian and in English. The JSON's own values are keys here too. */
const WORDS = {
  summary: ['Сводка', 'Summary'],
  flows: ['Потоки', 'Flows'],
  rates: ['Ставки', 'Rates'],
  curveSheet: ['Параметры КБД', 'Curve'],
  debtors: ['Должники', 'Debtors'],
  exemptions: ['Исключения', 'Exemptions'],
  gaps: ['Пробелы', 'Gaps'],
  heading: ['Исходные данные для расчёта СЧА', 'NAV inputs'],
  valuationDate: ['Дата оценки', 'Valuation date'],
  revision: ['Редакция', 'Revision'],
  replaces: ['Заменяет редакцию', 'Replaces revision'],
  difference: ['Изменение итога', 'Change in the total'],
  suspendedFrom: ['Торги приостановлены с', 'Trading is suspended from'],
  holding: ['Актив', 'Holding'],
  title: ['Наименование', 'Name'],
  currency: ['Валюта', 'Currency'],
  status: ['Состояние', 'Status'],
  principal: ['Основной долг', 'Principal'],
  accruedInterest: ['Начисленные проценты', 'Accrued interest'],
  quantity: ['Облигаций, шт.', 'Bonds held'],
  accruedPerBond: ['НКД на облигацию', 'Accrued per bond'],
  daysOverdue: ['Дней просрочки', 'Days overdue'],
  pd: ['PD за год, %', 'One-year PD, %'],
  termPd: ['PD за срок, %', 'PD for the term, %'],
  lgd: ['LGD, %', 'LGD, %'],
  value: ['Стоимость в валюте', 'Value in its currency'],
  exchangeRate: ['Курс', 'Exchange rate'],
  exchangeDate: ['Дата курса', 'Its date'],
  valueInRoubles: ['Индикативная стоимость, руб.', 'Indicative value, RUB'],
  total: ['Итого', 'Total'],
  valuedSubtotal: ['Только оценённые', 'Valued holdings only'],
  missing: ['нет данных', 'missing'],
  noGaps: ['Пробелов нет', 'There are no gaps'],
  date: ['Дата', 'Date'],
  kind: ['Вид', 'Kind'],
  amount: ['Сумма', 'Amount'],
  creditSetOff: ['Зачтена переплата', 'Credit set off'],
  days: ['Срок, дней', 'Term, days'],
  rate: ['Ставка, %', 'Rate, %'],
  source: ['Источник', 'Source'],
  discountFactor: ['Коэффициент дисконтирования', 'Discount factor'],
  presentValue: ['Приведённая стоимость', 'Present value'],
  remarks: ['Примечание', 'Remarks'],
  estimated: ['прогноз', 'estimated'],
  provisional: ['ставка предварительная', 'provisional rate'],
  overdue: ['просрочен', 'overdue'],
  rule: ['Правило', 'Rule'],
  lowerTenor: ['Нижний срок', 'Lower tenor'],
  upperTenor: ['Верхний срок', 'Upper tenor'],
  tenorDays: ['Дней', 'Days'],
  fixingDate: ['Дата фиксинга', 'Fixed on'],
  fixing: ['Фиксинг, %', 'Fixing, %'],
  weight: ['Вес верхнего срока', 'Weight of the upper'],
  curveDate: ['Дата КБД', 'Curve date'],
  curveRate: ['КБД, %', 'Curve, %'],
  addPercent: ['Поправка, п.п.', 'Added, points'],
  adjustmentReason: ['Обоснование поправки', 'Reason for the adjustment'],
  parameter: ['Параметр', 'Parameter'],
  figure: ['Значение', 'Value'],
  intraday: ['внутридневная', 'intraday'],
  debtor: ['Должник', 'Debtor'],
  foreign: ['иностранный', 'foreign'],
  ratings: ['Рейтинги', 'Ratings'],
  notCounted: ['не учитывается', 'does not count'],
  withdrawn: ['отозван', 'withdrawn'],
  grade: ['Низший рейтинг', 'Lowest grade'],
  group: ['Группа', 'Group'],
  inputs: ['Исходные данные', 'Inputs'],
  revenue: ['Выручка, руб.', 'Revenue, RUB'],
  from: ['с', 'from'],
  until: ['Действует по', 'In force until'],
  dues: ['Платежи от', 'Payments due on'],
  reason: ['Обоснование', 'Reason'],
  code: ['Код', 'Code'],
  gap: ['Чего не хватает', 'What is missing'],
  defaultAfter: ['Дефолт при просрочке свыше, дней', 'Default after days overdue'],
  nationalFrom: ['Национальные рейтинги применяются с', 'National ratings apply from'],
  defaultTable: ['Частота дефолтов', 'Default rates'],
  recoveryTable: ['Уровень возмещения', 'Recovery rates'],
  mappingTable: ['Соответствие шкал', 'Mapping'],
  performing: ['без обесценения', 'performing'],
  impaired: ['обесценен', 'impaired'],
  default: ['дефолт', 'in default'],
  'not-started': ['ещё не признан', 'not started'],
  'nothing-owed': ['долга нет', 'nothing owed'],
  unknown: ['неизвестно', 'unknown'],
  credit: ['Переплата к возврату', 'Credit owed back'],
  curve: ['кривая бескупонной доходности', 'zero-coupon curve'],
  'suspension-short': ['приостановка, до 6 месяцев', 'suspension, up to 6 months'],
  'suspension-medium': ['приостановка, до 1 года', 'suspension, up to 1 year'],
  'suspension-long': ['приостановка, свыше 1 года', 'suspension, over 1 year'],
  currencyIndex: ['индекс для валюты', "the currency's index"],
  'national-rating': ['по национальному рейтингу', 'by national rating'],
  'international-rating': ['по международному рейтингу', 'by international rating'],
  'unrated-large': ['без рейтинга, выручка от 4 млрд руб.', 'unrated, revenue of RUB 4bn or more'],
  'unrated-small': ['без рейтинга, оценка управляющего', "unrated, the manager's figures"],
  blocked: ['платёж заблокирован', 'payment blocked'],
  depositary: ['задержан иностранным депозитарием', 'held up by a foreign depositary'],
  'other-currency': ['платёж в другой валюте', 'paid in another currency'],
  applied: ['применено', 'applied'],
  expired: ['срок истёк', 'expired'],
  'rouble-debt': ['не применимо к рублёвому долгу', 'not for a rouble debt'],
  valueFormula: [
    'Приведённая стоимость = сумма × (1 − PD за срок × LGD) × коэффициент дисконтирования, с округлением до копейки. PD за срок = 1 − (1 − PD)^t; коэффициент = 1 / (1 + ставка)^t; t = срок / 365. Для наступивших платежей срок равен одному дню.',
    'Present value = amount × (1 − PD for the term × LGD) × discount factor, rounded to the kopeck. PD for the term = 1 − (1 − PD)^t; factor = 1 / (1 + rate)^t; t = days / 365. A payment already due has a term of one day.',
  ],
  interpolationFormula: [
    'Ставка по индексу = нижний фиксинг + вес × (верхний фиксинг − нижний фиксинг). Вес линеен по числу дней.',
    "An index's rate = lower fixing + weight × (upper fixing − lower fixing). The weight is linear in days.",
  ],
  curveFormula: [
    'Ставка, % = 100 × (exp(G / 10000) − 1), где G = B1 + (B2 + B3) × (T1 / t) × (1 − exp(−t / T1)) − B3 × exp(−t / T1) + Σ Gi × exp(−(t − ai)² / bi²); t = срок / 365; a1 = 0; a(i+1) = ai + bi; bi = 0,6 × 1,6^(i−1).',
    'Rate, % = 100 × (exp(G / 10000) − 1), where G = B1 + (B2 + B3) × (T1 / t) × (1 − exp(−t / T1)) − B3 × exp(−t / T1) + Σ Gi × exp(−(t − ai)² / bi²); t = days / 365; a1 = 0; a(i+1) = ai + bi; bi = 0.6 × 1.6^(i−1).',
  ],
} as const;

export type Word = keyof typeof WORDS;

export function word(key: Word, language: Language): string {
  return WORDS[key][language === 'ru' ? 0 : 1];
}

function actionInRussian(action: string): string {
  return action
    .replace(/\d{4}-\d\d-\d\d/, (date) => localDate(date, 'ru'))
    .replace('withdrawn', word('withdrawn', 'ru'));
}

const RUSSIAN_REMARKS: Readonly<Record<RemarkCode, (subject: string) => string>> = {
  'no-contract': (cause) => `Договор не рассчитан: ${cause}`,
  'before-opening': (date) => `История договора известна только с ${localDate(date, 'ru')}`,
  'no-curve': () => 'Нет кривой бескупонной доходности на дату оценки или более раннюю',
  'no-fixing': (index) => `Нет значений ${index} на дату оценки или более раннюю`,
  'index-ceased': (index) => `Расчёт ${index} прекращён, а другой индекс фонд не указал`,
  'no-long-end': () => 'Торги приостановлены, а поправка для сроков свыше года (longEnd) не задана',
  'unusable-rate': (source) => `${source} даёт ставку, непригодную для дисконтирования`,
  'no-currency-index': (currency) => `Фонд не указал индекс для ${currency}`,
  'no-exchange-rate': (currency) => `Нет курса ${currency} на дату оценки`,
  'no-debtor': () => 'Должник не указан, поэтому нет PD и LGD',
  'no-default-rate': (grade) => `В действующей таблице дефолтов нет PD для ${grade}`,
  'no-mapping': (grade) => `В действующей таблице соответствия нет группы для ${grade}`,
  'no-recovery-rate': (group) => `В действующей таблице возмещения нет значения для ${group}`,
  'no-own-pd': (debtor) => `У должника ${debtor} нет ни рейтинга, ни крупной выручки, ни своей PD`,
  'no-own-lgd': (debtor) =>
    `У должника ${debtor} нет ни рейтинга, ни крупной выручки, ни своей LGD`,
  'no-default-threshold': () =>
    'Есть просрочка, а срок признания дефолта (defaultAfterDays) не задан',
  'fair-value-undetermined': () =>
    'Справедливую стоимость определить невозможно. В этом случае правила фонда требуют приостановить выдачу, погашение и обмен паёв',
  indicative: () =>
    'Стоимость индикативная. Все исходные данные приведены, и фонд может применить свою формулу',
  provisional: () => 'Фиксинг или кривая ещё не получены, поэтому часть значений предварительная',
  'stand-in-table': (source) => `Вместо данных агентства использована условная таблица: ${source}`,
  'borrower-side': () => 'Договор ведётся со стороны заёмщика и оценён как требование кредитора',
  'impairment-sign': (action) =>
    `Признак обесценения, требует суждения: ${actionInRussian(action)}`,
  'no-impairment-sign': (action) =>
    `По правилам фонда не является признаком обесценения: ${actionInRussian(action)}`,
};

export function remarkText({ code, subject = '', message }: Remark, language: Language): string {
  return language === 'ru' ? RUSSIAN_REMARKS[code](subject) : message;
}
