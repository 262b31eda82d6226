import { countedRu, phrase, wording } from '../wording.js';

type Dated = { date: string };

/** The terms that an explained amount rests on. Each follows its field's path. */
export const EXPLANATION = {
  /** A word of the contract's file, such as `ACT/ACT`. */
  'applied.as-written': wording<{ value: string }>({
    en: ({ value }) => value,
    ru: ({ value }) => value,
  }),
  'applied.amount': wording<{ amount: string }>({
    en: ({ amount }) => amount,
    ru: ({ amount }, { number }) => number(amount),
  }),
  'applied.yes': phrase('yes', 'да'),
  'applied.rounding-per-bond': phrase('per bond', 'на одну облигацию'),
  'applied.rounding-per-period': phrase('per-period', 'за каждый период'),
  'applied.rounding-cumulative': phrase('cumulative', 'нарастающим итогом'),
  'applied.times-rate': wording<{ times: string }>({
    en: ({ times }) => `${times} × the loan rate`,
    ru: ({ times }, { number }) => `${number(times)} × ставка по договору`,
  }),
  'applied.instalment': phrase(
    'an instalment, less what was prepaid of it',
    'платёж по графику за вычетом погашенного досрочно',
  ),
  'applied.maturity': wording<Dated>({
    en: ({ date }) => `${date}, before any extension or move`,
    ru: ({ date }, voice) => `${voice.date(date)}, без учёта пролонгаций и переносов`,
  }),
  'applied.tranche-maturity': phrase('the maturity of the tranche', 'срок погашения транша'),
  'applied.event': wording<Dated>({
    en: ({ date }) => `the event of ${date}`,
    ru: ({ date }, voice) => `событие от ${voice.date(date)}`,
  }),
  'applied.prepayment-fee': wording<{ rate: string; fromDay: number; day: number }>({
    en: ({ rate, fromDay, day }) => `${rate}% from day ${fromDay}; this is day ${day}`,
    ru: ({ rate, fromDay, day }, { number }) =>
      `${number(rate)}% с ${fromDay}-го дня; это ${day}-й день`,
  }),
  'applied.tranche-fee': wording<{ rate: string; tranche?: string }>({
    en: ({ rate, tranche }) => `fee ${rate}% of tranche ${tranche}`,
    ru: ({ rate, tranche }, { number }) => `комиссия ${number(rate)}% по траншу ${tranche}`,
  }),
  'applied.arrangement-fee': wording<{ businessDays: number }>({
    en: ({ businessDays }) =>
      `due at the first drawdown, or ${businessDays} business days after signing if that is earlier`,
    ru: ({ businessDays }) =>
      `уплачивается при первой выдаче, но не позднее чем через ${countedRu(businessDays, 'рабочий день', 'рабочих дня', 'рабочих дней')} после подписания`,
  }),
  'applied.opening-arrears': phrase(
    'unpaid at the opening position',
    'не оплачено на дату входящего остатка',
  ),
};
