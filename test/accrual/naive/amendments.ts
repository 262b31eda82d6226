import type { PlainContract, PlainLoan } from '../../contracts/generated/plain.js';

type Mapping = Record<string, unknown>;

const REPLACED_WHOLE = [
  ...['interest.schedule', 'repayments'],
  ...['penalties.principal', 'penalties.interestAndFees', 'penalties.covenant'],
  // Each of these is one value, written in one of several forms.
  ...['interest.rate.lag', 'interest.rate.fallback'],
];

function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function merge(before: unknown, change: unknown, path: string): unknown {
  if (!isMapping(change) || REPLACED_WHOLE.includes(path)) {
    return change;
  }
  const isNewRate = path === 'interest.rate' && 'type' in change;
  const result = isMapping(before) && !isNewRate ? { ...before } : {};
  for (const [key, value] of Object.entries(change)) {
    if (value === 'none') {
      delete result[key];
    } else if (value !== undefined) {
      result[key] = merge(result[key], value, path ? `${path}.${key}` : key);
    }
  }
  return result;
}

/** The terms with some changes laid over them, as an amendment does it. */
export function changed<T extends PlainContract>(terms: T, changes: object): T {
  return merge(terms, changes, '') as T;
}

/** The terms in force on a day. */
export function amendedTo(loan: PlainLoan, date: string): PlainLoan {
  const { amendments = [], ...first } = loan;
  return amendments
    .filter(({ from }) => from <= date)
    .toSorted((a, b) => Date.parse(a.from) - Date.parse(b.from))
    .reduce<PlainLoan>((terms, { from, number, ...changes }) => changed(terms, changes), first);
}
