import type { DueReason } from '../../accrual/history.js';
import type { Forms, Language } from '../../messages/locale.js';
import type { DueLine } from '../../reconciliation/due-line.js';
import { dueKindName } from '../formats/due-kinds.js';

const RUSSIAN = {
  coupon: 'Купонный доход',
  redemption: 'Погашение номинала',
  tranche: 'транш',
  planned: 'план',
  accepted: (computed: string): string => `принятая сумма; по расчёту ${computed}`,
  period: (from: string, to: string): string => `за период с ${from} по ${to}`,
  late: (kind: string, date: string): string => `за просрочку платежа от ${date} (${kind})`,
  percentOf: (percent: string, base: string): string => `${percent}% от ${base}`,
  minimum: (amount: string): string => `но не менее ${amount}`,
  annuity: (payment: string, interest: string): string =>
    `аннуитетный платёж ${payment} − проценты ${interest}`,
  setOff: 'вычитаются из возвращаемой суммы',
  withdrawn: 'при досрочном изъятии',
  bonds: (amount: string, quantity: string): string => `${amount} × ${quantity} шт.`,
  reasons: {
    'after-maturity': 'после срока возврата',
    instalment: 'по графику',
    maturity: 'в срок возврата',
    prepayment: 'при досрочном погашении',
    sweep: 'досрочно по требованию кредитора',
    covenant: 'за нарушение ковенанта',
    opening: 'из входящего остатка',
    'limit-step': 'сверх снижаемого лимита',
    demand: 'по требованию кредитора',
    withdrawal: 'в порядке пересчёта при досрочном изъятии',
    amendment: 'по дополнительному соглашению',
    capitalised: 'к капитализации',
  } as Partial<Record<DueReason, string>>,
};

const ENGLISH: typeof RUSSIAN = {
  coupon: 'Coupon',
  redemption: 'Redemption',
  tranche: 'tranche',
  planned: 'planned',
  accepted: (computed) => `as accepted; computed ${computed}`,
  period: (from, to) => `for ${from} to ${to}`,
  late: (kind, date) => `on late ${kind} due ${date}`,
  percentOf: (percent, base) => `${percent}% of ${base}`,
  minimum: (amount) => `but at least ${amount}`,
  annuity: (payment, interest) => `annuity payment ${payment} − interest ${interest}`,
  setOff: 'set against the sum returned',
  withdrawn: 'on early withdrawal',
  bonds: (amount, quantity) => `${amount} × ${quantity} bonds`,
  reasons: {
    'after-maturity': 'after maturity',
    instalment: 'instalment',
    maturity: 'at maturity',
    prepayment: 'on prepayment',
    sweep: 'under a cash sweep',
    covenant: 'for a covenant breach',
    opening: 'from the opening position',
    'limit-step': 'above the coming limit',
    demand: 'on demand',
    withdrawal: 'as re-rated on early withdrawal',
    amendment: 'under an amendment',
    capitalised: 'capitalised',
  },
};

const WORDS: Record<Language, typeof RUSSIAN> = { ru: RUSSIAN, en: ENGLISH };

function subjectOf(line: DueLine, language: Language): string {
  const words = WORDS[language];
  if (line.perBond) {
    return line.kind === 'interest' ? words.coupon : words.redemption;
  }
  const isWithdrawn = line.product && line.reason === 'prepayment';
  const why = isWithdrawn ? words.withdrawn : words.reasons[line.reason];
  // These kinds say it themselves.
  const isPlain = line.kind === 'prepayment-fee' || (line.percentOf && line.reason !== 'amendment');
  return [dueKindName(line.kind, language, line.product), !isPlain && why]
    .filter(Boolean)
    .join(' ');
}

/** `Interest for 2024-07-01 to 2024-09-30, tranche A` */
export function lineTitle(line: DueLine, { language, date, number }: Forms): string {
  const words = WORDS[language];
  const { overdue, calculation, tranche, percentOf, annuity, perBond } = line;
  // The rows of these lie outside any period: in a part's whole past, or in the days that it will not run.
  const hasPeriod = line.reason !== 'withdrawal' && line.kind !== 'prepayment-fee';
  const when = overdue
    ? words.late(
        dueKindName(overdue.kind, language, line.product).toLowerCase(),
        date(overdue.date),
      )
    : hasPeriod && calculation && words.period(date(calculation.from), date(calculation.to));
  return [
    subjectOf(line, language),
    when && ` ${when}`,
    tranche !== undefined && `, ${words.tranche} ${tranche}`,
    percentOf && `: ${words.percentOf(number(percentOf.percent), number(percentOf.base))}`,
    percentOf?.minimum && `, ${words.minimum(number(percentOf.minimum))}`,
    annuity && ` (${words.annuity(number(annuity.payment), number(annuity.interest))})`,
    line.isSetOff && ` (${words.setOff})`,
    perBond && `: ${words.bonds(number(perBond.amount), number(String(perBond.quantity)))}`,
    line.computed && ` (${words.accepted(number(line.computed))})`,
    line.planned && ` (${words.planned})`,
  ]
    .filter(Boolean)
    .join('');
}
