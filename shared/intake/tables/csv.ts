import { splitRows } from '../../formats/csv-rows.js';
import { type Grid, trimCell } from '../../formats/grid.js';
import { LIMITS } from '../limits.js';
import type { ColumnMap } from '../map/column-map.js';
import { bestFit, HEADER_SEARCH_ROWS } from './header.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_LENGTH = 64 * 1024;
const SEP_LINE = /^"?sep=(.)"?[,;\t ]*(?=\r|\n|$)/i;

/** The one that makes a header of some line. Counting them would take decimal commas for it. */
function detectDelimiter(text: string, map: ColumnMap | undefined): string {
  const lines = (text.slice(0, SAMPLE_LENGTH).match(/[^\r\n]+/g) ?? [])
    .filter((line) => /\p{L}/u.test(line))
    .slice(0, HEADER_SEARCH_ROWS);
  const scores = DELIMITERS.map(() => 0);
  for (const line of lines) {
    for (const [at, delimiter] of DELIMITERS.entries()) {
      const fit = bestFit(line.replaceAll('"', '').split(delimiter, LIMITS.columns).map(trimCell), {
        map,
      });
      if (fit?.missing.length === 0) {
        return delimiter;
      }
      scores[at] = Math.max(scores[at] ?? 0, fit?.known ?? 0);
    }
  }
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

export function parseCsv(text: string, file: string, map?: ColumnMap): Grid {
  const declared = SEP_LINE.exec(text);
  const delimiter = declared?.[1] ?? detectDelimiter(text, map);
  return {
    origin: { file },
    rows: splitRows(text, delimiter, declared?.[0].length ?? 0),
    delimiter,
  };
}
