import type { CATALOGUE } from './catalogue.js';
import type { Message, Wording } from './wording.js';

export type { Message };

type Catalogue = typeof CATALOGUE;

export type Code = keyof Catalogue;

export type ValuesOf<C extends Code> = Catalogue[C] extends Wording<infer V> ? V : never;

type Given<V> = Record<never, never> extends V ? [values?: V] : [values: V];

/** Rules say what is wrong by a code and its values. The words are chosen where it is shown. */
export function message<C extends Code>(code: C, ...[values]: Given<ValuesOf<C>>): Message {
  return { code, values: values ?? {} };
}

export function isMessage(value: unknown): value is Message {
  const { code, values } = (value ?? {}) as Partial<Message>;
  return typeof code === 'string' && typeof values === 'object' && values !== null;
}

/** Equal for equal messages, so that each can be kept once. */
export function messageKey({ code, values }: Message): string {
  return `${code} ${JSON.stringify(values)}`;
}

/** `credit-line: …` */
export function about(id: string, { code, values }: Message): Message {
  return message('about', { id, message: { code, values } });
}

/** Some messages as one, between semicolons. */
export function several(messages: readonly Message[]): Message {
  const [only] = messages;
  return only && messages.length === 1 ? only : message('several', { messages });
}
