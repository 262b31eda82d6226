import numberToWordsRu from 'number-to-words-ru';
import { assert } from '../../basics/errors.js';
import { formatMoney, type Money } from '../../basics/money.js';
import type { Language } from '../../messages/locale.js';

/** Russian forms are for 1, for 2 to 4, and for 5 or more; English ones for 1 and for more. */
type PluralForms = readonly string[];
type Units = Record<Language, readonly [whole: PluralForms, hundredths: PluralForms]>;

const CENTS = { ru: ['цент', 'цента', 'центов'], en: ['cent', 'cents'] } as const;

const UNITS: Readonly<Record<string, Units>> = {
  RUB: {
    ru: [
      ['рубль', 'рубля', 'рублей'],
      ['копейка', 'копейки', 'копеек'],
    ],
    en: [
      ['rouble', 'roubles'],
      ['kopeck', 'kopecks'],
    ],
  },
  USD: {
    ru: [['доллар США', 'доллара США', 'долларов США'], CENTS.ru],
    en: [['US dollar', 'US dollars'], CENTS.en],
  },
  EUR: { ru: [['евро'], CENTS.ru], en: [['euro', 'euros'], CENTS.en] },
  CNY: {
    ru: [
      ['юань', 'юаня', 'юаней'],
      ['фэнь', 'фэня', 'фэней'],
    ],
    en: [['yuan'], ['fen']],
  },
};

const BELOW_TWENTY = `zero one two three four five six seven eight nine ten eleven twelve thirteen
  fourteen fifteen sixteen seventeen eighteen nineteen`.split(/\s+/);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES: readonly (readonly [bigint, string])[] = [
  [10n ** 15n, 'quadrillion'],
  [10n ** 12n, 'trillion'],
  [10n ** 9n, 'billion'],
  [10n ** 6n, 'million'],
  [1000n, 'thousand'],
  [100n, 'hundred'],
];

function englishWords(count: bigint): string {
  const [size, name] = SCALES.find(([scale]) => count >= scale) ?? [];
  if (size !== undefined) {
    const rest = count % size === 0n ? '' : ` ${englishWords(count % size)}`;
    return `${englishWords(count / size)} ${name}${rest}`;
  }
  const small = Number(count);
  const ones = small % 10 === 0 ? '' : `-${BELOW_TWENTY[small % 10]}`;
  return BELOW_TWENTY[small] ?? `${TENS[Math.floor(small / 10) - 2]}${ones}`;
}

function russianWords(count: bigint): string {
  const words = numberToWordsRu.convert(count.toString(), {
    showNumberParts: { fractional: false },
    showCurrency: { integer: false },
  });
  return words.trim().toLowerCase();
}

function formIndex(count: bigint, language: Language): number {
  if (language === 'en') {
    return count === 1n ? 0 : 1;
  }
  const last = count % 100n > 10n && count % 100n < 20n ? 0n : count % 10n;
  if (last === 1n) {
    return 0;
  }
  return last >= 2n && last <= 4n ? 1 : 2;
}

function formFor(count: bigint, forms: PluralForms, language: Language): string {
  const form = forms[formIndex(count, language)] ?? forms[0];
  assert(form !== undefined, 'a unit has a name');
  return form;
}

/** As a payment order has it: the whole units in words, and the hundredths in figures. */
export function amountInWords(amount: Money, currency: string, language: Language): string {
  const size = amount < 0n ? -amount : amount;
  const whole = size / 100n;
  const hundredths = formatMoney(size).slice(-2);
  const units = UNITS[currency]?.[language];
  const words = [
    ...(amount < 0n ? [language === 'ru' ? 'минус' : 'minus'] : []),
    language === 'ru' ? russianWords(whole) : englishWords(whole),
    ...(units
      ? [formFor(whole, units[0], language), hundredths, formFor(size % 100n, units[1], language)]
      : [language === 'ru' ? 'и' : 'and', `${hundredths}/100`, currency]),
  ].join(' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
