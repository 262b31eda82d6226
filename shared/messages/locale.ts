export const LANGUAGES = ['ru', 'en'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Written forms, made from the plain text of a report's JSON. No digit passes through a float. */
const NUMBER_MARKS = {
  ru: { group: '\u00a0', point: ',' },
  en: { group: ',', point: '.' },
} as const;

const MONTHS = {
  ru: 'январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь'.split(' '),
  en: 'January February March April May June July August September October November December'.split(
    ' ',
  ),
} as const;

/** `1234567.5` is `1 234 567,5` with no-break spaces, or `1,234,567.5`. Every digit is kept. */
export function localNumber(plain: string, language: Language): string {
  const match = /^(-?)(\d+)(?:\.(\d+))?$/.exec(plain);
  if (!match) {
    throw new RangeError(`"${plain}" is not plain decimal text`);
  }
  const [, sign, whole = '', fraction] = match;
  const { group, point } = NUMBER_MARKS[language];
  const grouped = whole.replace(/\B(?=(?:\d{3})+$)/g, group);
  return `${sign}${grouped}${fraction === undefined ? '' : point + fraction}`;
}

/** With a currency, its code follows the amount. */
export function localMoney(amount: string, language: Language, currency?: string): string {
  const number = localNumber(amount, language);
  if (currency === undefined) {
    return number;
  }
  return `${number}\u00a0${currency === 'RUB' && language === 'ru' ? 'руб.' : currency}`;
}

/** `18,50%` or `18.50%` */
export function localRate(rate: string, language: Language): string {
  return `${localNumber(rate, language)}%`;
}

function monthName(iso: string, language: Language): string {
  const name = MONTHS[language][Number(iso.slice(5, 7)) - 1];
  if (name === undefined) {
    throw new RangeError(`"${iso}" is not an ISO date`);
  }
  return name;
}

/** `2024-07-29` is `29.07.2024` or `29 Jul 2024`. */
export function localDate(iso: string, language: Language): string {
  const [year, month, dayOfMonth] = iso.split('-');
  return language === 'ru'
    ? `${dayOfMonth}.${month}.${year}`
    : `${dayOfMonth}\u00a0${monthName(iso, language).slice(0, 3)}\u00a0${year}`;
}

/** `2024-07` is `июль 2024 г.` or `July 2024`. */
export function localMonth(iso: string, language: Language): string {
  return `${monthName(iso, language)} ${iso.slice(0, 4)}${language === 'ru' ? '\u00a0г.' : ''}`;
}

/** How one document writes its figures. */
export interface Forms {
  readonly language: Language;
  readonly date: (iso: string) => string;
  /** Empty for a figure that is absent. */
  readonly number: (plain: string | undefined) => string;
}

export function formsOf(language: Language): Forms {
  return {
    language,
    date: (iso) => localDate(iso, language),
    number: (plain) => (plain === undefined ? '' : localNumber(plain, language)),
  };
}

/** A terminal shows dates as its commands take them. */
export function terminalForms(language: Language): Forms {
  return language === 'ru' ? formsOf('ru') : { ...formsOf('en'), date: (iso) => iso };
}
