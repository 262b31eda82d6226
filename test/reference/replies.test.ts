import { readdirSync, readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import { Decimal } from '../../shared/basics/decimal.js';
import { outliers, seriesHealth } from '../../shared/market/health.js';
import { Market } from '../../shared/market/market.js';
import { word } from '../../shared/messages/word.js';
import { fetchFrom, fetchOne, fixing, publishers, written } from '../sources/trial.js';
import { referencePath } from './reference-folder.js';

const bytes = (...path) => readFileSync(referencePath('data', ...path));
const csvRows = (name) =>
  String(bytes('fixings', `${name}.csv`))
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
const fixingsOf = (name) =>
  csvRows(name).map(([date, index, tenor, rate]) => fixing(`${index} ${tenor} ${date} ${rate}`));
const curves = () =>
  csvRows('curve').map(([date, ...parameters]) => ({
    date: parseDay(date),
    parameters: parameters.map((text) => new Decimal(text).toFixed()),
  }));

async function replay(file, source, from, through = from) {
  const server = await publishers();
  server.fail(source, { body: bytes('replies', file) }, 1);
  return fetchOne(server, source, { from, through });
}

/** The file, its source, its count of fixings, and its first and last. */
const FIXING_REPLIES = [
  ['KeyRate-2026-08.xml', 'key-rate', 7, 'KEY_RATE 2026-08-03 14.00', 'KEY_RATE 2026-08-11 14.00'],
  [
    'KeyRate-2026-06-to-09.xml',
    'key-rate',
    87,
    'KEY_RATE 2026-06-01 14.50',
    'KEY_RATE 2026-09-30 14.00',
  ],
  [
    'KeyRateXML-EDITED-timestamps.xml',
    'key-rate',
    2,
    'KEY_RATE 2023-06-22 7.50',
    'KEY_RATE 2023-06-23 7.50',
  ],
  [
    'RuoniaXML-2026-09.xml',
    'ruonia',
    21,
    'RUONIA ON 2026-09-01 13.84',
    'RUONIA ON 2026-09-29 14.12',
  ],
  [
    'RuoniaXML-EDITED-timestamps.xml',
    'ruonia',
    2,
    'RUONIA ON 2023-06-22 7.15',
    'RUONIA ON 2023-06-23 7.13',
  ],
  [
    'RuoniaSVXML-EDITED-timestamps.xml',
    'ruonia-term',
    8,
    'RUONIA_INDEX 2023-06-22 2.6500337114054',
    'RUONIA 6M 2023-06-23 7.3435957851531',
  ],
  [
    'ROISfixXML-EDITED-timestamps.xml',
    'roisfix',
    12,
    'ROISFIX 1W 2022-02-28 17.83',
    'ROISFIX 6M 2022-03-01 25.71',
  ],
  // Another index's values, in the envelope that RUSFAR shares.
  [
    'history-IMOEX-with-cursor.json',
    'rusfar',
    21,
    'RUSFAR ON 2026-09-01 2187.33',
    'RUSFAR ON 2026-09-29 2260.06',
  ],
] as const;

const CURVE_REPLIES = [
  ['zcyc-2026-09-28-intraday.json', '2026-09-28', '1587.973855', '0.00879'],
  ['zcyc-2026-09-30-intraday-reformatted.json', '2026-09-30', '1592.830735', '-0.291752'],
];
const YIELDS_ONLY = 'zcyc-2026-09-18-yearyields-only.json';

describe('recorded replies, through the HTTP client', () => {
  it('are all covered here', () => {
    const covered = [...FIXING_REPLIES, ...CURVE_REPLIES, [YIELDS_ONLY]].map(([file]) => file);
    const files = readdirSync(referencePath('data', 'replies'));
    expect(covered.sort()).toEqual(files.filter((file) => !file.endsWith('.wsdl')).sort());
  });

  it.each(FIXING_REPLIES)('%s', async (file, source, count, first, last) => {
    const result = await replay(file, source, '2022-01-01', '2026-09-30');
    const lines = result.fixings.map(written);
    expect(result.error ?? result.warnings).toEqual([]);
    expect([lines.length, lines[0], lines.at(-1)]).toEqual([count, first, last]);
  });

  it("date the key rate's changes as its history does", async () => {
    const history = new Market({ fixings: fixingsOf('key-rate') }).series('KEY_RATE');
    const { fixings } = await replay('KeyRate-2026-06-to-09.xml', 'key-rate', '2026-09-30');
    expect(new Set(fixings.map(({ rate }) => rate)).size).toBeGreaterThan(1);
    expect(fixings.map(({ rate }) => rate)).toEqual(
      fixings.map(({ date }) => history.on(date).rate),
    );
  });

  it.each(CURVE_REPLIES)('%s is intraday, and gives its own yields', async (file, date, b1, g1) => {
    const result = await replay(file, 'curve', date);
    expect(result).toMatchObject({
      curves: [{ date: parseDay(date), intraday: true }],
      warnings: [],
    });
    const { parameters } = result.curves[0];
    expect([parameters[0], parameters[4], parameters[12]]).toEqual([b1, g1, '0']);
  });

  it('give no curve for a later day, nor from yields alone', async () => {
    expect(await replay(CURVE_REPLIES[0][0], 'curve', '2026-09-29')).toMatchObject({
      curves: [],
      warnings: [expect.stringContaining('sent that of 2026-09-28')],
    });
    expect(await replay(YIELDS_ONLY, 'curve', '2026-09-18')).toMatchObject({
      curves: [],
      error: expect.stringContaining('no "params" block'),
    });
  });

  it("answer requests that the service's WSDL describes", async () => {
    const wsdl = String(bytes('replies', 'DailyInfo-2025.wsdl'));
    const server = await publishers();
    const only = ['key-rate', 'ruonia', 'ruonia-term', 'roisfix'];
    await fetchFrom(server, { from: '2022-01-01', through: '2022-03-01', only });
    expect(server.requests).toHaveLength(4);
    for (const { headers, body } of server.requests) {
      const [, method, ...fields] = /Body><(\w+) [^>]+><(\w+)>[^<]+<\/\w+><(\w+)>/.exec(body);
      const schema = wsdl.split(`<s:element name="${method}">`)[1].split('</s:sequence>')[0];
      expect([...schema.matchAll(/name="(\w+)"/g)].map(([, name]) => name)).toEqual(fields);
      expect(wsdl).toContain(`soapAction=${headers.soapaction}`);
    }
  });
});

describe('real histories', () => {
  it("of the curve come whole from the exchange's file", async () => {
    const server = await publishers();
    const body = zipSync({ 'dynamic.csv': bytes('downloads', 'moex-curve-dynamic.csv') });
    server.fail('curve-history', { body });
    const result = await fetchOne(server, 'curve', { from: '2017-01-01', through: '2026-03-31' });
    expect(result).toEqual({ source: 'curve', fixings: [], curves: curves(), warnings: [] });
  });

  it('have no holes but four days of ROISfix in 2018', () => {
    const names = ['key-rate', 'ruonia', 'ruonia-term', 'rusfar', 'mosprime', 'roisfix'];
    const market = new Market({ fixings: names.flatMap(fixingsOf), curves: curves() });
    const holes = seriesHealth(market, parseDay('2026-12-01')).flatMap(({ index, missing }) =>
      missing.map((day) => `${index} ${formatDay(day)}`),
    );
    expect([...new Set(holes)].sort()).toEqual(
      ['01', '02', '06', '30'].map((day) => `ROISFIX 2018-11-${day}`),
    );
  });

  it('of the key rate hold three outliers', () => {
    const fixings = fixingsOf('key-rate');
    const dates = outliers(new Market({ fixings }), fixings).map(
      (one) => /(\S+);/.exec(word(one, 'en'))[1],
    );
    expect(dates).toEqual(['2014-12-16', '2022-02-28', '2023-08-15']);
  });
});
