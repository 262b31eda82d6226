import { phrase, wording } from '../wording.js';
import { type OfDealType, RUSSIAN_DEAL_TYPES } from './credit-deals.js';

/** What is wrong with a field of a company's file or a deal's. */
export const CREDIT_FILES = {
  'company.bad-year': phrase('is not a year such as 2023', 'ожидается год, например 2023'),
  'company.bad-quarter': phrase(
    'is not a quarter such as 2024-Q1',
    'ожидается квартал, например 2024-Q1',
  ),
  'company.bad-line-code': phrase(
    'is not a four-digit line code',
    'ожидается четырёхзначный код строки',
  ),
  'company.rating-steps-share-date': phrase(
    'two steps have the same date',
    'два рейтинга указаны с одной и той же даты',
  ),
  'company.rating-not-international': phrase(
    'is on the national scale, where an international rating is expected',
    'указан рейтинг по национальной шкале, а нужен по международной',
  ),
  'company.statements-too-early': wording<{ date: string; year: number }>({
    en: ({ date, year }) => `${date} is not after the end of ${year}`,
    ru: ({ date, year }, voice) => `на ${voice.date(date)} ${year} год ещё не закончился`,
  }),
  'company.approved-exceeds-loans': phrase(
    'is more than the loans it is part of',
    'больше общей суммы кредитов и займов, в которую входит',
  ),
  'company.guarantee-without-amount': phrase(
    'a guarantee needs the debt behind it, or else its maximum',
    'для поручительства нужен обеспеченный долг (debt) или предельная сумма (maximum)',
  ),
  'company.list-and-total': wording<{ total: string }>({
    en: ({ total }) => `give either this list or the total ${total}`,
    ru: ({ total }) => `укажите либо этот список, либо общую сумму ${total}`,
  }),
  'company.borrowings-negative': phrase(
    'borrowings must not be negative',
    'заёмные средства не могут быть отрицательными',
  ),
  'company.bands-out-of-order': phrase(
    'is out of order: bands run from the best grade down',
    'нарушен порядок: строки шкалы идут от высшего рейтинга к низшему',
  ),
  'company.decision-ends-before-start': wording<{ from: string; until: string }>({
    en: ({ from, until }) => `${until} is before ${from}`,
    ru: ({ from, until }, voice) => `${voice.date(until)} раньше, чем ${voice.date(from)}`,
  }),
  'deal.start-before-signing': wording<{ start: string }>({
    en: ({ start }) => `${start} is before the signing date`,
    ru: ({ start }, voice) => `${voice.date(start)} раньше даты подписания`,
  }),
  'deal.maturity-not-after-start': wording<{ maturity: string; start: string }>({
    en: ({ maturity, start }) => `${maturity} is not after ${start}`,
    ru: ({ maturity, start }, voice) =>
      `дата погашения ${voice.date(maturity)} должна быть позже ${voice.date(start)}`,
  }),
  'deal.rate-missing': wording<OfDealType>({
    en: ({ type }) => `is missing, and the cost of a ${type} cannot be checked without it`,
    ru: ({ type }) =>
      `не указана ставка, а без неё нельзя проверить стоимость сделки (${RUSSIAN_DEAL_TYPES[type]})`,
  }),
  'deal.exchange-rate-for-roubles': phrase(
    'applies only to a deal in foreign currency',
    'указывается только для сделки в иностранной валюте',
  ),
  'deal.debtor-without-guarantee': wording<OfDealType>({
    en: ({ type }) => `applies to a guarantee, not to a ${type}`,
    ru: ({ type }) =>
      `указывается только для поручительства, а вид этой сделки — ${RUSSIAN_DEAL_TYPES[type]}`,
  }),
  'deal.terms-conflict': wording<{ other: string }>({
    en: ({ other }) => `cannot be given together with ${other}`,
    ru: ({ other }) => `нельзя указывать вместе с ${other}`,
  }),
};
