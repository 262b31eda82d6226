import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { type PolicyReport, policyReportSchema } from '../../credit/policy-report.js';
import { LANGUAGES, type Language } from '../../messages/locale.js';
import type { Value } from '../../messages/wording.js';
import { sameCauses } from '../same-causes.js';

export const creditReportSchema = z.object({
  schemaVersion: z.literal(1),
  revision: z.int().positive(),
  /** Of the workbook. The JSON is always in English. */
  language: z.enum(LANGUAGES),
  replaces: z.object({ revision: z.int().positive() }).optional(),
  ...policyReportSchema.shape,
});
export type CreditReport = z.output<typeof creditReportSchema>;

/** The first revision of a period's report, or the one after `previous`. */
export function creditReport(
  body: PolicyReport,
  options: { readonly language: Language; readonly previous?: CreditReport | undefined },
): CreditReport {
  const { language, previous } = options;
  return creditReportSchema.parse({
    ...body,
    schemaVersion: 1,
    revision: (previous?.revision ?? 0) + 1,
    language,
    ...(previous && { replaces: { revision: previous.revision } }),
  });
}

/** Parsing drops the revision's own fields. A note counts by its facts, not by its wording. */
function contentOf(body: PolicyReport): unknown {
  const { notes, ...figures } = policyReportSchema.parse(body);
  const facts = notes.map(
    ({ code, values: { cause: _text, causeDetails: _details, ...values } }) => [code, values],
  );
  return [figures, facts];
}

function causesOf({ notes }: PolicyReport): Value[] {
  return notes.map(({ values }) => values.causeDetails);
}

/** Whether `body` says what `report` already does, so that no new revision is called for. */
export function sameCreditReport(report: CreditReport, body: PolicyReport): boolean {
  return (
    isDeepStrictEqual(contentOf(report), contentOf(body)) &&
    sameCauses(causesOf(report), causesOf(body))
  );
}
