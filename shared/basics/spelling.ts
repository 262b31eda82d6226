import { type Message, message } from '../messages/message.js';

const CYRILLIC = 'авекмнорстух';
const LATIN = 'abekmhopctyx';
const LOOK_ALIKES = new RegExp(`[${CYRILLIC}]`, 'g');
const LONGEST_NAME = 60;

/** Lower case, with Cyrillic letters as the Latin ones that they look like. Keeps the length. */
export function foldLetters(text: string): string {
  return text
    .toLowerCase()
    .replaceAll('ё', 'е')
    .replace(LOOK_ALIKES, (letter) => LATIN.charAt(CYRILLIC.indexOf(letter)));
}

/** A heading or a word without its case, spaces and punctuation, for looking it up. */
export function wordKey(text: string): string {
  return foldLetters(text.normalize('NFC')).replace(/[^\p{L}\d№]/gu, '');
}

/** Looks a word up under any of its spellings. */
export class Vocabulary<T extends string = string> {
  readonly names: readonly T[];
  private readonly byKey = new Map<string, T>();

  constructor(readonly spellings: Readonly<Record<T, readonly string[]>>) {
    this.names = Object.keys(spellings) as T[];
    for (const name of this.names) {
      for (const spelling of [name, ...spellings[name]]) {
        this.byKey.set(wordKey(spelling), name);
      }
    }
  }

  find(text: string): T | undefined {
    return Object.hasOwn(this.spellings, text) ? (text as T) : this.byKey.get(wordKey(text));
  }

  whyNot(text: string): Message {
    const all = this.names.flatMap((name) => [name, ...this.spellings[name]]);
    return notAChoice(text, this.names, all);
  }
}

/** Edits that turn one word into the other. Swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  let [older, last]: [number[], number[]] = [[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i += 1) {
    const row = [i];
    for (let j = 1; j <= b.length; j += 1) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const costs = [
        (last[j] as number) + 1,
        (row[j - 1] as number) + 1,
        (last[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (older[j - 2] ?? i) + 1 : i + j,
      ];
      row.push(Math.min(...costs));
    }
    [older, last] = [last, row];
  }
  return last[b.length] as number;
}

/**
 * The name that `text` is most likely a slip for, or a part of. A message carries it as its
 * `suggestion`, which the catalogue's `didYouMean` words.
 */
export function nearest(text: string, names: readonly string[]): string | undefined {
  const key = wordKey(text.slice(0, LONGEST_NAME));
  const allowed = Math.max(1, Math.floor(key.length / 3));
  const [closest] = names
    .filter((name) => Math.abs(wordKey(name).length - key.length) <= allowed)
    .map((name) => ({ name, edits: distance(key, wordKey(name)) }))
    .filter(({ edits }) => edits <= allowed && edits < key.length)
    .sort((a, b) => a.edits - b.edits);
  const overlaps = (other: string): boolean =>
    Math.min(key.length, other.length) >= 4 && (other.includes(key) || key.includes(other));
  return closest?.name ?? names.find((name) => overlaps(wordKey(name)));
}

/** `"laon" is not one of loan, bond; did you mean "loan"?` */
export function notAChoice(
  text: string,
  choices: readonly string[],
  spellings: readonly string[] = choices,
): Message {
  const suggestion = nearest(text, spellings);
  return message('value.not-a-choice', { found: { text }, choices, suggestion });
}
