import { LANGUAGES, type Language } from '../../shared/messages/locale.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** The same thing in every language, so a missing translation fails the type check. */
export type Words<T = string> = Readonly<Record<Language, T>>;

/** `ru`, `ru_RU.UTF-8` and `ru-RU` are all Russian. */
export function languageOfLocale(locale = ''): Language | undefined {
  const [code] = locale.toLowerCase().split(/[^a-z]/);
  return LANGUAGES.find((language) => language === code);
}

/** Read before the other arguments, since help and usage errors are in this language too. */
export function flaggedLanguage(args: readonly string[]): Language | undefined {
  const names = (arg: string, at: number, language: Language): boolean =>
    arg === `--language=${language}` || (arg === language && args[at - 1] === '--language');
  return args.flatMap((arg, at) => LANGUAGES.filter((one) => names(arg, at, one))).at(-1);
}

export function environmentLanguage(
  { KOPECK_LANGUAGE, LC_ALL, LC_MESSAGES, LANG }: Environment,
  platform: string = process.platform,
): Language {
  // Windows keeps the user's locale out of the environment.
  const system = (): string =>
    platform === 'win32' ? new Intl.DateTimeFormat().resolvedOptions().locale : '';
  return (
    languageOfLocale(KOPECK_LANGUAGE) ??
    languageOfLocale(LC_ALL || LC_MESSAGES || LANG || system()) ??
    'en'
  );
}
