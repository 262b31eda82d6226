import { fetchOperation } from '../../shared/operations/fetch.js';
import { SOURCE_NAMES } from '../../shared/sources/download.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { dateFlag, dayFlag } from '../flags.js';
import { COUNT_COLUMNS } from '../terminal/tables.js';
import { column } from '../terminal/view.js';

export const command: Declaration = defineCommand({
  operation: fetchOperation,
  summary: {
    en: 'download fixings and the curve from their publishers',
    ru: 'загрузить ставки и кривую доходности из первоисточников',
  },
  examples: ['', '--from 2022-01-01 --source key-rate ruonia'],
  flags: {
    from: dayFlag('fill the past from this day', 'загрузить историю начиная с этого дня'),
    date: dateFlag('the last day to download', 'последний загружаемый день'),
    source: {
      value: '<names...>',
      help: { en: 'only these sources', ru: 'только эти источники' },
      choices: SOURCE_NAMES,
    },
  },
  text: ({ sources }, view) =>
    view.table<(typeof sources)[number]>(sources, [
      column('Source', 'Источник', ({ source }) => source),
      ...COUNT_COLUMNS,
    ]),
});
