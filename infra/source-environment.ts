import { Token } from 'aws-cdk-lib';
import { InputError, problemAt } from '../shared/basics/errors.js';
import { type Message, message } from '../shared/messages/message.js';
import { sourceSettingsFrom } from '../shared/sources/settings.js';
import type { KopeckProps } from './props.js';

/** Lambda allows 4 KB of variables in all. The rest is left for the stack's own. */
const MOST_BYTES = 3500;

function refuse(field: string, why: Message): never {
  throw new InputError([problemAt({ field }, why)]);
}

function proxyAddress({ proxy }: KopeckProps): string | undefined {
  if (typeof proxy !== 'string') {
    // The template then holds a reference to the secret, and only the function holds its value.
    return proxy?.unsafeUnwrap();
  }
  if (URL.canParse(proxy) && new URL(proxy).password !== '') {
    refuse('proxy', message('stack.proxy-password'));
  }
  return proxy;
}

/** The fetch function's variables, checked as it will check them. */
export function sourceEnvironment(props: KopeckProps): Record<string, string> {
  const { cbrUrl, moexUrl, moexHistoryUrl, moexCa } = props.sources ?? {};
  if (moexCa !== undefined && !Token.isUnresolved(moexCa) && !moexCa.includes('-----BEGIN')) {
    refuse('sources.moexCa', message('stack.certificate-not-text'));
  }
  const given = Object.entries({
    KOPECK_CBR_URL: cbrUrl,
    KOPECK_MOEX_URL: moexUrl,
    KOPECK_MOEX_HISTORY_URL: moexHistoryUrl,
    KOPECK_MOEX_CA: moexCa,
    KOPECK_PROXY: proxyAddress(props),
  }).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const known = given.filter(([, value]) => !Token.isUnresolved(value));
  sourceSettingsFrom(Object.fromEntries(known));
  const bytes = Buffer.byteLength(known.flat().join(''));
  if (bytes > MOST_BYTES) {
    refuse('sources', message('stack.sources-too-large', { bytes, limit: MOST_BYTES }));
  }
  return Object.fromEntries(given);
}
