import type { Language } from '../../messages/locale.js';

const ru = {
  sheets: {
    totals: 'Итоги',
    contracts: 'Договоры',
    notices: 'Уведомления',
    payments: 'Предстоящие платежи',
    gaps: 'Не рассчитаны',
  },
  figures: {
    opening: 'Остаток на начало',
    drawn: 'Выбрано, куплено',
    repaid: 'Погашено, продано',
    accrued: 'Начислено',
    billed: 'Выставлено к оплате (справочно)',
    paid: 'Уплачено',
    corrected: 'Исправлено',
    closing: 'Остаток на конец',
  },
  books: { borrower: 'Мы должны', lender: 'Нам должны' },
  statuses: new Map([
    ['estimated', 'предварительное'],
    ['final', 'окончательное'],
    ['withdrawn', 'отозвано'],
  ]),
  book: 'Сторона, валюта',
  contract: 'Договор',
  counterparty: 'Контрагент',
  kind: 'Статья',
  dueDate: 'Дата платежа',
  revision: 'Редакция',
  status: 'Статус',
  amount: 'Сумма',
  error: 'Причина',
  credit: 'Переплата',
  total: 'Итого',
  incompleteTotal: 'Итого (неполный)',
  heading: (year: string, quarter: number): string =>
    `Ведомость по займам и облигациям за ${['I', 'II', 'III', 'IV'][quarter - 1]} квартал ${year} г.`,
  volume: (number: number, count: number): string =>
    `Том ${number} из ${count}; лист «Итоги» охватывает все тома`,
  replaces: (revision: number): string => `Заменяет редакцию ${revision}`,
  change: (revision: number): string => `Изменение к редакции ${revision}`,
  gaps: (names: string): string => `В итоги не вошли договоры, которые не рассчитаны: ${names}`,
  more: (count: number): string => `и ещё ${count}`,
  notes: [
    'Остаток на конец = остаток на начало + выбрано − погашено + начислено − уплачено + исправлено.',
    '«Исправлено» — пересчёт начислений и все исправления закрытых кварталов. Переплата показана со знаком минус. Облигации учтены по номиналу, НКД по сделкам — в строке процентов.',
  ],
  forecast: 'Прогноз при неизменных ставках, до зачёта переплаты.',
};

export type StatementWords = typeof ru;

const en: StatementWords = {
  sheets: {
    totals: 'Totals',
    contracts: 'Contracts',
    notices: 'Notices',
    payments: 'Next payments',
    gaps: 'Gaps',
  },
  figures: {
    opening: 'Opening',
    drawn: 'Drawn or bought',
    repaid: 'Repaid or sold',
    accrued: 'Accrued',
    billed: 'Billed (memo)',
    paid: 'Paid',
    corrected: 'Corrected',
    closing: 'Closing',
  },
  books: { borrower: 'We owe', lender: 'Owed to us' },
  statuses: new Map(),
  book: 'Side, currency',
  contract: 'Contract',
  counterparty: 'Counterparty',
  kind: 'Item',
  dueDate: 'Due date',
  revision: 'Revision',
  status: 'Status',
  amount: 'Amount',
  error: 'Cause',
  credit: 'Credit',
  total: 'Total',
  incompleteTotal: 'Total (incomplete)',
  heading: (year, quarter) => `Statement of loans and bonds, Q${quarter} ${year}`,
  volume: (number, count) => `Volume ${number} of ${count}; the Totals sheet covers all volumes`,
  replaces: (revision) => `Replaces revision ${revision}`,
  change: (revision) => `Change from revision ${revision}`,
  gaps: (names) => `The totals leave out the contracts that failed: ${names}`,
  more: (count) => `and ${count} more`,
  notes: [
    'Closing = opening + drawn − repaid + accrued − paid + corrected.',
    '“Corrected” holds recalculated charges and every correction to a closed quarter. Credit is shown as a negative debt. Bonds stand at nominal, with a trade’s accrued coupon on the interest line.',
  ],
  forecast: 'A forecast at unchanged rates, before any credit is set off.',
};

export const STATEMENT_WORDS: Readonly<Record<Language, StatementWords>> = { ru, en };
