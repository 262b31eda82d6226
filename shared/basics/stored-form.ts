import type * as z from 'zod';
import { message } from '../messages/message.js';
import { assert, KopeckError } from './errors.js';
import { canonicalDecoderOf } from './fields.js';
import { isMapping } from './schema-faults.js';

type Schema = z.core.$ZodType;
type Definition = z.core.$ZodTypes['_zod']['def'];

/** Gives the value, or a Mismatch. It does not throw, since a union tries one branch after another. */
type Decoder = (stored: unknown) => unknown;

class Mismatch {
  readonly path: (string | number)[] = [];

  constructor(readonly kind: 'missing' | 'unknown' | 'unreadable') {}

  under(step: string | number): this {
    this.path.unshift(step);
    return this;
  }

  /** How far a union's branch got. The one that got furthest is the one that was meant. */
  get progress(): number {
    return this.path.length * 2 + (this.kind === 'missing' ? 0 : 1);
  }
}

const mismatchOf = (stored: unknown): Mismatch =>
  new Mismatch(stored === undefined ? 'missing' : 'unreadable');

const definitionOf = (schema: Schema): Definition => schema._zod.def as Definition;

function accepting(fits: (stored: unknown) => boolean): Decoder {
  return (stored) => (fits(stored) ? stored : mismatchOf(stored));
}

/** The keys come out in the schema's order, as zod gives them, since digests depend on it. */
function objectDecoder({ shape, catchall }: z.core.$ZodObjectDef): Decoder {
  assert(!catchall || catchall._zod.def.type === 'never', 'a stored object names all its fields');
  const fields = Object.entries(shape).map(([key, schema]) => ({
    key,
    decode: compile(schema),
    isOptional: schema._zod.optin === 'optional',
  }));
  return (stored) => {
    if (!isMapping(stored)) {
      return mismatchOf(stored);
    }
    const result: Record<string, unknown> = {};
    let found = 0;
    for (const { key, decode, isOptional } of fields) {
      const given = stored[key];
      if (given === undefined && isOptional) {
        continue;
      }
      const value = decode(given);
      if (value instanceof Mismatch) {
        return value.under(key);
      }
      result[key] = value;
      found += Number(given !== undefined);
    }
    return found === Object.keys(stored).length ? result : (unknownKey(stored, shape) ?? result);
  };
}

function unknownKey(stored: object, shape: object): Mismatch | undefined {
  const key = Object.keys(stored).find((one) => !Object.hasOwn(shape, one));
  return key === undefined ? undefined : new Mismatch('unknown').under(key);
}

function recordDecoder({ keyType, valueType, partial }: z.core.$ZodRecordDef): Decoder {
  assert(partial || !keyType._zod.values, 'a stored record with fixed keys is a partial one');
  const [decodeKey, decode] = [compile(keyType), compile(valueType)];
  return (stored) => {
    if (!isMapping(stored)) {
      return mismatchOf(stored);
    }
    const entries: [string, unknown][] = [];
    for (const [written, given] of Object.entries(stored)) {
      const key = decodeKey(written);
      const value = key instanceof Mismatch ? new Mismatch('unknown') : decode(given);
      if (value instanceof Mismatch) {
        return value.under(written);
      }
      entries.push([String(key), value]);
    }
    return Object.fromEntries(entries);
  };
}

function listDecoder({ element }: z.core.$ZodArrayDef): Decoder {
  const decode = compile(element);
  return (stored) => {
    if (!Array.isArray(stored)) {
      return mismatchOf(stored);
    }
    const result = stored.map((given) => decode(given));
    const at = result.findIndex((value) => value instanceof Mismatch);
    return at < 0 ? result : (result[at] as Mismatch).under(at);
  };
}

function taggedUnionDecoder({ options, discriminator }: z.core.$ZodDiscriminatedUnionDef): Decoder {
  const byTag = new Map<unknown, Decoder>(
    options.flatMap((option) => {
      const decode = compile(option);
      return [...(option._zod.propValues?.[discriminator] ?? [])].map((tag) => [tag, decode]);
    }),
  );
  return (stored) => {
    if (!isMapping(stored)) {
      return mismatchOf(stored);
    }
    const decode = byTag.get(stored[discriminator]);
    return decode ? decode(stored) : mismatchOf(stored[discriminator]).under(discriminator);
  };
}

