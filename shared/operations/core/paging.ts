import * as z from 'zod';
import { InputError, problemAt } from '../../basics/errors.js';
import { text, wholeNumber } from '../../basics/fields.js';
import { message } from '../../messages/message.js';

const LONGEST_PAGE = 100_000;

/** With no `limit`, a list is whole. */
export const pageFields = {
  limit: wholeNumber(1, LONGEST_PAGE).optional(),
  /** The `next` of the page before. */
  after: text.optional(),
};

export const nextField = { next: z.string().optional().describe('Set when more follow') };

type PageRequest = z.output<z.ZodObject<typeof pageFields>>;

/** Goes by a key and not by a count, so an item that is added meanwhile shifts no page. */
export function pageOf<T>(
  items: readonly T[],
  { limit = items.length, after }: PageRequest,
  keyOf: (item: T, at: number) => string,
): { items: T[]; next?: string } {
  const start =
    after === undefined ? 0 : items.findIndex((item, at) => keyOf(item, at) === after) + 1;
  if (after !== undefined && start === 0) {
    throw new InputError([
      problemAt({ field: 'after' }, message('request.page-unknown', { after })),
    ]);
  }
  const page = items.slice(start, start + limit);
  const last = start + limit - 1;
  return last + 1 < items.length
    ? { items: page, next: keyOf(items[last] as T, last) }
    : { items: page };
}
