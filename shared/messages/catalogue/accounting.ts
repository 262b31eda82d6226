import { russianName } from '../names.js';
import { wording } from '../wording.js';

export const ACCOUNTING = {
  'journal.side-changed': wording<{ from: string; to: string }>({
    en: ({ from, to }) => `side changed from ${from} to ${to}`,
    ru: ({ from, to }) =>
      `сторона по договору изменена с «${russianName('side', from)}» на «${russianName('side', to)}»`,
  }),
  'journal.currency-changed': wording<{ from: string; to: string }>({
    en: ({ from, to }) => `currency changed from ${from} to ${to}`,
    ru: ({ from, to }) => `валюта договора изменена с ${from} на ${to}`,
  }),
  'schedule.ends-before-start': wording<{ until: string; asOf: string }>({
    en: ({ until, asOf }) => `the schedule ends on ${until}, before ${asOf}`,
    ru: ({ until, asOf }, { date }) =>
      `конец графика (${date(until)}) раньше его начала (${date(asOf)})`,
  }),
};
