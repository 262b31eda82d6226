import { type Message, wording } from '../wording.js';
import { CREDIT_DEALS } from './credit-deals.js';
import { CREDIT_FILES } from './credit-files.js';
import { CREDIT_NOTES, withFullStop } from './credit-notes.js';

type Lines = { year: number; lines: readonly string[] };

const linesEn = (lines: readonly string[]): string =>
  `${lines.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}`;
const linesRu = (lines: readonly string[]): string =>
  `${lines.length === 1 ? 'строка' : 'строки'} ${lines.join(', ')}`;

const PURPOSES = {
  rating: { en: 'rating', ru: 'рейтинга' },
  policy: { en: 'debt policy', ru: 'долговых лимитов' },
  forecast: { en: 'forecast', ru: 'прогноза' },
} as const;

type FiguresMissing = {
  company: string;
  purpose: keyof typeof PURPOSES;
  year: number;
  gaps: readonly Message[];
};

/** What a company's file lacks. All but the first two are items of a list of gaps. */
const STATEMENT_GAPS = {
  'company.no-statements': wording<{ company: string; date: string }>({
    en: ({ company, date }) =>
      `the company "${company}" has no statements that are available on ${date}`,
    ru: ({ company, date }, voice) =>
      `у компании «${company}» нет отчётности, доступной на ${voice.date(date)}`,
  }),
  'company.figures-missing': wording<FiguresMissing>({
    en: ({ company, purpose, year, gaps }, voice) =>
      `the ${year} ${PURPOSES[purpose].en} of "${company}" needs ${gaps.map(voice.say).join('; ')}`,
    ru: ({ company, purpose, year, gaps }, voice) =>
      `для расчёта ${PURPOSES[purpose].ru} компании «${company}» за ${year} г. нужны данные: ${gaps.map(voice.say).join('; ')}`,
  }),
  'company.lines-missing': wording<Lines>({
    en: ({ year, lines }) => `${linesEn(lines)} of ${year}`,
    ru: ({ year, lines }) => `${linesRu(lines)} за ${year} г.`,
  }),
  'company.year-missing': wording<Lines>({
    en: ({ year, lines }) => `the year ${year} (${linesEn(lines)})`,
    ru: ({ year, lines }) => `отчётность за ${year} г. (${linesRu(lines)})`,
  }),
  'company.ifrs-missing': wording<{ year: number; fields: readonly string[] }>({
    en: ({ year, fields }) => `IFRS ${fields.join(', ')} of ${year}`,
    ru: ({ year, fields }) => `${fields.join(', ')} по МСФО за ${year} г.`,
  }),
  'company.answer-missing': wording<{ criterion: string }>({
    en: ({ criterion }) => `qualitative.${criterion}`,
    ru: ({ criterion }) => `ответ в поле qualitative.${criterion}`,
  }),
  'company.sovereign-rating-missing': wording<{ date: string }>({
    en: ({ date }) => `a sovereignRating in force on ${date}`,
    ru: ({ date }, voice) => `суверенный рейтинг (sovereignRating) на ${voice.date(date)}`,
  }),
};

type Premium = { company: string; date: string; grade: string };
type QuotesMissing = Premium & { currency: string; quotes: readonly ('yield' | 'swap')[] };

const PREMIUM = {
  'premium.default-rating': wording<Premium>({
    en: ({ company, date, grade }) =>
      `the credit premium of "${company}" on ${date} cannot be set: ${grade} is a default rating`,
    ru: ({ company, date, grade }, voice) =>
      `кредитную премию компании «${company}» на ${voice.date(date)} определить нельзя: рейтинг ${grade} означает дефолт`,
  }),
  'premium.quotes-missing': wording<QuotesMissing>({
    en: ({ company, date, grade, currency, quotes }) => {
      const names = {
        yield: `a ${currency} yield quote for ${grade}`,
        swap: `a ${currency} swap quote`,
      };
      return `the credit premium of "${company}" on ${date} needs ${quotes.map((kind) => names[kind]).join(' and ')} dated by then`;
    },
    ru: ({ company, date, grade, currency, quotes }, voice) => {
      const names = { yield: `доходности для рейтинга ${grade}`, swap: 'свопа' };
      return `для кредитной премии компании «${company}» нет котировки ${quotes.map((kind) => names[kind]).join(' и ')} в ${currency} на ${voice.date(date)} или более раннюю дату`;
    },
  }),
};

