/**
 * The stored format of what all contracts share. A series is kept in chunks named `<series>/<year>`,
 * and a chunk's cells are keyed by an ISO date and, after a space, whatever else tells them apart.
 */

import { NO_FIXING } from '../market/records.js';

export const SETTINGS = 'settings';

export interface SeriesCell {
  readonly imported?: string;
  readonly fetched?: string;
  /** A value that the user cancelled. Fetching it again does not bring it back. */
  readonly voided?: string;
  /** The name of a later file that left the imported value out. Importing or voiding it settles that. */
  readonly unlistedBy?: string;
  /** The user has declared that the day had no fixing. Any value that comes ends that. */
  readonly unfixed?: true;
}

export type Chunk = Readonly<Record<string, SeriesCell>>;

export interface ReferenceData {
  readonly version: number;
  readonly chunks: ReadonlyMap<string, Chunk>;
  /** Under `fund/<id>`, `company/<id>`, `settings` and `closings`. */
  readonly documents: ReadonlyMap<string, unknown>;
}

export interface CellChange {
  readonly series: string;
  readonly key: string;
  readonly from: string | null;
  readonly to: string | null;
}

export interface FieldChange {
  /** A dotted path. */
  readonly field: string;
  readonly from: string | null;
  readonly to: string | null;
}

export interface DocumentChange {
  readonly document: string;
  readonly fields: readonly FieldChange[];
}

export type ReferenceChange = CellChange | DocumentChange;

/** What a new version replaces, and the log of what that changes. */
export interface ReferenceEdit {
  readonly chunks: ReadonlyMap<string, Chunk>;
  readonly documents: ReadonlyMap<string, unknown>;
  readonly changes: readonly ReferenceChange[];
}

/** An imported value outranks a fetched one. */
export function cellValue(cell: SeriesCell | undefined): string | undefined {
  return cell?.imported ?? (cell?.fetched === cell?.voided ? undefined : cell?.fetched);
}

/** What the log of changes says of a cell: its value, or that it is declared to have none. */
export function cellState(cell: SeriesCell): string | undefined {
  return cellValue(cell) ?? (cell.unfixed && NO_FIXING);
}

export function chunkName(series: string, key: string): string {
  return `${series}/${key.slice(0, 4)}`;
}

export function seriesOfChunk(name: string): string {
  return name.slice(0, name.lastIndexOf('/'));
}
