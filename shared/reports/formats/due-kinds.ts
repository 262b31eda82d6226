import type { DueKind } from '../../contracts/common-terms.js';
import type { Language } from '../../messages/locale.js';

const DUE_KIND_NAMES: Record<DueKind, Record<Language, string>> = {
  principal: { ru: 'Основной долг', en: 'Principal' },
  interest: { ru: 'Проценты', en: 'Interest' },
  'commitment-fee': { ru: 'Комиссия за неиспользованный лимит', en: 'Commitment fee' },
  'arrangement-fee': { ru: 'Комиссия за организацию', en: 'Arrangement fee' },
  'prepayment-fee': { ru: 'Комиссия за досрочное погашение', en: 'Prepayment fee' },
  'servicing-fee': { ru: 'Комиссия за обслуживание', en: 'Servicing fee' },
  penalty: { ru: 'Неустойка', en: 'Penalty' },
  fine: { ru: 'Штраф', en: 'Fine' },
  cost: { ru: 'Возмещение расходов', en: 'Costs' },
};

const DEPOSIT_NAMES: Partial<typeof DUE_KIND_NAMES> = {
  principal: { ru: 'Сумма депозита', en: 'Deposit' },
  interest: { ru: 'Проценты по депозиту', en: 'Interest on the deposit' },
};

/** A deposit has words of its own, and any other `product` those of a loan. */
export function dueKindName(kind: DueKind, language: Language, product?: string): string {
  const own = product === 'deposit' ? DEPOSIT_NAMES[kind] : undefined;
  return (own ?? DUE_KIND_NAMES[kind])[language];
}
