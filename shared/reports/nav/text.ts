import { type Language, terminalForms } from '../../messages/locale.js';
import type { RiskFreeRate, TenorPoint } from '../../valuation/valuation.js';
import { type TextColumn, textTable } from '../formats/text-table.js';
import { remarkText, sourceName } from './pack-words.js';

const WORDS = {
  en: {
    headers: ['Days', 'Rate', 'Source', 'Note', 'From'],
    provisional: 'provisional',
    fixing: (tenor: string, rate: string, date: string) => `${tenor} ${rate} of ${date}`,
    between: (points: string[], weight: string) => `${points.join(' and ')}, weight ${weight}`,
    curve: (date: string) => `the curve of ${date}`,
    adjusted: (rate: string, date: string, added: string) =>
      `${rate} on the curve of ${date}, plus ${added}`,
  },
  ru: {
    headers: ['Срок, дней', 'Ставка, %', 'Источник', 'Примечание', 'Основание'],
    provisional: 'предварительная',
    fixing: (tenor: string, rate: string, date: string) => `${tenor} ${rate} от ${date}`,
    between: (points: string[], weight: string) => `${points.join(' и ')}, вес ${weight}`,
    curve: (date: string) => `кривая на ${date}`,
    adjusted: (rate: string, date: string, added: string) =>
      `${rate} по кривой на ${date}, поправка ${added}`,
  },
} satisfies Record<Language, unknown>;

/** English shows a rate as JSON does, with no marks between thousands. */
function rateShown(plain: string, language: Language): string {
  return language === 'en' ? plain : terminalForms(language).number(plain);
}

function fixingsText(between: readonly TenorPoint[], weight: string, language: Language): string {
  const words = WORDS[language];
  const fixings = between.map(({ tenor, rate, date }) =>
    words.fixing(tenor, rateShown(rate, language), terminalForms(language).date(date)),
  );
  const points = [...new Set(fixings)];
  return points.length > 1 ? words.between(points, rateShown(weight, language)) : points.join('');
}

function evidenceText(rate: RiskFreeRate, language: Language): string {
  const { gap, between, weight = '0', adjustment, curveDate = '' } = rate;
  if (gap) {
    return remarkText(gap, language);
  }
  if (between) {
    return fixingsText(between, weight, language);
  }
  const date = terminalForms(language).date(curveDate);
  if (!adjustment) {
    return WORDS[language].curve(date);
  }
  const curveRate = rateShown(adjustment.curveRate, language);
  const added = rateShown(adjustment.addPercent, language);
  return `${WORDS[language].adjusted(curveRate, date, added)}: ${adjustment.reason}`;
}

/** Each term's rate, and what it came from. */
export function riskFreeRatesText(rates: readonly RiskFreeRate[], language: Language): string {
  const { headers, provisional } = WORDS[language];
  const columns = headers.map(
    (header, at): TextColumn => ({ header, align: at < 2 ? 'right' : 'left' }),
  );
  const rows = rates.map((rate) => [
    String(rate.days),
    rate.rate === null ? '—' : rateShown(rate.rate, language),
    sourceName(rate.source, language),
    rate.provisional ? provisional : undefined,
    evidenceText(rate, language),
  ]);
  return textTable(columns, rows, { dropEmptyColumns: true });
}
