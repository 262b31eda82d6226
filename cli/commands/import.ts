import { countedEn, countedRu } from '../../shared/messages/wording.js';
import type { ResultOf } from '../../shared/operations/core/operation.js';
import { importOperation } from '../../shared/operations/import.js';
import { plainText } from '../../shared/reports/formats/plain-text.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { FILES } from '../flags.js';
import { effectText } from '../terminal/money-effect.js';
import { COUNT_COLUMNS } from '../terminal/tables.js';
import { column, lines, paragraphs, type View } from '../terminal/view.js';

const RECORDS_RU: Readonly<Record<string, string>> = {
  contracts: 'договоры',
  instalments: 'погашения по графику',
  rateSteps: 'ступени ставок',
  amendments: 'допсоглашения',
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
          view.say({
            en: kind === 'rateSteps' ? 'rate steps' : kind,
            ru: RECORDS_RU[kind] ?? kind,
          }),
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
    'our-register.xlsx --map columns.yaml',
    'rates.xlsx --index KEY_RATE --dry-run',
  ],
  arguments: { '<paths...>': FILES },
  flags: {
    replace: {
      help: {
        en: 'void what a file no longer lists: events and rates of its dates, and rows of its sheets of terms',
        ru: 'аннулировать то, чего в файле больше нет: события и ставки за его даты, строки его таблиц условий',
      },
      excludes: 'append',
    },
    append: {
      help: {
        en: 'keep stored events and rates that the files do not list',
        ru: 'оставить в книге события и ставки, которых нет в файлах',
      },
    },
    dryRun: {
      help: {
        en: 'only check, and show which booked amounts would change',
        ru: 'только проверить и показать, как изменятся учтённые суммы',
      },
    },
  },
  text(result, view) {
    const { doubtful, unrelated, bankLines } = result;
    const { booked, ignored, pending } = bankLines;
    return paragraphs(
      countsText(result, view),
      effectText(result, view),
      booked + ignored + pending > 0 &&
        view.say({
          en: `Bank lines: ${booked} booked, ${ignored} ignored, ${pending} pending.`,
          ru: `Строки выписки: учтено ${booked}, пропущено ${ignored}, ждут решения ${pending}.`,
        }),
      doubtful.length > 0 &&
        lines(
          view.say({
            en: 'Bank lines left for you to decide ("kopeck pending" suggests what they are):',
            ru: 'Строки выписки, по которым нужно ваше решение (варианты покажет «kopeck pending»):',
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
