import { countedRu, type Message, phrase, wording } from '../wording.js';
import { NETWORK } from './network.js';
import { REPLIES } from './replies.js';

/** Downloads from the Bank of Russia and the Moscow Exchange. */
export const SOURCES = {
  ...NETWORK,
  ...REPLIES,

  'source-setting.not-an-address': phrase(
    'is not an address that starts with http:// or https://',
    'нужен адрес, который начинается с http:// или https://',
  ),
  'source-setting.has-password': phrase(
    'must not hold a user name or a password',
    'в адресе не должно быть имени пользователя и пароля',
  ),
  'source-setting.out-of-range': wording<{ text: string; maximum: number }>({
    en: ({ text, maximum }) => `"${text}" is not a whole number from 1 to ${maximum}`,
    ru: ({ text, maximum }) => `«${text}» не является целым числом от 1 до ${maximum}`,
  }),
  'source-setting.unreadable-file': wording<{ detail: string }>({
    en: ({ detail }) => `is neither a PEM certificate nor the path of one (${detail})`,
    ru: () => 'нужен сертификат PEM или путь к нему, а такой файл прочитать не удалось',
  }),
  'source-setting.not-a-certificate': wording<{ detail: string }>({
    en: ({ detail }) => `is neither a PEM certificate nor the path of one (${detail})`,
    ru: () => 'нужен сертификат PEM или путь к нему, а указанные данные сертификатом не являются',
  }),

  'download.unknown-source': wording<{ name: string; choices: readonly string[] }>({
    en: ({ name, choices }) => `"${name}" is not a source; choose from ${choices.join(', ')}`,
    ru: ({ name, choices }) => `источника «${name}» нет; выберите из ${choices.join(', ')}`,
  }),
  'download.backward-range': wording<{ from: string; through: string }>({
    en: ({ from, through }) => `cannot fetch from ${from}, which is after ${through}`,
    ru: ({ from, through }, voice) =>
      `начало периода загрузки ${voice.date(from)} позже его конца ${voice.date(through)}`,
  }),
  'download.out-of-time': wording<{ seconds: number }>({
    en: ({ seconds }) => `the download used up its ${seconds} s`,
    ru: ({ seconds }, voice) => `загрузка не уложилась в ${voice.number(seconds)} с`,
  }),
  'download.no-values': wording<{ from: string; to: string }>({
    en: ({ from, to }) => `the reply has no values from ${from} to ${to}`,
    ru: ({ from, to }, voice) => `в ответе нет значений с ${voice.date(from)} по ${voice.date(to)}`,
  }),
  'download.history-ended': wording<{ date: string }>({
    en: ({ date }) => `this history ends on ${date}; use an earlier --from`,
    ru: ({ date }, voice) =>
      `история этой ставки заканчивается ${voice.date(date)}; укажите в --from более раннюю дату`,
  }),
  'download.other-curve': wording<{ date: string; sent: string }>({
    en: ({ date, sent }) =>
      `asked for the curve of ${date}, the exchange sent that of ${sent}; it was left out`,
    ru: ({ date, sent }, voice) =>
      `на запрос кривой за ${voice.date(date)} биржа прислала кривую за ${voice.date(sent)}; она пропущена`,
  }),
  'download.no-curve': wording<{ date: string }>({
    en: ({ date }) => `the exchange has no curve for ${date}`,
    ru: ({ date }, voice) => `у биржи нет кривой за ${voice.date(date)}`,
  }),
  'download.no-curves': wording<{ last: Message; earlier: number }>({
    en: ({ last, earlier }, voice) =>
      `${voice.say(last)}; ${earlier} earlier trading days have no curve either`,
    ru: ({ last, earlier }, voice) =>
      `${voice.say(last)}; до этого кривой нет ещё за ${countedRu(earlier, 'торговый день', 'торговых дня', 'торговых дней')}`,
  }),
  'download.yields-differ': wording<{ date: string }>({
    en: ({ date }) => `the curve of ${date} does not give the yields printed with it`,
    ru: ({ date }, voice) =>
      `доходности по кривой за ${voice.date(date)} расходятся с опубликованными вместе с ней`,
  }),
  'curve-history.failed': wording<{ fault: Message }>({
    en: ({ fault }, voice) =>
      `the curve's history failed, so each day was asked for: ${voice.say(fault)}`,
    ru: ({ fault }, voice) =>
      `историю кривой получить не удалось, поэтому каждый день запрошен отдельно: ${voice.say(fault)}`,
  }),
  'curve-history.stops-short': wording<{ from: string }>({
    en: ({ from }) => `the curve's history has nothing from ${from} on`,
    ru: ({ from }, voice) => `в истории кривой нет данных начиная с ${voice.date(from)}`,
  }),
};
