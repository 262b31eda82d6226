import { formatMoney, type Money } from '../../basics/money.js';
import { KEY_RATE } from '../../market/indices.js';
import type { Language } from '../../messages/locale.js';
import { localDate, localMoney, localNumber, localRate } from '../../messages/locale.js';
import type { Message } from '../../messages/message.js';
import { word } from '../../messages/word.js';
import { type HtmlContent, note } from './html.js';
import { type OverviewWords, WORDS } from './words.js';

/** The page's words and written forms in one language. */
export class PageVoice {
  readonly words: OverviewWords;

  constructor(readonly language: Language) {
    this.words = WORDS[language];
  }

  say(message: Message): string {
    return word(message, this.language);
  }

  money(amount: Money | string, currency?: string): string {
    const plain = typeof amount === 'string' ? amount : formatMoney(amount);
    return localMoney(plain, this.language, currency).replace(/^-/, '−');
  }

  /** A dash for zero, so that the eye falls on the amounts that matter. */
  moneyOrDash(amount: Money | string): string {
    return amount === 0n || amount === '0.00' ? '—' : this.money(amount);
  }

  number(value: number | string): string {
    return localNumber(String(value), this.language);
  }

  rate(rate: string): string {
    return localRate(rate, this.language);
  }

  date(iso: string): string {
    return localDate(iso, this.language);
  }

  currency(code: string): string {
    return code === 'RUB' ? this.words.rouble : code;
  }

  index(label: string): string {
    return label === KEY_RATE ? this.words.keyRate : label;
  }

  /** Says so when a list is cut short. */
  cut(shown: number, all: number): HtmlContent {
    return shown < all && note(this.words.shown(this.number(shown), this.number(all)));
  }
}
