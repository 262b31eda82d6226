import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { type Fault, soapReply } from '../support/rate-server.js';
import { curve, downloadFrom, fetchFrom, fetchOne, fixing, publishers } from './trial.js';

const range = { from: '2024-07-29', through: '2024-07-29' };
const retrying = { ...range, env: { KOPECK_FETCH_ATTEMPTS: '3' } };
const data = {
  fixings: ['KEY_RATE', 'RUONIA ON', 'RUONIA 1M', 'RUSFAR ON'].map((series) =>
    fixing(`${series} 2024-07-29 18`),
  ),
  curves: [curve('2024-07-29')],
};
const bomb = { headers: { 'Content-Encoding': 'gzip' }, body: gzipSync(Buffer.alloc(9 * 2 ** 20)) };

/** Each with its message, and the number of attempts that it deserves out of three. */
const FAULTS: [string, Fault, RegExp, number][] = [
  ['403', 403, /access was refused \(HTTP 403\).*KOPECK_PROXY/, 1],
  ['404', 404, /unexpected answer \(HTTP 404\)/, 1],
  ['429', 429, /too many requests \(HTTP 429\)/, 3],
  ['429 with a long wait', { status: 429, headers: { 'Retry-After': '3600' } }, /HTTP 429/, 1],
  ['500', 500, /the service is failing \(HTTP 500\) \(3 attempts\)/, 3],
  ['503', 503, /the service is failing \(HTTP 503\)/, 3],
  ['an HTML page', 'html', /an HTML page came in place of data/, 1],
  ['an empty reply', 'empty', /the reply was empty/, 3],
  ['half a document', 'cut-off', /cut off or damaged: its (XML|JSON) is not well formed/, 3],
  ['a dropped connection', 'dropped', /cut off or damaged: the connection closed/, 3],
  ['an oversize reply', 'oversize', /the reply is larger than the limit of 8 MiB/, 1],
  ['an oversize compressed reply', bomb, /the reply is larger than the limit of 8 MiB/, 1],
  ['plain text', { body: 'Down\u001b\nfor repairs' }, /is not .*"Down for repairs"/, 1],
];

describe.each(['key-rate', 'rusfar', 'curve'])('a fault at %s', (source) => {
  it.each(FAULTS)('%s is named, and stops no other source', async (_, fault, message, attempts) => {
    const server = await publishers(data);
    server.fail(source, fault);
    const results = await fetchFrom(server, retrying);
    const failed = results.filter((result) => result.error);
    expect(failed).toMatchObject([{ source, fixings: [], curves: [] }]);
    expect(failed[0].error).toMatch(message);
    expect(results.flatMap((result) => [...result.fixings, ...result.curves])).toHaveLength(4);
    const asked = server.requests.filter((request) => request.source === source);
    expect(asked.filter(({ path }) => path === asked[0].path)).toHaveLength(attempts);
  });
});

describe('waiting', () => {
  it('ends at the time-out', async () => {
    const server = await publishers(data);
    server.fail('ruonia', 'timeout');
    const env = { KOPECK_FETCH_TIMEOUT_MS: '50', KOPECK_FETCH_ATTEMPTS: '2' };
    const { error } = await fetchOne(server, 'ruonia', { ...range, env });
    expect(error).toMatch(/^127\.0\.0\.1:\d+: timed out after 0\.05 s \(2 attempts\)$/);
  });

  it('ends at the deadline, whatever attempts are left', async () => {
    const server = await publishers(data);
    server.fail('all', 'timeout');
    const results = await fetchFrom(server, { ...retrying, limits: { deadlineMs: 100 } });
    expect(results.filter(({ error }) => error?.includes('used up its 0.1 s'))).toHaveLength(5);
  });

  it('is rewarded when a fault passes', async () => {
    const server = await publishers(data);
    server.fail('key-rate', 'cut-off', 1);
    server.fail('key-rate', 503, 1);
    const result = await fetchOne(server, 'key-rate', retrying);
    expect(result).toEqual({
      source: 'key-rate',
      fixings: [data.fixings[0]],
      curves: [],
      warnings: [],
    });
  });

  it('is for as long as the publisher asks', async () => {
    const server = await publishers(data);
    server.fail('key-rate', { status: 429, headers: { 'Retry-After': '10' } }, 1);
    const { error } = await fetchOne(server, 'key-rate', {
      ...retrying,
      limits: { deadlineMs: 80 },
    });
    expect(error).toContain('used up');
  });

  it('does not go on for a host that is down', async () => {
    const server = await publishers();
    await server.close();
    const results = await fetchFrom(server, retrying);
    const message = expect.stringContaining('cannot be reached: ECONNREFUSED (3 attempts)');
    expect(results.map((result) => result.error)).toEqual(Array(5).fill(message));
  });
});

