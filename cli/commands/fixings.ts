import { message } from '../../shared/messages/message.js';
import { word } from '../../shared/messages/word.js';
import { fixingsOperation } from '../../shared/operations/fixings.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { dateFlag } from '../flags.js';
import { column, figures, type View } from '../terminal/view.js';

const DAYS_NAMED = 4;

const SOURCES_RU = { imported: 'из файла', fetched: 'из первоисточника' };

function daysText(days: readonly string[], view: View): string {
  const count = days.length - DAYS_NAMED;
  const named = days
    .slice(0, DAYS_NAMED)
    .map((day) => view.date(day))
    .join(', ');
  return count > 0 ? `${named} ${word(message('more', { count }), view.language)}` : named;
}

export const command: Declaration = defineCommand({
  operation: fixingsOperation,
  summary: {
    en: 'list each stored series with its last date, its source and any holes',
    ru: 'показать ряды ставок: последнюю дату, источник и пропуски',
  },
  examples: [''],
  flags: {
    date: dateFlag(
      'the day by which to judge what is stale',
      'день, на который проверяется свежесть рядов',
    ),
  },
  text({ series }, view) {
    if (series.length === 0) {
      return view.say({
        en: 'No fixings are stored. "kopeck fetch" downloads them, and "kopeck import" reads a file.',
        ru: 'В книге нет ставок. «kopeck fetch» загрузит их из первоисточников, а «kopeck import» — из файла.',
      });
    }
    return view.table(series, [
      column('Index', 'Индекс', ({ index }) => index),
      column('Tenor', 'Срок', ({ tenor }) => tenor),
      column('First', 'С', ({ firstDate }) => view.date(firstDate)),
      column('Last', 'По', ({ lastDate }) => view.date(lastDate)),
      figures('Value', 'Ставка, %', ({ lastRate }) => lastRate && view.number(lastRate)),
      column('Source', 'Получена', ({ source }) =>
        view.say({ en: source, ru: SOURCES_RU[source] }),
      ),
      column(
        'State',
        'Состояние',
        ({ stale }) => stale && view.say({ en: 'stale', ru: 'устарел' }),
      ),
      column('Missing business days', 'Пропущены рабочие дни', ({ missing }) =>
        daysText(missing, view),
      ),
      column('Declared to have none', 'Значение не устанавливалось', ({ unfixed = [] }) =>
        daysText(unfixed, view),
      ),
    ]);
  },
});
