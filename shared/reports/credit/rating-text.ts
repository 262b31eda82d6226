import { RATIOS, type RatioName } from '../../credit/method-terms.js';
import type { CompanyRating } from '../../credit/rating.js';
import type { Language } from '../../messages/locale.js';
import { figureName } from './figure-names.js';
import { columnsOf } from './tables.js';
import { figuresIn, joinBlocks, paragraph, sumRows, sumsText, tableText } from './text-parts.js';

const RATIO_TITLES: Readonly<Record<RatioName, Record<Language, string>>> = {
  fr1: { en: 'EBIT / interest', ru: 'EBIT / проценты' },
  fr2: { en: 'EBITDA / interest', ru: 'EBITDA / проценты' },
  fr3: { en: 'funds from operations / debt, %', ru: 'средства от операций / долг, %' },
  fr4: { en: 'free operating flow / debt, %', ru: 'свободный поток / долг, %' },
  fr5: { en: 'EBIT / mean capital, %', ru: 'EBIT / средний капитал, %' },
  fr6: { en: 'debt / EBITDA', ru: 'долг / EBITDA' },
  fr7: { en: 'debt / (debt + equity), %', ru: 'долг / (долг + капитал), %' },
};

/** The other answers are a count of directors and a grade. */
const RUSSIAN_ANSWERS: Readonly<Record<string, string>> = {
  full: 'полное',
  partial: 'частичное',
  none: 'нет',
  low: 'низкий',
  medium: 'средний',
  high: 'высокий',
  immaterial: 'несущественные',
  material: 'существенные',
};

function ratiosText({ ratios }: CompanyRating, language: Language): string {
  const columns = columnsOf(language, {
    ratio: 'text',
    numerator: 'money',
    denominator: 'money',
    value: 'number',
    band: 'text',
    threshold: 'number',
    score: 'integer',
    weight: 'number',
  });
  const rows = RATIOS.flatMap((name) => {
    const ratio = ratios[name];
    if (!ratio) {
      return [];
    }
    const { numerator, denominator, value, band, threshold, score, weight } = ratio;
    const title = `${name} ${RATIO_TITLES[name][language]}`;
    return [[title, numerator, denominator, value, band, threshold, score, weight]];
  });
  return tableText({ columns, rows }, language);
}

function qualitativeText(
  { qualitative, qualitativeWeight }: CompanyRating,
  language: Language,
): string {
  const columns = columnsOf(language, {
    criterion: 'text',
    answer: 'text',
    points: 'integer',
    weight: 'number',
  });
  const rows = qualitative.map(({ criterion, answer, points }) => [
    figureName(criterion, language),
    (language === 'ru' ? RUSSIAN_ANSWERS[answer] : undefined) ?? answer,
    points,
    qualitativeWeight,
  ]);
  return tableText({ columns, rows }, language);
}

function englishHeading(rating: CompanyRating): string {
  const { name, id, year, grade, source, total, scorecardGrade, standard, caps } = rating;
  const isScored = source === 'scorecard';
  return paragraph(
    `${name} (${id}), ${year}: ${grade}, from ${isScored ? 'the scorecard' : source}`,
    total !== null &&
      `The scorecard's total on ${standard} figures is ${total}, which is ${scorecardGrade}${isScored ? '' : '; an agency rating comes first'}.`,
    isScored &&
      `Caps on ${rating.ratedOn}: sovereign ${caps.sovereign}, parent ${caps.parent ?? 'not rated'}.`,
  );
}

function russianHeading(rating: CompanyRating): string {
  const { name, id, year, grade, source, total, scorecardGrade, standard, caps } = rating;
  const { date, decimal } = figuresIn('ru');
  const isScored = source === 'scorecard';
  return paragraph(
    `${name} (${id}), ${year} г.: ${grade}, ${isScored ? 'по балльной оценке' : `по рейтингу ${source}`}`,
    total !== null &&
      `Итоговый балл по данным ${standard === 'IFRS' ? 'МСФО' : 'РСБУ'} — ${decimal(total)}, что соответствует ${scorecardGrade}${isScored ? '' : '; рейтинг агентства имеет приоритет'}.`,
    isScored &&
      `Ограничения на ${date(rating.ratedOn)}: суверенный рейтинг ${caps.sovereign}, рейтинг материнской компании ${caps.parent ?? 'не присвоен'}.`,
  );
}

export function ratingText(rating: CompanyRating, language: Language): string {
  const figures = rating.figures.flatMap(({ name, amount, parts }) =>
    sumRows(figureName(name, language), amount, parts, language),
  );
  return joinBlocks(
    { en: englishHeading, ru: russianHeading }[language](rating),
    ratiosText(rating, language),
    qualitativeText(rating, language),
    sumsText(figures, language),
  );
}
