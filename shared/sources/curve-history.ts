import type { Day } from '../basics/day.js';
import { splitRows } from '../formats/csv-rows.js';
import { FormatError } from '../formats/format-error.js';
import { textOf } from '../formats/grid.js';
import { MEGABYTE } from '../formats/limits.js';
import { listZip, unpackWhole } from '../formats/zip.js';
import type { Curve } from '../market/records.js';
import { message } from '../messages/message.js';
import { curveIn, inTradingOrder } from './curve-rows.js';
import { ContentError, SourceError, transientFault } from './faults.js';
import { dayIn, type ReplyRow } from './rows.js';

const MAXIMUM_UNZIPPED_MEGABYTES = 32;

function tooLarge(): SourceError {
  return new SourceError(
    message('curve-history.too-large', { megabytes: MAXIMUM_UNZIPPED_MEGABYTES }),
  );
}

/** A damaged zip was most likely cut off on the way, so it is asked for again. */
function zipFault({ reason }: FormatError): SourceError {
  if (reason.code === 'zip.content-too-large') {
    return tooLarge();
  }
  const isAltered = reason.code === 'zip.checksum-mismatch';
  return transientFault(message(isAltered ? 'reply.checksum-mismatch' : 'reply.damaged-zip'));
}

function unzipCsv(zip: Buffer): string {
  if (zip.toString('latin1', 0, 2) !== 'PK') {
    throw new ContentError(message('curve-history.not-zip'));
  }
  try {
    const csv = listZip(zip).find(({ name }) => /\.csv$/i.test(name));
    if (csv === undefined) {
      throw new ContentError(message('curve-history.no-csv'));
    }
    if (csv.size > MAXIMUM_UNZIPPED_MEGABYTES * MEGABYTE) {
      throw tooLarge();
    }
    return unpackWhole(csv).toString('utf8');
  } catch (error) {
    throw error instanceof FormatError ? zipFault(error) : error;
  }
}

function rowsUnderHeader(table: string): ReplyRow[] {
  const [header, ...lines] = splitRows(table, ';', 0);
  const columns = header?.cells.map(textOf) ?? [];
  const expected = header?.fields ?? 0;
  return lines.map(({ number, cells, fields: found = 0 }) => {
    if (found !== expected) {
      throw new FormatError(message('curve-history.uneven-row', { found, expected }), {
        row: number,
      });
    }
    return new Map(columns.map((column, at) => [column, textOf(cells[at])]));
  });
}

/** The table lies between the block's title and any next block, set off by blank lines. */
function tableRows(csv: string): ReplyRow[] {
  const table = csv.split(/\r?\n\r?\n/).find((part) => /^.*\bB1\b/m.test(part));
  if (table === undefined) {
    throw new ContentError(message('curve-history.no-table'));
  }
  try {
    return rowsUnderHeader(table);
  } catch (error) {
    if (!(error instanceof FormatError)) {
      throw error;
    }
    const { origin, reason: fault } = error;
    throw new ContentError(message('curve-history.unreadable', { row: origin.row, fault }));
  }
}

/** Each day's latest curve between two dates, from the exchange's zip of its whole history. */
export function curvesInHistory(
  zip: Buffer,
  range: { readonly from: Day; readonly through: Day; readonly today: Day },
): Curve[] {
  const rows = tableRows(unzipCsv(zip)).filter((row) => {
    const date = dayIn(row, 'tradedate');
    return date >= range.from && date <= range.through;
  });
  const curves = inTradingOrder(rows).map((row) => curveIn(row, range.today));
  return curves.filter((curve, at) => curves[at + 1]?.date !== curve.date);
}
