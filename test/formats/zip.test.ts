import { deflateSync, strToU8, Zip, ZipDeflate, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { listZip, unpackWhole } from '../../shared/formats/zip.js';
import { word } from '../../shared/messages/word.js';

const TEXT = strToU8('date;rate\n2024-07-29;18\n'.repeat(20));
const contents = (zip) => listZip(zip).map((entry) => [entry.name, String(unpackWhole(entry))]);

function refusal(zip) {
  try {
    return contents(zip);
  } catch (error) {
    return error.reason;
  }
}

it('reads stored, deflated and empty entries, and a zip within a zip', () => {
  const inner = zipSync({ 'b.csv': TEXT });
  const zip = zipSync({ 'a\\ставки.csv': TEXT, none: new Uint8Array(), in: [inner, { level: 0 }] });
  const before = zip.slice();
  expect(listZip(zip).map((entry) => [entry.name, new Uint8Array(unpackWhole(entry))])).toEqual([
    ['a/ставки.csv', TEXT],
    ['none', new Uint8Array()],
    ['in', inner],
  ]);
  expect(zip).toEqual(before);
});

it("reads a streamed entry whose data holds a zip's own marks", () => {
  const text = 'a PK\x03\x04 b PK\x07\x08 c PK\x01\x02 d';
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  const file = new ZipDeflate('a.csv', { level: 0 });
  zip.add(file);
  file.push(strToU8(text), true);
  zip.end();
  expect(contents(Buffer.concat(chunks))).toEqual([['a.csv', text]]);
});

it('refuses a zip that is cut anywhere', () => {
  const zip = zipSync({ 'a.csv': TEXT });
  for (let length = 0; length < zip.length; length += 1) {
    expect(refusal(zip.subarray(0, length)).code).toBe('zip.damaged');
  }
  expect(word(refusal(zip.subarray(0, 50)), 'ru')).toContain('скачайте файл заново');
});

it('never gives other content, whichever byte is changed', () => {
  const zip = zipSync({ 'a.csv': TEXT });
  for (const at of zip.keys()) {
    const read = refusal(zip.with(at, zip[at] ^ 1));
    if (Array.isArray(read)) {
      expect(read.map(([, text]) => text)).toEqual([String(Buffer.from(TEXT))]);
    } else {
      expect(read.code).toMatch(/^zip\./);
    }
  }
});

it('refuses a long run of bytes after the end of the packed data', () => {
  const [entry] = listZip(zipSync({ 'a.csv': TEXT }));
  const packed = Buffer.concat([deflateSync(TEXT), Buffer.alloc(2 ** 20)]);
  expect(() => unpackWhole({ ...entry, packed })).toThrow('damaged');
});

it('refuses entries that share their bytes', () => {
  const zip = Buffer.from(zipSync({ a: TEXT, b: new Uint8Array() }, { level: 0 }));
  const [first, second] = [zip.indexOf('PK\x01\x02'), zip.lastIndexOf('PK\x01\x02')];
  zip.copy(zip, second, first, first + 46);
  expect(refusal(zip).code).toBe('zip.damaged');
});
