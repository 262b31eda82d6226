import type { Summary } from '../../shared/accrual/summary.js';
import { calcOperation } from '../../shared/operations/calc.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { dateFlag, FILES } from '../flags.js';
import {
  LIFE_TO_DATE,
  PROVISIONAL,
  positionsTable,
  repricingText,
  unlessZero,
} from '../terminal/tables.js';
import { column, figures, paragraphs, type View } from '../terminal/view.js';

function duesTable(dues: Summary['dues'], view: View): string {
  return view.table(dues, [
    column('Due', 'Срок', ({ date }) => view.date(date)),
    column('Kind', 'Статья', ({ kind }) => view.name('kind', kind)),
    column('Tranche', 'Транш', ({ tranche }) => tranche),
    figures('Amount', 'Сумма', ({ amount }) => view.number(amount)),
    figures('Unpaid', 'Не оплачено', ({ unpaid }) => view.number(unlessZero(unpaid))),
    column('Note', 'Примечание', ({ provisional }) => provisional && view.say(PROVISIONAL)),
  ]);
}

export const command: Declaration = defineCommand({
  operation: calcOperation,
  summary: {
    en: 'compute contracts from files alone, storing nothing',
    ru: 'рассчитать договоры по файлам, ничего не сохраняя',
  },
  examples: ['contract.yaml events.csv key-rate.csv --date 2024-09-30'],
  isBookless: true,
  arguments: { '<paths...>': FILES },
  flags: {
    date: dateFlag(
      'the day at whose close to stand; later events are ignored',
      'день, на конец которого нужен расчёт; более поздние события не учитываются',
    ),
  },
  text({ date, contracts }, view) {
    const [only] = contracts.length === 1 ? contracts : [];
    const exposed = contracts.flatMap(({ id, repriceable = [] }) =>
      repriceable.map((tranche) => ({ contract: id, ...tranche })),
    );
    const heading = view.say({ en: 'At the close of', ru: 'На конец дня' });
    return paragraphs(
      `${heading} ${view.date(date)}. ${view.say(LIFE_TO_DATE)}`,
      contracts.length > 0 && positionsTable(contracts, view),
      only && only.dues.length > 0 && duesTable(only.dues, view),
      repricingText(exposed, view),
    );
  },
});
