import type { Language } from '../../messages/locale.js';

/** The figures of a rating or a policy and their parts, then the qualitative criteria. */
const RUSSIAN_NAMES: Readonly<Record<string, string>> = {
  interest: 'проценты',
  fundsFromOperations: 'средства от операционной деятельности',
  freeOperatingFlow: 'свободный операционный поток',
  debt: 'долг',
  equity: 'собственный капитал',
  openingCapital: 'капитал на начало года',
  closingCapital: 'капитал на конец года',
  depreciation: 'амортизация',
  provisionsCharged: 'отчисления в резервы',
  operatingProfit: 'операционная прибыль',
  interestIncome: 'процентные доходы',
  associatesProfit: 'прибыль ассоциированных компаний',
  interestPaid: 'уплаченные проценты',
  capitalisedInterest: 'капитализированные проценты',
  netProfit: 'чистая прибыль',
  otherNonCashCharges: 'прочие неденежные расходы',
  capitalSpending: 'капитальные вложения',
  workingCapitalGrowth: 'прирост оборотного капитала',
  minorityInterest: 'неконтролирующая доля',
  deferredTax: 'отложенный налог',
  revaluation: 'переоценка финансовых вложений',
  unregisteredCapital: 'незарегистрированный капитал',
  guaranteesLikelyCalled: 'поручительства с вероятным требованием',
  otherFinancialDebt: 'прочий финансовый долг',
  overduePayables: 'просроченная кредиторская задолженность',
  deferredPayments: 'отсроченные платежи',
  liquidInvestments: 'ликвидные финансовые вложения',
  paid: 'уплачено',
  independentDirectors: 'независимые директора',
  ownershipDisclosure: 'раскрытие собственников',
  countryRisk: 'страновой риск',
  taxRisk: 'налоговый риск',
  thirdPartyClaims: 'претензии третьих лиц',
};

/** `freeOperatingFlow` is `free operating flow`. */
function spelled(key: string): string {
  return key
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/ebit(da)?/, (name) => name.toUpperCase());
}

/** A key of digits is a line of the statements. EBIT and EBITDA are the same in both languages. */
export function figureName(key: string, language: Language): string {
  if (/^\d/.test(key)) {
    return `${language === 'ru' ? 'строка' : 'line'} ${key}`;
  }
  return (language === 'ru' ? RUSSIAN_NAMES[key] : undefined) ?? spelled(key);
}
