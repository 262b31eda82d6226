import type { Example } from './starter-workbook.js';

export const REGISTER_HELP: Example['help'] = {
  id: {
    en: 'Any short name. Events refer to it',
    ru: 'Любой короткий код. На него ссылаются операции',
  },
  number: { en: 'As payments cite it', ru: 'Как в назначении платежа' },
  product: { en: 'Empty for a loan, or one of', ru: 'Для кредита можно не заполнять. Одно из' },
  side: { en: 'Whose books these are', ru: 'Чей это учёт' },
  lender: { en: 'Name', ru: 'Наименование' },
  lenderInn: { en: 'Tax number, for bank statements', ru: 'Для разбора выписок' },
  borrower: { en: 'Name', ru: 'Наименование' },
  borrowerInn: { en: 'Tax number, for bank statements', ru: 'Для разбора выписок' },
  start: { en: 'The first day of the term', ru: 'Первый день срока' },
  maturity: {
    en: 'The last day of the term, or on-demand',
    ru: 'Последний день срока или «до востребования»',
  },
  amount: {
    en: 'Lent in full at the start. Do not repeat it as an event',
    ru: 'Выдана целиком в дату начала. В операциях её повторять не нужно',
  },
  limit: {
    en: 'For a line whose drawdowns are events',
    ru: 'Для линии, выдачи по которой вносятся в операции',
  },
  rate: {
    en: 'Percent a year, or a formula such as KEY_RATE + 2.5',
    ru: 'В процентах годовых или формулой: «КС + 2,5», «КС × 0,3 + 3»',
  },
  index: {
    en: 'For a floating rate: KEY_RATE, RUONIA, RUSFAR',
    ru: 'Для плавающей ставки: KEY_RATE (ключевая ставка), RUONIA, RUSFAR',
  },
  spread: { en: 'Over the index, percent a year', ru: 'Надбавка к индексу, % годовых' },
  every: { en: 'How often interest is paid', ru: 'Как часто платятся проценты' },
  due: {
    en: 'last-business-day (if empty), period-end, a day of the month, "by the 10th" or "after 5 business days"',
    ru: 'Последний рабочий день (если пусто), Конец периода, число месяца, «до 10 числа» или «через 5 рабочих дней»',
  },
  repayments: {
    en: 'Empty if the instalments are on their sheet, or one of',
    ru: 'Пусто, если есть строки на листе «График погашения», или одно из',
  },
  repayFrom: {
    en: 'An annuity begins one period after the start, if empty',
    ru: 'Если пусто, аннуитет начинается через один период после выдачи',
  },
  capitalise: {
    en: 'yes adds interest to the principal',
    ru: '«да» — проценты присоединяются к долгу или вкладу',
  },
  penalty: {
    en: '0.1% a day, 36% a year, 1/300 KEY_RATE or article 395',
    ru: '«0,1% в день», «36% годовых», «1/300 КС» или «ст. 395»',
  },
  settlement: {
    en: 'Whether dues count as paid on time, or only by payment events',
    ru: 'Считать ли всё оплаченным в срок или ждать внесённых платежей',
  },
  openingDate: {
    en: 'For a running loan without its history: the day at whose close the next two stand',
    ru: 'Для действующего договора без истории: день, на конец которого даны остатки',
  },
  openingPrincipal: {
    en: 'All that is outstanding, overdue or not',
    ru: 'Весь основной долг, включая просроченный',
  },
  openingInterest: {
    en: 'Accrued and not yet billed',
    ru: 'Начислены, но ещё не выставлены к уплате',
  },
  void: { en: 'yes cancels the contract', ru: '«да» аннулирует договор' },
};

export const EVENTS_HELP: Example['help'] = {
  contract: { en: "The contract's id", ru: 'Код договора' },
  date: { en: 'The day that it happened', ru: 'День операции' },
  type: { en: 'One of', ru: 'Одно из' },
  amount: { en: 'Roubles and kopecks', ru: 'Рубли и копейки' },
  tranche: {
    en: "A drawdown's name, or the one that is prepaid",
    ru: 'Название выдаваемого или погашаемого транша',
  },
  until: {
    en: 'The last day of a breach or a waiver',
    ru: 'Последний день нарушения или отказа от неустойки',
  },
  id: {
    en: 'Optional. Import the same id again to correct the event',
    ru: 'Необязателен. Чтобы исправить операцию, загрузите её с тем же кодом',
  },
  void: { en: 'yes cancels the event', ru: '«да» аннулирует операцию' },
  note: { en: 'Any text', ru: 'Любой текст' },
};

const CONTRACT_ID = { en: "The contract's id", ru: 'Код договора' };
const VOID_ROW = { en: 'yes removes the row from the book', ru: '«да» убирает строку из книги' };
const FIRST_DAY = {
  en: 'The first day that is charged on the new terms',
  ru: 'Первый день, за который начисляется по-новому',
};

export const INSTALMENTS_HELP: Example['help'] = {
  contract: CONTRACT_ID,
  date: {
    en: 'A date, or a quarter such as 2026-Q3',
    ru: 'Дата или квартал, например «3 кв. 2026»',
  },
  amount: {
    en: 'Principal alone. What is left is due at maturity',
    ru: 'Только основной долг. Остаток гасится в конце срока',
  },
  void: VOID_ROW,
};

export const STEPS_HELP: Example['help'] = {
  contract: CONTRACT_ID,
  from: FIRST_DAY,
  rate: {
    en: "A fixed loan's next rate. The register's holds until then",
    ru: 'Следующая фиксированная ставка. До этой даты действует ставка из реестра',
  },
  spread: { en: "A floating loan's next spread", ru: 'Следующий спред плавающей ставки' },
  limit: { en: 'The limit from that day', ru: 'Лимит с этой даты' },
  void: VOID_ROW,
};

export const AMENDMENTS_HELP: Example['help'] = {
  contract: CONTRACT_ID,
  from: FIRST_DAY,
  number: { en: "The amendment's own number", ru: 'Например, ДС-1' },
  maturity: {
    en: 'Fill in only what changes. Any other column of the register may be added',
    ru: 'Заполняйте только то, что меняется. Можно добавить и другие столбцы реестра',
  },
  limit: { en: 'The new limit', ru: 'Новый лимит' },
  rate: { en: 'The new rate: 17.5, or KEY_RATE + 2', ru: 'Новая ставка: 17,5 или «КС + 2»' },
  penalty: {
    en: 'As in the register. "none" removes a term',
    ru: 'Как в реестре. «нет» отменяет условие',
  },
  settlement: {
    en: 'To begin recording payments from that day',
    ru: 'Чтобы с этой даты вносить платежи',
  },
  void: VOID_ROW,
};
