import * as z from 'zod';
import { mapConcurrently } from '../basics/concurrency.js';
import { getExpected, listAll } from '../storage/objects/object-store.js';
import { defineOperation, reads } from './core/operation.js';
import { isRewritten, listReports, OVERVIEW_KEY } from './publishing/report-keys.js';

/** Copies the reports that a folder lacks. One that is already there cannot have changed. */
export const downloadOperation = defineOperation({
  name: 'download',
  input: z.strictObject({ folder: z.string().min(1), prefix: z.string().optional() }),
  output: z.object({ copied: z.int(), kept: z.int() }),
  access: reads,
  async run({ folder, prefix = '' }, context) {
    const book = await context.book();
    const keys = [...(await listReports(book)), OVERVIEW_KEY].filter((key) =>
      key.startsWith(prefix),
    );
    return context.disk().writeIn(folder, async (target) => {
      const present = new Set(await listAll(target, ''));
      const wanted = keys.filter((key) => !present.has(key) || isRewritten(key));
      let copied = 0;
      await mapConcurrently(wanted, async (key) => {
        const content = await getExpected(book.reports, key);
        if (content) {
          await target.replace(key, content);
          copied += 1;
          book.observer.progress?.('copying', copied, wanted.length);
        }
      });
      return { copied, kept: keys.length - wanted.length };
    });
  },
});
