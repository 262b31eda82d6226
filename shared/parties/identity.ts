import { foldLetters } from '../basics/spelling.js';
import type { Party } from './party.js';

/** What tells one party from another. A bank statement gives an empty INN where it has none. */
export type PartyIdentity = Pick<Party, 'name' | 'company' | 'inn'>;

/**
 * - `same`, `different`: shown by an identifier that both sides have.
 * - `same-name`: they have no identifier in common, and their names agree.
 * - `unknown`: they have no identifier in common and their names differ, or one is not given.
 */
export type PartyMatch = 'same' | 'different' | 'same-name' | 'unknown';

function wordsOf(text: string): string {
  return (foldLetters(text.normalize('NFC')).match(/[\p{L}\d]+/gu) ?? []).join(' ');
}

/** Each short form and its full one. A full form stands before any other that it contains. */
const LEGAL_FORMS = (
  [
    ['ООО', 'общество с ограниченной ответственностью'],
    ['ПАО', 'публичное акционерное общество'],
    ['ОАО', 'открытое акционерное общество'],
    ['ЗАО', 'закрытое акционерное общество'],
    ['АО', 'акционерное общество'],
    ['ИП', 'индивидуальный предприниматель'],
  ] as const
).map(([short, full]) => ({ short: wordsOf(short), full: wordsOf(full) }));

/**
 * A name without its case, quotes and punctuation, and with its legal form short and first:
 * `ООО «Ёлка»` and `Елка, общество с ограниченной ответственностью` agree. `АО «Ёлка»` does not.
 */
function nameKey(name: string): string {
  const words = ` ${wordsOf(name)} `;
  const form = LEGAL_FORMS.find(
    ({ short, full }) => words.includes(` ${full} `) || words.includes(` ${short} `),
  );
  if (!form) {
    return words.trim() || name;
  }
  return form.short + words.replace(` ${form.full} `, ' ').replace(` ${form.short} `, ' ');
}

/** The INN as it is compared, or empty if there is none. */
export function innOf(party: PartyIdentity | undefined): string {
  return party?.inn?.replace(/\s/g, '') ?? '';
}

/**
 * The one rule for whether two parties are the same. The company id decides if both have one, and
 * otherwise the INN if both have one. Names count only when neither can decide, so a party that is
 * renamed stays itself, and two namesakes with different INNs stay two.
 */
export function compareParties(
  a: PartyIdentity | undefined,
  b: PartyIdentity | undefined,
): PartyMatch {
  if (!a || !b) {
    return 'unknown';
  }
  if (a.company && b.company) {
    return a.company === b.company ? 'same' : 'different';
  }
  if (innOf(a) && innOf(b)) {
    return innOf(a) === innOf(b) ? 'same' : 'different';
  }
  return nameKey(a.name) === nameKey(b.name) ? 'same-name' : 'unknown';
}

/**
 * For the parties of two contracts, which one user has typed in. A name alone is never enough to
 * book a stranger's money: for that, `compareParties` must say `same`.
 */
export function isSameParty(a: PartyIdentity | undefined, b: PartyIdentity | undefined): boolean {
  const match = compareParties(a, b);
  return match === 'same' || match === 'same-name';
}