type OverCeiling = {
  company: string;
  date: string;
  /** The quarter end is still to come. */
  scheduled: boolean;
  loans: string;
  excess: string;
  ceiling: string;
  source: 'formula' | 'board' | 'credit-plan';
};

const DEBT = {
  'debt.contract-not-computed': wording<{ contract: string; cause: Message }>({
    en: ({ contract, cause }, voice) =>
      `its contract ${contract} cannot be computed: ${voice.say(cause)}`,
    ru: ({ contract, cause }, voice) => `договор ${contract} не рассчитан: ${voice.say(cause)}`,
  }),
  'debt.exchange-rate-missing': wording<{ company: string; currency: string; date: string }>({
    en: ({ company, currency, date }) =>
      `an amount in ${currency} cannot be added to roubles: the exchangeRates of "${company}" have no ${currency} rate dated by ${date}`,
    ru: ({ company, currency, date }, voice) =>
      `сумму в ${currency} нельзя пересчитать в рубли: в exchangeRates компании «${company}» нет курса ${currency} на ${voice.date(date)} или более раннюю дату`,
  }),
  'debt.beyond-forecast': wording<{ contract: string; through: string; date: string }>({
    en: ({ contract, through, date }) =>
      `"${contract}" is forecast through ${through}, and its debt on ${date} is needed`,
    ru: ({ contract, through, date }, voice) =>
      `прогноз по договору «${contract}» построен по ${voice.date(through)}, а нужен долг на ${voice.date(date)}`,
  }),
  'quoted-rate.index-ceased': wording<{ series: string; since: string }>({
    en: ({ series, since }) => `${series} has not been fixed since ${since}`,
    ru: ({ series, since }, voice) => `${series} не рассчитывается после ${voice.date(since)}`,
  }),
  'quoted-rate.fixing-missing': wording<{ series: string; date: string }>({
    en: ({ series, date }) => `${series} has no fixing on or before ${date}`,
    ru: ({ series, date }, voice) =>
      `нет значения ${series} на ${voice.date(date)} или более раннюю дату`,
  }),
  'loan-cap.rate-missing': wording<{ company: string; year: number; date: string }>({
    en: ({ company, year, date }) =>
      `the cap on loans of "${company}" needs averageLoanRate of ${year}, its interest-bearing loans on the books, or the zero-coupon curve of ${date}`,
    ru: ({ company, year, date }, voice) =>
      `для лимита заимствований компании «${company}» нужна средняя ставка (averageLoanRate) за ${year} г., её процентные кредиты в учёте или кривая бескупонной доходности на ${voice.date(date)}`,
  }),
  'loan-cap.exceeded': wording<OverCeiling>({
    en: ({ company, date, scheduled, loans, excess, ceiling, source }) =>
      `Loans of "${company}" ${scheduled ? 'are scheduled to be' : 'were'} ${loans} on ${date}, which is ${excess} over its ${source === 'credit-plan' ? 'credit plan' : 'cap'} of ${ceiling}.`,
    ru: ({ company, date, scheduled, loans, excess, ceiling, source }, voice) =>
      `Кредиты и займы компании «${company}» на ${voice.date(date)} ${scheduled ? 'по графику составят' : 'составили'} ${voice.number(loans)} руб., что на ${voice.number(excess)} руб. выше ${source === 'credit-plan' ? 'кредитного плана' : 'лимита заимствований'} (${voice.number(ceiling)} руб.).`,
  }),
  'loan-cap.not-tested': wording<{ cause: Message }>({
    en: ({ cause }, voice) => `The cap on loans was not tested: ${voice.say(cause)}.`,
    ru: ({ cause }, voice) => withFullStop(`Лимит заимствований не проверен: ${voice.say(cause)}`),
  }),
  'policy-report.bad-period': wording<{ period: string }>({
    en: ({ period }) =>
      `"${period}" is neither a year such as 2023 nor one of its first three quarters, such as 2024-Q1`,
    ru: ({ period }) =>
      `«${period}» — не год (например, 2023) и не один из первых трёх кварталов (например, 2024-Q1)`,
  }),
  'policy-report.period-not-over': wording<{ period: string; date: string }>({
    en: ({ period, date }) => `${period} has not ended by ${date}`,
    ru: ({ period, date }, voice) => `на ${voice.date(date)} период ${period} ещё не закончился`,
  }),
};

export const CREDIT = {
  ...STATEMENT_GAPS,
  ...PREMIUM,
  ...DEBT,
  ...CREDIT_FILES,
  ...CREDIT_NOTES,
  ...CREDIT_DEALS,
};
