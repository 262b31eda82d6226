import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { wordedSchema } from '../../basics/message-schema.js';
import { formatMoney, parseMoney } from '../../basics/money.js';
import { LANGUAGES, type Language } from '../../messages/locale.js';
import type { Message } from '../../messages/message.js';
import { word, worded } from '../../messages/word.js';
import type { Value } from '../../messages/wording.js';
import type { Remark } from '../../valuation/remarks.js';
import { type Valuation, valuationSchema } from '../../valuation/valuation.js';
import { sameCauses } from '../same-causes.js';

const { total } = valuationSchema.shape;

export const navPackSchema = z.strictObject({
  schemaVersion: z.literal(1),
  revision: z.int().positive(),
  /** Of the workbook, the CSV's sentences and `replaces.causes`. Every `message` is in English. */
  language: z.enum(LANGUAGES),
  replaces: z
    .strictObject({
      revision: z.int().positive(),
      total,
      /** This total less that one. Null if either has a gap. */
      difference: total,
      causes: z.array(z.string()),
      /** Absent only in the packs of the first release. */
      causeDetails: z.array(wordedSchema).optional(),
    })
    .optional(),
  ...valuationSchema.shape,
});
export type NavPack = z.output<typeof navPackSchema>;

export interface PackOptions {
  readonly language: Language;
  /** The newest pack already published for this fund and date. */
  readonly previous?: NavPack | undefined;
  readonly causes: readonly Message[];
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
    causes: causes.map((cause) => word(cause, language)),
    causeDetails: causes.map((cause) => worded(cause)),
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

/** A remark without its words. The subject of `no-contract` is a sentence, so it goes too. */
function identityOf({ code, holding, subject }: Remark): unknown {
  return [code, holding, code === 'no-contract' ? undefined : subject];
}

function figuresOf(valuation: Valuation): Record<string, unknown> {
  return {
    ...valuation,
    holdings: valuation.holdings.map((holding) => ({
      ...holding,
      flows: holding.flows.map((flow) => ({ ...flow, gap: flow.gap && identityOf(flow.gap) })),
    })),
    gaps: valuation.gaps.map(identityOf),
    notes: valuation.notes.map(identityOf),
  };
}

function causesOf({ gaps }: Valuation): Value[] {
  return gaps.map(({ values }) => values?.cause);
}

/** True when a new revision would show the same figures on the same evidence, however it is worded. */
export function sameValuation(pack: NavPack, valuation: Valuation): boolean {
  const stored = figuresOf(pack);
  return (
    isDeepStrictEqual(stored, { ...stored, ...figuresOf(valuation) }) &&
    sameCauses(causesOf(pack), causesOf(valuation))
  );
}
