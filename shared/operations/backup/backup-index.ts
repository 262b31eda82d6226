import * as z from 'zod';

export const INDEX_KEY = 'backup.json';
export const ITEMS_FOLDER = 'items/';
export const REPORTS_FOLDER = 'reports/';
export const WORK_FOLDER = 'work/';

/** Written last, so that a backup with an index is whole. */
export const backupIndexSchema = z.object({
  format: z.number().int(),
  exportedAt: z.string(),
  contracts: z.number().int(),
  items: z.number().int(),
  files: z.array(z.object({ key: z.string(), sha256: z.string(), bytes: z.number().int() })),
});

export type BackupIndex = z.output<typeof backupIndexSchema>;

export const backupSummarySchema = z.object({ contracts: z.int(), items: z.int(), files: z.int() });
export type BackupSummary = z.output<typeof backupSummarySchema>;

export function summaryOf({ contracts, items, files }: BackupIndex): BackupSummary {
  return { contracts, items, files: files.length };
}
