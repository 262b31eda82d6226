import { rootCertificates } from 'node:tls';
import { Agent, type Dispatcher, Pool, ProxyAgent } from 'undici';
import type { SourceSettings } from './settings.js';

/**
 * When a proxy hangs up on a tunnel, undici reconnects at once and without end. It knows that error
 * by its code, so wrapping it makes it one failed attempt.
 */
class TunnelPool extends Pool {
  constructor(
    origin: URL,
    options: Pool.Options,
    private readonly timeoutMs: number,
  ) {
    super(origin, options);
  }

  override async connect(options: Dispatcher.ConnectOptions): Promise<Dispatcher.ConnectData> {
    try {
      return await super.connect({ ...options, signal: AbortSignal.timeout(this.timeoutMs) });
    } catch (cause) {
      throw new Error('the proxy opened no tunnel', { cause });
    }
  }
}

/** Connections to one publisher, direct or through a proxy. The extra CA is not for the proxy. */
export function dispatcherFor(
  { proxy, connectTimeoutMs }: SourceSettings,
  extraCa?: readonly string[],
): Dispatcher {
  // Verification is stated outright, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn it off.
  const verified = { timeout: connectTimeoutMs, rejectUnauthorized: true };
  const connect = extraCa ? { ...verified, ca: [...rootCertificates, ...extraCa] } : verified;
  if (proxy === undefined) {
    return new Agent({ connect });
  }
  return new ProxyAgent({
    uri: proxy,
    requestTls: connect,
    proxyTls: verified,
    clientFactory: (origin, options) => new TunnelPool(origin, options, connectTimeoutMs),
  });
}
