import { type AmendmentName, amendmentEn, amendmentRu } from '../names.js';
import { countedEn, countedRu, phrase, wording } from '../wording.js';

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
  'applied.amount-from': wording<{ amount: string; from: string }>({
    en: ({ amount, from }) => `${amount} from ${from}`,
    ru: ({ amount, from }, { date, number }) => `${number(amount)} с ${date(from)}`,
  }),
  'applied.amendment': wording<AmendmentName & { terms: readonly string[] }>({
    en: (name) => `${amendmentEn(name)} sets ${name.terms.join(', ')}`,
    ru: (name, voice) => `${amendmentRu(name, voice)} меняет ${name.terms.join(', ')}`,
  }),
  'applied.annuity': wording<
    Dated & { payment: string; principal: string; rate: string; count: number }
  >({
    en: ({ payment, date, principal, rate, count }) =>
      `a payment of ${payment}, set on ${date} for ${principal} at ${rate}% over ${countedEn(count, 'date')}`,
    ru: ({ payment, date, principal, rate, count }, voice) =>
      `платёж ${voice.number(payment)}, рассчитан ${voice.date(date)}: долг ${voice.number(principal)}, ставка ${voice.number(rate)}%, ${countedRu(count, 'платёж', 'платежа', 'платежей')}`,
  }),
  'applied.assumed-demand': wording<{ days: number }>({
    en: ({ days }) => `on demand: the forecast assumes one today, to be met in ${days} days`,
    ru: ({ days }) =>
      `до востребования: в прогнозе требование предъявлено сегодня, на возврат даётся ${countedRu(days, 'день', 'дня', 'дней')}`,
  }),
  'applied.turnover': wording<{ amount: string; total: string }>({
    en: ({ amount, total }) => `${amount} of ${total} went through the lender`,
    ru: ({ amount, total }, { number }) =>
      `через кредитора прошло ${number(amount)} из ${number(total)}`,
  }),
  'applied.yearly-prepayment-fee': wording<{ rate: string; fromDay: number; day: number }>({
    en: ({ rate, fromDay, day }) =>
      `${rate}% a year until each part was due, from day ${fromDay}; this is day ${day}`,
    ru: ({ rate, fromDay, day }, { number }) =>
      `${number(rate)}% годовых до планового срока каждой части, с ${fromDay}-го дня; это ${day}-й день`,
  }),
  'applied.fee-on-drawdown': phrase('due with each drawdown', 'уплачивается с каждой выдачи'),
  'applied.fee-on-amendment': phrase(
    'due for an amendment: its own fee, or the fee on a rise in the limit',
    'уплачивается по дополнительному соглашению: указанная в нём сумма или процент от увеличения лимита',
  ),
  'applied.no': phrase('no', 'нет'),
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
