import { initOperation } from '../../shared/operations/init.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { LANGUAGE } from '../flags.js';
import { lines, paragraphs } from '../terminal/view.js';

export const command: Declaration = defineCommand({
  operation: initOperation,
  summary: {
    en: 'write a starter folder: a commented contract, and register and events workbooks',
    ru: 'создать папку с образцами: договор с пояснениями, реестр и таблицу событий',
  },
  examples: ['my-book', 'my-book --language en'],
  isBookless: true,
  arguments: {
    '[folder]': { help: { en: 'where to write them', ru: 'где их создать' }, default: 'my-book' },
  },
  flags: {
    language: {
      ...LANGUAGE,
      help: {
        en: 'of the comments and headers, which are Russian by default, and of the terminal',
        ru: 'язык пояснений и заголовков в файлах (по умолчанию русский) и язык вывода',
      },
    },
  },
  request: ({ language }) => ({ filesLanguage: language }),
  text({ files }, view) {
    const wrote = view.say({ en: 'Wrote', ru: 'Создан файл' });
    const next = view.say({
      en: 'Edit them, and then try',
      ru: 'Внесите в них свои данные и выполните',
    });
    return paragraphs(
      lines(...files.map((file) => `${wrote} ${file}`)),
      `${next}: kopeck calc ${view.given.folder}`,
    );
  },
});