describe('a fault', () => {
  it('is a code with values, under the host that was asked', async () => {
    const server = await publishers();
    server.fail('ruonia', 503);
    const [{ error }] = await downloadFrom(server, { ...retrying, only: ['ruonia'] });
    const fault = { code: 'request.service-failing', values: { status: 503 } };
    const { host } = new URL(server.env.KOPECK_CBR_URL);
    expect(error).toEqual({ code: 'request.failed', values: { host, attempts: 3, fault } });
  });

  it("is worded in Russian, with none of Node's words", async () => {
    const server = await publishers();
    await server.close();
    const { error } = await fetchOne(server, 'ruonia', { ...retrying, language: 'ru' });
    expect(error).toMatch(/^[\d.:]+ нет связи: сервер отклонил соединение \(3 попытки\)$/);
  });
});

describe('a redirect', () => {
  const to = (location) => ({ status: 302, headers: { location } });

  it('is followed on the same host', async () => {
    const server = await publishers(data);
    server.fail('key-rate', to('/moved.asmx'), 1);
    expect((await fetchOne(server, 'key-rate', range)).fixings).toHaveLength(1);
    expect(server.requests.at(-1).path).toBe('/moved.asmx');
  });

  it('is not followed to another host, or for ever', async () => {
    const server = await publishers(data);
    server.fail('key-rate', to(server.env.KOPECK_CBR_URL.replace('127.0.0.1', 'localhost')));
    expect((await fetchOne(server, 'key-rate', range)).error).toContain('redirected elsewhere');
    expect(server.requests).toHaveLength(1);
    server.fail('key-rate', to('/again'));
    expect((await fetchOne(server, 'key-rate', range)).error).toContain('more than 3 times');
  });
});

describe('a SOAP reply', () => {
  const row = (rate, date = '2024-07-29') => `<KR><DT>${date}T00:00:00</DT>${rate}</KR>`;
  const sound = row('<Rate>16</Rate>', '2024-07-26');
  const reply = (rows) => ({ body: soapReply('KeyRate', rows) });
  const entities = reply(row('<Rate>&r;</Rate>')).body.replace(
    '?>',
    '?><!DOCTYPE a [<!ENTITY r "18">]>',
  );

  it.each([
    ['a fault', 'soap-fault', 'a SOAP fault: "Unable to read request"'],
    ['entities', { body: entities }, 'declares a document type'],
    ['another answer', { body: soapReply('Ruonia', '') }, 'no SOAP answer to KeyRate'],
    ['other rows', reply('<row><a>1</a></row>'), 'has no KR rows'],
    ['other columns', reply(row('<Value>18</Value>')), 'has no Rate'],
    ['a bad number', reply(sound + row('<Rate>n/a</Rate>')), '"n/a" on 2024-07-29 is not a number'],
    ['a bad date', reply(sound + row('<Rate>18</Rate>', '2024-02-30')), 'is not a date'],
    ['a nested cell', reply(row('<Rate><a>18</a></Rate>')), 'is not a number'],
    ['a doubled cell', reply(row('<Rate>18</Rate><Rate>16</Rate>')), 'is not a number'],
    [
      'two values for a day',
      reply(row('<Rate>18</Rate>') + row('<Rate>16</Rate>')),
      'both 18.00 and 16.00 for KEY_RATE on 2024-07-29',
    ],
  ])('with %s gives no value at all', async (_, fault, message) => {
    const server = await publishers();
    server.fail('key-rate', fault as Fault);
    const result = await fetchOne(server, 'key-rate', range);
    expect(result.error).toContain(message);
    expect(result.fixings).toEqual([]);
  });

  it('may be far longer than any one element', async () => {
    const server = await publishers();
    server.fail('key-rate', reply(row(`<Rate> 18 </Rate>${' '.repeat(2 ** 16)}`).repeat(20)));
    expect((await fetchOne(server, 'key-rate', range)).fixings).toEqual([data.fixings[0]]);
  });

  it('with no rows is a warning, unless the range is too short to tell', async () => {
    const server = await publishers();
    expect((await fetchOne(server, 'ruonia', range)).warnings).toEqual([]);
    expect((await fetchOne(server, 'ruonia', { ...range, from: '2024-07-22' })).warnings).toEqual([
      'the reply has no values from 2024-07-22 to 2024-07-29',
    ]);
  });
});
