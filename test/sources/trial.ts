import { onTestFinished } from 'vitest';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import { formatRate, parseRate } from '../../shared/basics/rate.js';
import { seriesLabel } from '../../shared/market/indices.js';
import { Market } from '../../shared/market/market.js';
import type { Curve, Fixing } from '../../shared/market/records.js';
import type { Language } from '../../shared/messages/locale.js';
import { word } from '../../shared/messages/word.js';
import { download } from '../../shared/sources/download.js';
import { type SourceSettings, sourceSettingsFrom } from '../../shared/sources/settings.js';
import { type RateData, type RateServer, startRateServer } from '../support/rate-server.js';

/** From text such as `RUONIA ON 2024-07-29 17.5` or `KEY_RATE 2024-07-29 18`. */
export function fixing(line: string): Fixing {
  const [rate, date, ...name] = line.split(' ').reverse();
  const [index, tenor = ''] = name.reverse();
  return { index, tenor, date: parseDay(date), rate: parseRate(rate) };
}

export const written = ({ index, tenor, date, rate }: Fixing) =>
  `${seriesLabel(index, tenor)} ${formatDay(date)} ${formatRate(rate)}`;

export const datesOf = (records: readonly { date: number }[]) =>
  records.map(({ date }) => formatDay(date));

export function curve(date: string, level = '1400'): Curve {
  const humps = ['0.5', '-1.25', '0', '0', '0', '0', '0', '0', '0'];
  return { date: parseDay(date), parameters: [level, '-200.5', '300', '1.9', ...humps] };
}

export function businessDays(from: string, to: string): string[] {
  const calendar = new Market().calendar('RU');
  const length = parseDay(to) - parseDay(from) + 1;
  return Array.from({ length }, (_, offset) => parseDay(from) + offset)
    .filter((day) => calendar.isBusinessDay(day))
    .map(formatDay);
}

/** A stand-in that closes with the test. */
export async function publishers(...args: Parameters<typeof startRateServer>) {
  const server = await startRateServer(...args);
  onTestFinished(() => server.close());
  return server;
}

export interface Trial {
  through: string;
  today?: string;
  from?: string;
  only?: string[];
  stored?: RateData;
  env?: Record<string, string>;
  limits?: Partial<SourceSettings>;
  language?: Language;
}

export function downloadFrom(server: RateServer, trial: Trial) {
  const settings = sourceSettingsFrom({ ...server.env, ...trial.env });
  return download({
    settings: { ...settings, backOffMs: 1, ...trial.limits },
    market: new Market(trial.stored),
    through: parseDay(trial.through),
    today: parseDay(trial.today ?? trial.through),
    from: trial.from === undefined ? undefined : parseDay(trial.from),
    only: trial.only,
  });
}

/** With errors and warnings in words. */
export async function fetchFrom(server: RateServer, trial: Trial) {
  const say = (message) => word(message, trial.language ?? 'en');
  return (await downloadFrom(server, trial)).map((result) => ({
    ...result,
    error: result.error && say(result.error),
    warnings: result.warnings.map(say),
  }));
}

export async function fetchOne(server: RateServer, source: string, trial: Trial) {
  const [result] = await fetchFrom(server, { ...trial, only: [source] });
  return result;
}
