import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { formatMoney, parseMoney } from '../../basics/money.js';
import { LANGUAGES, type Language } from '../../messages/locale.js';
import { type Valuation, valuationSchema } from '../../valuation/valuation.js';

const { total } = valuationSchema.shape;

export const navPackSchema = z.strictObject({
  schemaVersion: z.literal(1),
  revision: z.int().positive(),
  /** Of the workbook. The JSON and the CSV are always in English. */
  language: z.enum(LANGUAGES),
  replaces: z
    .strictObject({
      revision: z.int().positive(),
      total,
      /** This total less that one. Null if either has a gap. */
      difference: total,
      causes: z.array(z.string()),
    })
    .optional(),
  ...valuationSchema.shape,
});
export type NavPack = z.output<typeof navPackSchema>;

export interface PackOptions {
  readonly language: Language;
  /** The newest pack already published for this fund and date. */
  readonly previous?: NavPack | undefined;
  readonly causes: readonly string[];
}

function difference(now: string | null, before: string | null): string | null {
  return now === null || before === null ? null : formatMoney(parseMoney(now) - parseMoney(before));
}

export function navPack(valuation: Valuation, options: PackOptions): NavPack {
  const { language, previous, causes } = options;
  const replaces = previous && {
    revision: previous.revision,
    total: previous.total,
    difference: difference(valuation.total, previous.total),
    causes,
  };
  // Parsing fixes the order of the keys, so a pack that is read back gives the same bytes.
  return navPackSchema.parse({
    schemaVersion: 1,
    revision: (previous?.revision ?? 0) + 1,
    language,
    ...(replaces && { replaces }),
    ...valuation,
  });
}

/** True when a new revision would show the same figures on the same evidence. */
export function sameValuation(pack: NavPack, valuation: Valuation): boolean {
  return isDeepStrictEqual(pack, { ...pack, ...valuation });
}
