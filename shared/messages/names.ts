import type { Voice } from './wording.js';

/** Russian for the words that files and JSON use. In English each word stands for itself. */
const RUSSIAN_NAMES = {
  kind: {
    principal: 'основной долг',
    interest: 'проценты',
    'commitment-fee': 'комиссия за неиспользованный лимит',
    'arrangement-fee': 'комиссия за организацию',
    'prepayment-fee': 'комиссия за досрочное погашение',
    'servicing-fee': 'комиссия за обслуживание',
    penalty: 'неустойка',
    fine: 'штраф',
    cost: 'издержки',
    premium: 'премия или дисконт',
    credit: 'переплата',
  },
  event: {
    drawdown: 'выдача',
    payment: 'платёж',
    prepayment: 'досрочное погашение',
    sweep: 'обязательное досрочное погашение',
    'rate-change': 'изменение ставки',
    'covenant-breach': 'нарушение ковенанта',
    'penalty-waiver': 'освобождение от неустойки',
    fine: 'штраф',
    cost: 'издержки',
    'no-extension': 'отказ от пролонгации',
    buy: 'покупка',
    sell: 'продажа',
    billed: 'принятый счёт',
    'write-off': 'списание',
    refund: 'возврат переплаты',
    demand: 'требование о возврате',
    turnover: 'обороты за квартал',
  },
  movement: {
    opening: 'входящий остаток',
    drawdown: 'выдача',
    purchase: 'покупка',
    sale: 'продажа',
    accrual: 'начисление',
    due: 'срок платежа',
    adjustment: 'принятая разница',
    settlement: 'погашение',
    credit: 'переплата',
    'write-off': 'списание',
    refund: 'возврат',
    capitalisation: 'капитализация',
    deferral: 'перенос срока',
  },
  day: {
    holiday: 'нерабочий день',
    'working-weekend': 'рабочий выходной',
    'presidential-non-working': 'нерабочий день по указу',
    workday: 'рабочий день',
  },
  side: { borrower: 'заёмщик', lender: 'кредитор' },
  document: { notice: 'уведомление', act: 'акт сверки' },
} as const;

export type Names = typeof RUSSIAN_NAMES;

/** In English an event's type is its name, where that is a noun. */
export function englishEventName(type: string): string {
  return type === 'billed' ? 'accepted bill' : type;
}

/** `russianName('kind', 'interest')` is `проценты`. A word of a later release stays as it is. */
export function russianName(group: keyof Names, word: string): string {
  const names: Readonly<Record<string, string>> = RUSSIAN_NAMES[group];
  return Object.hasOwn(names, word) ? (names[word] ?? word) : word;
}

export type AmendmentName = { from: string; number?: string | undefined };

export function amendmentEn({ from, number }: AmendmentName): string {
  return `amendment ${number ? `${number} ` : ''}from ${from}`;
}

export function amendmentRu({ from, number }: AmendmentName, voice: Voice): string {
  return `дополнительное соглашение ${number ? `${number} ` : ''}с ${voice.date(from)}`;
}
