import type { ResultOf } from '../../shared/operations/core/operation.js';
import { demoOperation, type Sample } from '../../shared/operations/demo.js';
import { type Declaration, defineCommand } from '../declaration.js';
import type { Words } from '../terminal/language.js';
import { LIFE_TO_DATE, positionsTable } from '../terminal/tables.js';
import { column, paragraphs, type View } from '../terminal/view.js';

const DEMO_HOME = '.kopeck-demo';

const TITLES: Readonly<Record<Sample, Words>> = {
  overview: { en: 'Overview', ru: 'Сводка' },
  notice: { en: 'Payment notice', ru: 'Уведомление о платеже' },
  act: { en: 'Reconciliation act', ru: 'Акт сверки' },
  statement: { en: 'Quarter-end pack', ru: 'Квартальный пакет' },
  nav: { en: 'NAV inputs', ru: 'Данные для СЧА' },
  credit: { en: 'Credit-policy report', ru: 'Отчёт по кредитной политике' },
  journal: { en: 'Journal', ru: 'Журнал проводок' },
  manifest: { en: 'Manifest', ru: 'Протокол расчёта' },
};

function reportsText({ date, samples }: ResultOf<typeof demoOperation>, view: View): string {
  const rows = Object.entries(TITLES).flatMap(([sample, title]) => {
    const key = samples[sample as Sample];
    return key === undefined ? [] : { title, key };
  });
  const next = view.say({ en: 'Next', ru: 'Дальше' });
  return paragraphs(
    view.table(rows, [
      column('Report', 'Отчёт', ({ title }) => view.say(title)),
      column('Where', 'Файл', ({ key }) => view.reportPlace(key)),
    ]),
    `${next}: kopeck explain credit-line --date ${date} --home ${view.given.home}`,
  );
}

export const command: Declaration = defineCommand({
  operation: demoOperation,
  summary: {
    en: `run the examples offline, in a home of their own (${DEMO_HOME})`,
    ru: `рассчитать примеры без выхода в сеть, в отдельной папке (${DEMO_HOME})`,
  },
  examples: ['', '--json'],
  isBookless: true,
  defaultHome: DEMO_HOME,
  json: (view) => ({ reports: view.reportPlace('') }),
  text(result, view) {
    const heading = view.say({
      en: 'The example book at the close of',
      ru: 'Учебная книга на конец дня',
    });
    return paragraphs(
      `${heading} ${view.date(result.date)}. ${view.say(LIFE_TO_DATE)}`,
      positionsTable(result.positions, view),
      !view.given.dryRun && reportsText(result, view),
    );
  },
});
