import { isMapping } from '../basics/schema-faults.js';
import { FormatError } from '../formats/format-error.js';
import { message } from '../messages/message.js';
import type { BatchBuilder } from './batch-builder.js';
import { addDocument } from './documents.js';
import { NotAnInputError } from './not-an-input-error.js';
import { yamlValues } from './yaml-values.js';

/** A JSON object with one of these is a document that lacks its kind, not some other file. */
const TELLING_FIELDS = ['kind', 'Kind', 'start', 'interest', 'holdings', 'years'];

function looksLikeDocument(value: unknown): boolean {
  return isMapping(value) && TELLING_FIELDS.some((field) => field in value);
}

/** The documents of a YAML or JSON file. */
export function readDocuments(text: string, file: string, builder: BatchBuilder): void {
  const isJson = /\.json$/i.test(file);
  if (isJson && /^\s*\/[/*]/.test(text)) {
    throw new FormatError(message('json.comment'), { row: 1 });
  }
  let count = 0;
  for (const { value, rowOf } of yamlValues(text, isJson)) {
    if (isJson && count === 0 && !looksLikeDocument(value)) {
      throw new NotAnInputError(message('json.no-kind'));
    }
    addDocument({ value, originOf: (path) => ({ file, row: rowOf(path) }) }, builder);
    count += 1;
    if (builder.isHopeless(file)) {
      return;
    }
  }
  if (count === 0) {
    throw new (isJson ? NotAnInputError : FormatError)(message('yaml.no-document'));
  }
}
