import type { Language } from '../../shared/messages/locale.js';
import type { Message } from '../../shared/messages/message.js';
import { word } from '../../shared/messages/word.js';
import { plainText } from '../../shared/reports/formats/plain-text.js';
import { type Environment, environmentLanguage, flaggedLanguage, type Words } from './language.js';

export const EXIT = { done: 0, someFailed: 1, badInput: 2, stopped: 3 } as const;

export interface Stream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

export interface Streams {
  readonly stdout: Stream;
  readonly stderr: Stream;
}

const PREFIXES = {
  warning: { en: 'Warning', ru: 'Внимание' },
  failure: { en: 'Failed', ru: 'Не удалось' },
  error: { en: 'Error', ru: 'Ошибка' },
} satisfies Record<string, Words>;

/** The rest are in the JSON, and in the run's manifest. */
const MOST_NOTES = 30;

/** A result goes to standard output, and all else to standard error. */
export class Terminal {
  readonly language: Language;
  /** Set by `--language` alone, so that a script gets the same JSON under any locale. */
  readonly flaggedLanguage: Language | undefined;
  readonly wantsJson: boolean;

  constructor(
    args: readonly string[],
    readonly environment: Environment,
    readonly streams: Streams,
  ) {
    const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
    this.flaggedLanguage = flaggedLanguage(flags);
    this.language = this.flaggedLanguage ?? environmentLanguage(environment);
    this.wantsJson = flags.includes('--json');
  }

  get jsonLanguage(): Language {
    return this.flaggedLanguage ?? 'en';
  }

  print(text: string): void {
    this.streams.stdout.write(`${text.trimEnd()}\n`);
  }

  printJson(document: unknown): void {
    this.print(JSON.stringify(document, null, 2));
  }

  /** Users' text may hold control characters, which a terminal would obey. */
  note(line: string, prefix?: keyof typeof PREFIXES): void {
    const start = prefix ? `${PREFIXES[prefix][this.language]}: ` : '';
    this.streams.stderr.write(`${start}${plainText(line)}\n`);
  }

  noteSome(messages: readonly Message[], prefix: keyof typeof PREFIXES): void {
    for (const one of messages.slice(0, MOST_NOTES)) {
      this.note(word(one, this.language), prefix);
    }
    const rest = messages.length - MOST_NOTES;
    if (rest > 0) {
      const more: Words = {
        en: `and ${rest} more; --json lists them all`,
        ru: `и ещё ${rest}; полный список выводится с --json`,
      };
      this.note(more[this.language], prefix);
    }
  }
}
