import { CATALOGUE } from './catalogue.js';
import { type Language, localDate, localNumber } from './locale.js';
import type { Message, Values, Voice, Wording } from './wording.js';

const WORDINGS = CATALOGUE as unknown as Readonly<Record<string, Wording<Values>>>;

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;

/** English gives dates and numbers as files and commands take them. */
const VOICES: Readonly<Record<Language, Voice>> = {
  en: { language: 'en', say: (inner) => word(inner, 'en'), date: (iso) => iso, number: String },
  ru: {
    language: 'ru',
    say: (inner) => word(inner, 'ru'),
    date: (iso) => (ISO_DATE.test(iso) ? localDate(iso, 'ru') : iso),
    number: (plain) =>
      PLAIN_NUMBER.test(String(plain)) ? localNumber(String(plain), 'ru') : String(plain),
  },
};

/** A code that a later release stored is shown bare, with its values. */
export function word({ code, values }: Message, language: Language): string {
  const wording = Object.hasOwn(WORDINGS, code) ? WORDINGS[code] : undefined;
  return wording
    ? wording[language](values, VOICES[language])
    : `${code} ${JSON.stringify(values)}`;
}

/** A message as JSON shows it: with its words beside its code. */
export type Worded = Message & { readonly message: string };

export function worded({ code, values }: Message, language: Language = 'en'): Worded {
  return { code, values, message: word({ code, values }, language) };
}
