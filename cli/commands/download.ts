import { countedEn } from '../../shared/messages/wording.js';
import { downloadOperation } from '../../shared/operations/download.js';
import { type Declaration, defineCommand } from '../declaration.js';

export const command: Declaration = defineCommand({
  operation: downloadOperation,
  summary: {
    en: 'copy the reports to a folder, leaving out those already there',
    ru: 'скопировать в папку отчёты, которых в ней ещё нет',
  },
  examples: ['reports --stack Kopeck', 'reports --stack Kopeck --prefix notices/credit-line/'],
  arguments: { '<folder>': { help: { en: 'where to put them', ru: 'куда их положить' } } },
  flags: {
    prefix: {
      value: '<prefix>',
      help: {
        en: 'only the keys that begin with this',
        ru: 'только файлы, путь которых начинается так',
      },
    },
  },
  text: ({ copied, kept }, view) =>
    view.say({
      en: `${countedEn(copied, 'file')} copied to ${view.given.folder}; ${kept} were there already.`,
      ru: `В папку ${view.given.folder} скопировано файлов: ${copied}; уже было на месте: ${kept}.`,
    }),
});
