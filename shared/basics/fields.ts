import * as z from 'zod';
import { type Message, message } from '../messages/message.js';
import { type Day, formatDay, tryParseDay, yearOf } from './day.js';
import { MULTIPLE_PLACES } from './exact.js';
import { tryParseScaled } from './fixed-point.js';
import { formatMoney, MONEY_PLACES, type Money } from './money.js';
import { formatRate, RATE_PLACES, type Rate } from './rate.js';
import { issueText } from './schema-issue.js';
import { type Parsed, readDay, readFlag, readNumber } from './written-forms.js';
import { isPlainNumber, meaningsOfNumber } from './written-numbers.js';
import { currencyCode } from './written-units.js';

/**
 * The scalar fields of users' documents. Each decodes from text as people write it, and encodes
 * to one canonical text, which is what is stored and compared.
 */
export type Written = string | number | boolean;
export type Field<T> = z.ZodCodec<z.ZodType<Written, Written>, z.ZodType<T, T>>;

/** Undoes a field's `write`, and applies no input rule. Undefined for what it never writes. */
export type CanonicalDecoder<T> = (stored: unknown) => T | undefined;

type Parser<T> = (text: string) => Parsed<T>;

const YEARS = { firstYear: 1990, lastYear: 2199 };
const MAXIMUM_NAME_BYTES = 120;
const MAXIMUM_TEXT_LENGTH = 2000;
const MAXIMUM_NUMBER_LENGTH = 60;
const QUOTED_LENGTH = 20;

const UTF8 = new TextEncoder();

const written = z.union([z.string(), z.number(), z.boolean()]);

/** By each field's decoding function, which the copies that `refine` and `meta` make all share. */
const canonicalDecoders = new WeakMap<object, CanonicalDecoder<unknown>>();

/** For each parser that `limited` made, the same without any limit. */
const unlimited = new WeakMap<object, Parser<unknown>>();

function withoutLimits<T>(read: Parser<T>): Parser<T> {
  return (unlimited.get(read) as Parser<T> | undefined) ?? read;
}

/** Reads a stored value as a user's text would be read, and takes it if it writes back the same. */
function roundTrip<T>(read: Parser<T>, write: (value: T) => Written): CanonicalDecoder<T> {
  return (stored) => {
    const parsed = typeof stored === 'object' ? undefined : read(String(stored));
    return parsed && 'value' in parsed && write(parsed.value) === stored ? parsed.value : undefined;
  };
}

/**
 * A union encodes with the first branch whose `decoded` type fits, so one in a union must give it.
 * Put an input rule in `limited`, or give `decodeCanonical`, so that stored values escape the rule.
 */
export function field<T>(
  read: Parser<T>,
  write: (value: T) => Written,
  decoded: z.ZodType<T, T> = z.custom<T>(),
  decodeCanonical: CanonicalDecoder<T> = roundTrip(withoutLimits(read), write),
): Field<T> {
  const decode = (input: Written, context: z.core.ParsePayload<Written>): T => {
    const isFloat = typeof input === 'number' && !Number.isSafeInteger(input);
    const parsed = isFloat
      ? { fault: message('number.float', { text: String(input) }) }
      : read(String(input));
    if ('value' in parsed) {
      return parsed.value;
    }
    context.issues.push({ code: 'custom', message: issueText(parsed.fault), input });
    return z.NEVER;
  };
  canonicalDecoders.set(decode, decodeCanonical);
  return z.codec(written, decoded, { decode, encode: (value) => write(value) });
}

/** The canonical decoder of the field that decodes with `decode`, if `field` made it. */
export function canonicalDecoderOf(decode: object): CanonicalDecoder<unknown> | undefined {
  return canonicalDecoders.get(decode);
}

/** Adds an input rule to a parser: `limited(readMoney, (amount) => amount >= 0n, negative)`. */
export function limited<T>(
  read: Parser<T>,
  accepts: (value: T) => boolean,
  whyNot: (text: string) => Message,
): Parser<T> {
  const readLimited: Parser<T> = (text) => {
    const parsed = read(text);
    return 'fault' in parsed || accepts(parsed.value) ? parsed : { fault: whyNot(text) };
  };
  unlimited.set(readLimited, withoutLimits(read));
  return readLimited;
}

export function notNegative<T extends bigint>(read: Parser<T>): Parser<T> {
  return limited(
    read,
    (value) => value >= 0n,
    (text) => message('number.negative', { text }),
  );
}

function tooFine(text: string, places: number): Message {
  return message('number.too-many-places', { text, places });
}

function readScaled(text: string, places: number, whyTooFine = tooFine): Parsed<bigint> {
  if (text.length > MAXIMUM_NUMBER_LENGTH) {
    return { fault: message('number.too-long', { beginning: text.slice(0, QUOTED_LENGTH) }) };
  }
  const number = readNumber(text);
  if ('fault' in number) {
    return number;
  }
  const value = tryParseScaled(number.value, places);
  return value === undefined ? { fault: whyTooFine(text, places) } : { value };
}

