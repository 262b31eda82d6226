/**
 * A whole number of some unit. Arithmetic gives a bare bigint, which any unit accepts, so the
 * compiler alone refuses `const fee: Money = rate` but not `fee + rate`. `npm run units` does.
 */
export type InUnit<Name extends string> = bigint & { readonly unit?: Name };

type WithUnit<T> = T extends unknown ? ('unit' extends keyof T ? T : never) : never;

/** The unit of `T`, or bare bigint if it has none. That of `Money | 0n` is Money. */
export type SameUnit<T> = [WithUnit<T>] extends [never] ? bigint : WithUnit<T>;

/** Money shared among 3 is Money. Divided by something with a unit, it is Money no longer. */
export type Quotient<T, Divisor> = [WithUnit<Divisor>] extends [never] ? SameUnit<T> : bigint;
