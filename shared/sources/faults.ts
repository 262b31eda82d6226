import { KopeckError, messageOf } from '../basics/errors.js';
import { type Message, message } from '../messages/message.js';

/** A publisher could not be reached, or refused. Asking it for something else is no use. */
export class SourceError extends KopeckError {
  override name = 'SourceError';
  /** Whether another attempt might succeed. */
  readonly transient: boolean;
  /** The pause that the publisher asked for. */
  readonly retryAfterMs: number;

  constructor(reason: Message, retry: { transient?: boolean; retryAfterMs?: number } = {}) {
    super(reason);
    this.transient = retry.transient ?? false;
    this.retryAfterMs = retry.retryAfterMs ?? 0;
  }
}

/** A reply came whole, but does not say what it should. Other replies may still be sound. */
export class ContentError extends SourceError {
  override name = 'ContentError';
}

const EXCERPT_LENGTH = 200;
const UNTRUSTED_CHAIN = /^UNABLE_TO_(GET_ISSUER_CERT|VERIFY_LEAF)|SELF_SIGNED_CERT|CERT_UNTRUSTED/;

const CERTIFICATE_FAULTS = [
  [/^CERT_HAS_EXPIRED$/, 'certificate.expired'],
  [/^CERT_NOT_YET_VALID$/, 'certificate.not-yet-valid'],
  [/^ERR_TLS_CERT_ALTNAME/, 'certificate.other-host'],
  [/CERT/, 'certificate.invalid'],
] as const;

const NETWORK_FAULTS = [
  [/^ECONNREFUSED$/, 'network.refused'],
  [/^E(HOST|NET)(UNREACH|DOWN)$/, 'network.no-route'],
  [/^ETIMEDOUT$/, 'network.silent'],
  [/^(ERR_SSL_|ERR_TLS_|EPROTO$)/, 'network.handshake-failed'],
] as const;

/** Each publisher has its own likely cause of an unknown authority, and its own cure. */
export type UntrustedCode = 'certificate.bank-untrusted' | 'certificate.exchange-untrusted';

/** A publisher's own words, made safe for one line of a terminal or a log. */
export function excerpt(text: string): string {
  const line = text.slice(0, EXCERPT_LENGTH).replace(/[\p{Cc}\p{Cf}\s]+/gu, ' ');
  return `${line.trim()}${text.length > EXCERPT_LENGTH ? '…' : ''}`;
}

/** A fault that another attempt may not meet, such as a reply that was cut off. */
export function transientFault(reason: Message): SourceError {
  return new SourceError(reason, { transient: true });
}

function retryAfterMs(header: string | null): number {
  const text = header ?? '';
  const waitMs = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return Number.isNaN(waitMs) ? 0 : waitMs;
}

export function statusFault(status: number, retryAfter: string | null): SourceError {
  const retry = { transient: true, retryAfterMs: retryAfterMs(retryAfter) };
  if (status === 403) {
    return new SourceError(message('request.forbidden'));
  }
  if (status === 429) {
    return new SourceError(message('request.too-frequent'), retry);
  }
  if (status >= 500 || status === 408) {
    return new SourceError(message('request.service-failing', { status }), retry);
  }
  return new SourceError(message('request.unexpected-status', { status }));
}

function rootCause(error: unknown): unknown {
  if (error instanceof AggregateError) {
    return rootCause(error.errors[0]);
  }
  return error instanceof Error && error.cause instanceof Error ? rootCause(error.cause) : error;
}

function certificateFault(systemCode: string, untrusted: UntrustedCode): Message | undefined {
  const code = UNTRUSTED_CHAIN.test(systemCode)
    ? untrusted
    : CERTIFICATE_FAULTS.find(([pattern]) => pattern.test(systemCode))?.[1];
  return code && message(code, { systemCode });
}

function networkFault(systemCode: string, cause: unknown): Message {
  if (systemCode === 'UND_ERR_SOCKET' || systemCode === 'ECONNRESET') {
    return message('network.closed');
  }
  if (systemCode.endsWith('TIMEOUT') || (cause instanceof Error && cause.name === 'TimeoutError')) {
    return message('network.timed-out');
  }
  const code = NETWORK_FAULTS.find(([pattern]) => pattern.test(systemCode))?.[1];
  return code
    ? message(code, { systemCode })
    : message('network.failed', { detail: systemCode || messageOf(cause) });
}

/** Why no reply began. */
export function connectionFault(error: unknown, untrusted: UntrustedCode): SourceError {
  const cause = rootCause(error);
  const systemCode = cause instanceof Error && 'code' in cause ? String(cause.code) : '';
  const status = Number(/^Proxy response \((\d+)\)/.exec(messageOf(cause))?.[1]);
  if (status) {
    return new SourceError(message('network.proxy-refused', { status }), {
      transient: status >= 500,
    });
  }
  if (systemCode === 'ENOTFOUND' || systemCode === 'EAI_AGAIN') {
    // A resolver has already retried, and one that is down takes many seconds to say so.
    return new SourceError(message('network.name-not-found', { systemCode }));
  }
  const refusal = certificateFault(systemCode, untrusted);
  return refusal ? new SourceError(refusal) : transientFault(networkFault(systemCode, cause));
}

/**
 * Takes the items in turn. One unreadable reply must not hold back the others for ever, so it is
 * thrown at the end; any other fault is thrown at once.
 */
export async function eachDespiteBadContent<T>(
  items: readonly T[],
  take: (item: T) => Promise<void>,
): Promise<void> {
  let first: ContentError | undefined;
  for (const item of items) {
    try {
      await take(item);
    } catch (error) {
      if (!(error instanceof ContentError)) {
        throw error;
      }
      first ??= error;
    }
  }
  if (first) {
    throw first;
  }
}
