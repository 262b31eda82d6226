import { mkdir, writeFile } from 'node:fs/promises';
import * as z from 'zod';
import { contractSchema } from '../shared/contracts/contract.js';
import { eventSchema } from '../shared/contracts/event.js';
import { settingsSchema } from '../shared/contracts/settings.js';
import { companySchema } from '../shared/credit/company.js';
import { dealSchema } from '../shared/credit/deal.js';
import { receiptSchema } from '../shared/operations/inbox/receipt.js';
import { actSchema } from '../shared/reports/act/act.js';
import { creditReportSchema } from '../shared/reports/credit/report.js';
import { manifestListSchema, manifestSchema } from '../shared/reports/manifest.js';
import { navPackSchema } from '../shared/reports/nav/pack.js';
import { noticeSchema } from '../shared/reports/notice/notice.js';
import { statementSchema } from '../shared/reports/statement/statement.js';
import { fundSchema } from '../shared/valuation/fund.js';

const SCHEMAS: Readonly<Record<string, z.ZodType>> = {
  contract: contractSchema,
  event: eventSchema,
  fund: fundSchema,
  company: companySchema,
  deal: dealSchema,
  settings: settingsSchema,
  notice: noticeSchema,
  act: actSchema,
  statement: statementSchema,
  nav: navPackSchema,
  'credit-report': creditReportSchema,
  manifest: manifestSchema,
  'manifest-list': manifestListSchema,
  receipt: receiptSchema,
};

/** In draft 7, which editors and validators all read. */
export async function buildSchemas(): Promise<void> {
  await mkdir('schemas', { recursive: true });
  for (const [name, schema] of Object.entries(SCHEMAS)) {
    const json = {
      title: `Kopeck ${name}`,
      ...z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }),
    };
    await writeFile(`schemas/${name}.schema.json`, `${JSON.stringify(json, null, 2)}\n`);
  }
}
