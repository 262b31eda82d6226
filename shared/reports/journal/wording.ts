import type { JournalLine } from '../../accounting/journal.js';
import type { JournalOperation } from '../../accounting/transfers.js';
import type { MovementKind } from '../../accrual/history.js';
import type { Language } from '../../messages/locale.js';
import { localDate } from '../../messages/locale.js';
import { dueKindName } from '../formats/due-kinds.js';

type Bilingual = Readonly<Record<Language, string>>;

const ACTIONS: Readonly<Record<JournalOperation, Bilingual>> = {
  opening: { ru: 'ввод остатка', en: 'opening balance' },
  reclassification: { ru: 'перенос на другой счёт', en: 'moved to another account' },
  assignment: { ru: 'перемена лица в обязательстве', en: 'assigned' },
  capitalisation: { ru: 'капитализация', en: 'capitalised' },
  drawdown: { ru: 'выдача', en: 'drawn' },
  purchase: { ru: 'покупка облигаций', en: 'bonds bought' },
  sale: { ru: 'продажа облигаций', en: 'bonds sold' },
  accrual: { ru: 'начисление', en: 'accrued' },
  charge: { ru: 'начисление', en: 'charged' },
  adjustment: { ru: 'принятая разница со счётом контрагента', en: 'accepted difference' },
  'write-off': { ru: 'списание', en: 'written off' },
  refund: { ru: 'возврат', en: 'refunded' },
  offset: { ru: 'зачёт', en: 'set off' },
  payment: { ru: 'оплата', en: 'paid' },
};

const BORROWER_ACTIONS: Readonly<Partial<Record<JournalOperation, Bilingual>>> = {
  drawdown: { ru: 'получение', en: 'drawn' },
  purchase: { ru: 'размещение облигаций', en: 'bonds placed' },
  sale: { ru: 'выкуп облигаций', en: 'bonds bought back' },
};

const TRADE_PARTS: Readonly<Partial<Record<MovementKind, Bilingual>>> = {
  principal: { ru: 'Цена без НКД', en: 'Clean price' },
  interest: { ru: 'НКД', en: 'Accrued coupon' },
};

const WORDS = {
  premium: { ru: 'Разница цены и номинала', en: 'Price less nominal' },
  credit: { ru: 'Переплата', en: 'Credit' },
  placed: { ru: 'размещение', en: 'placed' },
  returned: { ru: 'возврат', en: 'returned' },
  repaid: { ru: 'погашение', en: 'repaid' },
  coupon: { ru: 'Купонный доход', en: 'Coupon' },
  reversal: { ru: 'Сторно', en: 'Reversal' },
  correction: { ru: 'Корректировка', en: 'Correction' },
  for: { ru: 'за', en: 'for' },
} as const;

function subjectOf({ kind, operation, instrument }: JournalLine, language: Language): string {
  if (kind === 'premium' || kind === 'credit') {
    return WORDS[kind][language];
  }
  const isTrade = operation === 'purchase' || operation === 'sale';
  const coupon = instrument === 'bond' && kind === 'interest' ? WORDS.coupon : undefined;
  return (
    (isTrade ? TRADE_PARTS[kind] : coupon)?.[language] ?? dueKindName(kind, language, instrument)
  );
}

function actionOf({ kind, operation, side, instrument }: JournalLine): Bilingual {
  if (kind === 'principal' && operation === 'payment') {
    return instrument === 'deposit' ? WORDS.returned : WORDS.repaid;
  }
  if (instrument === 'deposit' && operation === 'drawdown') {
    return WORDS.placed;
  }
  return (side === 'borrower' ? BORROWER_ACTIONS[operation] : undefined) ?? ACTIONS[operation];
}

/** `Сторно. Проценты: начисление за 29.07.2024–31.07.2024` */
export function describeLine(line: JournalLine, language: Language): string {
  const { operation, from, to, cause } = line;
  const event = `${subjectOf(line, language)}: ${actionOf(line)[language]}`;
  if (cause === undefined && operation !== 'accrual' && from === line.date) {
    return event;
  }
  const days = (from === to ? [from] : [from, to]).map((day) => localDate(day, language));
  const dated = `${event} ${WORDS.for[language]} ${days.join('–')}`;
  const heading = line.amount.startsWith('-') ? WORDS.reversal : WORDS.correction;
  return cause === undefined ? dated : `${heading[language]}. ${dated}`;
}
