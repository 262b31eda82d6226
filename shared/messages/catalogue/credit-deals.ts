import { phrase, wording } from '../wording.js';

const RUSSIAN_GROUPS = { A: 'А', B: 'Б', C: 'В' } as const;
type Group = keyof typeof RUSSIAN_GROUPS;

/** A Russian policy letters its three groups А, Б and В. */
export function russianGroup(group: Group): string {
  return RUSSIAN_GROUPS[group];
}

export const RUSSIAN_DEAL_TYPES = {
  loan: 'кредит',
  'credit-line': 'кредитная линия',
  bond: 'выпуск облигаций',
  lease: 'лизинг',
  bill: 'вексель',
  guarantee: 'поручительство',
  pledge: 'залог',
} as const;
export type OfDealType = { type: keyof typeof RUSSIAN_DEAL_TYPES };

const SPECIAL_TERMS = {
  securedOnNonCurrentAssets: {
    en: 'is secured on non-current assets',
    ru: 'обеспечена внеоборотными активами',
  },
  internationalInstitution: {
    en: 'comes from an international financial institution',
    ru: 'заключается с международной финансовой организацией',
  },
  foreignCurrency: { en: 'is in foreign currency', ru: 'выражена в иностранной валюте' },
  tiedToForeignCurrency: {
    en: 'is tied to foreign currency',
    ru: 'привязана к иностранной валюте',
  },
  foreignLaw: { en: 'is under foreign law', ru: 'подчинена иностранному праву' },
  projectFinance: { en: 'is project finance', ru: 'относится к проектному финансированию' },
} as const;

const EXEMPT_WHILE = {
  A: { en: '', ru: '' },
  B: { en: ' with no cap in force', ru: ', пока нет действующего лимита' },
  C: { en: ' with no credit plan in force', ru: ', пока нет действующего кредитного плана' },
} as const;

/** Why a deal needs the board or does not, and where it breaks the policy. */
export const CREDIT_DEALS = {
  'deal.special-terms': wording<{ terms: readonly (keyof typeof SPECIAL_TERMS)[] }>({
    en: ({ terms }) => `The deal ${terms.map((term) => SPECIAL_TERMS[term].en).join(' and ')}.`,
    ru: ({ terms }) => `Сделка ${terms.map((term) => SPECIAL_TERMS[term].ru).join(' и ')}.`,
  }),
  'deal.not-a-loan': wording<OfDealType>({
    en: ({ type }) => `A ${type} is not a loan or a credit line.`,
    ru: ({ type }) => `Вид сделки — ${RUSSIAN_DEAL_TYPES[type]}, а не кредит или кредитная линия.`,
  }),
  'deal.exempt-refinancing': wording<{ amendment: boolean; group: Group }>({
    en: ({ amendment, group }) =>
      `${amendment ? 'An amendment that raises neither debt nor rate' : 'A refinancing'} is exempt in group ${group}${EXEMPT_WHILE[group].en}.`,
    ru: ({ amendment, group }) =>
      `${amendment ? 'Изменение условий без роста долга и ставки' : 'Рефинансирование'} не требует одобрения в группе ${russianGroup(group)}${EXEMPT_WHILE[group].ru}.`,
  }),
  'deal.no-plan': phrase(
    'The company is in group C and has no credit plan in force.',
    'Компания относится к группе В, и действующего кредитного плана у неё нет.',
  ),
  'deal.within-plan': phrase(
    'The deal is within the credit plan.',
    'Сделка укладывается в кредитный план.',
  ),
  'deal.outside-plan': phrase(
    'The deal is outside the credit plan.',
    'Сделка выходит за рамки кредитного плана.',
  ),
  'deal.no-cap': phrase(
    'The company is in group B and has no cap on loans in force.',
    'Компания относится к группе Б, и действующего лимита заимствований у неё нет.',
  ),
  'deal.within-cap': phrase(
    'Loans stay within the cap.',
    'Кредиты и займы остаются в пределах лимита.',
  ),
  'deal.over-cap': phrase(
    'The deal would take loans above the cap.',
    'После сделки кредиты и займы превысят лимит.',
  ),
  'deal.cost-above-ceiling': wording<{ allIn: string; ceiling: string }>({
    en: ({ allIn, ceiling }) => `The all-in cost of ${allIn}% is above the ceiling of ${ceiling}%.`,
    ru: ({ allIn, ceiling }, voice) =>
      `Полная стоимость (${voice.number(allIn)}%) выше предельной (${voice.number(ceiling)}%).`,
  }),
  'deal.pushes-into-group-c': wording<{ year: number; basis: 'statements' | 'forecast' }>({
    en: ({ year, basis }) =>
      `An investment loan may not push the company into group C, as this one does on the ${year} ${basis}.`,
    ru: ({ year, basis }) =>
      `Инвестиционный кредит не должен переводить компанию в группу В, а ${basis === 'forecast' ? 'по прогнозу на' : 'по отчётности за'} ${year} г. это происходит.`,
  }),
  'deal.other-company': wording<{ named: string; company: string }>({
    en: ({ named, company }) => `the deal is for "${named}", not for "${company}"`,
    ru: ({ named, company }) => `сделка относится к компании «${named}», а не «${company}»`,
  }),
};
