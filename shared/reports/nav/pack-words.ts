import { russianAgency } from '../../messages/catalogue/valuation-files.js';
import { type Language, localDate } from '../../messages/locale.js';
import { message } from '../../messages/message.js';
import { word } from '../../messages/word.js';
import type { Values } from '../../messages/wording.js';
import { type Remark, SUBJECT_VALUES } from '../../valuation/remarks.js';
import { caption } from './captions.js';
import type { NavPack } from './pack.js';

/**
 * The first release left some English in a Russian pack, and its packs must still give the bytes
 * that were published. They are known by their notes, which have no `values`.
 */
export function fullLanguageOf({ language, notes }: NavPack): Language {
  return notes.some((note) => note.values === undefined) ? 'en' : language;
}

/** The values of a remark that the first release stored with only a subject. */
function valuesFromSubject({ code, subject = '' }: Remark): Values {
  const name = SUBJECT_VALUES[code];
  if (name === 'action') {
    const text = subject
      .replace(/\d{4}-\d\d-\d\d/, (date) => localDate(date, 'ru'))
      .replace('withdrawn', caption('withdrawn', 'ru'));
    return { action: message('text', { text }) };
  }
  if (name === 'cause') {
    return { cause: message('text', { text: subject }) };
  }
  return name === undefined ? {} : { [name]: subject };
}

/** English is printed as the pack stores it. */
export function remarkText(remark: Remark, language: Language): string {
  const { code, values = valuesFromSubject(remark) } = remark;
  return language === 'en' ? remark.message : word({ code, values }, language);
}

export function agencyName(agency: string, language: Language): string {
  return language === 'ru' ? russianAgency(agency) : agency;
}

/** An index keeps its name. */
export function sourceName(source: string, language: Language): string {
  if (source === 'needs-judgement') {
    return caption('needsJudgement', language);
  }
  return source === 'ZCYC-ADJUSTED' ? caption('adjustedCurve', language) : source;
}
