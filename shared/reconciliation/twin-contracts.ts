import { type Day, formatDay } from '../basics/day.js';
import { sha256 } from '../basics/digest.js';
import { foldLetters } from '../basics/spelling.js';
import { readDay } from '../basics/written-forms.js';
import { type Contract, counterparty } from '../contracts/contract.js';
import type { ContractEvent } from '../contracts/event.js';
import { allTerms } from '../contracts/timeline.js';
import type { ContractInputs } from '../ledger/snapshot.js';
import { type Message, message } from '../messages/message.js';
import { isSameParty, type PartyIdentity } from '../parties/identity.js';
import { numberOf } from './bank/contract-numbers.js';

const ROLES = ['lender', 'borrower'] as const;
type Role = (typeof ROLES)[number];

/** What tells one agreement from another, whatever id it is kept under. Plain JSON. */
export interface AgreementKey {
  /** Its side, with its number or else a digest of its terms. */
  readonly mark: string;
  /** With a number, the mark that it would have without one. */
  readonly termsMark?: string | undefined;
  /** As it is written. */
  readonly number?: string | undefined;
  readonly signed?: string | undefined;
  readonly start: string;
  readonly lender?: PartyIdentity | undefined;
  readonly borrower?: PartyIdentity | undefined;
  /** Those that it is later assigned to. A copy may have been entered under one of them. */
  readonly assignees?: Readonly<Record<Role, readonly PartyIdentity[]>> | undefined;
  /** Digests, for want of a number: loans on the same terms may differ in no more than these. */
  readonly title?: string | undefined;
  readonly firstEvent?: string | undefined;
}

export interface Agreement {
  readonly id: string;
  readonly key: AgreementKey;
}

const NO_NUMBER = /^(б\s*[/\\.]?\s*н\.?|без номера|n\/a|[-–—])$/iu;
const DATED = /^(.+?)[\s,]+(?:от|dated)\s*(\d.*)$/iu;
const DIGEST_LENGTH = 20;
const MOST_NAMED = 5;

/** `7/КЛ от 25.02.2025` is a number and a date of signing. */
function ownNumber(contract: Contract): { number: string | undefined; dated: Day | undefined } {
  const written = numberOf({ ...contract, id: '' });
  const [, before = '', date = ''] = DATED.exec(written) ?? [];
  const reading = readDay(date, 'dayFirst');
  const dated = 'value' in reading ? reading.value : undefined;
  const number = dated === undefined ? written : before;
  return { number: number === '' || NO_NUMBER.test(number) ? undefined : number, dated };
}

/** Its runs of letters and of digits: `007/КЛ` and `7-кл` agree, and `1/23` and `12/3` do not. */
function numberMark(number: string): string {
  const runs = foldLetters(number.normalize('NFC')).match(/\p{L}+|\d+/gu) ?? [number];
  return runs.map((run) => run.replace(/^0+(?=\d)/, '')).join(' ');
}

function digestOf(value: unknown): string {
  const json = JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part));
  return sha256(json).slice(0, DIGEST_LENGTH);
}

/** Of the terms as first agreed: a copy that lacks an amendment is still the same agreement. */
function termsDigest(contract: Contract): string {
  const [first = contract] = allTerms(contract);
  const { id, $schema, number, title, signed, lender, borrower, documents, deadlines, ...terms } =
    first;
  return digestOf(terms);
}

function firstEventDigest(events: readonly ContractEvent[]): string | undefined {
  const [first] = events.toSorted((a, b) => a.date - b.date);
  return first && digestOf({ ...first, contract: undefined, id: undefined, note: undefined });
}

function identityOf(party: PartyIdentity | undefined): PartyIdentity | undefined {
  return party && { name: party.name, company: party.company, inn: party.inn };
}

function assigneesOf(contract: Contract): AgreementKey['assignees'] {
  const amended = allTerms(contract).slice(1);
  const later = (role: Role): PartyIdentity[] =>
    amended.flatMap(({ [role]: party }) =>
      isSameParty(party, contract[role]) ? [] : (identityOf(party) ?? []),
    );
  const assignees = { lender: later('lender'), borrower: later('borrower') };
  return ROLES.some((role) => assignees[role].length > 0) ? assignees : undefined;
}

