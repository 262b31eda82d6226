import * as z from 'zod';
import { message } from '../messages/message.js';
import { ContentError, excerpt, transientFault } from './faults.js';
import type { HttpRequest } from './http-client.js';
import type { ReplyRow } from './rows.js';

/** A reply of the exchange's ISS: named blocks, each a table. */
export type IssReply = Readonly<Record<string, unknown>>;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

const blockSchema = z
  .object({ columns: z.array(z.string()), data: z.array(z.array(z.string().nullable())) })
  .refine(({ columns, data }) => data.every((cells) => cells.length === columns.length));

/** JSON.parse would make floats of the numbers, so they are put in quotes first. */
function parseKeepingDigits(reply: Buffer): IssReply {
  const json = reply.toString('utf8').trim();
  if (!json.startsWith('{')) {
    throw new ContentError(message('reply.not-json', { text: excerpt(json) }));
  }
  try {
    JSON.parse(json);
  } catch {
    throw transientFault(message('reply.malformed-json'));
  }
  return JSON.parse(
    json.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)),
  );
}

export function blockRows(reply: IssReply, name: string): ReplyRow[] {
  if (!(name in reply)) {
    throw new ContentError(message('reply.block-missing', { block: name }));
  }
  const block = blockSchema.safeParse(reply[name]);
  if (!block.success) {
    throw new ContentError(message('reply.block-not-table', { block: name }));
  }
  const { columns, data } = block.data;
  return data.map((cells) => new Map(columns.map((column, at) => [column, cells[at] ?? ''])));
}

export function issRequest<T>(
  url: string,
  query: Readonly<Record<string, string>>,
  read: (reply: IssReply) => T,
): HttpRequest<T> {
  const search = new URLSearchParams({ ...query, 'iss.meta': 'off' });
  return {
    url: `${url}?${search.toString().replaceAll('%2C', ',')}`,
    read: (reply) => read(parseKeepingDigits(reply)),
  };
}
