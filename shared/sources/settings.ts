import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { InputError, messageOf, problemAt } from '../basics/errors.js';
import { check } from '../basics/schema-faults.js';
import { issueText } from '../basics/schema-issue.js';
import { type Message, message } from '../messages/message.js';

export interface SourceSettings {
  /** The Bank of Russia's SOAP endpoint. */
  readonly cbrUrl: string;
  /** The base of the Moscow Exchange's ISS, with no closing slash. */
  readonly moexUrl: string;
  readonly moexHistoryUrl: string;
  readonly proxy?: string;
  /** PEM certificates trusted, beside the usual roots, for the exchange alone. */
  readonly moexCa?: readonly string[];
  /** Short, so that a host which drops packets costs seconds. */
  readonly connectTimeoutMs: number;
  /** For one attempt, from connecting to the reply's last byte. */
  readonly timeoutMs: number;
  readonly attempts: number;
  /** The longest pause before the second attempt. It doubles for each one after. */
  readonly backOffMs: number;
  /** For the whole download, whatever the other limits add up to. */
  readonly deadlineMs: number;
}

type Environment = Record<string, string | undefined>;

const CBR_URL = 'https://www.cbr.ru/DailyInfoWebServ/DailyInfo.asmx';
const MOEX_URL = 'https://iss.moex.com';
const MOEX_HISTORY_HOST = 'https://moex.com';
const MOEX_HISTORY_PATH = '/iss/downloads/engines/stock/zcyc/dynamic.csv.zip';
const DEADLINE_MS = 300_000;
const PEM_CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

function refuse(context: z.RefinementCtx, reason: Message): never {
  context.addIssue({ code: 'custom', message: issueText(reason) });
  return z.NEVER;
}

/** An address may hold a password, so its faults do not repeat it. */
const address = z
  .string()
  .transform((text, context) =>
    /^https?:\/\//i.test(text) && URL.canParse(text)
      ? new URL(text)
      : refuse(context, message('source-setting.not-an-address')),
  );

const publisherAddress = address.transform((url, context) =>
  url.username || url.password ? refuse(context, message('source-setting.has-password')) : url.href,
);

function wholeNumberUpTo(maximum: number): z.ZodType<number, string> {
  return z
    .string()
    .transform((text, context) =>
      /^[1-9]\d*$/.test(text) && Number(text) <= maximum
        ? Number(text)
        : refuse(context, message('source-setting.out-of-range', { text, maximum })),
    );
}

function certificateBytes(text: string, context: z.RefinementCtx): Buffer {
  try {
    // Consoles with one-line fields leave PEM's line breaks as a backslash and an n.
    return text.includes('-----BEGIN')
      ? Buffer.from(text.replaceAll('\\n', '\n'))
      : readFileSync(text);
  } catch (error) {
    return refuse(context, message('source-setting.unreadable-file', { detail: messageOf(error) }));
  }
}

function certificatesIn(bytes: Buffer, context: z.RefinementCtx): string[] {
  try {
    const encoded = bytes.toString('latin1').match(PEM_CERTIFICATE) ?? [bytes];
    return encoded.map((certificate) => new X509Certificate(certificate).toString());
  } catch (error) {
    return refuse(
      context,
      message('source-setting.not-a-certificate', { detail: messageOf(error) }),
    );
  }
}

const variablesSchema = z.object({
  KOPECK_MOEX_URL: publisherAddress.optional(),
  KOPECK_CBR_URL: publisherAddress.optional(),
  KOPECK_MOEX_HISTORY_URL: publisherAddress.optional(),
  KOPECK_PROXY: address.optional(),
  KOPECK_MOEX_CA: z.string().transform(certificateBytes).transform(certificatesIn).optional(),
  KOPECK_FETCH_TIMEOUT_MS: wholeNumberUpTo(DEADLINE_MS).optional(),
  KOPECK_FETCH_ATTEMPTS: wholeNumberUpTo(10).optional(),
});

function variablesIn(env: Environment): z.output<typeof variablesSchema> {
  const given = Object.keys(variablesSchema.shape).map((name) => [
    name,
    env[name]?.trim() || undefined,
  ]);
  const checked = check(variablesSchema, Object.fromEntries(given));
  if ('faults' in checked) {
    throw new InputError(
      checked.faults.map((fault) => problemAt({ field: fault.path.join('.') }, fault.message)),
    );
  }
  return checked.value;
}

/** An empty variable counts as unset. An InputError names every bad one. */
export function sourceSettingsFrom(env: Environment): SourceSettings {
  const given = variablesIn(env);
  const moexUrl = given.KOPECK_MOEX_URL?.replace(/(\/iss)?\/*$/, '');
  return {
    cbrUrl: given.KOPECK_CBR_URL ?? CBR_URL,
    moexUrl: moexUrl ?? MOEX_URL,
    // Whoever points the ISS at a mirror does not expect a request to the exchange itself.
    moexHistoryUrl:
      given.KOPECK_MOEX_HISTORY_URL ?? `${moexUrl ?? MOEX_HISTORY_HOST}${MOEX_HISTORY_PATH}`,
    proxy: given.KOPECK_PROXY?.href,
    moexCa: given.KOPECK_MOEX_CA,
    connectTimeoutMs: 4000,
    timeoutMs: given.KOPECK_FETCH_TIMEOUT_MS ?? 30_000,
    attempts: given.KOPECK_FETCH_ATTEMPTS ?? 3,
    backOffMs: 500,
    deadlineMs: DEADLINE_MS,
  };
}
