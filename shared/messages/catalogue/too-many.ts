import { localNumber } from '../locale.js';
import type { Wording } from '../wording.js';

/** For a file that passes a limit. The Russian names the things in the genitive plural. */
export function tooMany(en: string, ru: string): Wording<{ limit: number }> {
  return {
    en: ({ limit }) => `has more than the limit of ${localNumber(String(limit), 'en')} ${en}`,
    ru: ({ limit }, voice) => `слишком много ${ru}: допустимо не более ${voice.number(limit)}`,
  };
}

export function tooManyForOneFile(en: string, ru: string): Wording<{ limit: number }> {
  const fault = tooMany(en, ru);
  return {
    en: (values, voice) => `${fault.en(values, voice)}; split it`,
    ru: (values, voice) => `${fault.ru(values, voice)}; разделите файл`,
  };
}
