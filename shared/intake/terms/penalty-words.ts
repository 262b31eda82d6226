import { KEY_RATE } from '../../market/indices.js';
import { message } from '../../messages/message.js';
import { decimal, indexMultiple, indexNamed, NUMBER, TIMES } from './rate-formula.js';
import { type MeaningReader, plainWords, stating, type Terms } from './term-column.js';

const LONGEST_RULE = 120;
const DAILY = / ?(?:в день|в сутки|за день|за каждый день(?: просрочки)?|\/ ?день|(?:a|per) day)$/;
const YEARLY = / ?(?:годовых|в год|(?:a|per) (?:year|annum)|p\. ?a\.?)$/;
const PERCENT = new RegExp(`^(${NUMBER}) ?%$`);
const ARTICLE_395 =
  /^(?:по )?(?:(?:ст\.?|стать[яе]|art\.?|article) ?395(?: гк(?: рф)?)?|395 гк(?: рф)?)$/;
const SHARE = /^(\d+ ?\/ ?\d+) (?:от |of (?:the )?|[×*] ?)?(.+)$/;
const LOAN_RATE = '(?:ставк[аи](?: по (?:договору|кредиту|займу)| договора)?|(?:the )?rate)';
const TIMES_RATE = new RegExp(`^(${NUMBER}) ?(?:${TIMES}|times)? ?${LOAN_RATE}$`);

/** Since 2016 the refinancing rate has been the key rate. */
const REFINANCING = /ставк\p{L} рефинансирования/u;

function ruleOf(text: string): Terms | undefined {
  const words = plainWords(text)
    .replace(REFINANCING, 'кс')
    .replace(/^(двойная|удвоенная|double|twice) /, '2 ');
  const [daily, yearly] = [words.replace(DAILY, ''), words.replace(YEARLY, '')];
  const [, percentPerDay] = (daily === words ? null : PERCENT.exec(daily)) ?? [];
  const [, rate] = (yearly === words ? null : PERCENT.exec(yearly)) ?? [];
  const [, timesRate] = TIMES_RATE.exec(words) ?? [];
  const [figure] = Object.entries({ percentPerDay, rate, timesRate }).filter(([, one]) => one);
  if (figure) {
    return { [figure[0]]: decimal(figure[1] ?? '') };
  }
  const [, perDay, name = ''] = SHARE.exec(daily) ?? [];
  const series = indexNamed(name);
  if (series) {
    return { ...series, perDay };
  }
  const multiple = ARTICLE_395.test(words) ? { index: KEY_RATE } : indexMultiple(yearly);
  return multiple && { ...multiple };
}

/** Tells `1/300 КС` and `ст. 395` from a figure, in a column of figures. */
export function isPenaltyPhrase(text: string): boolean {
  const rule = text.length > LONGEST_RULE ? undefined : ruleOf(text);
  return /^\d+ ?\//.test(text) || (rule !== undefined && ('index' in rule || 'timesRate' in rule));
}

/** The same fields for each of some penalties. */
export function onPenalties(names: readonly string[], rule: Terms): Terms {
  return Object.fromEntries(
    names.flatMap((name) =>
      Object.entries(rule).map(([key, value]) => [`penalties.${name}.${key}`, value]),
    ),
  );
}

/** `0,1% в день`, `36% годовых`, `1/300 КС`, `ст. 395`, `2 × КС`, `двойная ставка`. */
export function penaltyReader(names: readonly string[]): MeaningReader {
  return (text) => {
    const rule = text.length > LONGEST_RULE ? undefined : ruleOf(text);
    return rule
      ? stating(onPenalties(names, rule))
      : { fault: message('register.bad-penalty', { text }) };
  };
}
