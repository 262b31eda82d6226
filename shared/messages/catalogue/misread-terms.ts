import type { Language } from '../locale.js';
import { type Message, phrase, wording } from '../wording.js';

export type Timing = 'late' | 'early';

export const TIMING_RU = { late: 'на день позже', early: 'на день раньше' } as const;

const MISTAKES = {
  'no-multiplier': {
    en: 'the multiplier of the index is left out',
    ru: 'не умножать базовую ставку на коэффициент',
  },
  'no-rate-floor': {
    en: 'the floor under the whole rate is not applied',
    ru: 'не применять нижнюю границу итоговой ставки',
  },
  'rate-floor-on-index': {
    en: 'the floor under the whole rate is taken for a floor under the index',
    ru: 'применить нижнюю границу итоговой ставки к базовой ставке',
  },
  'index-floor-on-rate': {
    en: 'the floor under the index is taken for a floor under the whole rate',
    ru: 'применить нижнюю границу базовой ставки к итоговой ставке',
  },
  'no-cap': {
    en: 'the cap on the rate is not applied',
    ru: 'не применять верхнюю границу ставки',
  },
  'no-capitalisation': {
    en: 'earlier interest is not added to the principal',
    ru: 'не причислять прежние проценты к основной сумме',
  },
  'to-moved-maturity': {
    en: 'the days from the stated maturity to the day of payment are charged',
    ru: 'начислить и за дни переноса срока погашения с нерабочего дня',
  },
  'to-stated-maturity': {
    en: 'the last period ends on the stated maturity, though that is a day off',
    ru: 'закончить последний период в дату погашения по договору, хотя это нерабочий день',
  },
  'servicing-on-limit': {
    en: 'the servicing fee is charged on the limit, where the terms say the balance',
    ru: 'начислять комиссию за обслуживание на лимит, хотя по договору она берётся с остатка долга',
  },
  'servicing-on-balance': {
    en: 'the servicing fee is charged on the balance, where the terms say the limit',
    ru: 'начислять комиссию за обслуживание на остаток долга, хотя по договору она берётся с лимита',
  },
  'no-fee-minimum': {
    en: "the fee's minimum is not applied",
    ru: 'не применять минимальный размер комиссии',
  },
  'flat-prepayment-fee': {
    en: "the fee's percent a year is taken as a percent of the sum",
    ru: 'считать комиссию в процентах от суммы, а не в процентах годовых',
  },
  'no-free-days': {
    en: 'the fee is charged in the free days before an instalment too',
    ru: 'брать комиссию и в льготные дни перед плановым погашением',
  },
  'no-grace-days': {
    en: 'the grace days bear the penalty too',
    ru: 'начислить неустойку и за льготные дни',
  },
  'no-penalty-cap': {
    en: 'the cap on the penalty is not applied',
    ru: 'не применять предельный размер неустойки',
  },
  'no-penalty-multiple': {
    en: "the penalty's multiple of the index is left out",
    ru: 'считать неустойку по базовой ставке без коэффициента',
  },
  'yearly-penalty': {
    en: 'the penalty takes the index as a yearly rate, where the terms give a share of it a day',
    ru: 'считать неустойку по базовой ставке как по годовой, хотя в договоре указана её доля в день',
  },
  'penalty-per-day': {
    en: 'the penalty is 1/300 of the index a day, where the terms take it as a yearly rate',
    ru: 'считать неустойку как 1/300 базовой ставки в день, хотя по договору это годовая ставка',
  },
  'interest-beside-penalty': {
    en: 'overdue principal earns interest, where the terms charge the penalty instead',
    ru: 'начислять проценты на просроченный долг, хотя по договору вместо них берётся неустойка',
  },
  'not-rerated': {
    en: 'the sum withdrawn early is not re-rated',
    ru: 'не пересчитывать проценты на досрочно изъятую сумму',
  },
  'paid-at-full-rate': {
    en: 'the sum withdrawn early is paid its interest at the full rate',
    ru: 'выплатить проценты на досрочно изъятую сумму по полной ставке',
  },
  'interest-not-with-prepayment': {
    en: 'the interest on a prepaid sum waits for the period’s bill',
    ru: 'включить проценты на досрочно погашенную сумму в счёт за период',
  },
  'prepaid-to-nearest': {
    en: 'a prepayment goes to the nearest instalments',
    ru: 'зачесть досрочное погашение в счёт ближайших платежей',
  },
} as const satisfies Record<string, Record<Language, string>>;

