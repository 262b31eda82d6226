import { countedRu, phrase, wording } from '../wording.js';

const STEPPED_TERMS = {
  rate: { en: 'rate', ru: 'ставка' },
  spread: { en: 'spread', ru: 'величина спреда' },
  'commitment-fee': { en: 'commitment fee rate', ru: 'ставка комиссии за неиспользованный лимит' },
  'servicing-fee': { en: 'servicing fee rate', ru: 'ставка комиссии за обслуживание' },
};
export type SteppedTerm = keyof typeof STEPPED_TERMS;

const READ_FOR = {
  day: { en: 'read for each day', ru: 'значение на каждый день' },
  period: { en: 'read once, for the start of the period', ru: 'значение на начало периода' },
  month: { en: 'read for the first day of each month', ru: 'значение на первое число месяца' },
  drawdown: {
    en: 'read for the drawdown date or the extension',
    ru: 'значение на дату выдачи или пролонгации',
  },
};
export type ReadFor = keyof typeof READ_FOR;

const seriesRu = (series: string): string => (series === 'KEY_RATE' ? 'ключевая ставка' : series);

/** What the rate types have in common: dated steps, and an index with its lag and fallback. */
export const RATE_TERMS = {
  'steps.same-date': phrase('two steps have the same date', 'у двух ступеней одна и та же дата'),
  'steps.begin-later': wording<{ term: SteppedTerm; date: string; first: string }>({
    en: ({ term, date, first }) =>
      `the terms give no ${STEPPED_TERMS[term].en} for ${date}: its first step is from ${first}`,
    ru: ({ term, date, first }, voice) =>
      `в договоре не задана ${STEPPED_TERMS[term].ru} на ${voice.date(date)}: первая ступень действует с ${voice.date(first)}`,
  }),
  'index.has-no-tenors': wording<{ index: string }>({
    en: ({ index }) => `${index} has no tenors`,
    ru: ({ index }) => `у индекса ${index} нет сроков`,
  }),
  'index.needs-fallback': phrase('needs a fallback', 'не задан резервный индекс (fallback)'),
  'index.ceased': wording<{ index: string; last: string; date: string }>({
    en: ({ index, last, date }) =>
      `there is no fixing for ${date}: ${index} ceased after ${last}, and the terms name no fallback for it`,
    ru: ({ index, last, date }, voice) =>
      `нет значения индекса на ${voice.date(date)}: ${index} не публикуется после ${voice.date(last)}, а резервный индекс в договоре не задан`,
  }),
  'spread.company-missing': wording<{ company: string }>({
    en: ({ company }) => `the company "${company}" has not been imported`,
    ru: ({ company }) => `компания «${company}» не загружена`,
  }),
  'applied.percent': wording<{ rate: string }>({
    en: ({ rate }) => `${rate}%`,
    ru: ({ rate }, { number }) => `${number(rate)}%`,
  }),
  'applied.step': wording<{ rate: string; from: string }>({
    en: ({ rate, from }) => `${rate}% from ${from}`,
    ru: ({ rate, from }, { date, number }) => `${number(rate)}% с ${date(from)}`,
  }),
  'applied.multiplier': wording<{ times: string; from?: string | undefined }>({
    en: ({ times, from }) => `× ${times}${from === undefined ? '' : ` from ${from}`}`,
    ru: ({ times, from }, { date, number }) =>
      `× ${number(times)}${from === undefined ? '' : ` с ${date(from)}`}`,
  }),
  'applied.premium': wording<{ rate: string; company: string }>({
    en: ({ rate, company }) => `${rate}%, the credit premium of ${company}`,
    ru: ({ rate, company }, { number }) => `${number(rate)}%, кредитная премия компании ${company}`,
  }),
  'applied.index': wording<{ series: string; readFor: ReadFor }>({
    en: ({ series, readFor }) => `${series}, ${READ_FOR[readFor].en}`,
    ru: ({ series, readFor }) => `${seriesRu(series)}, ${READ_FOR[readFor].ru}`,
  }),
  'applied.lag': wording<{ days: number; business: boolean }>({
    en: ({ days, business }) => `${days} ${business ? 'business' : 'calendar'} days back`,
    ru: ({ days, business }) =>
      business
        ? `на ${countedRu(days, 'рабочий день', 'рабочих дня', 'рабочих дней')} раньше`
        : `на ${countedRu(days, 'календарный день', 'календарных дня', 'календарных дней')} раньше`,
  }),
  'applied.fallback': wording<{ series: string; spread: string }>({
    en: ({ series, spread }) => `${series} + ${spread}%`,
    ru: ({ series, spread }, { number }) => `${seriesRu(series)} + ${number(spread)}%`,
  }),
};
