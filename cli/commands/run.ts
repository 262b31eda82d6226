import { message } from '../../shared/messages/message.js';
import { word } from '../../shared/messages/word.js';
import { countedEn, countedRu } from '../../shared/messages/wording.js';
import type { ResultOf } from '../../shared/operations/core/operation.js';
import { OVERVIEW_KEY, runOperation } from '../../shared/operations/run.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { dateFlag, dayFlag } from '../flags.js';
import { correctionsTable, manifestLine } from '../terminal/tables.js';
import { lines, paragraphs, type View } from '../terminal/view.js';

type Run = ResultOf<typeof runOperation>;

const MOST_CORRECTIONS_SHOWN = 20;

function outcomeText({ date, contracts, failed, published }: Run, view: View): string {
  const hasFailed = failed.length > 0;
  return lines(
    view.say({
      en: `${date}: ${countedEn(contracts, 'contract')} booked${hasFailed ? `, and ${failed.length} failed` : ''}.`,
      ru: `Расчёт на ${view.date(date)} выполнен по ${countedRu(contracts, 'договору', 'договорам', 'договорам')}${hasFailed ? `, не удался по ${failed.length}` : ''}.`,
    }),
    !published &&
      view.say({
        en: 'Nothing has changed since the last run for this date.',
        ru: 'С прошлого расчёта на эту дату ничего не изменилось.',
      }),
  );
}

function correctionsText({ corrections }: Run, view: View): string {
  const count = corrections.length - MOST_CORRECTIONS_SHOWN;
  return lines(
    view.say({ en: 'Corrections:', ru: 'Исправления:' }),
    correctionsTable(corrections.slice(0, MOST_CORRECTIONS_SHOWN), view),
    count > 0 && word(message('more', { count }), view.language),
  );
}

function closingText({ stale, manifest }: Run, view: View): string {
  return lines(
    ...stale.map(({ label, lastDate }) =>
      view.say({
        en: `${label} ends on ${lastDate}, so figures that read it are provisional.`,
        ru: `Последнее значение ${label} — за ${view.date(lastDate)}, поэтому суммы, которые от него зависят, предварительные.`,
      }),
    ),
    !view.given.dryRun &&
      `${view.say({ en: 'Overview', ru: 'Сводка' })}: ${view.reportPlace(OVERVIEW_KEY)}`,
    manifestLine(manifest, view),
  );
}

export const command: Declaration = defineCommand({
  operation: runOperation,
  summary: {
    en: 'the daily job: fetch, accrue every day not yet booked, and publish',
    ru: 'ежедневный расчёт: загрузить ставки, сделать начисления за новые дни и выпустить отчёты',
  },
  examples: ['', '--date 2024-09-30 --offline'],
  flags: {
    date: dateFlag('the business date', 'операционный день'),
    offline: {
      help: {
        en: 'use the stored fixings, and download nothing',
        ru: 'взять ставки из книги, не выходя в сеть',
      },
    },
    documentsFrom: dayFlag(
      'also issue the documents that fell due since this day',
      'выпустить и те документы, срок которых наступил начиная с этого дня',
    ),
  },
  warnings: ({ contracts, failed }, { home, stack }) =>
    contracts + failed.length === 0 ? [message('usage.book-empty', { place: stack ?? home })] : [],
  text: (run, view) =>
    run.corrections.length === 0
      ? lines(outcomeText(run, view), closingText(run, view))
      : paragraphs(outcomeText(run, view), correctionsText(run, view), closingText(run, view)),
});
