import { phrase, wording } from '../wording.js';

const RUSSIAN_AGENCIES: Readonly<Record<string, string>> = {
  ACRA: 'АКРА',
  'Expert RA': 'Эксперт РА',
  NKR: 'НКР',
  NRA: 'НРА',
};

/** The international agencies keep their own spelling in Russian. */
export function russianAgency(agency: string): string {
  return RUSSIAN_AGENCIES[agency] ?? agency;
}

/** What is wrong with a field of a fund's file. */
export const VALUATION_FILES = {
  'fund.text-empty': phrase('must not be empty', 'не может быть пустым'),
  'fund.share-above-100': phrase('must not be above 100 percent', 'не может превышать 100%'),
  'fund.id-listed-twice': wording<{ id: string }>({
    en: ({ id }) => `"${id}" is listed twice`,
    ru: ({ id }) => `«${id}» встречается в списке дважды`,
  }),
  'fund.value-listed-twice': wording<{ value: string }>({
    en: ({ value }) => `${value} is listed twice`,
    ru: ({ value }) => `${value} встречается в списке дважды`,
  }),
  'fund.date-listed-twice': wording<{ date: string }>({
    en: ({ date }) => `${date} is listed twice`,
    ru: ({ date }, voice) => `дата ${voice.date(date)} встречается в списке дважды`,
  }),
  'fund.rating-listed-twice': wording<{ agency: string; date: string }>({
    en: ({ agency, date }) => `${agency} on ${date} is listed twice`,
    ru: ({ agency, date }, voice) =>
      `рейтинг ${russianAgency(agency)} на ${voice.date(date)} встречается в списке дважды`,
  }),
  'fund.index-is-level': wording<{ index: string }>({
    en: ({ index }) => `${index} is a level, not a rate`,
    ru: ({ index }) => `${index} — накопленный индекс, а не ставка`,
  }),
  'fund.adjustment-out-of-range': phrase(
    'must be between -100 and 1000 percent',
    'поправка должна быть больше -100% и меньше 1000%',
  ),
  'fund.suspension-ends-before-start': phrase(
    'is before the suspension began',
    'раньше начала приостановки торгов',
  ),
  'fund.suspensions-overlap': wording<{ from: string }>({
    en: ({ from }) => `lies inside the suspension from ${from}`,
    ru: ({ from }, voice) => `попадает в приостановку торгов, начатую ${voice.date(from)}`,
  }),
  'fund.index-for-roubles': phrase(
    'roubles use the curve',
    'для рублей применяется кривая бескупонной доходности',
  ),
  'fund.exemption-end-too-early': wording<{ earliest: string }>({
    en: ({ earliest }) => `must not be before ${earliest}`,
    ru: ({ earliest }, voice) => `не может быть раньше ${voice.date(earliest)}`,
  }),
  'fund.debtor-unknown': wording<{ debtor: string }>({
    en: ({ debtor }) => `"${debtor}" is not among the fund's debtors`,
    ru: ({ debtor }) => `«${debtor}» нет среди должников фонда`,
  }),
  'fund.rating-not-national': phrase(
    'must be written as a national agency writes it, such as AA|ru|',
    'рейтинг нужно записать так, как его пишет национальное агентство, например AA|ru|',
  ),
  'debtor.agency-missing': wording<{ rating: string }>({
    en: ({ rating }) => `is needed, since "${rating}" does not say whose it is`,
    ru: ({ rating }) => `нужно указать агентство: по записи «${rating}» его не определить`,
  }),
  'debtor.rating-of-other-agency': wording<{ rating: string; agency: string }>({
    en: ({ rating, agency }) => `"${rating}" is how ${agency} writes`,
    ru: ({ rating, agency }) => `«${rating}» — обозначение агентства ${russianAgency(agency)}`,
  }),
  'debtor.national-mark-missing': wording<{ rating: string; agency: string }>({
    en: ({ rating, agency }) => `${agency} writes its national grade as ${rating}`,
    ru: ({ rating, agency }) =>
      `${russianAgency(agency)} обозначает этот рейтинг по национальной шкале как ${rating}`,
  }),
  'debtor.parent-without-foreign': phrase(
    'applies only to a debtor marked foreign',
    'указывается только для иностранного должника (foreign)',
  ),
  'holding.exemption-ends-before-start': phrase(
    "is before the exemption's date",
    'раньше даты самого исключения',
  ),
  'holding.term-needs-flows': phrase(
    'belongs to a receivable, which needs flows; a contract has its own terms',
    'указывается только для дебиторской задолженности с потоками (flows); у договора свои условия',
  ),
  'holding.payments-not-recorded': phrase(
    'count only with settlement: recorded',
    'платежи учитываются только при settlement: recorded',
  ),
  'holding.payments-exceed-flows': phrase(
    'add up to more than the flows',
    'сумма платежей больше суммы потоков',
  ),
  'holding.exemption-for-roubles': phrase(
    'apply only to a debt in a foreign currency',
    'исключения применяются только к долгу в иностранной валюте',
  ),
};
