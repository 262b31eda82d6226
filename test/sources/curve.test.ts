import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { CURVE_PARAMETERS } from '../../shared/market/records.js';
import { issBlock } from '../support/rate-server.js';
import { businessDays, curve, datesOf, fetchOne, publishers } from './trial.js';

const COLUMNS = ['tradedate', 'tradetime', ...CURVE_PARAMETERS];
const week = { from: '2024-07-22', through: '2024-07-26' };
const curvesOf = ({ from, through }) => businessDays(from, through).map((day) => curve(day));

function params(date, time, parameters = curve(date).parameters) {
  return issBlock('params', COLUMNS, [[`"${date}"`, `"${time}"`, ...parameters]]);
}

describe('the curve, day by day', () => {
  async function fetchDay(blocks, date, today = date) {
    const server = await publishers();
    server.fail('curve', { body: `{${blocks}}` });
    return fetchOne(server, 'curve', { from: date, through: date, today });
  }

  it('has parameters in plain text without trailing zeros', async () => {
    const sent = ['1400.500000', '-0.000000', '1.0E-7', '2.0', ...Array(9).fill('0.000000')];
    const { curves } = await fetchDay(params('2024-07-22', '18:49:59', sent), '2024-07-22');
    expect(curves[0].parameters).toEqual(['1400.5', '0', '0.0000001', '2', ...Array(9).fill('0')]);
  });

  it.each([
    ['2026-02-10', '13:00:09', '2026-02-10', true],
    ['2026-02-10', '18:45:00', '2026-02-11', true],
    ['2026-02-10', '18:49:55', '2026-02-10', undefined],
    ['2022-03-21', '13:00:00', '2022-03-21', true],
    ['2022-03-21', '16:49:59', '2026-02-10', undefined],
  ])('of %s at %s, fetched on %s, has intraday %s', async (date, time, today, intraday) => {
    const { curves } = await fetchDay(params(date, time), date, today);
    expect(curves.map((one) => one.intraday)).toEqual([intraday]);
  });

  it('is refused if it could not be evaluated', async () => {
    const result = await fetchDay(params(week.from, '18:49:59', Array(13).fill(0)), week.from);
    expect(result).toMatchObject({ curves: [], error: expect.stringContaining('T1 is not above') });
  });

  it('warns when the printed yields are not its own', async () => {
    const yields = issBlock(
      'yearyields',
      ['tradedate', 'period', 'value'],
      [['"2024-07-22"', 1, 9]],
    );
    const result = await fetchDay(`${params(week.from, '18:49:59')}, ${yields}`, week.from);
    expect(result.warnings).toEqual([expect.stringContaining('does not give the yields')]);
  });

  it('never passes an earlier day off as the day asked for', async () => {
    const server = await publishers({ curves: curvesOf({ ...week, through: '2024-07-25' }) });
    const result = await fetchOne(server, 'curve', week);
    expect(datesOf(result.curves)).toEqual(businessDays(week.from, '2024-07-25'));
    expect(result.warnings).toEqual([
      'asked for the curve of 2024-07-26, the exchange sent that of 2024-07-25; it was left out',
    ]);
  });

  it('tells a long absence in one warning, and the 2022 suspension in none', async () => {
    const server = await publishers();
    expect((await fetchOne(server, 'curve', week)).warnings).toEqual([
      'the exchange has no curve for 2024-07-25; 3 earlier trading days have no curve either',
    ]);
    expect((await fetchOne(server, 'curve', { ...week, language: 'ru' })).warnings).toEqual([
      'у биржи нет кривой за 25.07.2024; до этого кривой нет ещё за 3 торговых дня',
    ]);
    const suspended = { from: '2022-02-28', through: '2022-03-18' };
    expect((await fetchOne(server, 'curve', suspended)).warnings).toEqual([]);
  });

  it('is found on a working Saturday and on a holiday with trading', async () => {
    const curves = ['2024-04-27', '2024-04-29', '2024-04-30'].map((day) => curve(day));
    const server = await publishers({ curves });
    const result = await fetchOne(server, 'curve', { from: '2024-04-27', through: '2024-05-01' });
    expect(result).toMatchObject({ curves, warnings: [] });
  });

  it.each([
    ['stops at an outage', 503, ['22', '23']],
    ['goes on past one unreadable day', { body: '{}' }, ['22', '23', '25', '26']],
  ])('%s', async (_, fault, days) => {
    const server = await publishers({ curves: curvesOf(week) });
    server.fail('curve', ({ from }) => (from === '2024-07-24' ? fault : undefined));
    const result = await fetchOne(server, 'curve', week);
    expect(result.error).toBeDefined();
    expect(datesOf(result.curves)).toEqual(days.map((day) => `2024-07-${day}`));
  });
});

