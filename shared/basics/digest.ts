import { hash } from 'node:crypto';

/** 128 bits: enough to tell changed content from unchanged, at half the stored size. */
export const SHORT_DIGEST_LENGTH = 32;

export function sha256(content: string | Uint8Array): string {
  return hash('sha256', content, 'hex');
}

export function shortDigest(content: string): string {
  return sha256(content).slice(0, SHORT_DIGEST_LENGTH);
}
