import type { Language } from '../../messages/locale.js';
import type { ShownParty } from './agreement.js';

const LABELS = {
  ru: {
    inn: 'ИНН',
    kpp: 'КПП',
    account: 'Р/с',
    bank: 'Банк:',
    bic: 'БИК',
    correspondentAccount: 'к/с',
  },
  en: {
    inn: 'INN',
    kpp: 'KPP',
    account: 'Account',
    bank: 'Bank:',
    bic: 'BIC',
    correspondentAccount: 'corr. account',
  },
} as const;

type Detail = keyof typeof LABELS.ru;

function detailLine(party: ShownParty, details: readonly Detail[], language: Language): string {
  return details
    .flatMap((detail) =>
      party[detail] ? [`${LABELS[language][detail]}\u00a0${party[detail]}`] : [],
    )
    .join(', ');
}

/** Empty if the party has neither number. */
export function taxLine(party: ShownParty, language: Language): string {
  return detailLine(party, ['inn', 'kpp'], language);
}

export function bankLines(party: ShownParty, language: Language): string[] {
  const lines: Detail[][] = [['account'], ['bank'], ['bic', 'correspondentAccount']];
  return lines.map((details) => detailLine(party, details, language)).filter(Boolean);
}

export function signatureLine(language: Language): string {
  const blanks = `${'_'.repeat(22)} / ${'_'.repeat(22)} /`;
  return language === 'ru' ? `${blanks}  М. П.` : blanks;
}
