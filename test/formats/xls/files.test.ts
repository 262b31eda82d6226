import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CompoundFile } from '../../../shared/formats/compound-file.js';
import { FormatError } from '../../../shared/formats/format-error.js';
import { openArchive } from '../../../shared/intake/archive.js';
import { openOfficeFile } from '../../../shared/intake/office-file.js';
import { filesAt } from '../../../shared/intake/read-paths.js';
import { numberWithoutNoise } from '../../../shared/intake/tables/binary-noise.js';
import { eventsIn, faultsOf, file, like, warningsOf } from '../../intake/files.js';
import { compound, label, number, record, stream, u16, u32 } from './built.js';

const fixture = (name) => ({
  name,
  bytes: readFileSync(new URL(`../../fixtures/xls/${name}`, import.meta.url)),
});
const TWINS = ['libreoffice-97.xls', 'gnumeric-97.xls', 'gnumeric-95.xls'];
const ALL = [...TWINS, 'libreoffice-1904.xls'];

const EVENTS = [
  {
    contract: 'КД-1',
    date: '2024-01-15',
    type: 'drawdown',
    amount: '7020000000.01',
    rate: '16.50',
    tranche: '007',
  },
  { contract: 'КД-1', date: '2024-02-15', type: 'payment', amount: '1234.56' },
  { contract: 'КД-2', date: '2024-03-01', type: 'drawdown', amount: '0.30', rate: '7.00' },
];

const RECORDS = new CompoundFile(fixture('libreoffice-97.xls').bytes).stream('Workbook');

/** A program may work a formula out again, and spell a format in its own way. */
const meaningOf = (grids) =>
  grids.map(({ origin, hidden, epoch, rows }) => ({
    sheet: origin.sheet,
    hidden,
    epoch,
    rows: rows.map(({ number, cells }) => [
      number,
      ...cells.map((cell) =>
        cell.kind === 'number'
          ? [numberWithoutNoise(cell.text), cell.format?.places, cell.format?.words ?? '']
          : cell,
      ),
    ]),
  }));

describe('a file from another program', () => {
  test.each(ALL)('%s gives its events', async (name) => {
    expect(await eventsIn(fixture(name))).toEqual(EVENTS);
  });

  test.each(TWINS)('%s has the cells of the XLSX that it was made from', (name) => {
    const { sheets } = openArchive(fixture('source.xlsx').bytes, name);
    expect(meaningOf(openOfficeFile(fixture(name).bytes, name))).toEqual(meaningOf(sheets));
  });

  test('has its hidden sheet skipped with a warning', async () => {
    expect(await warningsOf(fixture(TWINS[0]))).toEqual(like('"Копия": was skipped: it is hidden'));
  });
});

describe('the container', () => {
  const padded = (megabytes) => Buffer.concat([RECORDS, Buffer.alloc(megabytes * 2 ** 20)]);

  test.each([
    ['absent', () => RECORDS],
    ['of 4096-byte sectors', () => compound('WORKBOOK', RECORDS, { sectorBytes: 4096 })],
    ['too large for its header to list its table', () => compound('Workbook', padded(16))],
  ])('may be %s', async (_, make) => {
    expect(await eventsIn({ name: 'a.dat', bytes: make() })).toEqual(EVENTS);
  });

  function patched(offsetIn, value) {
    const bytes = compound('Workbook', RECORDS);
    bytes.set(u32(value), offsetIn((bytes.readUInt32LE(76) + 1) * 512));
    return { name: 'a.xls', bytes };
  }

  test.each([
    ['a loop in a stream', (table) => table + 8, 1],
    ["a loop in the directory's sectors", (table) => table, 0],
    ['a sector beyond the end', (table) => table + 8, 100_000],
    ['a stream of 4 GB', () => 512 + 128 + 120, 0xff_ff_ff_f0],
    ['sectors of no known size', () => 30, 31],
  ])('is refused with %s', async (_, offsetIn, value) => {
    expect(await faultsOf(patched(offsetIn, value))).toEqual(like('a.xls: is a damaged'));
  });

  test.each([
    ['an entry that is its own neighbour', () => 512 + 128 + 68, 1],
    ['an overstated table', () => 44, 0xff_ff_ff_ff],
  ])('is read despite %s', async (_, offsetIn, value) => {
    expect(await eventsIn(patched(offsetIn, value))).toEqual(EVENTS);
  });
});

describe('what is no readable workbook', () => {
  const WORD = compound('WordDocument', Buffer.from('text'));

  test.each([
    ['is a Word document', WORD],
    ['is a Word document', compound('Workbook', RECORDS, { folder: 'ObjectPool' })],
    ['is encrypted', compound('EncryptedPackage', Buffer.from('secret'))],
    ['is encrypted', compound('Workbook', stream([], { globals: [record(0x2f, u16(1))] }))],
    ['is in the format of Excel 4', record(0x09, u16(2), u16(0x10))],
    ['is a web page', file('', '<html><table></table></html>').bytes],
    [
      'is a web page or an XML sheet',
      file(
        '',
        '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>',
      ).bytes,
    ],
  ])('%s: %#', async (fault, bytes) => {
    expect(await faultsOf({ name: 'a.xls', bytes })).toEqual(like(`a.xls: ${fault}`));
  });

  test('damage within a sheet is placed, in Russian too', async () => {
    const records = [label([4, 0], 'a'), number([4, 0], 1)];
    const bytes = compound('Workbook', stream([{ name: 'Лист1', records }]));
    const [fault] = await faultsOf({ name: 'a.xls', bytes }, {}, 'ru');
    expect(fault).toMatch(/^a\.xls, .*Лист1.*5: книга \.xls повреждена/);
  });

  test('in a folder, a Word file is skipped and a damaged workbook is not', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'kopeck-xls-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const { bytes } = fixture('gnumeric-95.xls');
    writeFileSync(join(folder, 'EVENTS.XLS'), bytes);
    writeFileSync(join(folder, 'contract.doc'), WORD);
    writeFileSync(join(folder, 'letter.txt'), WORD);
    expect(await eventsIn(await filesAt([folder]))).toEqual(EVENTS);
    writeFileSync(join(folder, 'cut.xls'), bytes.subarray(0, 3000));
    expect(await faultsOf(await filesAt([folder]))).toEqual(like('cut.xls: is a damaged'));
  });
});

describe.each(ALL)('%s, when damaged,', (name) => {
  const { bytes } = fixture(name);

  function outcome(damaged) {
    try {
      return openOfficeFile(damaged, name);
    } catch (error) {
      if (error instanceof FormatError) {
        return undefined;
      }
      throw error;
    }
  }

  test('is refused or read whole wherever it is cut', () => {
    const whole = outcome(bytes);
    for (let length = 0; length < bytes.length; length += 61) {
      expect(outcome(bytes.subarray(0, length)) ?? whole).toEqual(whole);
    }
  });

  test('is refused by a code or read, whatever bytes change', async () => {
    // The container's own tables lie at the two ends of a file.
    const offset = fc.oneof(
      fc.nat(bytes.length - 1),
      fc.nat(2500),
      fc.nat(1500).map((back) => bytes.length - 1 - back),
    );
    const value = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 2, 0xfe, 0xff));
    const changes = fc.array(fc.tuple(offset, value), { minLength: 1, maxLength: 8 });
    const property = fc.property(fc.noBias(changes), (list) => {
      const damaged = Buffer.from(bytes);
      for (const [at, byte] of list) {
        damaged[at] = byte;
      }
      outcome(damaged);
    });
    await fc.assert(property, { seed: 1251, numRuns: 2500 });
  });
});