export type MisreadTerm = keyof typeof MISTAKES;

const RESETS = {
  daily: { en: 'each day', ru: 'каждый день' },
  'period-start': { en: "the period's start", ru: 'начало периода' },
  'month-start': { en: "each month's first day", ru: 'первое число каждого месяца' },
} as const;

type Named = { date: string; number?: string | undefined };

function amendmentEn({ date, number }: Named): string {
  return `the amendment ${number ? `${number} ` : ''}in force from ${date}`;
}

function amendmentRu({ date, number }: Named, dated: (iso: string) => string): string {
  return `дополнительное соглашение${number ? ` ${number}` : ''} (действует с ${dated(date)})`;
}

/** Mistakes about a contract's own terms. Each ends "The bill is reproduced exactly if …". */
export const MISREAD_TERMS = {
  'bill.term-misread': wording<{ mistake: MisreadTerm }>({
    en: ({ mistake }) => MISTAKES[mistake].en,
    ru: ({ mistake }) => MISTAKES[mistake].ru,
  }),
  'bill.spread-multiplied': phrase(
    'the multiplier is applied to the spread as well',
    'умножить на коэффициент и маржу',
  ),
  'bill.other-reset': wording<{ used: keyof typeof RESETS }>({
    en: ({ used }) => `the index is read for ${RESETS[used].en}`,
    ru: ({ used }) => `брать базовую ставку на ${RESETS[used].ru}`,
  }),
  'bill.counted-to-pay-day': wording<{ from: string; to: string }>({
    en: ({ from, to }) => `the days are counted to the pay day, from ${from} to ${to}`,
    ru: ({ from, to }, { date }) => `считать дни по день уплаты: с ${date(from)} по ${date(to)}`,
  }),
  'bill.limit-step-missed': wording<{ date: string }>({
    en: ({ date }) => `the old limit is kept, though it changes from ${date}`,
    ru: ({ date }, voice) => `оставить прежний лимит, хотя с ${voice.date(date)} он изменился`,
  }),
  'bill.amendment-missed': wording<Named>({
    en: (named) => `${amendmentEn(named)} is not applied`,
    ru: (named, { date }) => `не применять ${amendmentRu(named, date)}`,
  }),
  'bill.amendment-term-missed': wording<Named & { term: string }>({
    en: (named) => `${amendmentEn(named)} is applied without its ${named.term}`,
    ru: (named, { date }) => `применить ${amendmentRu(named, date)} без условия ${named.term}`,
  }),
  'bill.amendment-shifted': wording<Named & { timing: Timing }>({
    en: (named) => `${amendmentEn(named)} is applied a day ${named.timing}`,
    ru: (named, { date }) => `применить ${amendmentRu(named, date)} ${TIMING_RU[named.timing]}`,
  }),
  'bill.amendment-backdated': wording<Named & { first: string }>({
    en: (named) => `${amendmentEn(named)} is applied to the whole period, from ${named.first}`,
    ru: (named, { date }) =>
      `применить ${amendmentRu(named, date)} ко всему периоду, с ${date(named.first)}`,
  }),
  'bill.annuity-not-recomputed': wording<{ payment: string; date: string }>({
    en: ({ payment, date }) =>
      `the annuity's payment stays ${payment}, though it is worked out again on ${date}`,
    ru: ({ payment, date }, voice) =>
      `оставить аннуитетный платёж равным ${voice.number(payment)}, хотя ${voice.date(date)} он пересчитывается`,
  }),
  'bill.annuity-interest': wording<{
    payment: string;
    interest: string;
    cause?: Message | undefined;
  }>({
    en: ({ payment, interest, cause }, { say }) =>
      `the annuity's payment of ${payment} holds ${interest} of interest, as ${cause ? `it does if ${say(cause)}` : 'billed'}`,
    ru: ({ payment, interest, cause }, { say, number }) =>
      `отнести на проценты ${number(interest)} из аннуитетного платежа ${number(payment)} (${cause ? `так выходит, если ${say(cause)}` : 'как в счёте'})`,
  }),
};
