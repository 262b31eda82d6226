import { isMapping } from '../../basics/schema-faults.js';

/** What some terms hold at a dotted path, such as `interest.rate.floor`. */
export function termAt(terms: unknown, path: string): unknown {
  return path.split('.').reduce((own, key) => (isMapping(own) ? own[key] : undefined), terms);
}

/** The terms with another value at a dotted path. Undefined leaves the term out. */
export function withTerm<T extends object>(terms: T, path: string, value: unknown): T {
  const [key = '', ...rest] = path.split('.');
  const { [key]: inner, ...others } = terms as Readonly<Record<string, unknown>>;
  const own = rest.length > 0 ? withTerm(inner ?? {}, rest.join('.'), value) : value;
  return (own === undefined ? others : { ...terms, [key]: own }) as T;
}
