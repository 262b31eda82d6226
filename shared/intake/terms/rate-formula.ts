import type { Parsed } from '../../basics/written-forms.js';
import { shiftPoint } from '../../basics/written-numbers.js';
import { NONE } from '../../contracts/amendment.js';
import { KEY_RATE } from '../../market/indices.js';
import { message } from '../../messages/message.js';
import { type SeriesName, seriesNamed } from '../tables/index-names.js';
import { type Meaning, plainWords, stating } from './term-column.js';

export const NUMBER = '\\d{1,4}(?:[.,]\\d{1,14})?';
export const TIMES = '[×*·xх]';

const RATE = 'interest.rate';
const LONGEST_FORMULA = 120;
const PERCENT = `(${NUMBER}) ?(?:%|п\\. ?п\\.?)?(?: ?(?:годовых|год\\.|p\\. ?a\\.?))?`;
const BANK_OF_RUSSIA = '(?:цб(?: рф)?|банка россии)';

/** The key rate as a sentence declines it. */
const KEY_RATE_WORDS = new RegExp(
  `^(?:(?:кс|kc|ключев\\p{L}+(?: ставк\\p{L})?)(?: ${BANK_OF_RUSSIA})?|ставк\\p{L} ${BANK_OF_RUSSIA})$`,
  'u',
);
const INDEX_WORD =
  /(?<!\p{L})(кс|kc|цб)|ключев|key|ruonia|руониа|rusfar|русфар|mosprime|моспрайм|roisfix/iu;

const BOUND = new RegExp(
  `[,;]? ?\\(?(?:но |и |but |and )?(?:(не менее|не ниже|min|floor|at least)|не более|не выше|max|cap|at most) ${PERCENT}\\)?$`,
);
const SPREAD_AFTER = new RegExp(`^(.+?) ?(?:(\\+|плюс|plus)|[-−–—]|минус|minus) ?${PERCENT}$`);
const SPREAD_BEFORE = new RegExp(`^${PERCENT} ?(?:\\+|плюс|plus) ?(.+)$`);
const TIMES_BEFORE = new RegExp(`^(${NUMBER}) ?(%)? ?(?:${TIMES}|от |of )? ?(\\p{L}.*)$`, 'u');
const TIMES_AFTER = new RegExp(`^(.+?) ?${TIMES} ?(${NUMBER}) ?(%)?$`);

export function decimal(text: string): string {
  return text.replace(',', '.');
}

/** A known index and perhaps its tenor, from plain words. */
export function indexNamed(words: string): SeriesName | undefined {
  const series = KEY_RATE_WORDS.test(words) ? { index: KEY_RATE } : seriesNamed(words);
  return series?.index === undefined ? undefined : series;
}

export interface Multiple extends SeriesName {
  readonly times?: string | undefined;
}

function multipleOf(name = '', figure = '', percent?: string): Multiple | undefined {
  const series = indexNamed(name);
  return series && { ...series, times: shiftPoint(decimal(figure), percent ? -2 : 0) };
}

/** `кс`, `кс × 0,3`, `0,3 × кс` or `30% от кс`. */
export function indexMultiple(words: string): Multiple | undefined {
  const [, figure, percent, name] = TIMES_BEFORE.exec(words) ?? [];
  const [, first, ...times] = TIMES_AFTER.exec(words) ?? [];
  return indexNamed(words) ?? multipleOf(name, figure, percent) ?? multipleOf(first, ...times);
}

export function isFormula(text: string): boolean {
  return INDEX_WORD.test(text) || (/.\+/.test(text) && /\p{L}{2}/u.test(text));
}

function withoutBounds(formula: string): { rest: string; bounds: Record<string, string> } {
  const bounds: Record<string, string> = {};
  let rest = formula;
  for (let found = BOUND.exec(rest); found; found = BOUND.exec(rest)) {
    const field = `${RATE}.${found[1] ? 'floor' : 'cap'}`;
    if (field in bounds) {
      break;
    }
    bounds[field] = decimal(found[2] ?? '');
    rest = rest.slice(0, found.index).trim();
  }
  return { rest, bounds };
}

function withoutSpread(formula: string): { base: string; spread?: string } {
  const [, base, plus, after] = SPREAD_AFTER.exec(formula) ?? [];
  if (base !== undefined && after !== undefined) {
    return { base, spread: `${plus ? '' : '-'}${decimal(after)}` };
  }
  const [, before, rest = formula] = SPREAD_BEFORE.exec(formula) ?? [];
  return before === undefined ? { base: rest } : { base: rest, spread: decimal(before) };
}

/** `КС+2,5%`, `КС × 0,3 + 3`, `30% КС + 2`, `RUONIA 3M + 1,5, но не менее 12`. */
export function readFormula(text: string): Parsed<Meaning> {
  const { rest, bounds } = withoutBounds(text.length > LONGEST_FORMULA ? '' : plainWords(text));
  const { base, spread } = withoutSpread(rest);
  const multiple = indexMultiple(base.replace(/^\((.*)\)$/, '$1'));
  if (!multiple) {
    return { fault: message('register.bad-formula', { text }) };
  }
  const { index, tenor, times } = multiple;
  return stating(
    {
      [`${RATE}.index`]: index,
      [`${RATE}.tenor`]: tenor,
      [`${RATE}.multiplier`]: times,
      [`${RATE}.spread`]: spread,
      ...bounds,
    },
    { [`${RATE}.multiplier`]: NONE, [`${RATE}.spread`]: '0' },
  );
}
