import { countedEn, countedRu } from '../../shared/messages/wording.js';
import { restoreOperation } from '../../shared/operations/restore.js';
import { type Declaration, defineCommand } from '../declaration.js';

export const command: Declaration = defineCommand({
  operation: restoreOperation,
  summary: {
    en: 'load an export into an empty home or stack',
    ru: 'восстановить выгрузку в пустую папку или пустой стек',
  },
  examples: ['backup-2024-09-30 --home restored'],
  arguments: {
    '<folder>': {
      help: { en: 'the folder that "export" wrote', ru: 'папка, которую создала команда «export»' },
    },
  },
  text: ({ contracts }, view) =>
    view.say({
      en: `${countedEn(contracts, 'contract')} restored. "kopeck verify" checks them.`,
      ru: `Книга восстановлена: ${countedRu(contracts, 'договор', 'договора', 'договоров')}. Проверьте её командой «kopeck verify».`,
    }),
});
