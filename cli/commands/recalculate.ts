import { countedEn, countedRu } from '../../shared/messages/wording.js';
import type { ResultOf } from '../../shared/operations/core/operation.js';
import { recalculateOperation } from '../../shared/operations/recalculate.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { dateFlag, ONE_CONTRACT } from '../flags.js';
import { correctionsTable, manifestLine } from '../terminal/tables.js';
import { lines, paragraphs, type View } from '../terminal/view.js';

function correctionsText(
  { corrections, dryRun }: ResultOf<typeof recalculateOperation>,
  view: View,
): string {
  if (corrections.length === 0) {
    return view.say({ en: 'No booked amount has changed.', ru: 'Учтённые суммы не изменились.' });
  }
  const en = countedEn(corrections.length, 'correction');
  const ru = countedRu(corrections.length, 'исправление', 'исправления', 'исправлений');
  const outcome = dryRun
    ? {
        en: `${en} would be booked; this dry run wrote nothing.`,
        ru: `Будет проведено ${ru}. Это был пробный запуск: ничего не сохранено.`,
      }
    : { en: `${en} booked.`, ru: `Проведено ${ru}.` };
  return paragraphs(correctionsTable(corrections, view), view.say(outcome));
}

export const command: Declaration = defineCommand({
  operation: recalculateOperation,
  summary: {
    en: 'book what corrected fixings, events or terms have changed',
    ru: 'провести исправления после изменения ставок, событий или условий',
  },
  examples: ['--dry-run', '--contract credit-line'],
  flags: {
    contract: ONE_CONTRACT,
    date: dateFlag('the day to book the corrections on', 'день, которым провести исправления'),
    acceptNewRules: {
      help: {
        en: 'also book what this release computes differently from the one before',
        ru: 'провести и то, что эта версия Kopeck считает иначе, чем прежняя',
      },
    },
    dryRun: {
      help: {
        en: 'show the corrections, and write nothing',
        ru: 'показать исправления, ничего не сохраняя',
      },
    },
  },
  tellsOfDryRun: ({ corrections }) => corrections.length > 0,
  text: (result, view) => lines(correctionsText(result, view), manifestLine(result.manifest, view)),
});
