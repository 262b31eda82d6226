import * as fc from 'fast-check';
import { contractSchema } from '../../../shared/contracts/contract.js';
import { changed } from '../../accrual/naive/amendments.js';
import { addDays, daysBetween } from '../../accrual/naive/dates.js';
import { changeOf, type Setting } from './changes.js';
import type { PlainAmendment, PlainContract } from './plain.js';
import { oneOf, whole } from './values.js';

function isValid(contract: PlainContract) {
  return contractSchema.safeParse(contract).success;
}

/** A document has no undefined fields. */
function document<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}

/** Mostly within the term. A late one may extend a loan that has matured. */
export function amendmentOf(contract: PlainContract, termDays: number) {
  const { start, interest } = contract;
  const days = fc.oneof(
    { weight: 5, arbitrary: whole(0, termDays) },
    { weight: 1, arbitrary: whole(termDays, termDays + 40) },
  );
  return days.chain((after) => {
    const setting: Setting = { start, termDays, after, rateType: interest.rate.type };
    return fc
      .array(changeOf(setting), { minLength: 1, maxLength: 3 })
      .map(
        (changes): PlainAmendment =>
          document({ from: addDays(start, after), ...Object.assign({}, ...changes) }),
      );
  });
}

/** The same contract, if the amendment does not suit it. */
export function withAmendment(contract: PlainContract, amendment: PlainAmendment): PlainContract {
  const amendments = contract.kind === 'loan' ? (contract.amendments ?? []) : [];
  const tried = { ...contract, amendments: [...amendments, amendment] };
  return isValid(tried) ? tried : contract;
}

/** Lays random terms and amendments over a contract, and keeps those that the schema takes. */
export function withLaterTerms(first: PlainContract, termDays: number) {
  const setting: Setting = { start: first.start, termDays, rateType: first.interest.rate.type };
  const some = <T>(value: fc.Arbitrary<T>, ...counts: number[]) =>
    oneOf(...counts).chain((count) => fc.array(value, { minLength: count, maxLength: count }));
  return fc
    .tuple(
      some(changeOf(setting), 0, 3, 6, 10, 16),
      some(amendmentOf(first, termDays), 0, 0, 1, 2, 4),
    )
    .map(([changes, amendments]) => {
      const base = changes.reduce<PlainContract>((terms, change) => {
        const tried = document(changed(terms, change));
        return isValid(tried) ? tried : terms;
      }, first);
      const contract = amendments.reduce(withAmendment, base);
      return { contract, termDays: Math.max(termDays, ...amendedTermDays(contract)) };
    });
}

function amendedTermDays(contract: PlainContract) {
  const amendments = contract.kind === 'loan' ? (contract.amendments ?? []) : [];
  return amendments.flatMap(({ maturity }) =>
    typeof maturity === 'string' && maturity !== 'on-demand'
      ? daysBetween(contract.start, maturity)
      : [],
  );
}
