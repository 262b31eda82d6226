import { countedEn, type Message, phrase, wording } from '../wording.js';

/** `--date` and `<date>`. A flag that takes no value has no placeholder. */
type Flag = { flag: string; placeholder?: string };

function optionEn({ flag, placeholder }: Flag): string {
  return `option '${placeholder ? `${flag} ${placeholder}` : flag}'`;
}

function suggestionEn(names: readonly string[]): string {
  const oneOf = names.length > 1 ? 'one of ' : '';
  return names.length === 0 ? '' : `\n(Did you mean ${oneOf}${names.join(', ')}?)`;
}

function suggestionRu(names: readonly string[]): string {
  return names.length === 0 ? '' : `; возможно, имелось в виду: ${names.join(', ')}`;
}

/** What the arguments of commands are called in Russian, in help and in errors. */
const PLACEHOLDERS_RU = {
  amount: 'сумма',
  line: 'строка',
  type: 'тип',
  words: 'слова',
  code: 'код',
  command: 'команда',
  count: 'число',
  date: 'дата',
  dir: 'папка',
  file: 'файл',
  folder: 'папка',
  id: 'код',
  key: 'ключ',
  list: 'список',
  name: 'имя',
  names: 'имена',
  next: 'метка',
  options: 'параметры',
  paths: 'пути',
  period: 'период',
  points: 'пункты',
  prefix: 'начало',
  year: 'год',
} as const;

export type Placeholder = keyof typeof PLACEHOLDERS_RU;

export function placeholderRu(name: string): string {
  return Object.hasOwn(PLACEHOLDERS_RU, name) ? PLACEHOLDERS_RU[name as Placeholder] : name;
}

/** Mistakes on a command line. */
export const TERMINAL = {
  'usage.no-command': phrase('no command was given', 'не указана команда'),
  'usage.unknown-command': wording<{ command: string; suggestions: readonly string[] }>({
    en: ({ command, suggestions }) => `unknown command '${command}'${suggestionEn(suggestions)}`,
    ru: ({ command, suggestions }) => `нет команды «${command}»${suggestionRu(suggestions)}`,
  }),
  'usage.unknown-option': wording<{ flag: string; suggestions: readonly string[] }>({
    en: ({ flag, suggestions }) => `unknown option '${flag}'${suggestionEn(suggestions)}`,
    ru: ({ flag, suggestions }) => `нет параметра «${flag}»${suggestionRu(suggestions)}`,
  }),
  'usage.argument-missing': wording<{ argument: string }>({
    en: ({ argument }) => `missing required argument '${argument}'`,
    ru: ({ argument }) => `не указан обязательный аргумент <${placeholderRu(argument)}>`,
  }),
  'usage.argument-invalid': wording<{ argument: string; cause: Message }>({
    en: ({ argument, cause }, voice) => `argument '${argument}' is invalid: ${voice.say(cause)}`,
    ru: ({ argument, cause }, voice) =>
      `неверный аргумент <${placeholderRu(argument)}>: ${voice.say(cause)}`,
  }),
  'usage.too-many-arguments': wording<{ command: string; expected: number; given: number }>({
    en: ({ command, expected, given }) =>
      `too many arguments for '${command}'. Expected ${countedEn(expected, 'argument')} but got ${given}.`,
    ru: ({ command, expected, given }) =>
      `у команды «${command}» лишние аргументы: нужно ${expected}, а указано ${given}`,
  }),
  'usage.option-missing': wording<Flag>({
    en: (option) => `required ${optionEn(option)} not specified`,
    ru: ({ flag }) => `не указан обязательный параметр ${flag}`,
  }),
  'usage.value-missing': wording<Flag>({
    en: (option) => `${optionEn(option)} argument missing`,
    ru: ({ flag }) => `не указано значение параметра ${flag}`,
  }),
  'usage.value-invalid': wording<Flag & { text: string; cause: Message }>({
    en: ({ text, cause, ...option }, voice) =>
      `${optionEn(option)} argument '${text}' is invalid. ${voice.say(cause)}`,
    ru: ({ flag, cause }, voice) => `неверное значение параметра ${flag}: ${voice.say(cause)}`,
  }),
  'usage.not-a-choice': wording<{ choices: readonly string[] }>({
    en: ({ choices }) => `Allowed choices are ${choices.join(', ')}.`,
    ru: ({ choices }) => `допустимы только ${choices.join(', ')}`,
  }),
  'usage.no-folder': phrase('It must name a folder.', 'нужно указать папку'),
  'usage.options-conflict': wording<{ option: Flag; other: Flag }>({
    en: ({ option, other }) => `${optionEn(option)} cannot be used with ${optionEn(other)}`,
    ru: ({ option, other }) => `параметр ${option.flag} нельзя указывать вместе с ${other.flag}`,
  }),
  'usage.language-unknown': wording<{ text: string }>({
    en: ({ text }) => `KOPECK_LANGUAGE is "${text}", which is neither ru nor en, so it is ignored`,
    ru: ({ text }) => `значение KOPECK_LANGUAGE «${text}» не учтено: допустимы только ru и en`,
  }),
  'usage.book-empty': wording<{ place: string }>({
    en: ({ place }) => `the book in ${place} holds no contract`,
    ru: ({ place }) => `в книге ${place} нет ни одного договора`,
  }),
};
