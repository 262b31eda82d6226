import { countedRu, type Voice, wording } from '../wording.js';

type Typed = { text: string };
type SeriesDay = { series: string; date: string };
type SeriesDays = SeriesDay & { until?: string };

/** `dates` names the first few days, and `more` counts the rest. */
type Holes = { series: string; dates: readonly string[]; more: number; provisional?: boolean };

const seriesDaysRu = ({ series, date, until }: SeriesDays, voice: Voice): string =>
  `${series} за ${voice.date(date)}${until ? `–${voice.date(until)}` : ''}`;

/** A series in the genitive: `нет значения ключевой ставки`, `нет значения RUONIA 3M`. */
export function ofSeriesRu(series: string): string {
  return series === 'KEY_RATE' ? 'ключевой ставки' : series;
}

/** Indices, their fixings, and ratings. */
export const MARKET = {
  'tenor.unreadable': wording<Typed>({
    en: ({ text }) => `"${text}" is not a tenor such as ON, 1W, 3M or 1Y`,
    ru: ({ text }) => `«${text}» не похоже на срок индекса: укажите, например, ON, 1W, 3M или 1Y`,
  }),
  'index.bad-name': wording<Typed>({
    en: ({ text }) => `"${text}" is not an index name of 1 to 60 characters`,
    ru: ({ text }) => `«${text}» не подходит как название индекса: нужно от 1 до 60 символов`,
  }),
  'rating.unreadable': wording<Typed>({
    en: ({ text }) =>
      `"${text}" is not a rating such as AA-(RU), ruAA-, AA-.ru, AA-|ru|, BBB- or Baa3`,
    ru: ({ text }) =>
      `«${text}» не похоже на рейтинг: укажите, например, AA-(RU), ruAA-, AA-.ru, AA-|ru|, BBB- или Baa3`,
  }),
  'rating.not-a-grade': wording<Typed>({
    en: ({ text }) => `"${text}" is not a grade`,
    ru: ({ text }) => `«${text}» не является уровнем рейтинга`,
  }),
  'rating.unknown-agency': wording<Typed & { agencies: readonly string[] }>({
    en: ({ text, agencies }) => `"${text}" is not one of ${agencies.join(', ')}`,
    ru: ({ text, agencies }) =>
      `агентство «${text}» неизвестно; допустимые значения: ${agencies.join(', ')}`,
  }),
  'fixing.jumps': wording<Record<'series' | 'from' | 'fromDate' | 'to' | 'toDate', string>>({
    en: ({ series, from, fromDate, to, toDate }) =>
      `${series} jumps from ${from} on ${fromDate} to ${to} on ${toDate}; check it against the publisher`,
    ru: ({ series, from, fromDate, to, toDate }, { date, number }) =>
      `скачок ${ofSeriesRu(series)}: ${number(from)} на ${date(fromDate)} и ${number(to)} на ${date(toDate)}; сверьте значения с первоисточником`,
  }),
  'fixing.missing': wording<{ series: string; date: string }>({
    en: ({ series, date }) =>
      `there is no ${series} fixing on or before ${date}; import or fetch one`,
    ru: ({ series, date }, voice) =>
      `нет значения ${ofSeriesRu(series)} ни на ${voice.date(date)}, ни на более раннюю дату; загрузите его из файла или из источника`,
  }),
  'fixing.holes': wording<Holes>({
    en: ({ series, dates, more, provisional }) =>
      `${series} has no fixing for ${dates.join(', ')}${more > 0 ? ` and ${more} more days` : ''}, so the one before was used${provisional ? ' and the amounts are provisional' : ''}; import what is missing or fetch it with --from ${dates[0]}, or, for a day that had no fixing, import a row with the rate "none"`,
    ru: ({ series, dates, more, provisional }, { date }) =>
      `нет значения ${ofSeriesRu(series)} за ${dates.map(date).join(', ')}${more > 0 ? ` и ещё за ${countedRu(more, 'день', 'дня', 'дней')}` : ''}, поэтому взято предыдущее${provisional ? ', а суммы предварительные' : ''}; загрузите недостающее из файла или из источника (с ключом --from ${dates[0]}), а за день, когда значение не устанавливалось, — строку со ставкой «нет»`,
  }),
  'fixing.none-not-taken': wording<SeriesDay & { rate: string }>({
    en: ({ series, date, rate }) =>
      `${series} has the fixing ${rate} for ${date}, so "none" was not taken; if that value is wrong, void it first`,
    ru: ({ series, date, rate }, voice) =>
      `на ${voice.date(date)} есть значение ${ofSeriesRu(series)} (${voice.number(rate)}), поэтому «нет» не принято; если это значение ошибочно, сначала аннулируйте его`,
  }),
  'cause.none-declared': wording<SeriesDays>({
    en: ({ series, date, until }) =>
      `${series} was declared to have no fixing for ${date}${until ? ` to ${until}` : ''}`,
    ru: (days, voice) => `${seriesDaysRu(days, voice)}: указано, что значение не устанавливалось`,
  }),
  'cause.none-withdrawn': wording<SeriesDays>({
    en: ({ series, date, until }) =>
      `the declaration that ${series} had no fixing for ${date}${until ? ` to ${until}` : ''} was withdrawn`,
    ru: (days, voice) =>
      `${seriesDaysRu(days, voice)}: отменено указание, что значение не устанавливалось`,
  }),
  'calendar.year-provisional': wording<{ calendar: string; year: number }>({
    en: ({ calendar, year }) =>
      `the ${calendar} calendar for ${year} has not been imported, so its dates are provisional`,
    ru: ({ calendar, year }) =>
      `календарь ${calendar} на ${year} год не загружен, поэтому даты этого года предварительные`,
  }),
};
