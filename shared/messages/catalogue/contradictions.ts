import { phrase, wording } from '../wording.js';

const WHY = {
  'one-of-two': { en: 'give only one of them', ru: 'укажите только одно из них' },
  neither: { en: 'give one of them', ru: 'укажите одно из них' },
  'floor-above-cap': {
    en: 'the floor is above the cap',
    ru: 'минимум ставки выше её максимума',
  },
  'same-tenor': {
    en: 'only a by-tenor rate has a table for "tenor: same" to follow',
    ru: 'значение «tenor: same» возможно только у ставки по фактическому сроку (by-tenor)',
  },
  'annuity-amount': {
    en: 'an annuity works out its own payment',
    ru: 'размер аннуитетного платежа рассчитывается, а не задаётся',
  },
  'annuity-months': {
    en: 'an annuity recurs by whole months',
    ru: 'период аннуитета составляет целое число месяцев',
  },
  'annuity-dates': {
    en: 'interest periods must end on the annuity’s dates, so give both the same "every" and "from"',
    ru: 'процентные периоды должны заканчиваться в даты аннуитетных платежей: задайте одинаковые периодичность и первую дату',
  },
  'annuity-pays-interest': {
    en: 'an annuity pays its interest, so capitalising must end before its first date',
    ru: 'в аннуитетном платеже проценты уплачиваются, поэтому капитализация должна закончиться до первого платежа',
  },
  'principal-only': {
    en: 'only the penalty on principal can stand in for interest',
    ru: 'заменять проценты может только неустойка на основной долг',
  },
  'one-period': {
    en: 'interest at maturity has one period, which is paid when the loan ends',
    ru: 'при уплате процентов в конце срока период один, и он оплачивается при погашении',
  },
  'own-ends': {
    en: 'a series has its own end dates; "pay" sets a later pay day',
    ru: 'даты окончания периодов уже заданы; более поздний день оплаты задаёт поле pay',
  },
  'two-pay-days': { en: 'each of them sets the pay day', ru: 'каждое из них задаёт день оплаты' },
  'needs-maturity': {
    en: 'a loan on demand has no maturity to count from',
    ru: 'у займа до востребования нет даты погашения, от которой можно считать',
  },
  'no-payments': {
    en: 'under assumed settlement there are no payments to leave an excess',
    ru: 'при расчётах по графику платежи не вносятся, и переплаты не бывает',
  },
  'deposit-is-lent': {
    en: 'a deposit is a loan to a bank, so its side is "lender"',
    ru: 'по депозиту деньги размещаем мы, поэтому наша сторона — кредитор (lender)',
  },
  'needs-one-rate': {
    en: 'it needs one rate on the whole balance, fixed or floating',
    ru: 'нужна единая ставка на весь долг, фиксированная или плавающая',
  },
  rerated: {
    en: 'a by-tenor rate prices each part again for its whole life when it is repaid',
    ru: 'ставка по фактическому сроку пересчитывается за весь срок пользования при каждом погашении',
  },
  'percent-only': {
    en: 'it belongs to a fee that is given as a percent',
    ru: 'оно относится только к комиссии, заданной в процентах',
  },
  'due-with-drawdown': {
    en: 'a fee on each drawdown is due with that drawdown',
    ru: 'комиссия с каждой выдачи уплачивается в день выдачи',
  },
  'needs-limit': {
    en: 'the fee is charged on the limit, and the loan has none',
    ru: 'комиссия берётся с лимита, а лимит в договоре не задан',
  },
};
export type Contradiction = keyof typeof WHY;

type Dated = { date: string };

/** Terms that cannot stand together, or cannot follow each other. */
export const CONTRADICTIONS = {
  'terms.contradict': wording<{ field: string; other: string; why: Contradiction }>({
    en: ({ field, other, why }) =>
      `${field} and ${other} ${why === 'neither' ? 'are both missing' : 'do not agree'}: ${WHY[why].en}`,
    ru: ({ field, other, why }) =>
      `поля ${field} и ${other} ${why === 'neither' ? 'не заполнены' : 'противоречат друг другу'}: ${WHY[why].ru}`,
  }),
  'amendment.same-date': wording<Dated>({
    en: ({ date }) => `two amendments are from ${date}; make them one`,
    ru: ({ date }, voice) =>
      `с ${voice.date(date)} действуют два дополнительных соглашения; объедините их`,
  }),
  'amendment.changes-nothing': phrase(
    'the amendment names no term',
    'в дополнительном соглашении не указано ни одного условия',
  ),
  'amendment.leaves-term-missing': phrase(
    'is required, and the terms would lack it after this amendment',
    'обязательное условие, а после этого дополнительного соглашения его не будет',
  ),
  'amendment.not-of-rate-type': wording<{ type: string }>({
    en: ({ type }) =>
      `a "${type}" rate has no such field; to change its type, give the whole rate with its "type"`,
    ru: ({ type }) =>
      `у ставки вида ${type} нет такого поля; чтобы сменить вид ставки, задайте её целиком, с полем type`,
  }),
  'amendment.rate-types': wording<{ before: string; after: string }>({
    en: ({ before, after }) =>
      `a "${after}" rate cannot follow a "${before}" one, since they divide interest among tranches differently; enter a new contract with an opening position`,
    ru: ({ before, after }) =>
      `ставка вида ${after} не может сменить ставку вида ${before}: они по-разному делят проценты между траншами; заведите новый договор с входящими остатками`,
  }),
  'amendment.maturity-before-from': wording<{ maturity: string; from: string }>({
    en: ({ maturity, from }) => `the new maturity, ${maturity}, is before "from", ${from}`,
    ru: ({ maturity, from }, { date }) =>
      `новая дата погашения ${date(maturity)} раньше даты, с которой действует соглашение (${date(from)})`,
  }),
  'penalty.bad-share': wording<{ text: string }>({
    en: ({ text }) =>
      `"${text}" is not a share that can be kept exact, such as 1/300, 1/150, 1/130 or 1/360`,
    ru: ({ text }) =>
      `«${text}» не похоже на долю, которую можно учесть точно, например 1/300, 1/150, 1/130 или 1/360`,
  }),
  'turnover.share-above-all': phrase(
    'a share of turnover is at most 100 percent',
    'доля оборотов не может превышать 100%',
  ),
  'turnover.above-total': wording<{ total: string }>({
    en: ({ total }) => `the turnover through the lender is above the total, ${total}`,
    ru: ({ total }, { number }) => `обороты через кредитора больше общих (${number(total)})`,
  }),
  'opening.no-servicing-fee': phrase(
    'the loan has no servicing fee',
    'в договоре нет комиссии за обслуживание',
  ),
};
