import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect, type Socket } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { throwawayAuthority } from './certificates.js';
import { fetchFrom, fetchOne, fixing, publishers } from './trial.js';

const range = { from: '2024-07-29', through: '2024-07-29' };
const data = { fixings: ['KEY_RATE 2024-07-29 18', 'RUSFAR ON 2024-07-29 17.6'].map(fixing) };
const { ca, ...tls } = throwawayAuthority();

/** Tunnels to loopback, or gives `answer` and nothing more, or hangs up. */
async function startProxy(answer?: string) {
  const tunnels = [];
  const sockets: Socket[] = [];
  const proxy = createServer().on('connect', (request, client: Socket) => {
    tunnels.push({ to: request.url, login: request.headers['proxy-authorization'] });
    sockets.push(client.on('error', () => client.destroy()));
    if (answer === 'hang up') {
      client.end();
      return;
    }
    client.write(answer ?? 'HTTP/1.1 200 OK\r\n\r\n');
    if (answer === undefined) {
      const upstream = connect(Number(request.url.split(':')[1]), '127.0.0.1');
      sockets.push(upstream.on('error', () => client.destroy()));
      client.pipe(upstream).pipe(client);
    }
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    proxy.close();
    for (const socket of sockets) {
      socket.destroy();
    }
  });
  const { port } = proxy.address() as AddressInfo;
  return { tunnels, env: { KOPECK_PROXY: `http://ops:s%40cret@127.0.0.1:${port}` } };
}

describe('a certificate', () => {
  it('from an unknown authority is refused, with the likely cause', async () => {
    const server = await publishers(data, tls);
    const { error } = await fetchOne(server, 'rusfar', range);
    expect(error).toMatch(/not trusted.*Russian Trusted Root CA.*KOPECK_MOEX_CA/);
    expect(server.requests).toEqual([]);
  });

  it('from the extra authority is trusted for the exchange alone', async () => {
    const server = await publishers(data, tls);
    const trial = { ...range, only: ['key-rate', 'rusfar'], env: { KOPECK_MOEX_CA: ca } };
    const [bank, exchange] = await fetchFrom(server, trial);
    expect(exchange.fixings).toEqual([data.fixings[1]]);
    expect(bank.error).toContain('its certificate is not trusted');
  });

  it('is refused once expired', async () => {
    const expired = throwawayAuthority(2001);
    const server = await publishers(data, { key: expired.key, cert: expired.cert });
    const env = { KOPECK_MOEX_CA: expired.ca };
    const { error } = await fetchOne(server, 'rusfar', { ...range, env });
    expect(error).toContain('its certificate is not valid (CERT_HAS_EXPIRED)');
    const russian = await fetchOne(server, 'rusfar', { ...range, env, language: 'ru' });
    expect(russian.error).toMatch(/: срок действия сертификата сервера истёк$/);
  });

  it('is verified even where Node is told not to', async () => {
    vi.stubEnv('NODE_TLS_REJECT_UNAUTHORIZED', '0');
    onTestFinished(() => {
      vi.unstubAllEnvs();
    });
    const server = await publishers(data, tls);
    expect((await fetchOne(server, 'rusfar', range)).error).toContain('not trusted');
  });
});

describe('a proxy', () => {
  it('carries the requests, with its login', async () => {
    const [server, proxy] = [await publishers(data), await startProxy()];
    const { fixings } = await fetchOne(server, 'key-rate', { ...range, env: proxy.env });
    expect(fixings).toEqual([data.fixings[0]]);
    expect(proxy.tunnels).toEqual([
      { to: new URL(server.env.KOPECK_CBR_URL).host, login: `Basic ${btoa('ops:s@cret')}` },
    ]);
  });

  it('leaves certificates checked as they are without it', async () => {
    const [server, proxy] = [await publishers(data, tls), await startProxy()];
    const env = { ...proxy.env, KOPECK_MOEX_CA: ca };
    const [bank, exchange] = await fetchFrom(server, {
      ...range,
      only: ['key-rate', 'rusfar'],
      env,
    });
    expect(exchange.fixings).toEqual([data.fixings[1]]);
    expect(bank.error).toMatch(/through 127\.0\.0\.1:\d+: its certificate is not trusted/);
  });

  it.each([
    ['refuses', 'HTTP/1.1 407 Login\r\n\r\n', 'the proxy refused to connect (HTTP 407)'],
    ['hangs up', 'hang up', 'the connection was closed with no reply'],
    ['never answers', '', 'cannot be reached: connecting timed out'],
  ])('that %s is named without its password, and not bypassed', async (_, answer, message) => {
    const [server, proxy] = [await publishers(data), await startProxy(answer)];
    const limits = answer === '' ? { connectTimeoutMs: 100 } : {};
    const { error } = await fetchOne(server, 'key-rate', { ...range, env: proxy.env, limits });
    expect(error).toContain(message);
    expect(error).not.toContain('cret');
    expect(proxy.tunnels).toHaveLength(1);
    expect(server.requests).toEqual([]);
  });
});