/** With no input rules to go by, `"5.00"` could be either of an amount and a rate. */
function unionDecoder({ options }: z.core.$ZodUnionDef): Decoder {
  const fields = options.filter((option) => option._zod.def.type === 'pipe');
  assert(fields.length < 2, 'the branches of a stored union differ in shape');
  const branches = options.map(compile);
  return (stored) => {
    let furthest: Mismatch | undefined;
    for (const decode of branches) {
      const value = decode(stored);
      if (!(value instanceof Mismatch)) {
        return value;
      }
      furthest = furthest && furthest.progress >= value.progress ? furthest : value;
    }
    return furthest ?? mismatchOf(stored);
  };
}

function transformDecoder(transform: z.core.$ZodTransformDef['transform']): Decoder {
  return (value) => {
    const issues: z.core.$ZodRawIssue[] = [];
    const context = { value, issues, addIssue: (issue: z.core.$ZodRawIssue) => issues.push(issue) };
    const result = transform(value, context);
    return issues.length > 0 ? mismatchOf(value) : result;
  };
}

function pipeDecoder({ in: input, out: output, transform }: z.core.$ZodPipeDef): Decoder {
  const decodeField = transform && canonicalDecoderOf(transform);
  if (decodeField) {
    return (stored) => decodeField(stored) ?? mismatchOf(stored);
  }
  const steps = [
    compile(input),
    ...(transform ? [transformDecoder(transform)] : []),
    compile(output),
  ];
  return (stored) =>
    steps.reduce((value, step) => (value instanceof Mismatch ? value : step(value)), stored);
}

function wrapperDecoder(definition: Extract<Definition, { innerType: unknown }>): Decoder {
  const decode = compile(definition.innerType);
  switch (definition.type) {
    case 'optional':
      return definition.innerType._zod.optin === 'defaulted'
        ? decode
        : (stored) => (stored === undefined ? undefined : decode(stored));
    case 'nullable':
      return (stored) => (stored === null ? null : decode(stored));
    case 'default':
      return (stored) => (stored === undefined ? definition.defaultValue : decode(stored));
    case 'prefault':
      return (stored) => decode(stored === undefined ? definition.defaultValue : stored);
    case 'readonly':
      return (stored) => {
        const value = decode(stored);
        return value instanceof Mismatch ? value : Object.freeze(value);
      };
    default:
      return unknownConstruct(definition.type);
  }
}

function unknownConstruct(construct: string): never {
  throw new Error(`storedForm does not know zod's "${construct}"`);
}

function compile(schema: Schema): Decoder {
  const definition = definitionOf(schema);
  // Every other check only accepts or refuses, and so is an input rule to leave out.
  if (definition.checks?.some((check) => check._zod.def.check === 'overwrite')) {
    return unknownConstruct('overwrite');
  }
  switch (definition.type) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'bigint':
      return accepting((stored) => typeof stored === definition.type);
    case 'never':
      return mismatchOf;
    case 'enum':
    case 'literal': {
      const choices: ReadonlySet<unknown> = schema._zod.values ?? new Set();
      return accepting((stored) => choices.has(stored));
    }
    case 'object':
      return objectDecoder(definition);
    case 'record':
      return recordDecoder(definition);
    case 'array':
      return listDecoder(definition);
    case 'union':
      return 'discriminator' in definition
        ? taggedUnionDecoder(definition as z.core.$ZodDiscriminatedUnionDef)
        : unionDecoder(definition);
    case 'pipe':
      return pipeDecoder(definition);
    case 'transform':
      return transformDecoder(definition.transform);
    default:
      return 'innerType' in definition
        ? wrapperDecoder(definition)
        : unknownConstruct(definition.type);
  }
}

/**
 * Reads back what `schema.encode` gave. It checks the shape and none of the input rules, so a rule
 * that becomes stricter never locks an old book. An unknown field is refused, since dropping a
 * later release's term would give wrong amounts. The schema is compiled on first use.
 */
export function storedForm<T>(schema: z.ZodType<T>): (stored: unknown) => T {
  let decode: Decoder | undefined;
  return (stored) => {
    decode ??= compile(schema);
    const value = decode(stored);
    if (value instanceof Mismatch) {
      const code = value.kind === 'unknown' ? 'stored.unknown-field' : 'stored.unreadable-field';
      throw new KopeckError(message(code, { field: value.path.join('.') }));
    }
    return value as T;
  };
}
