export type CellType = 'text' | 'money' | 'number' | 'integer' | 'date';

interface Typed {
  readonly type: CellType;
  /** For a `number`, such as a rate: the places shown. Left out, those that the value has. */
  readonly places?: number;
  /** For a figure or a date: a spreadsheet's format code, such as `0.00##`, in place of the usual. */
  readonly format?: string;
}

export interface SheetColumn extends Typed {
  readonly header: string;
  /** In characters. Left out, it fits the contents, and long text wraps. */
  readonly width?: number;
  /** Its cells name their rows, and are bold. */
  readonly labels?: boolean;
}

/** As a report's JSON has it: plain decimal text, an ISO date, a whole number or any text. */
export type CellValue = string | number | null | undefined;

/** A value of its column's type, or one with a type of its own, such as a total's label. */
export type SheetCell = CellValue | (Typed & { readonly value: CellValue });

export type SheetRow = readonly SheetCell[] | { readonly total: readonly SheetCell[] };

export interface Sheet {
  readonly name: string;
  /** Above the table. The first is the heading. */
  readonly titles?: readonly string[];
  readonly columns: readonly SheetColumn[];
  readonly rows: readonly SheetRow[];
  /** Below the table. A list of texts shares the table's width, as signatures do. */
  readonly notes?: readonly (string | readonly string[])[];
  readonly frozenColumns?: number;
  /** Pages are landscape A4 unless this is set, and always one page wide. */
  readonly portrait?: boolean;
}
