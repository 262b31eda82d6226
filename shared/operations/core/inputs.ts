import { basename, resolve } from 'node:path';
import * as z from 'zod';
import type { Batch } from '../../intake/batch.js';
import { readInput } from '../../intake/read-input.js';
import type { Records } from '../../intake/records.js';
import { recordsSchema } from '../../intake/records.js';
import { indexField } from '../../market/indices.js';
import type { OperationContext } from './operation.js';

/** Users' inputs, in any mix: paths on this machine, files by their bytes, and plain objects. */
export const inputFields = {
  paths: z.array(z.string()).readonly().optional(),
  files: z
    .array(
      z.strictObject({
        name: z.string(),
        bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array),
      }),
    )
    .readonly()
    .optional(),
  records: (recordsSchema as z.ZodType as z.ZodType<Records, Records>).optional(),
  /** The index of a rate file that does not name its own. */
  index: indexField.optional(),
  /** The name of a calendar file that does not give its own. */
  calendar: z.string().optional(),
};

export type Inputs = z.output<z.ZodObject<typeof inputFields>>;

export function hasInputs({ paths = [], files = [], records }: Inputs): boolean {
  return paths.length + files.length > 0 || records !== undefined;
}

/** What the history says that a version came from. */
export function sourceOf({ paths = [], files = [], records }: Inputs): string {
  const names = [...paths.map((path) => basename(resolve(path))), ...files.map(({ name }) => name)];
  return [...names, ...(records ? ['records'] : [])].join(', ');
}

export async function readBatch(inputs: Inputs, context: OperationContext): Promise<Batch> {
  const { paths = [], files = [], records, index, calendar } = inputs;
  const found = paths.length > 0 ? await context.disk().filesAt(paths) : [];
  return readInput({ files: [...found, ...files], records }, { index, calendar });
}
