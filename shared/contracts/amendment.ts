import * as z from 'zod';
import type { Day } from '../basics/day.js';
import { day, text, type Written } from '../basics/fields.js';
import { isMapping } from '../basics/schema-faults.js';
import type { TermFault } from '../interest/index-terms.js';
import { RATE_SCHEMAS } from '../interest/registry.js';
import { message } from '../messages/message.js';
import { isSameParty } from '../parties/identity.js';
import { type Party, partySchema } from '../parties/party.js';
import { type LoanTerms, loanTerms } from './loan.js';

/** Removes a term, or puts its default back. */
export const NONE = 'none';

/** No amendment changes these. Its own `number` is that of the amendment, and not of the contract. */
export const FIXED_TERMS = [
  '$schema',
  'id',
  'kind',
  'number',
  'currency',
  'side',
  'start',
  'opening',
  'void',
] as const;

const RATE = 'interest.rate';

/** Mappings merge key by key, but for these. Lists, and terms with several forms, never merge. */
const REPLACED_WHOLE: readonly string[] = ['penalties.covenant'];

type Fields = Readonly<Record<string, unknown>>;
type Shape = Readonly<Record<string, z.ZodType>>;

type Changed<T> = T extends readonly unknown[] | bigint ? T : T extends object ? Changes<T> : T;
type Changes<T> = { [Key in keyof T]?: Changed<T[Key]> | typeof NONE };
type Amendable<T> = Changes<Omit<T, (typeof FIXED_TERMS)[number]>>;

export type Amendment = Amendable<LoanTerms> & {
  /** The first day that is charged on the new terms. */
  from: Day;
  number?: string | undefined;
  note?: string | undefined;
};

export type AmendmentDocument = Amendable<z.input<typeof loanTerms>> & {
  from: Written;
  number?: Written | undefined;
  note?: Written | undefined;
};

function pathTo(parent: string, key: string): string {
  return parent === '' ? key : `${parent}.${key}`;
}

function unwrapped(schema: z.ZodType): z.ZodType {
  const isWrapped = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault;
  return isWrapped ? (schema.unwrap() as z.ZodType) : schema;
}

/** The fields of a term that merges key by key. */
function mergedShape(term: z.ZodType, path: string): Shape | undefined {
  return term instanceof z.ZodObject && !REPLACED_WHOLE.includes(path) ? term.shape : undefined;
}

/** Every field of every type of rate. Which of them belong is seen when the change is merged. */
const ANY_RATE: Shape = {
  ...Object.fromEntries(RATE_SCHEMAS.flatMap(({ shape }) => Object.entries<z.ZodType>(shape))),
  type: z.enum(RATE_SCHEMAS.map(({ shape }) => shape.type.value)),
};

function changeSchema(term: z.ZodType, path: string): z.ZodType {
  const shape = path === RATE ? ANY_RATE : mergedShape(term, path);
  return shape ? z.strictObject(changesShape(shape, path)) : term;
}

/** The same fields with no default and none required, each of which may also be `none`. */
function changesShape(shape: Shape, parent: string): Shape {
  return Object.fromEntries(
    Object.entries(shape).map(([key, term]) => [
      key,
      z.union([changeSchema(unwrapped(term), pathTo(parent, key)), z.literal(NONE)]).optional(),
    ]),
  );
}

const AMENDABLE: Shape = Object.fromEntries(
  Object.entries(loanTerms.shape).filter(([key]) => !FIXED_TERMS.some((fixed) => fixed === key)),
);

/** It is made from the loan's own schema, so a new term can be amended with no more work. */
export const amendmentSchema = z.strictObject({
  from: day,
  number: text.optional(),
  note: text.optional(),
  ...changesShape(AMENDABLE, ''),
}) as z.ZodType as z.ZodType<Amendment, AmendmentDocument>;

/** A new party must not inherit the old one's INN and bank account, so only the same one merges. */
function isOtherParty(before: Party, change: Partial<Party>): boolean {
  const { name, company, inn } = change;
  return name === undefined
    ? false
    : !isSameParty(before, { name, company: unlessNone(company), inn: unlessNone(inn) });
}

function unlessNone(value: string | undefined): string | undefined {
  return value === NONE ? undefined : value;
}

/** One amendment's work on the terms before it, and what it leaves wrong with their shape. */
class Merge {
  readonly faults: TermFault[] = [];

  fields(shape: Shape, before: Fields, changes: Fields, parent: string): Fields {
    const result: Record<string, unknown> = {};
    for (const [key, schema] of Object.entries(shape)) {
      const path = pathTo(parent, key);
      const value =
        this.value(unwrapped(schema), before[key], changes[key], path) ??
        (schema instanceof z.ZodDefault ? schema.def.defaultValue : undefined);
      if (value !== undefined) {
        result[key] = value;
      } else if (!(schema instanceof z.ZodOptional)) {
        this.faults.push([path, message('amendment.leaves-term-missing')]);
      }
    }
    return result;
  }

  private value(term: z.ZodType, before: unknown, change: unknown, path: string): unknown {
    if (!isMapping(change)) {
      return change === NONE ? undefined : (change ?? before);
    }
    const earlier = isMapping(before) ? before : {};
    if (path === RATE) {
      return this.rate(change.type === undefined ? earlier : {}, change);
    }
    const shape = mergedShape(term, path);
    const isAssigned = term === partySchema && before && isOtherParty(before as Party, change);
    return shape ? this.fields(shape, isAssigned ? {} : earlier, change, path) : change;
  }

  private rate(before: Fields, change: Fields): Fields {
    const type = String(change.type ?? before.type);
    const shape: Shape = RATE_SCHEMAS.find((one) => one.shape.type.value === type)?.shape ?? {};
    for (const [key, value] of Object.entries(change)) {
      if (!(key in shape) && value !== undefined) {
        this.faults.push([pathTo(RATE, key), message('amendment.not-of-rate-type', { type })]);
      }
    }
    return this.fields(shape, before, change, RATE);
  }
}

/** The terms that an amendment leaves. They can be used only if there is no fault. */
export function amend(
  before: LoanTerms,
  amendment: Amendment,
): { readonly terms: LoanTerms; readonly faults: readonly TermFault[] } {
  const { from, number, note, ...changes } = amendment;
  const merge = new Merge();
  const terms = merge.fields(loanTerms.shape, before, changes, '') as LoanTerms;
  return { terms, faults: merge.faults };
}

/** The dotted paths of the terms that an amendment names, as deep as they merge. */
export function amendedTerms(amendment: Amendment): string[] {
  const pathsIn = (shape: Shape, changes: Fields, parent: string): string[] =>
    Object.entries(shape).flatMap(([key, schema]) => {
      const [change, path] = [changes[key], pathTo(parent, key)];
      const inner = mergedShape(unwrapped(schema), path);
      if (inner && isMapping(change) && inner !== partySchema.shape) {
        return pathsIn(inner, change, path);
      }
      return change === undefined ? [] : path;
    });
  return pathsIn(AMENDABLE, amendment, '');
}
