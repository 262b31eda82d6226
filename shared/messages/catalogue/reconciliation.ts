import { phrase, wording } from '../wording.js';
import { MISREAD_TERMS, TIMING_RU, type Timing } from './misread-terms.js';

/** The usual mistakes in a counterparty's bill. Each ends "The bill is reproduced exactly if …". */
export const RECONCILIATION = {
  ...MISREAD_TERMS,
  'bill.rounded-daily': phrase(
    'each day is rounded on its own',
    'округлять сумму за каждый день отдельно',
  ),
  'bill.rounded-by-period': phrase(
    'the period is rounded on its own, where the terms round the running total',
    'округлять сумму за период отдельно, хотя по договору округляется нарастающий итог',
  ),
  'bill.rounded-by-stretch': phrase(
    'each stretch of days is rounded on its own',
    'округлять сумму за каждый отрезок периода отдельно',
  ),
  'bill.rounded-by-holding': phrase(
    'the whole holding is rounded, and not each bond',
    'округлять купон по всему пакету, а не по каждой облигации',
  ),
  'bill.tranches-rounded-once': phrase(
    'the tranches are added up first and rounded once, where the terms round each on its own',
    'сначала сложить транши и округлить итог, хотя по договору каждый транш округляется отдельно',
  ),
  'bill.tranches-rounded-daily': phrase(
    "each day's sum over all the tranches is rounded on its own",
    'округлять сумму по всем траншам за каждый день отдельно',
  ),
  'bill.periods-rounded-once': phrase(
    'all its days are rounded once, though they belong to more than one bill',
    'округлить сумму за все дни один раз, хотя они относятся к разным счетам',
  ),
  'bill.other-margin': wording<{ points: string; isHigher: boolean }>({
    en: ({ points, isHigher }) =>
      `the rate is exactly ${points} points ${isHigher ? 'higher' : 'lower'} on every day, as with another margin`,
    ru: ({ points, isHigher }, voice) =>
      `${isHigher ? 'увеличить' : 'уменьшить'} ставку каждого дня ровно на ${voice.number(points)} п. п., как при другой марже`,
  }),
  'bill.rounded-cumulatively': phrase(
    'the running total is rounded, where the terms round each period on its own',
    'округлять нарастающий итог, хотя по договору каждый период округляется отдельно',
  ),
  'bill.other-day-count': wording<{ used: string; agreed: string }>({
    en: ({ used, agreed }) => `the year basis is ${used}, where the terms say ${agreed}`,
    ru: ({ used, agreed }) => `считать по базе ${used}, хотя в договоре указана ${agreed}`,
  }),
  'bill.leap-year-basis': wording<{ agreed: string }>({
    en: ({ agreed }) => `the year basis is 366 days, where the terms say ${agreed}`,
    ru: ({ agreed }) => `считать в году 366 дней, хотя в договоре указана база ${agreed}`,
  }),
  'bill.floor-missed': phrase(
    'the floor under the index was not applied',
    'не применять нижнюю границу базовой ставки',
  ),
  'bill.day-more': wording<{ date: string }>({
    en: ({ date }) => `one day more is charged, such as ${date}`,
    ru: ({ date }, voice) => `начислить за один лишний день, например за ${voice.date(date)}`,
  }),
  'bill.day-less': wording<{ date: string }>({
    en: ({ date }) => `one day less is charged, such as ${date}`,
    ru: ({ date }, voice) => `пропустить один день, например ${voice.date(date)}`,
  }),
  'bill.drawdown-day-charged': phrase(
    'the day of the drawdown is charged too',
    'начислить и за день выдачи',
  ),
  'bill.drawdown-day-free': phrase(
    'the day of the drawdown is not charged',
    'не начислять за день выдачи',
  ),
  'bill.rate-change-shifted': wording<{ date: string; timing: Timing }>({
    en: ({ date, timing }) => `the rate change of ${date} is applied a day ${timing}`,
    ru: ({ date, timing }, voice) =>
      `применить изменение ставки от ${voice.date(date)} ${TIMING_RU[timing]}`,
  }),
  'bill.rate-changes-shifted': wording<{ timing: Timing }>({
    en: ({ timing }) => `every rate change is applied a day ${timing}`,
    ru: ({ timing }) => `применять каждое изменение ставки ${TIMING_RU[timing]}`,
  }),
  'bill.fixings-shifted': wording<{ timing: Timing }>({
    en: ({ timing }) => `every fixing is applied a day ${timing}`,
    ru: ({ timing }) => `применять каждое значение базовой ставки ${TIMING_RU[timing]}`,
  }),
  'bill.balance-change-shifted': wording<{ date: string; change: 'rise' | 'fall'; timing: Timing }>(
    {
      en: ({ date, change, timing }) =>
        `the ${change} in the balance from ${date} is counted a day ${timing}`,
      ru: ({ date, change, timing }, voice) =>
        `учесть ${change === 'rise' ? 'увеличение' : 'уменьшение'} остатка долга с ${voice.date(date)} ${TIMING_RU[timing]}`,
    },
  ),
};
