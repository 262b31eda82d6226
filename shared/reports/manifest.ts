import * as z from 'zod';
import { wordedSchema } from '../basics/message-schema.js';

const storedObject = z.strictObject({
  key: z.string(),
  sha256: z.string().regex(/^[0-9a-f]{64}$/),
  bytes: z.number().int(),
});

/** More of a large run's objects, in a file that its manifest names. */
export const manifestListSchema = z.strictObject({
  schemaVersion: z.literal(1),
  objects: z.array(storedObject),
});

/** Written last. It names every report of its date so far, those of earlier revisions included. */
export const manifestSchema = manifestListSchema.extend({
  date: z.iso.date(),
  revision: z.number().int().positive(),
  mode: z.enum(['run', 'recalculate']),
  contracts: z.number().int(),
  /** A manifest of format 1 has no codes. */
  failed: z.array(
    z.strictObject({
      id: z.string(),
      error: z.string(),
      ...wordedSchema.omit({ message: true }).partial().shape,
    }),
  ),
  corrections: z.number().int(),
  /** Series that the book reads, and whose next value is overdue. */
  stale: z.array(z.strictObject({ label: z.string(), lastDate: z.iso.date() })),
  warnings: z.array(z.string()),
  warningDetails: z.array(wordedSchema).optional(),
  lists: z.array(storedObject),
});

export type ManifestList = z.output<typeof manifestListSchema>;
export type Manifest = z.output<typeof manifestSchema>;
