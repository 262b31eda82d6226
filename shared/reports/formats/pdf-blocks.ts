import type { Language } from '../../messages/locale.js';

export type TextStyle = 'title' | 'subtitle' | 'heading' | 'strong' | 'body' | 'note';

export interface Paragraph {
  readonly text: string;
  readonly style?: TextStyle;
}

export interface PdfColumn {
  readonly header: string;
  readonly align?: 'left' | 'right';
  /** Its text may break across lines. A figure never does. */
  readonly wraps?: boolean;
}

export interface PdfRow {
  /** With fewer cells than columns, the first spans the missing ones. */
  readonly cells: readonly string[];
  readonly style?: 'group' | 'subtotal' | 'total';
}

export interface PdfTable {
  readonly columns: readonly PdfColumn[];
  readonly rows: readonly PdfRow[];
}

export type Block =
  | Paragraph
  | { readonly table: PdfTable; readonly sizePoints?: number }
  /** Side by side, in equal widths. */
  | { readonly columns: readonly (readonly Paragraph[])[]; readonly shaded?: boolean }
  | { readonly gapPoints: number };

export interface PdfDocument {
  readonly title: string;
  readonly language: Language;
  /** ISO. It stands in for the time of creation, which would change the bytes. */
  readonly date: string;
  readonly footer: string;
  readonly landscape?: boolean;
  readonly blocks: readonly Block[];
}
