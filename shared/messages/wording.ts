import type { Language } from './locale.js';

/** Plain JSON, since messages are stored. Dates are ISO text, and amounts and rates decimal text. */
export type Value =
  | string
  | number
  | boolean
  | null
  | undefined
  | Message
  | readonly Value[]
  | { readonly [name: string]: Value };

export type Values = { readonly [name: string]: Value };

/** A problem, a warning or a cause. Its code, and the names of its values, never change. */
export type Message = {
  readonly code: string;
  readonly values: Values;
};

/** How a wording writes its values in its own language. */
export interface Voice {
  readonly language: Language;
  /** A message within a message, such as its cause. */
  say(message: Message): string;
  /** `2024-07-29`, which in Russian is `29.07.2024`. */
  date(iso: string): string;
  /** `1234.50`, which in Russian is `1 234,50`. Text that is no number stays as it is. */
  number(plain: string | number): string;
}

/** Every language must be given, so a missing translation fails the type check. */
export type Wording<V> = Readonly<Record<Language, (values: V, voice: Voice) => string>>;

export function wording<V extends Values = Record<never, never>>(words: Wording<V>): Wording<V> {
  return words;
}

/** The wording of a message that has no values. */
export function phrase(en: string, ru: string): Wording<Record<never, never>> {
  return { en: () => en, ru: () => ru };
}

/** `1 contract`, `2 contracts` */
export function countedEn(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** `1 договор`, `2 договора`, `5 договоров`, `11 договоров`, `21 договор` */
export function countedRu(count: number, one: string, few: string, many: string): string {
  const isTeen = count % 100 >= 11 && count % 100 <= 14;
  const forms = [many, one, few, few, few];
  return `${count} ${(isTeen ? undefined : forms[count % 10]) ?? many}`;
}
