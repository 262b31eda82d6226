import { basename, resolve } from 'node:path';
import * as z from 'zod';
import type { Batch } from '../../intake/batch.js';
import type { InputFile } from '../../intake/input-file.js';
import { readMap } from '../../intake/map/read-map.js';
import { readInput } from '../../intake/read-input.js';
import type { Records } from '../../intake/records.js';
import { recordsSchema } from '../../intake/records.js';
import { indexField } from '../../market/indices.js';
import { message } from '../../messages/message.js';
import type { OperationContext } from './operation.js';

const loadedFile = z.strictObject({
  name: z.string(),
  bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array),
});

/** Users' inputs, in any mix: paths on this machine, files by their bytes, and plain objects. */
export const inputFields = {
  paths: z.array(z.string()).readonly().optional(),
  files: z.array(loadedFile).readonly().optional(),
  records: (recordsSchema as z.ZodType as z.ZodType<Records, Records>).optional(),
  /** The index of a rate file that does not name its own. */
  index: indexField.optional(),
  /** The name of a calendar file that does not give its own. */
  calendar: z.string().optional(),
  /** A file that names the user's own columns: its path, or its bytes. */
  map: z.union([z.string(), loadedFile]).optional(),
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

/** The map as a list of one file, or of none. */
export async function mapFiles({ map }: Inputs, context: OperationContext): Promise<InputFile[]> {
  if (typeof map !== 'string') {
    return map ? [map] : [];
  }
  const found = await context.disk().filesAt([map]);
  const isFolder = found.some((file) => file.name !== map);
  return isFolder ? [{ name: map, fault: message('path.not-a-file') }] : found;
}

export async function readBatch(inputs: Inputs, context: OperationContext): Promise<Batch> {
  const { paths = [], files = [], records, index, calendar } = inputs;
  const found = paths.length > 0 ? await context.disk().filesAt(paths) : [];
  const [mapFile] = await mapFiles(inputs, context);
  const map = mapFile && (await readMap(mapFile));
  // The map may lie in the folder that it describes.
  const tables = found.filter(({ name }) => !mapFile || resolve(name) !== resolve(mapFile.name));
  return readInput({ files: [...tables, ...files], records }, { index, calendar, map });
}
