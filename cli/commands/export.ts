import { countedEn, countedRu } from '../../shared/messages/wording.js';
import { exportOperation } from '../../shared/operations/export.js';
import { type Declaration, defineCommand } from '../declaration.js';

export const command: Declaration = defineCommand({
  operation: exportOperation,
  summary: {
    en: 'write all inputs, entries and reports to plain files',
    ru: 'выгрузить все исходные данные, записи и отчёты в обычные файлы',
  },
  examples: ['backup-2024-09-30'],
  arguments: {
    '<folder>': { help: { en: 'a new or empty folder', ru: 'новая или пустая папка' } },
  },
  text: ({ contracts, files }, view) =>
    view.say({
      en: `${countedEn(contracts, 'contract')} exported to ${view.given.folder}, in ${countedEn(files, 'file')}.`,
      ru: `Книга выгружена в папку ${view.given.folder}: ${countedRu(contracts, 'договор', 'договора', 'договоров')}, ${countedRu(files, 'файл', 'файла', 'файлов')}.`,
    }),
});
