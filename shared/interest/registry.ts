import * as z from 'zod';
import { assert } from '../basics/errors.js';
import { issueText } from '../basics/schema-issue.js';
import type { RateRules, SingleRateRules } from './rate-type.js';
import { BY_TENOR } from './rate-types/by-tenor.js';
import { FIXED } from './rate-types/fixed.js';
import { FLOATING } from './rate-types/floating.js';
import { PER_TRANCHE } from './rate-types/per-tranche.js';

/** To add a type, write its module and name it here: in the first list, if bonds take it too. */
const SINGLE_RATE_TYPES = [FIXED, FLOATING] as const;
const RATE_TYPES = [...SINGLE_RATE_TYPES, PER_TRANCHE, BY_TENOR] as const;

export type SingleRateTerms = z.output<(typeof SINGLE_RATE_TYPES)[number]['schema']>;
export type RateTerms = z.output<(typeof RATE_TYPES)[number]['schema']>;

type Schemas<Types extends readonly { schema: unknown }[]> = {
  -readonly [At in keyof Types]: Types[At]['schema'];
};

function schemasOf<Types extends readonly { schema: unknown }[]>(types: Types): Schemas<Types> {
  return types.map((type) => type.schema) as Schemas<Types>;
}

export const RATE_SCHEMAS: Schemas<typeof RATE_TYPES> = schemasOf(RATE_TYPES);

function byName<Rules>(
  types: readonly {
    schema: { shape: { type: z.ZodLiteral<string> } };
    rules: (terms: never) => Rules;
  }[],
): (terms: RateTerms) => Rules {
  const named = new Map(types.map(({ schema, rules }) => [schema.shape.type.value, rules]));
  return (terms) => {
    const rules = named.get(terms.type);
    assert(rules, 'a rate has a type that its schema admits');
    // Each type is handed only the terms that bear its name.
    return rules(terms as never);
  };
}

/** Outside `rate-types/`, code asks these rules and never tests `rate.type`. */
export const rateRules: (terms: RateTerms) => RateRules<RateTerms> =
  byName<RateRules<RateTerms>>(RATE_TYPES);

export const singleRateRules: (terms: SingleRateTerms) => SingleRateRules<SingleRateTerms> =
  byName<SingleRateRules<SingleRateTerms>>(SINGLE_RATE_TYPES);

function checkRate(terms: RateTerms, context: z.RefinementCtx): void {
  for (const [path, fault] of rateRules(terms).termFaults()) {
    context.addIssue({ code: 'custom', path: path.split('.'), message: issueText(fault) });
  }
}

export const bondRateSchema = z
  .discriminatedUnion('type', schemasOf(SINGLE_RATE_TYPES))
  .superRefine(checkRate);

export const loanRateSchema = z.discriminatedUnion('type', RATE_SCHEMAS).superRefine(checkRate);

/** The company whose credit premium is the spread, if the terms name one. */
export function premiumCompany(terms: RateTerms): string | undefined {
  const spread = rateRules(terms).indexTerms?.spread;
  return typeof spread === 'object' && 'premiumOf' in spread ? spread.premiumOf : undefined;
}