describe('the curve, from its history', () => {
  const years = { from: '2023-01-09', through: '2024-07-26' };
  const zipped = (csv, level = 6) =>
    Buffer.from(zipSync({ 'dynamic.csv': [strToU8(csv), { level }] }));
  const line = (time, level) =>
    ['26.07.2024', time, ...curve(week.from, level).parameters].join(';');
  const table = (...lines) => ['params', '', COLUMNS.join(';'), ...lines].join('\r\n');

  it('takes one request for a long range, and only the days within it', async () => {
    const server = await publishers({
      curves: curvesOf({ from: '2022-12-01', through: '2024-08-30' }),
    });
    expect((await fetchOne(server, 'curve', years)).curves).toEqual(curvesOf(years));
    expect(server.requests).toHaveLength(1);
  });

  it('keeps the latest snapshot of a day, and ignores a later block', async () => {
    const server = await publishers();
    const csv = table(line('18:49:59', '1402'), line('12:00:00', '1401'), '', 'notes', '', 'a;b');
    server.fail('curve-history', { body: zipped(csv) });
    expect((await fetchOne(server, 'curve', years)).curves).toEqual([curve('2024-07-26', '1402')]);
  });

  it('asks afresh for a day that the history caught during trading', async () => {
    const server = await publishers({ curves: [curve('2024-07-26', '1402')] });
    const before = line('18:39:59', '1400').replace('26.', '25.');
    server.fail('curve-history', { body: zipped(table(before, line('12:00:00', '1401'))) });
    const { curves } = await fetchOne(server, 'curve', years);
    expect(curves).toEqual([curve('2024-07-25'), curve('2024-07-26', '1402')]);
  });

  it('falls back on single days for up to a year', async () => {
    const months = { ...years, from: '2024-06-03' };
    const server = await publishers({ curves: curvesOf(months) });
    server.fail('curve-history', 404);
    const result = await fetchOne(server, 'curve', months);
    expect(result.curves).toEqual(curvesOf(months));
    expect(result.warnings).toEqual([expect.stringMatching(/history failed.*HTTP 404/)]);
  });

  const stored = zipped(table(line('18:49:59', '1402')), 0);
  const altered = Buffer.from(stored.toString('latin1').replace('1402', '9402'), 'latin1');

  it.each([
    ['cut off', stored.subarray(0, -30)],
    ['altered', altered],
  ])('asks again for a file that came %s', async (_, body) => {
    const server = await publishers({ curves: [curve(years.through)] });
    server.fail('curve-history', { body }, 1);
    const env = { KOPECK_FETCH_ATTEMPTS: '2' };
    expect((await fetchOne(server, 'curve', { ...years, env })).curves).toHaveLength(1);
  });

  function declaring(size) {
    const zip = zipped(' '.repeat(2 ** 16));
    zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
    return zip;
  }

  it.each([
    ['is no zip', () => 'params', 'not a zip file'],
    ['is cut off', () => stored.subarray(0, 120), 'cut off or damaged'],
    ['is altered', () => altered, 'checksum does not match'],
    ['holds no CSV', () => zipSync({ 'a.txt': strToU8('a') }), 'holds no CSV file'],
    ['holds another table', () => zipped('a;b\n1;2'), 'no table of curve parameters'],
    ['has a short row', () => zipped(table('26.07.2024;18:49:59;1')), 'table cannot be read'],
    ['has no rows', () => zipped(table()), 'has nothing from 2023-01-09 on'],
    ['unzips too large', () => declaring(33 * 2 ** 20), 'limit of 32 MiB'],
    ['unzips far too large', () => declaring(2 ** 30), 'limit of 32 MiB'],
    ['understates its size', () => declaring(100), 'cut off or damaged'],
  ])('gives no curve from a file that %s', async (_, body, message) => {
    const server = await publishers();
    server.fail('curve-history', { body: body() });
    const result = await fetchOne(server, 'curve', years);
    expect(result).toMatchObject({ curves: [], error: expect.stringContaining(message) });
  });
});
