import { countedEn, countedRu } from '../../shared/messages/wording.js';
import type { ResultOf } from '../../shared/operations/core/operation.js';
import { importOperation } from '../../shared/operations/import.js';
import { plainText } from '../../shared/reports/formats/plain-text.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { FILES } from '../flags.js';
import { COUNT_COLUMNS } from '../terminal/tables.js';
import { column, lines, paragraphs, type View } from '../terminal/view.js';

const RECORDS_RU: Readonly<Record<string, string>> = {
  contracts: 'договоры',
  events: 'события',
  fixings: 'ставки',
  curves: 'кривые доходности',
  quotes: 'котировки',
  calendarDays: 'дни календаря',
  funds: 'фонды',
  companies: 'компании',
  settings: 'настройки',
};

function countsText({ byKind }: ResultOf<typeof importOperation>, view: View): string {
  const rows = Object.entries(byKind).map(([kind, counts]) => ({ kind, ...counts }));
  return rows.length === 0
    ? view.say({ en: 'Nothing to store.', ru: 'Сохранять нечего.' })
    : view.table<(typeof rows)[number]>(rows, [
        column('Records', 'Данные', ({ kind }) =>
          view.say({ en: kind, ru: RECORDS_RU[kind] ?? kind }),
        ),
        ...COUNT_COLUMNS,
      ]);
}

export const command: Declaration = defineCommand({
  operation: importOperation,
  summary: {
    en: 'check files against the book, then store them',
    ru: 'проверить файлы и загрузить их в книгу',
  },
  examples: [
    'loans/ key-rate.csv',
    'events.xlsx --replace',
    'rates.xlsx --index KEY_RATE --dry-run',
  ],
  arguments: { '<paths...>': FILES },
  flags: {
    replace: {
      help: {
        en: "void stored events of a file's dates that it no longer lists",
        ru: 'аннулировать события за даты файла, которых в нём больше нет',
      },
      excludes: 'append',
    },
    append: {
      help: {
        en: 'keep stored events that the files do not list',
        ru: 'оставить в книге события, которых нет в файлах',
      },
    },
    dryRun: { help: { en: 'only check', ru: 'только проверить, ничего не сохраняя' } },
  },
  text(result, view) {
    const { doubtful, unrelated } = result;
    return paragraphs(
      countsText(result, view),
      doubtful.length > 0 &&
        lines(
          view.say({
            en: 'Bank lines left for you to decide:',
            ru: 'Строки выписки, по которым нужно ваше решение:',
          }),
          ...doubtful.map((line) => `  ${plainText(line)}`),
        ),
      unrelated > 0 &&
        view.say({
          en: `${countedEn(unrelated, 'bank line')} concerned no contract.`,
          ru: `${countedRu(unrelated, 'строка выписки не относится', 'строки выписки не относятся', 'строк выписки не относятся')} к договорам.`,
        }),
    );
  },
});
