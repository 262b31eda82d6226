import type { Language } from './locale.js';
import { isMessage } from './message.js';
import { word } from './word.js';

const DETAILS = 'Details';

function wordsOf(details: unknown, language: Language): string | string[] | undefined {
  if (Array.isArray(details)) {
    return details.every(isMessage) ? details.map((one) => word(one, language)) : undefined;
  }
  return isMessage(details) ? word(details, language) : undefined;
}

function rewordedFields(fields: Record<string, unknown>, language: Language): unknown {
  const copy = Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [
      name,
      name === 'values' && isMessage(fields) ? value : reworded(value, language),
    ]),
  );
  for (const [name, value] of Object.entries(fields)) {
    if (isMessage(fields) && (name === 'message' || name === 'error')) {
      copy[name] = word(fields, language);
    } else if (name.endsWith(DETAILS)) {
      const stem = name.slice(0, -DETAILS.length);
      const target = [stem, `${stem}s`].find((other) => other in fields);
      const words = wordsOf(value, language);
      if (target !== undefined && words !== undefined) {
        copy[target] =
          Array.isArray(words) && !Array.isArray(fields[target]) ? words.join('; ') : words;
      }
    }
  }
  return copy;
}

/**
 * A result, which is worded in English, in another language. The `message` or `error` beside a code
 * is worded from it, and a field such as `warnings` from its `warningDetails`.
 */
export function reworded<T>(result: T, language: Language): T {
  if (language === 'en' || typeof result !== 'object' || result === null) {
    return result;
  }
  return (
    Array.isArray(result)
      ? result.map((item) => reworded(item, language))
      : rewordedFields(result as Record<string, unknown>, language)
  ) as T;
}
