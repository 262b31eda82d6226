import type { NumberFormat } from '../grid.js';

export interface CellStyle {
  /** What the format makes of a cell's number. A count is the width that `000` pads to. */
  readonly display: 'number' | 'percent' | 'date' | number;
  readonly format?: NumberFormat;
}

export const GENERAL: CellStyle = { display: 'number' };

/** Quoted text, an escaped or padding character, and a colour, a condition or a currency. */
const LITERALS = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;

/** The formats that every workbook has, by their ids in ECMA-376, as far as they matter here. */
const BUILT_IN: readonly (readonly [code: string, ...ids: number[]])[] = [
  ['#,##0', 1, 3, 5, 6, 37, 38, 41, 42],
  ['#,##0.00', 2, 4, 7, 8, 39, 40, 43, 44],
  ['0%', 9, 10],
  ['dd.mm.yyyy', 14, 15, 16, 17, 22],
];

/** `[$€-407]` prints a euro sign. `[$-419]` only names a locale, and `_€` leaves a gap. */
function printed(literal: string): string {
  if (literal.startsWith('[')) {
    return /^\[\$([^\]-]*)/.exec(literal)?.[1] ?? '';
  }
  return /^[_*]/.test(literal) ? '' : literal.replace(/^\\|"/g, '');
}

function formatOf(code: string, bare: string): NumberFormat {
  const [positive = ''] = bare.split(';');
  const isRounding = /[0#]/.test(positive) && !/e[-+]|\//i.test(positive);
  return {
    code,
    places: isRounding ? (/\.([0#?]*)/.exec(positive)?.[1]?.length ?? 0) : undefined,
    words: code
      .replace(LITERALS, printed)
      .replace(/general|[;()@-]|[,.]?[#?0][#?0,.]*/gi, ' ')
      .trim(),
    isScaled: /[0#?]\.?,+(?![0#?,])/.test(bare),
  };
}

/** A percent sign in quotes is only printed. A bare one multiplies by a hundred. */
export function styleOf(formatCode: string): CellStyle {
  const code = formatCode.slice(0, 255);
  const bare = code.replace(LITERALS, '');
  if (bare.includes('%')) {
    return { display: 'percent' };
  }
  const format = formatOf(code, bare);
  if (/^00+$/.test(bare) && format.words === '') {
    return { display: bare.length };
  }
  return /[dy]|mmm/i.test(bare) && !/[0#]{2}/.test(bare)
    ? { display: 'date' }
    : { display: 'number', format };
}

export function builtInStyle(id: number): CellStyle {
  const code = BUILT_IN.find(([, ...ids]) => ids.includes(id))?.[0];
  return code === undefined ? GENERAL : styleOf(code);
}
