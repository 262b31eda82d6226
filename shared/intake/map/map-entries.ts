import { isMapping, type Path } from '../../basics/schema-faults.js';
import { splitRows } from '../../formats/csv-rows.js';
import { FormatError } from '../../formats/format-error.js';
import { filled, textOf } from '../../formats/grid.js';
import { message } from '../../messages/message.js';
import { yamlValues } from '../yaml-values.js';

/** One line of a map, before it is known whether its names are columns. */
export type MapEntry = { readonly row: number } & (
  | { readonly kind: 'pair'; readonly left: string; readonly right: string }
  | { readonly kind: 'constant'; readonly column: string; readonly value: string }
  | {
      readonly kind: 'word';
      readonly column: string;
      readonly word: string;
      readonly means: string;
    }
  | { readonly kind: 'unreadable' }
);

export const IGNORE = 'ignore';

const SECTIONS: Readonly<Record<string, RegExp>> = {
  columns: /^(columns|столбцы)$/i,
  ignore: /^(ignored?|пропустить)$/i,
  constants: /^(constants|defaults|постоянные)$/i,
  words: /^(words|values|слова)$/i,
};

/** The second cell of a first row that only heads the map itself. */
const CSV_HEADER = /kopeck|column|heading|столбец|колонка|заголовок|^(field|поле|to|ours?)$/i;

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function sectionEntries(
  section: string | undefined,
  [name, value]: readonly [string, unknown],
  rowOf: (...path: Path) => number,
): MapEntry[] {
  const row = rowOf();
  if (section === 'words' && isMapping(value)) {
    return Object.entries(value).map(([word, means]) =>
      isText(means)
        ? { kind: 'word', row: rowOf(word), column: name, word, means }
        : { kind: 'unreadable', row: rowOf(word) },
    );
  }
  if (!isText(value) || section === 'words') {
    return [{ kind: 'unreadable', row }];
  }
  if (section === 'constants') {
    return [{ kind: 'constant', row, column: name, value }];
  }
  const [left, right] = section === 'ignore' ? [value, IGNORE] : [name, value];
  return [{ kind: 'pair', row, left, right }];
}

/** Pairs at the top, or under `columns`, beside `ignore`, `constants` and `words`. */
export function yamlEntries(text: string, isJson: boolean): MapEntry[] {
  return [...yamlValues(text, isJson)].flatMap(({ value, rowOf }) => {
    if (!isMapping(value)) {
      throw new FormatError(message('map.unreadable'), { row: rowOf([]) });
    }
    return Object.entries(value).flatMap(([key, inner]) => {
      const section = Object.keys(SECTIONS).find((name) => SECTIONS[name]?.test(key));
      if (section !== undefined && typeof inner === 'object' && inner !== null) {
        return Object.entries(inner).flatMap((entry) =>
          sectionEntries(section, entry, (...path) => rowOf([key, entry[0], ...path])),
        );
      }
      const lone = section === 'ignore' ? section : undefined;
      return sectionEntries(lone, [key, inner], () => rowOf([key]));
    });
  });
}

function csvEntries(
  row: number,
  [left = '', right = '', third = '', fourth = '', more]: string[],
): MapEntry[] {
  const pair: MapEntry[] = left === '' ? [] : [{ kind: 'pair', row, left, right }];
  const isConstant = left === '' && third !== '' && fourth === '';
  if (right === '' || more !== undefined || (!isConstant && (third === '') !== (fourth === ''))) {
    return [{ kind: 'unreadable', row }];
  }
  if (isConstant) {
    return [{ kind: 'constant', row, column: right, value: third }];
  }
  return third === ''
    ? pair
    : [...pair, { kind: 'word', row, column: right, word: third, means: fourth }];
}

/** A heading and its column; then perhaps a word and its meaning. With no heading, a constant. */
export function tableEntries(text: string): MapEntry[] {
  const declared = /^"?sep=(.)"?[,;\t ]*(?=\r|\n|$)/i.exec(text);
  // A heading often holds a comma, so any other sign that the first line has parts the cells.
  const [firstLine = ''] = /[^\r\n]+/.exec(text.replace(/"[^"]*"/g, '')) ?? [];
  const delimiter =
    declared?.[1] ?? ['\t', ';', '|'].find((sign) => firstLine.includes(sign)) ?? ',';
  return splitRows(text, delimiter, declared?.[0].length ?? 0)
    .filter((row) => filled(row).length > 0)
    .filter(({ cells }, at) => at > 0 || !CSV_HEADER.test(textOf(cells[1])))
    .flatMap((row) => {
      const texts = row.cells.map(textOf);
      // A heading with an empty cell beside it is one that the user has no column for.
      const isLeftOut = texts[0] && filled(row).length === 1 && (row.fields ?? texts.length) > 1;
      return csvEntries(row.number, isLeftOut ? [texts[0] ?? '', IGNORE] : texts);
    });
}
