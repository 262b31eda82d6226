import { isMapping } from '../../basics/schema-faults.js';
import { NONE } from '../../contracts/amendment.js';
import type { Terms } from './term-column.js';

/** A contract, or a part of one, as plain JSON that is not yet checked. */
export type Fields = Record<string, unknown>;

export function mappingOf(value: unknown): Fields {
  return isMapping(value) ? value : {};
}

/** The value at a dotted path. A `none` on the way there is its value too. */
export function fieldOf(document: unknown, field: string): unknown {
  return field
    .split('.')
    .reduce((outer, step) => (outer === NONE ? outer : mappingOf(outer)[step]), document);
}

export function setField(document: Fields, field: string, value: unknown): void {
  const steps = field.split('.');
  const parent = steps.slice(0, -1).reduce((outer, step) => {
    outer[step] = mappingOf(outer[step]);
    return outer[step] as Fields;
  }, document);
  parent[steps.at(-1) as string] = value;
}

/** A part is set after its whole, so that a date to capitalise until refines a plain `yes`. */
export function nested(terms: Terms): Fields {
  const document: Fields = {};
  for (const field of Object.keys(terms).sort()) {
    setField(document, field, terms[field]);
  }
  return document;
}

/** Without the keys that are empty or `none`, and those that are named. */
export function without(fields: Fields, ...keys: readonly string[]): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(
      ([key, value]) => value !== undefined && value !== NONE && !keys.includes(key),
    ),
  );
}

/** Whether one dotted path is the other, or lies within it. */
export function areRelated(one: string, other: string): boolean {
  const isShorter = one.length < other.length;
  const outer = isShorter ? one : other;
  const inner = isShorter ? other : one;
  return (inner[outer.length] ?? '.') === '.' && inner.startsWith(outer);
}