/** Undefined with neither a number nor a counterparty, when nothing shows which agreement it is. */
export function agreementKey({ contract, events }: ContractInputs): AgreementKey | undefined {
  const { number, dated } = ownNumber(contract);
  if (number === undefined && !allTerms(contract).some(counterparty)) {
    return undefined;
  }
  const { side, title, signed = dated } = contract;
  const termsMark = `${side} ${termsDigest(contract)}`;
  // A title that holds the number is bound to differ from one that does not.
  const isPlainTitle = title !== undefined && numberOf({ id: '', title }) === '';
  return {
    mark: number ? `${side} №${numberMark(number)}` : termsMark,
    termsMark: number ? termsMark : undefined,
    number,
    signed: signed === undefined ? undefined : formatDay(signed),
    start: formatDay(contract.start),
    lender: identityOf(contract.lender),
    borrower: identityOf(contract.borrower),
    assignees: assigneesOf(contract),
    title: isPlainTitle ? digestOf(title) : undefined,
    firstEvent: firstEventDigest(events),
  };
}

/** What only one of the two states does not tell them apart. */
function areTwins(a: AgreementKey, b: AgreementKey): boolean {
  const agreeIn = (part: 'title' | 'firstEvent'): boolean =>
    !a[part] || !b[part] || a[part] === b[part];
  const partiesOf = (key: AgreementKey, role: Role): (PartyIdentity | undefined)[] => [
    key[role],
    ...(key.assignees?.[role] ?? []),
  ];
  const shareParty = (role: Role): boolean =>
    partiesOf(a, role).some((one) => partiesOf(b, role).some((other) => isSameParty(one, other)));
  return (
    (a.signed && b.signed ? a.signed === b.signed : a.start === b.start) &&
    (Boolean(a.number && b.number) || (agreeIn('title') && agreeIn('firstEvent'))) &&
    ROLES.every((role) => !a[role] || !b[role] || shareParty(role))
  );
}

interface Group<T> {
  readonly members: [T, ...T[]];
  /** Of its first member with a number, or else of its first. So it never takes in a second number. */
  key: AgreementKey;
}

/**
 * Where a contract is kept, and where its twins may be. Those with a number are kept by their terms
 * too, but only one without a number looks there, so the numbered are never compared in pairs.
 */
function shelvesOf(key: AgreementKey): Record<'own' | 'searched', string[]> {
  const { mark, termsMark = mark, number, start, signed = start } = key;
  const dated = (...marks: string[]): string[] =>
    [...new Set([start, signed])].flatMap((date) => marks.map((one) => `${date} ${one}`));
  const numbered = `numbered ${termsMark}`;
  return number
    ? { own: dated(mark, numbered), searched: dated(mark, termsMark) }
    : { own: dated(mark), searched: dated(mark, numbered) };
}

/** Gathers contracts that look like one agreement under several ids. */
export class Twins<T extends Agreement = Agreement> {
  private readonly shelves = new Map<string, Set<Group<T>>>();
  private readonly found = new Set<Group<T>>();

  add(agreement: T): void {
    const { key } = agreement;
    const group = this.groupFor(key);
    if (!group) {
      this.shelve({ members: [agreement], key });
      return;
    }
    group.members.push(agreement);
    this.found.add(group);
    if (key.number && !group.key.number) {
      for (const name of shelvesOf(group.key).own) {
        this.shelves.get(name)?.delete(group);
      }
      group.key = key;
      this.shelve(group);
    }
  }

  private groupFor(key: AgreementKey): Group<T> | undefined {
    return shelvesOf(key)
      .searched.values()
      .flatMap((name) => this.shelves.get(name) ?? [])
      .find((group) => areTwins(group.key, key));
  }

  private shelve(group: Group<T>): void {
    for (const name of shelvesOf(group.key).own) {
      this.shelves.getOrInsertComputed(name, () => new Set()).add(group);
    }
  }

  /** Each in the order of adding. A member keeps its number only if it shares it with the first. */
  get groups(): (readonly [T, ...T[]])[] {
    const unnumbered = (one: T): T => ({ ...one, key: { ...one.key, number: undefined } });
    return Array.from(this.found, ({ members: [first, ...rest] }) => [
      first,
      ...(first.key.number ? rest : rest.map(unnumbered)),
    ]);
  }

  get warnings(): Message[] {
    return this.groups.map((group) =>
      message('book.twin-contracts', {
        ids: group
          .map(({ id }) => id)
          .sort()
          .slice(0, MOST_NAMED),
        more: Math.max(0, group.length - MOST_NAMED),
        number: group.every(({ key }) => key.number) ? group[0].key.number : undefined,
      }),
    );
  }
}