/** An amount, as a count of units of its last decimal place. */
export function readAmount(text: string, places: number, whyTooFine = tooFine): Parsed<bigint> {
  return text.includes('%')
    ? { fault: message('amount.is-percentage', { text }) }
    : readScaled(text, places, whyTooFine);
}

function readMoney(text: string): Parsed<Money> {
  return readAmount(text, MONEY_PLACES, () => message('amount.finer-than-kopeck', { text }));
}

function readRate(text: string): Parsed<Rate> {
  return !isPlainNumber(text) && meaningsOfNumber(text).unit === 'roubles'
    ? { fault: message('rate.is-amount', { text }) }
    : readScaled(text, RATE_PLACES);
}

function readWholeNumber(text: string): Parsed<number> {
  const parsed = readScaled(text, 0, () => message('number.not-whole', { text }));
  return 'fault' in parsed ? parsed : { value: Number(parsed.value) };
}

function readName(text: string): Parsed<string> {
  const value = text.trim().normalize('NFC');
  if (value === '' || /[\p{Cc}\p{Cs}]/u.test(value)) {
    return { fault: message('name.empty-or-unprintable', { text }) };
  }
  const beginning = value.slice(0, QUOTED_LENGTH);
  return UTF8.encode(value).length > MAXIMUM_NAME_BYTES
    ? { fault: message('name.too-long', { beginning, bytes: MAXIMUM_NAME_BYTES }) }
    : { value };
}

function moneyField(read: Parser<Money>): Field<Money> {
  return field<Money>(read, formatMoney, z.bigint(), (stored) =>
    typeof stored === 'string' ? tryParseScaled(stored, MONEY_PLACES) : undefined,
  );
}

function rateField(read: Parser<Rate>): Field<Rate> {
  return field<Rate>(read, formatRate, z.bigint(), (stored) =>
    typeof stored === 'string' ? tryParseScaled(stored, RATE_PLACES) : undefined,
  );
}

/** A field whose value is its own canonical text. */
export function textField(read: Parser<string>): Field<string> {
  return field(read, String, z.string(), (stored) =>
    typeof stored === 'string' ? stored : undefined,
  );
}

export const signedMoney: Field<Money> = moneyField(readMoney);

export const money: Field<Money> = moneyField(notNegative(readMoney));

export const positiveMoney: Field<Money> = moneyField(
  limited(
    readMoney,
    (amount) => amount > 0n,
    (text) => message('number.not-positive', { text }),
  ),
);

export const signedRate: Field<Rate> = rateField(readRate);

export const rate: Field<Rate> = rateField(notNegative(readRate));

export const positiveRate: Field<Rate> = rate.refine((value) => value > 0n, {
  error: issueText(message('rate.not-positive')),
});

const FINEST_MULTIPLE: Rate = 10n ** BigInt(RATE_PLACES - MULTIPLE_PLACES);

/** How many times a rate is taken, such as 0.3. */
export const multiple: Field<Rate> = rateField(
  limited(
    notNegative(readRate),
    (times) => times % FINEST_MULTIPLE === 0n,
    (text) => tooFine(text, MULTIPLE_PLACES),
  ),
);

export const day: Field<Day> = field(
  limited(
    readDay,
    (value) => yearOf(value) >= YEARS.firstYear && yearOf(value) <= YEARS.lastYear,
    (text) => message('date.out-of-range', { text, ...YEARS }),
  ),
  formatDay,
  z.number(),
  (stored) => (typeof stored === 'string' ? tryParseDay(stored) : undefined),
);

export const flag: Field<boolean> = field(readFlag, Boolean, z.boolean(), (stored) =>
  typeof stored === 'boolean' ? stored : undefined,
);

/** An id, a tranche or another short name: any text, case kept. */
export const name: Field<string> = textField(readName);

export const text: Field<string> = textField((value) =>
  value.length > MAXIMUM_TEXT_LENGTH
    ? { fault: message('text.too-long', { maximum: MAXIMUM_TEXT_LENGTH }) }
    : { value },
);

export const currency: Field<string> = textField(
  limited(
    (code) => ({ value: currencyCode(code) }),
    (code) => /^[A-Z]{3}$/.test(code),
    (text) => message('currency.unreadable', { text }),
  ),
);

export function wholeNumber(minimum: number, maximum: number): Field<number> {
  return field(
    limited(
      readWholeNumber,
      (value) => value >= minimum && value <= maximum,
      (text) => message('number.out-of-range', { text, minimum, maximum }),
    ),
    Number,
    z.number(),
    (stored) => (Number.isSafeInteger(stored) ? (stored as number) : undefined),
  );
}
