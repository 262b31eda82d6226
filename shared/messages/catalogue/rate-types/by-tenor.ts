import { countedRu, phrase, wording } from '../../wording.js';

const daysRu = (days: number): string => countedRu(days, 'день', 'дня', 'дней');

export const BY_TENOR_WORDINGS = {
  'tenors.out-of-order': phrase(
    'upToDays must rise from row to row, and only the last row may leave it out',
    'значение upToDays должно расти от строки к строке, а пропустить его можно только в последней',
  ),
  'tenors.none-covers': wording<{ days: number }>({
    en: ({ days }) => `no row of interest.rate.tenors covers a term of ${days} days`,
    ru: ({ days }) => `в interest.rate.tenors нет строки для срока ${daysRu(days)}`,
  }),
  'tenors.never-fixed': wording<{ index: string; tenor: string; date: string }>({
    en: ({ index, tenor, date }) =>
      `there is no fixing for ${date}: ${index} was never fixed for ${tenor}, and the terms do not say "unpublishedTenor: interpolate"`,
    ru: ({ index, tenor, date }, voice) =>
      `нет значения индекса на ${voice.date(date)}: ${index} на срок ${tenor} никогда не публиковался, а в договоре не указано «unpublishedTenor: interpolate»`,
  }),
  'applied.tenor': wording<{ days: number; tenor: string }>({
    en: ({ days, tenor }) => `${days} days take ${tenor}`,
    ru: ({ days, tenor }) => `сроку ${daysRu(days)} соответствует ${tenor}`,
  }),
};
