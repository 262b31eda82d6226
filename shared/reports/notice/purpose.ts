import { sumOf } from '../../basics/fixed-point.js';
import { formatMoney, parseMoney } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';
import type { Language } from '../../messages/locale.js';
import { localDate } from '../../messages/locale.js';
import type { DueLine } from '../../reconciliation/due-line.js';
import { dueKindName } from '../formats/due-kinds.js';
import { plainText } from '../formats/plain-text.js';
import type { Agreement } from './agreement.js';
import type { NoticeFigures } from './figures.js';

/** The length of field 24 of a Russian payment order. */
export const MAXIMUM_PURPOSE_LENGTH = 210;
const MAXIMUM_CITED_LENGTH = 100;

const WORDS = {
  ru: {
    payment: 'Оплата',
    balance: 'Доплата',
    loan: 'по договору',
    ownName: /^договор (.+)/i,
    bond: 'по облигациям',
    number: '№',
    dated: 'от',
    coupon: 'купонный доход',
    nominal: 'погашение номинала',
    arrears: 'просроченная задолженность',
    period: 'за',
    noVat: 'НДС не облагается.',
  },
  en: {
    payment: 'Payment',
    balance: 'Balance',
    loan: 'under agreement',
    ownName: /^agreement (.+)/i,
    bond: 'on bonds',
    number: 'No.',
    dated: 'dated',
    coupon: 'coupon',
    nominal: 'redemption',
    arrears: 'arrears',
    period: 'for',
    noVat: 'No VAT.',
  },
} as const;

export interface PurposeInput {
  readonly id: string;
  readonly agreement: Agreement;
  readonly figures: NoticeFigures;
  readonly language: Language;
  /** The bill was paid before it was revised, and only the difference is left. */
  readonly isBalance: boolean;
}

/** Banks' systems refuse typographic quotes, dashes and spaces. */
function bankText(text: string): string {
  return plainText(text)
    .replace(/[«»“”„]/g, '"')
    .replace(/[–—−]/g, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

function shortened(text: string): string {
  return text.length <= MAXIMUM_CITED_LENGTH
    ? text
    : `${text.slice(0, MAXIMUM_CITED_LENGTH - 3).replace(/\p{Cs}$/u, '')}...`;
}

function citation({ id, agreement, language }: PurposeInput): string {
  const words = WORDS[language];
  const { kind, number, title, isin } = agreement;
  const titled = title ? `"${shortened(title)}"` : undefined;
  if (kind === 'bond') {
    return `${words.bond} ${isin ? `ISIN ${shortened(isin)}` : (titled ?? shortened(id))}`;
  }
  const numbered = `${words.number} ${shortened(number ?? id.replace(/^№\s*/, ''))}`;
  // «по договору займа № 1» reads better than «по договору "Договор займа № 1"».
  const ownName = words.ownName.exec(title ?? '')?.[1];
  const named = ownName === undefined ? titled : shortened(ownName);
  const name = number === undefined ? (named ?? numbered) : numbered;
  return `${words.loan} ${name} ${words.dated} ${localDate(agreement.date, language)}`;
}

function kindName(kind: DueKind, { agreement, language }: PurposeInput): string {
  if (agreement.kind === 'bond' && (kind === 'interest' || kind === 'principal')) {
    return kind === 'interest' ? WORDS[language].coupon : WORDS[language].nominal;
  }
  return dueKindName(kind, language, agreement.product).toLowerCase();
}

function periodOf(lines: readonly DueLine[], language: Language): string {
  const days = lines.flatMap(({ calculation }) =>
    calculation ? [calculation.from, calculation.to] : [],
  );
  const [from, to] = [days.sort()[0], days.at(-1)];
  return from && to
    ? ` ${WORDS[language].period} ${localDate(from, language)}-${localDate(to, language)}`
    : '';
}

/** What is paid for: in full, then in ever shorter forms. */
function subjects(input: PurposeInput): string[] {
  const { figures, language, isBalance } = input;
  const open = figures.lines.filter((line) => !line.settled);
  const byKind = [...Map.groupBy(open.length > 0 ? open : figures.lines, (line) => line.kind)];
  const parts = byKind.map(([kind, lines]) => ({
    name: kindName(kind, input),
    period: kind === 'interest' ? periodOf(lines, language) : '',
    amount: sumOf(lines, (line) => parseMoney(line.amount) - parseMoney(line.withoutCash ?? '0')),
  }));
  if (figures.arrears.length > 0 && !isBalance) {
    const amount = sumOf(figures.arrears, (bill) => parseMoney(bill.amount));
    parts.push({ name: WORDS[language].arrears, period: '', amount });
  }
  const owed = parts.filter((part) => part.amount > 0n);
  const addsUp = !isBalance && sumOf(owed, (part) => part.amount) === parseMoney(figures.payable);
  const inFull = owed.map((part) => `${part.name} ${formatMoney(part.amount)}${part.period}`);
  return [
    ...(addsUp && owed.length > 1 ? [inFull] : []),
    owed.map((part) => part.name + part.period),
    owed.map((part) => part.name),
  ].map((texts) => texts.join(', '));
}

/** The fullest text that fits a payment order. */
export function purposeText(input: PurposeInput): string {
  const words = WORDS[input.language];
  const opening = `${input.isBalance ? words.balance : words.payment} ${citation(input)}`;
  // Whether recharged costs bear VAT is not in the terms.
  const { lines, arrears } = input.figures;
  const vat = [...lines, ...arrears].some((bill) => bill.kind === 'cost') ? '' : words.noVat;
  const written = (subject: string): string =>
    bankText(`${opening}${subject && `: ${subject}`}. ${vat}`);
  const fitting = subjects(input)
    .map(written)
    .find((text) => text.length <= MAXIMUM_PURPOSE_LENGTH);
  return fitting ?? written('');
}
