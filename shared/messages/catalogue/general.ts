import { type Message, wording } from '../wording.js';

type Place = { file?: string; sheet?: string; row?: number; field?: string };

function placeText({ file, sheet, row, field }: Place, sheetText: string, rowText: string): string {
  return [file, sheet === undefined ? '' : sheetText, row === undefined ? '' : rowText, field]
    .filter((part) => part !== undefined && part !== '')
    .join(', ');
}

const placeEn = (place: Place): string =>
  placeText(place, `sheet "${place.sheet}"`, `row ${place.row}`);
const placeRu = (place: Place): string =>
  placeText(
    { ...place, field: place.field?.replace(/^column (?=[A-Z]+$)/, 'столбец ') },
    `лист «${place.sheet}»`,
    `строка ${place.row}`,
  );

/** Messages that carry other messages, or words that are not Kopeck's own. */
export const GENERAL = {
  /** Words from elsewhere: the operating system's, a program's, or a cause that format 1 stored. */
  text: wording<{ text: string }>({ en: ({ text }) => text, ru: ({ text }) => text }),
  place: wording<Place>({ en: placeEn, ru: placeRu }),
  /** A message about one contract, fund or company. */
  about: wording<{ id: string; message: Message }>({
    en: ({ id, message }, voice) => `${id}: ${voice.say(message)}`,
    ru: ({ id, message }, voice) => `${id}: ${voice.say(message)}`,
  }),
  at: wording<{ place: Message; message: Message }>({
    en: ({ place, message }, voice) => `${voice.say(place)}: ${voice.say(message)}`,
    ru: ({ place, message }, voice) => `${voice.say(place)}: ${voice.say(message)}`,
  }),
  several: wording<{ messages: readonly Message[] }>({
    en: ({ messages }, voice) => messages.map(voice.say).join('; '),
    ru: ({ messages }, voice) => messages.map(voice.say).join('; '),
  }),
  more: wording<{ count: number }>({
    en: ({ count }) => `and ${count} more`,
    ru: ({ count }) => `и ещё ${count}`,
  }),
};
