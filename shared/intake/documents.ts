import * as z from 'zod';
import { InputError, type Located, type Origin } from '../basics/errors.js';
import { name } from '../basics/fields.js';
import { check, isMapping, type Path } from '../basics/schema-faults.js';
import { readFlag } from '../basics/written-forms.js';
import { contractSchema } from '../contracts/contract.js';
import { settingsSchema } from '../contracts/settings.js';
import { type Findings, NotAnInputError, UnreadableError } from './findings.js';
import { type SourceDocument, sourceDocuments } from './yaml-values.js';

const kindSchema = z.object({
  kind: z.enum(['loan', 'bond', 'fund', 'company', 'deal', 'settings']),
});
const voidedSchema = z.object({ id: name });

/** A JSON object with one of these is a document that lacks its kind, not some other file. */
const TELLING_FIELDS = ['kind', 'Kind', 'start', 'interest', 'holdings', 'years'];

function fieldAt(path: Path): Origin {
  return path.length === 0 ? {} : { field: path.map(String).join('.') };
}

/** Checks a value that a program passed in, with the messages that a file would get. */
export function readDocument<T>(schema: z.ZodType<T>, value: unknown, origin: Origin = {}): T {
  const checked = check(schema, value);
  if ('faults' in checked) {
    throw new InputError(
      checked.faults.map(({ path, message }) => ({ ...origin, ...fieldAt(path), message })),
    );
  }
  return checked.value;
}

function isVoid(value: unknown): boolean {
  const reading = readFlag(isMapping(value) ? String(value.void) : '');
  return 'value' in reading && reading.value;
}

async function addDocument(source: SourceDocument, file: string, found: Findings): Promise<void> {
  const { batch } = found;
  const origin = { file, row: source.rowOf([]) };
  const parse = <T>(schema: z.ZodType<T>): Located<T>[] => {
    const checked = check(schema, source.value);
    for (const { path, message } of 'faults' in checked ? checked.faults : []) {
      found.fault({ file, row: source.rowOf(path), ...fieldAt(path) }, message);
    }
    return 'value' in checked ? [{ value: checked.value, origin }] : [];
  };
  const kind = parse(kindSchema)[0]?.value.kind;
  // The rarer schemas are loaded on demand, to keep the start quick.
  if (kind === 'fund') {
    batch.funds.push(...parse((await import('../valuation/fund.js')).fundSchema));
  } else if (kind === 'company') {
    batch.companies.push(...parse((await import('../credit/company.js')).companySchema));
  } else if (kind === 'deal') {
    batch.deals.push(...parse((await import('../credit/deal.js')).dealSchema));
  } else if (kind === 'settings') {
    batch.settings.push(...parse(settingsSchema));
  } else if (kind !== undefined && isVoid(source.value)) {
    batch.voidedContracts.push(
      ...parse(voidedSchema).map(({ value }) => ({ value: value.id, origin })),
    );
  } else if (kind !== undefined) {
    batch.contracts.push(...parse(contractSchema));
  }
}

function looksLikeDocument({ value }: SourceDocument): boolean {
  return isMapping(value) && TELLING_FIELDS.some((field) => field in value);
}

export async function readDocuments(text: string, file: string, found: Findings): Promise<void> {
  const isJson = /\.json$/i.test(file);
  if (isJson && /^\s*\/[/*]/.test(text)) {
    throw new UnreadableError('opens with a comment, which JSON does not allow', { row: 1 });
  }
  let count = 0;
  for (const source of sourceDocuments(text, isJson)) {
    if (isJson && count === 0 && !looksLikeDocument(source)) {
      throw new NotAnInputError('has no "kind", so it is not a contract or another document');
    }
    await addDocument(source, file, found);
    count += 1;
    if (found.isHopeless(file)) {
      return;
    }
  }
  if (count === 0) {
    throw new (isJson ? NotAnInputError : UnreadableError)('holds no document');
  }
}
