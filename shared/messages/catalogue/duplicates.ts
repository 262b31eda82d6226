import { type Message, phrase, type Wording, wording } from '../wording.js';

/** `record` is one of the `record.…` labels below, and `place` is where the other one is. */
type Clash = { record: Message; place: Message };

const DAY_KINDS_RU: Readonly<Record<string, string>> = {
  holiday: 'нерабочий день',
  'working-weekend': 'рабочий выходной',
  'presidential-non-working': 'нерабочий день по указу',
  workday: 'рабочий день',
};

function labelById(en: string, ru: string): Wording<{ id: string }> {
  return wording({ en: ({ id }) => `the ${en} "${id}"`, ru: ({ id }) => `${ru} «${id}»` });
}

function figuresDiffer(
  inRussian: (figure: string, number: (plain: string) => string) => string,
): Wording<Clash & { here: string; there: string }> {
  return wording({
    en: ({ record, here, there, place }, { say }) =>
      `${say(record)} is ${here} here, and ${there} in ${say(place)}; keep one of them`,
    ru: ({ record, here, there, place }, { say, number }) =>
      `${say(record)}: здесь ${inRussian(here, number)}, а в другой записи (${say(place)}) — ${inRussian(there, number)}; оставьте одну из них`,
  });
}

/** Two versions of one record in what is read together. */
export const DUPLICATES = {
  'duplicate.differs': wording<Clash>({
    en: ({ record, place }, { say }) =>
      `${say(record)} differs from the one in ${say(place)}; keep one of them`,
    ru: ({ record, place }, { say }) =>
      `${say(record)}: есть другая запись с иными данными (${say(place)}); оставьте одну из них`,
  }),
  'duplicate.rate-differs': figuresDiffer((rate, number) => number(rate)),
  'duplicate.day-differs': figuresDiffer((kind) => DAY_KINDS_RU[kind] ?? kind),
  'duplicate.void-and-given': wording<Clash>({
    en: ({ record, place }, { say }) => `${say(record)} is void here, and given in ${say(place)}`,
    ru: ({ record, place }, { say }) =>
      `${say(record)}: здесь запись аннулируется, а в другом месте (${say(place)}) вносится`,
  }),
  'record.contract': labelById('contract', 'договор'),
  'record.fund': labelById('fund', 'фонд'),
  'record.company': labelById('company', 'компания'),
  'record.deal': labelById('deal', 'сделка'),
  'record.unnamed-deal': phrase('the deal with no id', 'сделка без кода'),
  'record.settings': phrase('the settings document', 'настройки'),
  'record.event': wording<{ id: string; contract: string }>({
    en: ({ id, contract }) => `the event ${JSON.stringify(id)} of ${JSON.stringify(contract)}`,
    ru: ({ id, contract }) => `операция «${id}» по договору «${contract}»`,
  }),
  'record.fixing': wording<{ series: string; date: string }>({
    en: ({ series, date }) => `${series} on ${date}`,
    ru: ({ series, date }, voice) => `${series} на ${voice.date(date)}`,
  }),
  'record.quote': wording<{ currency: string; rating: string; kind: string; date: string }>({
    en: ({ currency, rating, kind, date }) =>
      `the ${[currency, rating, kind].filter(Boolean).join(' ')} on ${date}`,
    ru: ({ currency, rating, kind, date }, voice) =>
      `${kind === 'swap' ? 'своп' : `доходность ${rating}`} в ${currency} на ${voice.date(date)}`,
  }),
  'record.curve': wording<{ date: string }>({
    en: ({ date }) => `the curve of ${date}`,
    ru: ({ date }, voice) => `кривая доходности на ${voice.date(date)}`,
  }),
  'record.calendar-day': wording<{ calendar: string; date: string }>({
    en: ({ calendar, date }) => `${date} in the calendar ${calendar}`,
    ru: ({ calendar, date }, voice) => `${voice.date(date)} в календаре ${calendar}`,
  }),
};
