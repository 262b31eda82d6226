import type { Language } from '../../messages/locale.js';

const RUSSIAN = {
  inPeriod: (date: string, from: string, to: string): string =>
    `${date} входит в процентный период с ${from} по ${to}.`,
  noInterest: (date: string): string => `За ${date} проценты к оплате не выставляются.`,
  // The point of «руб.» also ends the sentence.
  principal: (amount: string): string =>
    `Основной долг на конец дня: ${amount.replace(/\.$/, '')}.`,
  horizon: (asOf: string): string => `События и значения индексов учтены по ${asOf}.`,
  unbilled: (date: string): string => `Начислено по ${date}, к оплате ещё не выставлено.`,
  final: (dueDate: string): string => `Срок оплаты ${dueDate}, сумма окончательная.`,
  estimated: (dueDate: string): string => `Срок оплаты ${dueDate}, сумма предварительная.`,
  accrued: (date: string, amount: string): string => `Начислено по ${date}: ${amount}.`,
  accruedPerBond: (date: string, amount: string): string =>
    `НКД на одну облигацию на ${date}: ${amount}.`,
  settled: (date: string, amount: string): string => `${date} погашено ${amount}.`,
  writtenOff: (date: string, amount: string): string => `${date} списано ${amount}.`,
  deferred: (date: string, amount: string): string =>
    `${date} срок уплаты ${amount} перенесён дополнительным соглашением.`,
  capitalised: (date: string, isFinal: boolean): string =>
    `Причисляются к основному долгу ${date}, сумма ${isFinal ? 'окончательная' : 'предварительная'}.`,
  plans: (events: string): string => `Учтены планы: ${events}.`,
  unpaid: (amount: string): string => `Не оплачено: ${amount}.`,
  provisional: '* Предварительно: взято последнее известное значение индекса.',
};

const ENGLISH: typeof RUSSIAN = {
  inPeriod: (date, from, to) => `${date} lies in the interest period ${from} to ${to}.`,
  noInterest: (date) => `No interest is billed for ${date}.`,
  principal: (amount) => `Principal at its close: ${amount}.`,
  horizon: (asOf) => `Events and fixings count through ${asOf}.`,
  unbilled: (date) => `Accrued through ${date}, and not billed yet.`,
  final: (dueDate) => `Due on ${dueDate}, final.`,
  estimated: (dueDate) => `Due on ${dueDate}, estimated.`,
  accrued: (date, amount) => `Accrued through ${date}: ${amount}.`,
  accruedPerBond: (date, amount) => `Accrued per bond through ${date}: ${amount}.`,
  settled: (date, amount) => `Settled ${amount} on ${date}.`,
  writtenOff: (date, amount) => `Written off ${amount} on ${date}.`,
  deferred: (date, amount) => `Deferred ${amount} by an amendment on ${date}.`,
  capitalised: (date, isFinal) =>
    `Joins the principal on ${date}, ${isFinal ? 'final' : 'estimated'}.`,
  plans: (events) => `Plans included: ${events}.`,
  unpaid: (amount) => `Unpaid: ${amount}.`,
  provisional: '* Provisional: the last known fixing stands in.',
};

export const EXPLANATION_WORDS: Record<Language, typeof RUSSIAN> = { ru: RUSSIAN, en: ENGLISH };
