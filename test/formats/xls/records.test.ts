import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textOf } from '../../../shared/formats/grid.js';
import { readXlsRecords } from '../../../shared/formats/xls/workbook.js';
import {
  bof,
  cell,
  EOF,
  f64,
  formula,
  label,
  more,
  narrow,
  number,
  record,
  shared,
  special,
  sst,
  stream,
  text95,
  text97,
  u16,
  u32,
  wide,
  xf,
} from './built.js';

const gridsOf = (bytes) => readXlsRecords(bytes, 't.xls');
const rowsOf = (records, options) => gridsOf(stream([{ records }], options))[0].rows;
const cellsOf = (records, options) => rowsOf(records, options).flatMap((row) => row.cells);
const textsOf = (records, options) => cellsOf(records, options).map(textOf);
const fault = (code) => ({ kind: 'fault', fault: { code } });
const A1 = [0, 0];

function refusal(bytes) {
  try {
    return gridsOf(bytes);
  } catch (error) {
    return error.reason?.code ?? error;
  }
}

describe('shared strings', () => {
  const both = (...globals) => textsOf([shared(A1, 0), shared([0, 1], 1)], { globals });
  const NEXT = text97('ещё');

  test.each([
    ['between strings', sst(2, text97('Loan-Я')), more(NEXT)],
    ['from narrow to wide', sst(2, u16(6), [0], narrow('Loan')), more([1], wide('-Я'), NEXT)],
    ['after the header', sst(2, u16(6), [0]), more([1], wide('Loan-Я'), NEXT)],
    [
      'from wide to narrow and back',
      sst(2, u16(6), [1], wide('L')),
      more([0], narrow('oan-')),
      more([1], wide('Я'), NEXT),
    ],
    ['before the fonts', sst(2, u16(6), [9], u16(1), wide('Loan-Я')), more(u32(1), NEXT)],
    [
      'within the fonts and the phonetic reading',
      sst(2, u16(6), [13], u16(2), u32(5), wide('Loan-Я'), u32(1)),
      more(u32(1), [1, 1]),
      more([1, 1, 1], NEXT),
    ],
  ])('may be split %s', (_, ...records) => {
    expect(both(...records)).toEqual(['Loan-Я', 'ещё']);
  });

  test('keep a surrogate pair that is split, an empty string, and Latin-1', () => {
    expect(
      both(sst(2, u16(2), [1], wide('\ud83d')), more([1], wide('\ude00'), u16(1), [0, 0xe9])),
    ).toEqual(['😀', 'é']);
    expect(both(sst(2, text97(''), NEXT))).toEqual(['', 'ещё']);
  });

  test('may be fewer than their count, and a cell that names a missing one is a fault', () => {
    const globals = [sst(0xff_ff_ff_ff, NEXT)];
    expect(cellsOf([shared(A1, 0), shared([0, 1], 1)], { globals })).toMatchObject([
      'ещё',
      fault('workbook.text-lost'),
    ]);
  });
});

describe('numbers', () => {
  const top = (value) => f64(value).readUInt32LE(4);

  test.each([
    [(1500 << 2) | 2, '1500'],
    [(-7 << 2) | 2, '-7'],
    [(123_456 << 2) | 3, '1234.56'],
    [(100_000 << 2) | 3, '1000'],
    [(-10 << 2) | 3, '-0.1'],
    [3, '0'],
    [top(-2.5), '-2.5'],
    [top(1650) | 1, '16.5'],
    [top(2 ** 70) | 1, '11805916207174113000'],
  ])('the RK number %d is %s', (rk, text) => {
    expect(textsOf([cell(0x27e, A1, u32(rk >>> 0))])).toEqual([text]);
  });

  test('a run of RK numbers has a format for each', () => {
    const run = cell(0xbd, [0, 1], u32(6), u16(1), u32((7 << 2) | 3), u16(2));
    expect(cellsOf([run], { globals: [xf(0), xf(10)] })).toEqual([
      '',
      { kind: 'number', text: '1' },
      { kind: 'percent', text: '7' },
    ]);
  });

  test('any amount of up to 15 digits comes back as it was typed', async () => {
    await fc.assert(
      fc.property(
        fc.bigInt(0n, 10n ** 13n - 1n),
        fc.integer({ min: 1, max: 99 }),
        (whole, part) => {
          const typed = `${whole}.${String(part).padStart(2, '0')}`.replace(/0$/, '');
          expect(textsOf([number(A1, Number(typed))])).toEqual([typed]);
        },
      ),
    );
  });

  test.each([Number.NaN, Infinity])('%d is a fault', (value) => {
    expect(cellsOf([number(A1, value)])).toMatchObject([fault('workbook.false-number')]);
  });

  test("a workbook's own format wins over a built-in one, and dates may count from 1904", () => {
    const globals = [record(0x22, u16(1)), record(0x41e, u16(2), text97('0.0%')), xf(14), xf(2)];
    expect(cellsOf([number(A1, 43_844), number([0, 1, 1], 0.165)], { globals })).toEqual([
      { kind: 'date', text: '2024-01-15' },
      { kind: 'percent', text: '16.5' },
    ]);
  });
});

