import { message } from '../../shared/messages/message.js';
import { word } from '../../shared/messages/word.js';
import type { ResultOf } from '../../shared/operations/core/operation.js';
import { historyOperation } from '../../shared/operations/history.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { column, figures, type View } from '../terminal/view.js';

type Version = ResultOf<typeof historyOperation>['versions'][number];

const CHANGES_SHOWN = 5;
const MOSCOW_OFFSET_MS = 3 * 60 * 60 * 1000;

/** A row for each change. Only a version's first row says whose it is. */
function rowsOf(version: Version, view: View): (Partial<Version> & { change: string })[] {
  const count = version.changes.length - CHANGES_SHOWN;
  const none = view.say({
    en: 'no value in force changed',
    ru: 'действующие значения не изменились',
  });
  const [first = none, ...rest] = version.changes.slice(0, CHANGES_SHOWN);
  const more = count > 0 ? [word(message('more', { count }), view.language)] : [];
  return [{ ...version, change: first }, ...[...rest, ...more].map((change) => ({ change }))];
}

function arrival(at: string, view: View): string {
  const inMoscow = new Date(Date.parse(at) + MOSCOW_OFFSET_MS).toISOString();
  return view.say({ en: at, ru: `${view.date(inMoscow.slice(0, 10))} ${inMoscow.slice(11, 19)}` });
}

export const command: Declaration = defineCommand({
  operation: historyOperation,
  summary: {
    en: 'list every version of an input, with the time that it arrived',
    ru: 'показать все версии исходных данных: когда и от кого они поступили',
  },
  examples: ['credit-line', ''],
  arguments: {
    '[id]': {
      help: {
        en: "a contract's id; with none, the fixings, calendars, funds and companies",
        ru: 'код договора; без него — ставки, календари, фонды и компании',
      },
    },
  },
  text: ({ versions }, view) =>
    view.table(
      versions.flatMap((version) => rowsOf(version, view)),
      [
        figures('Version', 'Версия', ({ version }) => version?.toString()),
        column('Arrived', 'Поступила (МСК)', ({ at }) => at && arrival(at, view)),
        column('From', 'Источник', ({ source }) => source),
        column('Author', 'Автор', ({ author }) => author),
        column('Change', 'Изменение', ({ change }) => change),
      ],
    ),
});
