import { X509Certificate } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { sourceSettingsFrom } from '../../shared/sources/settings.js';
import { throwawayAuthority } from './certificates.js';

describe('source settings', () => {
  it('name the publishers when unset or empty', () => {
    expect(sourceSettingsFrom({ KOPECK_CBR_URL: '', KOPECK_PROXY: ' ' })).toMatchObject({
      cbrUrl: 'https://www.cbr.ru/DailyInfoWebServ/DailyInfo.asmx',
      moexUrl: 'https://iss.moex.com',
      moexHistoryUrl: 'https://moex.com/iss/downloads/engines/stock/zcyc/dynamic.csv.zip',
      proxy: undefined,
      timeoutMs: 30_000,
      attempts: 3,
    });
  });

  it.each(['', '/', '/iss/'])('keep the history on a mirror whose address ends in "%s"', (end) => {
    expect(sourceSettingsFrom({ KOPECK_MOEX_URL: `http://127.0.0.1:8080${end}` })).toMatchObject({
      moexUrl: 'http://127.0.0.1:8080',
      moexHistoryUrl: 'http://127.0.0.1:8080/iss/downloads/engines/stock/zcyc/dynamic.csv.zip',
    });
  });

  it('take authorities as PEM text, on one line, or in a PEM or DER file', () => {
    const { ca, cert } = throwawayAuthority();
    const folder = mkdtempSync(join(tmpdir(), 'kopeck-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'chain.pem'), ca + cert);
    writeFileSync(join(folder, 'root.cer'), new X509Certificate(ca).raw);
    const read = (value) => sourceSettingsFrom({ KOPECK_MOEX_CA: value }).moexCa;
    expect(read(ca)).toEqual([ca]);
    expect(read(ca.replaceAll('\n', '\\n'))).toEqual([ca]);
    expect(read(join(folder, 'chain.pem'))).toEqual([ca, cert]);
    expect(read(join(folder, 'root.cer'))).toEqual([ca]);
  });

  it.each([
    ['KOPECK_CBR_URL', 'rates.example'],
    ['KOPECK_MOEX_URL', 'https://ops:secret@rates.example'],
    ['KOPECK_PROXY', 'socks5://ops:secret@127.0.0.1:1080'],
    ['KOPECK_MOEX_CA', 'no-such-file.pem'],
    ['KOPECK_MOEX_CA', '-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----'],
    ['KOPECK_FETCH_TIMEOUT_MS', '30s'],
    ['KOPECK_FETCH_ATTEMPTS', '0'],
    ['KOPECK_FETCH_ATTEMPTS', '11'],
  ])('refuse %s=%j by name, and repeat no password', (name, value) => {
    const read = () => sourceSettingsFrom({ [name]: value });
    expect(read).toThrow(new RegExp(`^${name}: (?!.*secret)`));
  });
});
