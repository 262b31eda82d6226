import { type Message, phrase, wording } from '../wording.js';

export type Timing = 'late' | 'early';

export const TIMING_RU = { late: 'на день позже', early: 'на день раньше' } as const;

const MISTAKES = {
  'bill.no-multiplier': phrase(
    'the multiplier of the index is left out',
    'не умножать базовую ставку на коэффициент',
  ),
  'bill.no-rate-floor': phrase(
    'the floor under the whole rate is not applied',
    'не применять нижнюю границу итоговой ставки',
  ),
  'bill.rate-floor-on-index': phrase(
    'the floor under the whole rate is taken for a floor under the index',
    'применить нижнюю границу итоговой ставки к базовой ставке',
  ),
  'bill.index-floor-on-rate': phrase(
    'the floor under the index is taken for a floor under the whole rate',
    'применить нижнюю границу базовой ставки к итоговой ставке',
  ),
  'bill.no-cap': phrase(
    'the cap on the rate is not applied',
    'не применять верхнюю границу ставки',
  ),
  'bill.no-capitalisation': phrase(
    'earlier interest is not added to the principal',
    'не причислять прежние проценты к основной сумме',
  ),
  'bill.to-moved-maturity': phrase(
    'the days from the stated maturity to the day of payment are charged',
    'начислить и за дни переноса срока погашения с нерабочего дня',
  ),
  'bill.to-stated-maturity': phrase(
    'the last period ends on the stated maturity, though that is a day off',
    'закончить последний период в дату погашения по договору, хотя это нерабочий день',
  ),
  'bill.servicing-on-limit': phrase(
    'the servicing fee is charged on the limit, where the terms say the balance',
    'начислять комиссию за обслуживание на лимит, хотя по договору она берётся с остатка долга',
  ),
  'bill.servicing-on-balance': phrase(
    'the servicing fee is charged on the balance, where the terms say the limit',
    'начислять комиссию за обслуживание на остаток долга, хотя по договору она берётся с лимита',
  ),
  'bill.no-fee-minimum': phrase(
    "the fee's minimum is not applied",
    'не применять минимальный размер комиссии',
  ),
  'bill.flat-prepayment-fee': phrase(
    "the fee's percent a year is taken as a percent of the sum",
    'считать комиссию в процентах от суммы, а не в процентах годовых',
  ),
  'bill.no-free-days': phrase(
    'the fee is charged in the free days before an instalment too',
    'брать комиссию и в льготные дни перед плановым погашением',
  ),
  'bill.no-grace-days': phrase(
    'the grace days bear the penalty too',
    'начислить неустойку и за льготные дни',
  ),
  'bill.no-penalty-cap': phrase(
    'the cap on the penalty is not applied',
    'не применять предельный размер неустойки',
  ),
  'bill.no-penalty-multiple': phrase(
    "the penalty's multiple of the index is left out",
    'считать неустойку по базовой ставке без коэффициента',
  ),
  'bill.yearly-penalty': phrase(
    'the penalty takes the index as a yearly rate, where the terms give a share of it a day',
    'считать неустойку по базовой ставке как по годовой, хотя в договоре указана её доля в день',
  ),
  'bill.penalty-per-day': phrase(
    'the penalty is 1/300 of the index a day, where the terms take it as a yearly rate',
    'считать неустойку как 1/300 базовой ставки в день, хотя по договору это годовая ставка',
  ),
  'bill.interest-beside-penalty': phrase(
    'overdue principal earns interest, where the terms charge the penalty instead',
    'начислять проценты на просроченный долг, хотя по договору вместо них берётся неустойка',
  ),
  'bill.not-rerated': phrase(
    'the sum withdrawn early is not re-rated',
    'не пересчитывать проценты на досрочно изъятую сумму',
  ),
  'bill.paid-at-full-rate': phrase(
    'the sum withdrawn early is paid its interest at the full rate',
    'выплатить проценты на досрочно изъятую сумму по полной ставке',
  ),
  'bill.interest-not-with-prepayment': phrase(
    "the interest on a prepaid sum waits for the period's bill",
    'включить проценты на досрочно погашенную сумму в счёт за период',
  ),
  'bill.prepaid-to-nearest': phrase(
    'a prepayment goes to the nearest instalments',
    'зачесть досрочное погашение в счёт ближайших платежей',
  ),
  'bill.reset-daily': phrase(
    'the index is read for each day',
    'брать базовую ставку на каждый день',
  ),
  'bill.reset-at-period-start': phrase(
    "the index is read for the period's start",
    'брать базовую ставку на начало периода',
  ),
  'bill.reset-at-month-start': phrase(
    "the index is read for each month's first day",
    'брать базовую ставку на первое число каждого месяца',
  ),
};

export type MisreadTerm = keyof typeof MISTAKES;

type Named = { date: string; number?: string | undefined };

function amendmentEn({ date, number }: Named): string {
  return `the amendment ${number ? `${number} ` : ''}in force from ${date}`;
}

function amendmentRu({ date, number }: Named, dated: (iso: string) => string): string {
  return `дополнительное соглашение${number ? ` ${number}` : ''} (действует с ${dated(date)})`;
}

/** Mistakes about a contract's own terms. Each ends "The bill is reproduced exactly if …". */
export const MISREAD_TERMS = {
  ...MISTAKES,
  'bill.spread-multiplied': phrase(
    'the multiplier is applied to the spread as well',
    'умножить на коэффициент и маржу',
  ),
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