describe('cells', () => {
  const error = (text) => ({ ...fault('workbook.error-value'), text });
  const NO_RESULT = fault('workbook.formula-without-result');
  const awaiting = formula(A1, special(0));

  test.each([
    ['a label', [label(A1, ' Заём ')], ['Заём']],
    ['a label with fonts', [cell(0xd6, A1, text97('Заём'), u16(1), u32(1))], ['Заём']],
    ['booleans', [cell(0x205, A1, [1, 0]), cell(0x205, [0, 1], [0, 0])], ['yes', 'no']],
    ['an error', [cell(0x205, A1, [0x17, 1])], [error('#REF!')]],
    ['a blank', [cell(0x201, A1)], []],
    ["a formula's number", [formula(A1, f64(0.1 + 0.2))], [{ text: '0.30000000000000004' }]],
    ["a formula's boolean", [formula(A1, special(1, 1))], ['yes']],
    ["a formula's error", [formula(A1, special(2, 7))], [error('#DIV/0!')]],
    ["a formula's empty text", [formula(A1, special(3))], []],
    [
      "a shared formula's split text",
      [
        awaiting,
        record(0x4bc, u32(0)),
        record(0x207, u16(2), [0], narrow('a')),
        more([1], wide('я')),
      ],
      ['aя'],
    ],
    ['a formula whose text never comes', [awaiting], [NO_RESULT]],
    [
      "a formula that is followed by another's text",
      [awaiting, formula([0, 1], special(0)), record(0x207, text97('b'))],
      [NO_RESULT, 'b'],
    ],
    [
      'cells out of order',
      [label([1, 0], 'c'), label([0, 1], 'b'), label(A1, 'a')],
      ['a', 'b', 'c'],
    ],
    ['a cell that is repeated', [label(A1, 'a'), label(A1, 'a')], ['a']],
  ])('%s', (_, records, cells) => {
    expect(cellsOf(records)).toMatchObject(cells);
  });

  test('hidden rows and columns are read', () => {
    const column = record(0x7d, ...[0, 0, 0, 0, 1, 0].map(u16));
    const row = record(0x208, ...[0, 0, 1, 0, 0, 0, 0x120, 0].map(u16));
    expect(textsOf([column, row, label(A1, 'a')])).toEqual(['a']);
  });

  test('a merged name serves each row, and a merged number is a fault', () => {
    const merged = record(0xe5, ...[2, 0, 1, 0, 0, 0, 1, 1, 1].map(u16));
    const [, second] = rowsOf([merged, label(A1, 'a'), number([0, 1], 5), label([1, 2], 'b')]);
    expect(second).toMatchObject({ number: 2, cells: ['a', fault('workbook.merged-number'), 'b'] });
  });
});

describe('sheets', () => {
  test('hidden and very hidden ones are marked', () => {
    const grids = gridsOf(stream([0, 1, 2].map((state) => ({ state, records: [] }))));
    expect(grids.map((grid) => grid.hidden)).toEqual([false, true, true]);
  });

  test("a chart's figures are no cells, within a sheet or as one", () => {
    const chart = [bof(0x20), number(A1, 9), EOF];
    const grids = gridsOf(
      stream([
        { part: 0x20, records: [number(A1, 9)] },
        { records: [label(A1, 'a'), ...chart, label([0, 1], 'b')] },
      ]),
    );
    expect(grids.map((grid) => grid.rows)).toEqual([[], [{ number: 1, cells: ['a', 'b'] }]]);
  });
});

