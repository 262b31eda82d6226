import { LANGUAGES } from '../shared/messages/locale.js';
import { reads } from '../shared/operations/core/operation.js';
import { DEFAULT_HOME } from '../shared/operations/local-host.js';
import type { Argument, Declaration, Flag } from './declaration.js';

type Flags = Readonly<Record<string, Flag>>;

export function dayFlag(en: string, ru: string): Flag {
  return { value: '<date>', help: { en, ru } };
}

export function dateFlag(en: string, ru: string): Flag {
  return dayFlag(`${en} (default: today in Moscow)`, `${ru} (по умолчанию — сегодня по Москве)`);
}

export const LAST_DAY: Flag = dateFlag(
  'the last day whose events and fixings count',
  'последний день, за который учитываются события и ставки',
);

export const YEAR: Flag = {
  value: '<year>',
  help: { en: 'the year of the statements', ru: 'год отчётности' },
  isRequired: true,
};

export const ONE_COMPANY: Flag = {
  value: '<id>',
  help: { en: 'only this company', ru: 'только эта компания' },
};

export const ONE_CONTRACT: Flag = {
  value: '<id>',
  help: { en: 'only this contract', ru: 'только этот договор' },
};

export const CONTRACT_ID: Argument = { help: { en: "the contract's id", ru: 'код договора' } };

export const FILES: Argument = {
  help: { en: 'files or folders, in any order', ru: 'файлы или папки в любом порядке' },
};

export const FILES_OR_BOOK: Argument = {
  help: {
    en: 'files or folders; with none, the stored book is used',
    ru: 'файлы или папки; без них данные берутся из книги',
  },
};

export const LANGUAGE: Flag = {
  value: '<code>',
  help: {
    en: 'of the terminal; without it KOPECK_LANGUAGE, then the locale',
    ru: 'язык вывода; без него — из KOPECK_LANGUAGE, затем язык системы',
  },
  choices: LANGUAGES,
  isLocal: true,
};

const JSON_OUTPUT: Flag = {
  help: { en: 'print one JSON document', ru: 'вывести один документ JSON' },
  isLocal: true,
};

const HOME: Flag = {
  value: '<dir>',
  help: {
    en: `the folder that holds the book (default: ${DEFAULT_HOME})`,
    ru: `папка, в которой ведётся книга (по умолчанию ${DEFAULT_HOME})`,
  },
  isLocal: true,
};

const STACK: Flag = {
  value: '<name>',
  help: { en: 'the deployed stack that holds the book', ru: 'стек AWS, в котором ведётся книга' },
  excludes: 'home',
  isLocal: true,
};

const OF_FILES: Flags = {
  map: {
    value: '<file>',
    help: {
      en: 'a YAML or CSV file that says what your own headings mean',
      ru: 'файл YAML или CSV, в котором сказано, что значат ваши заголовки столбцов',
    },
  },
  index: {
    value: '<name>',
    help: {
      en: 'the index of a rate file that does not name it',
      ru: 'индекс для файла ставок, в котором он не указан',
    },
  },
  calendar: {
    value: '<name>',
    help: {
      en: 'the name of a calendar file that does not give it (default: RU)',
      ru: 'имя календаря для файла, в котором оно не указано (по умолчанию RU)',
    },
  },
};

const OF_WRITES: Flags = {
  dryRun: {
    help: {
      en: 'show the result, and store nothing',
      ru: 'пробный запуск: показать результат, ничего не сохраняя',
    },
  },
  idempotencyKey: {
    value: '<key>',
    help: {
      en: 'a repeat with this key changes nothing, and gives the first result',
      ru: 'повтор с тем же ключом ничего не меняет и выводит прежний результат',
    },
  },
};

const OF_LISTS: Flags = {
  limit: {
    value: '<count>',
    help: { en: 'list at most so many', ru: 'наибольшее число записей на странице' },
  },
  after: {
    value: '<next>',
    help: {
      en: 'go on from where the page before ended',
      ru: 'продолжить с места, где кончилась прошлая страница',
    },
  },
};

/** A command's own flags, among those that follow from what its operation takes. */
export function flagsOf({ operation, isBookless, flags: own = {} }: Declaration): Flags {
  const fields = operation.input.shape;
  const shared = Object.entries({
    ...('limit' in fields && OF_LISTS),
    ...(operation.access !== reads && OF_WRITES),
    language: LANGUAGE,
  });
  return {
    json: JSON_OUTPUT,
    // A script may give every command the same home, even those that need none.
    ...(isBookless ? { home: { ...HOME, isHidden: true } } : { home: HOME, stack: STACK }),
    ...('paths' in fields && OF_FILES),
    ...own,
    ...Object.fromEntries(shared.filter(([field]) => !(field in own))),
  };
}

/** `knownOn` is `--known-on`. */
export function flagName(field: string): string {
  return `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
