import { type Command, Help, type HelpConfiguration } from 'commander';
import { placeholderRu } from '../../shared/messages/catalogue/terminal.js';
import type { Language } from '../../shared/messages/locale.js';
import type { Words } from './language.js';

const FIRST_HEADING: Words = { en: 'Starting:', ru: 'Начало работы:' };

/** Each heading stands before the command that it names. */
const HEADINGS: Readonly<Record<string, Words>> = {
  import: { en: 'Keeping the book:', ru: 'Ведение книги:' },
  contracts: { en: 'Asking about it:', ru: 'Справки по книге:' },
  rates: { en: 'Valuation and credit:', ru: 'Оценка и кредитная политика:' },
  download: { en: 'Copies:', ru: 'Копии:' },
};

const HELP: Words = { en: 'display help for command', ru: 'показать справку по команде' };

const FOOTER: Words = {
  en: `
Start with "kopeck demo", or "kopeck init" for a folder of your own.
Exit status: 0 done; 1 some contracts failed and the rest are done; 2 bad input or usage,
and nothing changed; 3 stopped by a fault in storage, and safe to run again.`,
  ru: `
Начните с «kopeck demo» или создайте свою папку командой «kopeck init».
Код завершения: 0 — готово; 1 — часть договоров не рассчитана, остальные готовы;
2 — ошибка в данных или в команде, ничего не изменено; 3 — сбой хранилища,
команду можно безопасно повторить.`,
};

const TITLES_RU: Readonly<Record<string, string>> = {
  'Usage:': 'Вызов:',
  'Arguments:': 'Аргументы:',
  'Options:': 'Параметры:',
};

function syntaxRu(syntax: string): string {
  return syntax.replace(/(?<=[<[])[a-z]+/g, placeholderRu);
}

/** Commander's own words are English, and these take their place. */
const CONFIGURATIONS: Words<HelpConfiguration> = {
  en: {},
  ru: {
    styleTitle: (title) => TITLES_RU[title] ?? title,
    commandUsage: (command) => syntaxRu(new Help().commandUsage(command)),
    argumentTerm: (argument) => placeholderRu(argument.name()),
    argumentDescription: ({ description, defaultValue }) =>
      defaultValue === undefined ? description : `${description} (по умолчанию ${defaultValue})`,
    optionTerm: ({ flags }) => syntaxRu(flags),
    optionDescription: ({ description, argChoices }) =>
      argChoices ? `${description} (варианты: ${argChoices.join(', ')})` : description,
  },
};

export function examplesText(
  name: string,
  examples: readonly string[],
  language: Language,
): string {
  const heading: Words =
    examples.length > 1 ? { en: 'Examples:', ru: 'Примеры:' } : { en: 'Example:', ru: 'Пример:' };
  const lines = examples.map((example) => `  kopeck ${name} ${example}`.trimEnd());
  return ['', heading[language], ...lines].join('\n');
}

/** Lists the commands under headings, all in one language. */
export function arrangeHelp(program: Command, language: Language): void {
  let heading = FIRST_HEADING;
  for (const command of program.commands) {
    heading = HEADINGS[command.name()] ?? heading;
    command.helpGroup(heading[language]);
  }
  for (const command of [program, ...program.commands]) {
    command.helpOption('-h, --help', HELP[language]);
    command.configureHelp({ ...CONFIGURATIONS[language], subcommandTerm: (one) => one.name() });
  }
  program.commandsGroup(FIRST_HEADING[language]).helpCommand('help [command]', HELP[language]);
  program.addHelpText('after', FOOTER[language]);
}