describe('Excel 95', () => {
  const page = (code) => record(0x42, u16(code));
  const font = (charset) => record(0x31, Buffer.alloc(12), [charset, 0, 1], narrow('A'));

  test.each([
    ['code page 1251', [page(1251)], 'Заём', 'win1251'],
    ['code page 866', [page(866)], 'Заём', 'cp866'],
    ['no code page', [], 'Заём', 'win1251'],
    ['a Western page and a Cyrillic font', [page(1252), font(204)], 'Заём', 'win1251'],
    ['a Western page and font', [page(1252), font(0), font(204)], 'Prêt €', 'win1252'],
  ])('is read with %s', (_, globals, text, encoding) => {
    const records = [cell(0x204, A1, text95(text, encoding))];
    expect(textsOf(records, { globals, version: 0x500 })).toEqual([text]);
  });

  test("has its own form of a sheet's name, a format, rich text and a formula's text", () => {
    const records = [
      number(A1, 0.07),
      cell(0xd6, [0, 1], text95('Да'), [1, 0, 0]),
      formula([0, 2], special(0)),
      record(0x207, text95('Нет')),
    ];
    const globals = [record(0x41e, u16(164), [2], narrow('0%')), xf(164)];
    expect(gridsOf(stream([{ name: 'Лист', records }], { globals, version: 0x500 }))).toMatchObject(
      [
        {
          origin: { sheet: 'Лист' },
          rows: [{ cells: [{ kind: 'percent', text: '7' }, 'Да', 'Нет'] }],
        },
      ],
    );
  });

  test('is refused in an unknown code page', () => {
    const bytes = stream([{ records: [] }], { globals: [page(437)], version: 0x500 });
    expect(refusal(bytes)).toBe('workbook.unknown-code-page');
  });
});

describe('refusals', () => {
  const sheet = (...records) => stream([{ records }]);
  const book = (...globals) => stream([{ records: [] }], { globals });
  const column = (at) => Array.from({ length: 65_536 }, (_, row) => number([row, at], 1));

  test.each([
    ['workbook.encrypted', () => book(record(0x2f, Buffer.alloc(6)))],
    ['workbook.too-old', () => record(0x409, u16(0), u16(0x10), u16(0))],
    ['workbook.too-many-sheets', () => stream(Array(257).fill({ records: [] }))],
    ['workbook.too-many-formats', () => book(Buffer.concat(Array(65_537).fill(xf(0))))],
    ['sheet.too-many-columns', () => sheet(number([0, 256], 1))],
    ['sheet.too-many-cells', () => stream([{ records: column(255) }])],
    ['sheet.too-many-rows', () => stream(Array(4).fill({ records: column(0) }))],
    [
      'sheet.cell-too-long',
      () => sheet(cell(0x204, A1, u16(40_000), [0], Buffer.alloc(40_000, 'a'))),
    ],
  ])('%s', (code, make) => {
    expect(refusal(make())).toBe(code);
  });

  test.each([
    ['a short record', sheet(cell(0x203, A1, u32(0)), label([0, 1], 'abcd'))],
    ['a string that is cut short', book(sst(1, u16(9), [0], narrow('ab')))],
    ['half a character', book(sst(1, u16(2), [1], wide('a'), [0]), more([1], wide('b')))],
    ['an endless phonetic reading', book(sst(1, u16(1), [4], u32(0xff_ff_ff_ff), narrow('a')))],
    ['a run that misses its last column', sheet(cell(0xbd, A1, u32(6), u16(5)))],
    ['two values in one cell', sheet(number(A1, 1), number(A1, 2))],
    ['wiped records', sheet(Buffer.alloc(512))],
    ['a chart with no end', sheet(bof(0x20))],
    ['a sheet that is not listed', Buffer.concat([sheet(), bof(0x10), EOF])],
  ])('%s is damage', (_, bytes) => {
    expect(refusal(bytes)).toBe('workbook.damaged');
  });

  test('numbers of hundreds of digits reach the limit on cells sooner', () => {
    const huge = Buffer.concat(Array(250).fill(Buffer.concat([u16(0), u32(0x7e_00_00_00)])));
    const records = Array.from({ length: 1300 }, (_, row) =>
      record(0xbd, u16(row), u16(0), huge, u16(249)),
    );
    expect(refusal(stream([{ records }]))).toBe('sheet.too-many-cells');
  });

  test('two sheets in one place are damage', () => {
    const listed = record(0x85, u32(46), [0, 0, 1, 0], narrow('a'));
    const head = Buffer.concat([bof(5), listed, listed, EOF, Buffer.alloc(4)]);
    expect(head.length).toBe(46);
    expect(refusal(Buffer.concat([head, bof(0x10), EOF]))).toBe('workbook.damaged');
  });

  test('a stream that is cut anywhere is damage', () => {
    const bytes = stream([{ records: [label(A1, 'a')] }, { records: [number(A1, 1)] }]);
    for (let length = 0; length < bytes.length; length += 1) {
      expect(refusal(bytes.subarray(0, length))).toBe('workbook.damaged');
    }
  });
});
