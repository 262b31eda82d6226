import type { Language } from '../locale.js';
import { countedRu, phrase, wording } from '../wording.js';

/** The end of a sentence that offers the name which the user probably meant. Empty with none. */
export function didYouMean(suggestion: string | undefined, language: Language): string {
  if (suggestion === undefined) {
    return '';
  }
  return language === 'ru'
    ? `; возможно, имелось в виду «${suggestion}»`
    : `; did you mean "${suggestion}"?`;
}

const FORMS = {
  mapping: { en: 'a set of fields', ru: 'набор полей' },
  list: { en: 'a list', ru: 'список' },
  scalar: { en: 'a single value', ru: 'одно значение' },
  text: { en: 'text', ru: 'текст' },
  number: { en: 'a number', ru: 'число' },
  'whole-number': { en: 'a whole number', ru: 'целое число' },
  flag: { en: 'true or false', ru: 'true или false' },
} as const;

/** What a field can hold. */
export type ValueForm = keyof typeof FORMS;

/** A scalar by its text, or anything else by its form. */
export type Shown = { readonly text: string } | { readonly form: ValueForm };

function named(shown: Shown, language: Language): string {
  return 'form' in shown ? FORMS[shown.form][language] : shown.text;
}

function quoted(shown: Shown, language: Language): string {
  if ('form' in shown) {
    return named(shown, language);
  }
  return language === 'ru' ? `«${shown.text}»` : `"${shown.text}"`;
}

const listed = (expected: readonly Shown[], language: Language): string =>
  expected.map((one) => named(one, language)).join(language === 'ru' ? ' или ' : ' or ');

type Bound = { text: string; limit: string; inclusive: boolean };
type Affix = { text: string; part: string };

/** Documents whose shape is not their schema's. */
export const SHAPES = {
  'field.missing': phrase('is missing', 'значение не указано'),
  'field.missing-choice': wording<{ choices: readonly string[] }>({
    en: ({ choices }) => `is missing; expected one of ${choices.join(', ')}`,
    ru: ({ choices }) => `значение не указано; допустимые значения: ${choices.join(', ')}`,
  }),
  'field.unknown': wording<{ fields: readonly string[]; suggestion?: string }>({
    en: ({ fields, suggestion }) =>
      `is an unknown field${didYouMean(suggestion, 'en') || `; the fields here are ${fields.join(', ')}`}`,
    ru: ({ fields, suggestion }) =>
      `неизвестное поле${didYouMean(suggestion, 'ru') || `; здесь допустимы поля ${fields.join(', ')}`}`,
  }),
  'value.not-a-choice': wording<{ found: Shown; choices: readonly string[]; suggestion?: string }>({
    en: ({ found, choices, suggestion }) =>
      `${quoted(found, 'en')} is not one of ${choices.join(', ')}${didYouMean(suggestion, 'en')}`,
    ru: ({ found, choices, suggestion }) =>
      `${quoted(found, 'ru')} не входит в число допустимых значений: ${choices.join(', ')}${didYouMean(suggestion, 'ru')}`,
  }),
  'value.wrong-form': wording<{ found: Shown; expected: readonly Shown[] }>({
    en: ({ found, expected }) => `found ${quoted(found, 'en')}, expected ${listed(expected, 'en')}`,
    ru: ({ found, expected }) => `ожидается ${listed(expected, 'ru')}, а не ${quoted(found, 'ru')}`,
  }),
  'value.not-allowed': wording<{ found: Shown }>({
    en: ({ found }) => `${quoted(found, 'en')} is not allowed here`,
    ru: ({ found }) => `${quoted(found, 'ru')} — недопустимое здесь значение`,
  }),
  'list.too-short': wording<{ count: number; minimum: number }>({
    en: ({ count, minimum }) => `has ${count} items, and needs at least ${minimum}`,
    ru: ({ count, minimum }) =>
      `в списке ${countedRu(count, 'элемент', 'элемента', 'элементов')}, а нужно не меньше ${minimum}`,
  }),
  'list.too-long': wording<{ count: number; maximum: number }>({
    en: ({ count, maximum }) => `has ${count} items, and may have at most ${maximum}`,
    ru: ({ count, maximum }) =>
      `в списке ${countedRu(count, 'элемент', 'элемента', 'элементов')}, а можно не больше ${maximum}`,
  }),
  'text.empty': phrase('is empty', 'значение пусто'),
  'text.too-short': wording<{ minimum: number }>({
    en: ({ minimum }) => `is shorter than ${minimum} characters`,
    ru: ({ minimum }) => `текст короче ${countedRu(minimum, 'символа', 'символов', 'символов')}`,
  }),
  'text.too-long': wording<{ maximum: number }>({
    en: ({ maximum }) => `is longer than ${maximum} characters`,
    ru: ({ maximum }) => `текст длиннее ${countedRu(maximum, 'символа', 'символов', 'символов')}`,
  }),
  'text.unlike-example': wording<{ text: string; example: string }>({
    en: ({ text, example }) => `"${text}" is not written like ${example}`,
    ru: ({ text, example }) => `«${text}» — нужна запись вида ${example}`,
  }),
  'text.unlike-pattern': wording<{ text: string; pattern: string }>({
    en: ({ text, pattern }) => `"${text}" does not match the pattern ${pattern}`,
    ru: ({ text, pattern }) => `«${text}» не соответствует шаблону ${pattern}`,
  }),
  'text.wrong-beginning': wording<Affix>({
    en: ({ text, part }) => `"${text}" does not begin with "${part}"`,
    ru: ({ text, part }) => `«${text}» должно начинаться с «${part}»`,
  }),
  'text.wrong-ending': wording<Affix>({
    en: ({ text, part }) => `"${text}" does not end with "${part}"`,
    ru: ({ text, part }) => `«${text}» должно заканчиваться на «${part}»`,
  }),
  'number.too-small': wording<Bound>({
    en: ({ text, limit, inclusive }) =>
      `"${text}" must be ${inclusive ? 'at least' : 'above'} ${limit}`,
    ru: ({ text, limit, inclusive }, voice) =>
      `«${text}» — значение должно быть ${inclusive ? 'не меньше' : 'больше'} ${voice.number(limit)}`,
  }),
  'number.too-large': wording<Bound>({
    en: ({ text, limit, inclusive }) =>
      `"${text}" must be ${inclusive ? 'at most' : 'below'} ${limit}`,
    ru: ({ text, limit, inclusive }, voice) =>
      `«${text}» — значение должно быть ${inclusive ? 'не больше' : 'меньше'} ${voice.number(limit)}`,
  }),
  'number.not-a-multiple': wording<{ text: string; divisor: string }>({
    en: ({ text, divisor }) => `"${text}" is not a multiple of ${divisor}`,
    ru: ({ text, divisor }, voice) => `«${text}» не кратно ${voice.number(divisor)}`,
  }),
  'stored.unknown-field': wording<{ field: string }>({
    en: ({ field }) =>
      `a stored document has the field ${field}, which this release does not know; upgrade Kopeck`,
    ru: ({ field }) =>
      `в сохранённом документе есть поле ${field}, неизвестное этой версии программы; обновите программу`,
  }),
  'stored.unreadable-field': wording<{ field: string }>({
    en: ({ field }) =>
      `a stored document cannot be read${field && ` at ${field}`}; it is damaged, or a later release wrote it`,
    ru: ({ field }) =>
      `не удаётся прочитать сохранённый документ${field && ` (поле ${field})`}: он повреждён или записан более новой версией программы`,
  }),
};
