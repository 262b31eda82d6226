import {
  type AmendmentName,
  amendmentEn,
  amendmentRu,
  englishEventName,
  russianName,
} from '../names.js';
import { countedRu, type Message, phrase, type Voice, wording } from '../wording.js';

type EventValues = { type: string; date: string; size?: string };
type Days = { series: string; date: string; until?: string };

const comma = (figure: string): string => figure.replace('.', ',');

const eventEn = ({ type, date, size }: EventValues): string =>
  `${englishEventName(type)}${size === undefined ? '' : ` of ${size}`} on ${date}`;
const eventRu = ({ type, date, size }: EventValues, voice: Voice): string =>
  `${russianName('event', type)}${size === undefined ? '' : ` ${comma(size)}`} от ${voice.date(date)}`;

const daysEn = ({ series, date, until }: Days): string =>
  `${series} of ${date}${until ? ` to ${until}` : ''}`;
const daysRu = ({ series, date, until }: Days, voice: Voice): string =>
  `${series} за ${voice.date(date)}${until ? `–${voice.date(until)}` : ''}`;

const RUSSIAN_DOCUMENTS: Readonly<Record<string, string>> = {
  company: 'компания',
  fund: 'фонд',
  settings: 'настройки',
};

/** Why an amount or a document changed. Ledgers store these codes. */
export const CAUSES = {
  'cause.field-set': wording<{ field: string; to: string }>({
    en: ({ field, to }) => `${field} was set to ${to}`,
    ru: ({ field, to }) => `${field}: задано ${to}`,
  }),
  'cause.field-removed': wording<{ field: string }>({
    en: ({ field }) => `${field} was removed`,
    ru: ({ field }) => `${field}: удалено`,
  }),
  'cause.field-changed': wording<{ field: string; from: string; to: string }>({
    en: ({ field, from, to }) => `${field} changed from ${from} to ${to}`,
    ru: ({ field, from, to }) => `${field}: было ${from}, стало ${to}`,
  }),
  'cause.terms-changed': wording<{ change: Message }>({
    en: ({ change }, { say }) => `terms: ${say(change)}`,
    ru: ({ change }, { say }) => `условия договора: ${say(change)}`,
  }),
  'cause.amendment-entered': wording<AmendmentName>({
    en: (name) => `${amendmentEn(name)} was entered`,
    ru: (name, voice) => `${amendmentRu(name, voice)}: внесено в учёт`,
  }),
  'cause.amendment-removed': wording<AmendmentName>({
    en: (name) => `${amendmentEn(name)} was removed`,
    ru: (name, voice) => `${amendmentRu(name, voice)}: исключено из учёта`,
  }),
  'cause.amendment-corrected': wording<AmendmentName & { changes: Message[] }>({
    en: (name, { say }) =>
      `${amendmentEn(name)} was corrected: ${name.changes.map(say).join(', ')}`,
    ru: (name, voice) =>
      `${amendmentRu(name, voice)} исправлено: ${name.changes.map(voice.say).join(', ')}`,
  }),
  'cause.event-entered': wording<EventValues>({
    en: (event) => `${eventEn(event)} was entered`,
    ru: (event, voice) => `${eventRu(event, voice)}: внесено в учёт`,
  }),
  'cause.event-voided': wording<EventValues>({
    en: (event) => `${eventEn(event)} was voided`,
    ru: (event, voice) => `${eventRu(event, voice)}: аннулировано`,
  }),
  'cause.event-corrected': wording<EventValues & { changes: readonly Message[] }>({
    en: (event, { say }) => `${eventEn(event)} was corrected: ${event.changes.map(say).join(', ')}`,
    ru: (event, voice) =>
      `${eventRu(event, voice)}: исправление (${event.changes.map(voice.say).join(', ')})`,
  }),
  'cause.contract-imported': wording<{ events: number }>({
    en: ({ events }) => `the contract was imported with ${events} events`,
    ru: ({ events }) => `договор загружен: ${countedRu(events, 'событие', 'события', 'событий')}`,
  }),
  'cause.contract-voided': phrase('the contract was voided', 'договор аннулирован'),
  'cause.contract-revived': phrase(
    'the voided contract was imported again',
    'договор восстановлен',
  ),
  'cause.holding-imported-or-voided': wording<{ id: string }>({
    en: ({ id }) => `the contract ${id} was imported or voided`,
    ru: ({ id }) => `договор ${id} загружен или аннулирован`,
  }),
  'cause.curve-arrived': wording<Days>({
    en: (days) => `${daysEn(days)} arrived`,
    ru: (days, voice) => `${daysRu(days, voice)}: получена кривая`,
  }),
  'cause.curve-replaced': wording<Days>({
    en: (days) => `${daysEn(days)} was replaced`,
    ru: (days, voice) => `${daysRu(days, voice)}: кривая заменена`,
  }),
  'cause.fixing-voided': wording<Days>({
    en: (days) => `${daysEn(days)} was voided`,
    ru: (days, voice) => `${daysRu(days, voice)}: значение аннулировано`,
  }),
  'cause.fixing-changed': wording<Days & { from: string; to: string }>({
    en: (days) => `${daysEn(days)} changed from ${days.from} to ${days.to}`,
    ru: (days, voice) =>
      `${daysRu(days, voice)}: было ${comma(days.from)}, стало ${comma(days.to)}`,
  }),
  'cause.fixing-arrived': wording<Days & { before?: string; to: string }>({
    en: ({ before, to, ...days }) =>
      `${daysEn(days)} arrived${before === undefined ? `: ${to}` : `, and changed from ${before} to ${to}`}`,
    ru: (days, voice) => `${daysRu(days, voice)}: получено значение ${comma(days.to)}`,
  }),
  'cause.calendar-changed': wording<{ calendar: string; year: string; date?: string }>({
    en: ({ calendar, year, date }) => `the ${calendar} calendar changed for ${date ?? year}`,
    ru: ({ calendar, year, date }, voice) =>
      `изменён календарь ${calendar} на ${date ? voice.date(date) : `${year} год`}`,
  }),
  'cause.document-changed': wording<{ kind: string; id: string; change: Message }>({
    en: ({ kind, id, change }, { say }) => `${kind}${id && ` ${id}`}: ${say(change)}`,
    ru: ({ kind, id, change }, { say }) =>
      `${RUSSIAN_DOCUMENTS[kind] ?? kind}${id && ` ${id}`}: ${say(change)}`,
  }),
  'cause.imported': phrase('imported', 'загрузка'),
  'cause.document-stored': wording<{ content: string }>({
    en: ({ content }) => `stored as ${content}`,
    ru: ({ content }) => `сохранено: ${content}`,
  }),
  'cause.series-day': wording<Days & { from: string | null; to: string | null }>({
    en: ({ from, to, ...days }) => {
      const change = from === null ? `was set to ${to}` : `changed from ${from} to ${to}`;
      return `${daysEn(days)} ${to === null ? 'was removed' : change}`;
    },
    ru: ({ from, to, ...days }, voice) => {
      const shown = (value: string): string =>
        value === 'none' ? '«нет»' : voice.number(russianName('day', value));
      const now = shown(to ?? '');
      const change = from === null ? `задано ${now}` : `было ${shown(from)}, стало ${now}`;
      return `${daysRu(days, voice)}: ${to === null ? 'удалено' : change}`;
    },
  }),
  'cause.books-closed': wording<{ company: string; through: string }>({
    en: ({ company, through }) =>
      `the books${company && ` of ${company}`} were closed through ${through}`,
    ru: ({ company, through }, { date }) =>
      `период${company && ` компании ${company}`} закрыт по ${date(through)}`,
  }),
  'cause.new-rules': phrase(
    'this release of Kopeck computes the amount differently',
    'новый выпуск Kopeck рассчитывает сумму иначе',
  ),
  'cause.unknown': phrase(
    'an input changed, and the change cannot be named',
    'изменились исходные данные, но назвать изменение не удаётся',
  ),
  'cause.book-rolled-back': phrase(
    'the book was put back to an earlier copy',
    'книга возвращена к более ранней копии',
  ),
  'cause.line-pending': wording<{ date: string; amount: string }>({
    en: ({ date, amount }) => `a bank line of ${amount} on ${date} awaits a decision`,
    ru: ({ date, amount }, voice) =>
      `строка выписки от ${voice.date(date)} на ${voice.number(amount)} ждёт решения`,
  }),
  'cause.line-decided': wording<{ date: string; amount: string }>({
    en: ({ date, amount }) => `the bank line of ${amount} on ${date} is no longer pending`,
    ru: ({ date, amount }, voice) =>
      `строка выписки от ${voice.date(date)} на ${voice.number(amount)} разобрана`,
  }),
  'cause.confirmations-changed': phrase(
    'only what confirms its events and dues has changed',
    'изменились только подтверждения операций и платежей',
  ),
  'cause.revision-lost': phrase(
    'the files of the earlier revision were lost',
    'файлы прежней редакции утрачены',
  ),
};
