// Workbooks built record by record. The numbers are written out, so that they check the reader's.
import iconv from 'iconv-lite';

const packed = (width, write) => (value) => {
  const bytes = Buffer.alloc(width);
  bytes[write](value);
  return bytes;
};

export const u16 = packed(2, 'writeUInt16LE');
export const u32 = packed(4, 'writeUInt32LE');
export const f64 = packed(8, 'writeDoubleLE');
export const wide = (text) => Buffer.from(text, 'utf16le');
export const narrow = (text) => Buffer.from(text, 'latin1');

const joined = (parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

export function record(type, ...fields) {
  const body = joined(fields);
  return joined([u16(type), u16(body.length), body]);
}

export const bof = (part, version = 0x600) => record(0x809, u16(version), u16(part), u32(0));
export const EOF = record(0x0a);
export const more = (...fields) => record(0x3c, ...fields);
export const text97 = (text) => joined([u16(text.length), [1], wide(text)]);
export const text95 = (text, page = 'win1251') =>
  joined([u16(text.length), iconv.encode(text, page)]);
export const sst = (count, ...fields) => record(0xfc, u32(count), u32(count), ...fields);
export const xf = (format) => record(0xe0, u16(0), u16(format), Buffer.alloc(16));

export const cell = (type, [row, column, format = 0], ...fields) =>
  record(type, u16(row), u16(column), u16(format), ...fields);
export const label = (at, text) => cell(0x204, at, text97(text));
export const number = (at, value) => cell(0x203, at, f64(value));
export const shared = (at, index) => cell(0xfd, at, u32(index));
export const formula = (at, result) => cell(0x06, at, result, Buffer.alloc(8));
export const special = (kind, value = 0) => [kind, 0, value, 0, 0, 0, 0xff, 0xff];

/** A sheet is `{ name, records, state, part }`. */
export function stream(sheets, { globals = [], version = 0x600 } = {}) {
  const bodies = sheets.map(({ records, part = 0x10 }) =>
    joined([bof(part, version), ...records, EOF]),
  );
  const head = (start) => {
    let offset = start;
    const list = sheets.map(({ name = 'a', state = 0 }, at) => {
      const spelt = version === 0x600 ? [[1], wide(name)] : [iconv.encode(name, 'win1251')];
      const entry = record(0x85, u32(offset), [state, 0, name.length], ...spelt);
      offset += bodies[at].length;
      return entry;
    });
    return joined([bof(5, version), ...globals, ...list, EOF]);
  };
  return joined([head(head(0).length), ...bodies]);
}

const [FREE, END] = [0xff_ff_ff_ff, 0xff_ff_ff_fe];

function entry(name, kind, { child = FREE, start = END, size = 0 }) {
  const links = [u32(FREE), u32(FREE), u32(child)];
  const title = [wide(name.padEnd(32, '\0')), u16(name.length * 2 + 2), [kind, 1]];
  return joined([...title, ...links, Buffer.alloc(36), u32(start), u32(size), u32(0)]);
}

/** One stream from sector 1, after the directory and before the table and the lists of its sectors. */
export function compound(name, content, { sectorBytes = 512, folder = undefined } = {}) {
  const filledTo = (bytes, length, fill) =>
    Buffer.concat([bytes, Buffer.alloc(length - bytes.length, fill)]);
  const size = Math.max(content.length, 4096);
  const last = Math.ceil(size / sectorBytes);
  const perSector = sectorBytes / 4;
  const tableCount = Math.ceil((last + 1) / (perSector - 2));
  const table = Array.from({ length: last + 1 }, (_, at) => u32(at % last ? at + 1 : END));
  const places = Array.from({ length: tableCount }, (_, at) => u32(last + 1 + at));
  const firstList = last + 1 + tableCount;
  const lists = [];
  for (let at = 109; at < tableCount; at += perSector - 1) {
    const list = filledTo(joined(places.slice(at, at + perSector - 1)), sectorBytes - 4, 0xff);
    const isLast = at + perSector - 1 >= tableCount;
    lists.push(joined([list, u32(isLast ? END : firstList + lists.length + 1)]));
  }
  const header = joined([
    Buffer.from('d0cf11e0a1b11ae1'.padEnd(48, '0'), 'hex'),
    ...[0x3e, sectorBytes === 512 ? 3 : 4, 0xfffe, Math.log2(sectorBytes), 6, 0].map(u16),
    ...[0, 0, tableCount, 0, 0, 4096, END, 0, lists.length ? firstList : END].map(u32),
    u32(lists.length),
    ...places.slice(0, 109),
  ]);
  const directory = joined([
    entry('Root Entry', 5, { child: folder ? 2 : 1 }),
    entry(name, 2, { start: 1, size }),
    folder ? entry(folder, 1, { child: 1 }) : [],
  ]);
  return Buffer.concat([
    filledTo(header, sectorBytes, 0xff),
    filledTo(directory, sectorBytes, 0),
    filledTo(content, last * sectorBytes, 0),
    filledTo(joined(table), tableCount * sectorBytes, 0xff),
    ...lists,
  ]);
}
