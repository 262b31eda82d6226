import * as z from 'zod';
import { receiveFile } from '../../shared/operations/inbox/receive-file.js';
import { defineHandler, type Handler } from '../common/define-handler.js';
import { book, stores } from '../common/stack-book.js';
import { count, logger } from '../common/telemetry.js';
import { arrivalOf, type CreatedObject, createdObjectSchema } from './arrival.js';

/** A batch from the queue. Each body is an EventBridge event. */
const eventSchema = z.object({
  Records: z.array(
    z.object({
      body: z
        .string()
        .transform((text): unknown => JSON.parse(text))
        .pipe(z.object({ detail: z.object({ object: createdObjectSchema }) })),
    }),
  ),
});

/** The S3 console makes a folder by putting an empty object. */
function isFolder({ key, size }: CreatedObject): boolean {
  return size === 0 && key.endsWith('/');
}

export const handler: Handler<void> = defineHandler(eventSchema, async ({ Records }) => {
  const objects = Records.map(({ body }) => body.detail.object);
  for (const object of objects.filter((one) => !isFolder(one))) {
    logger.appendKeys({ key: object.key, version: object['version-id'] });
    const { status, counts, problems } = await receiveFile(
      book,
      stores.receipts,
      await arrivalOf(object),
    );
    if (status === 'imported') {
      logger.info('Imported', { counts });
      count('ImportedFiles', 1);
    } else {
      logger.warn('Not imported', { status, firstProblem: problems[0] });
      count('RefusedFiles', 1);
    }
  }
});
