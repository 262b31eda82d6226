import type { Vocabulary } from '../../basics/spelling.js';
import type { Measure } from '../../messages/catalogue/tables.js';

export interface Column {
  /** The English heading, and the key of its values in a row. */
  readonly name: string;
  /** A vocabulary's words arrive under their English names. */
  readonly holds: 'text' | 'day' | 'amount' | 'rate' | 'number' | 'time' | 'nothing' | Vocabulary;
  /** Other headings. The first is the Russian one that the starter files use. */
  readonly headings: readonly string[];
  readonly required?: boolean;
  /**
   * The units that may be written with it, its own first. Unless they are given, an amount is in
   * money, a rate is in percent a year, and no other figure has a unit.
   */
  readonly measures?: readonly Measure[];
  /** A number that may be written as a percentage: 30% is 0.3. */
  readonly isRatio?: boolean;
  /** Tells words that may stand in the place of its usual values. They arrive as they are written. */
  readonly isPhrase?: (text: string) => boolean;
}

export interface PlacedColumn {
  readonly column: Column;
  /** As the user wrote it. */
  readonly heading: string;
  readonly at: number;
}

/** A heading or a sheet's name that starts with `#` marks something of the user's own. */
export function isSetAside(name: string): boolean {
  return name.startsWith('#');
}

/** The column that names each row's contract. A register calls it `id`. */
export function contractColumn(columns: readonly PlacedColumn[]): PlacedColumn | undefined {
  const named = (name: string): PlacedColumn | undefined =>
    columns.find(({ column }) => column.name === name);
  return named('contract') ?? named('id');
}

export const CONTRACT: Column = {
  name: 'contract',
  holds: 'text',
  headings: ['Договор', 'Контракт', 'Код договора', 'Номер договора', '№ договора', 'contract id'],
  required: true,
};

export const DATE: Column = { name: 'date', holds: 'day', headings: ['Дата'], required: true };

export const VOID: Column = {
  name: 'void',
  holds: 'text',
  headings: [
    'Аннулировано',
    'Аннулирован',
    'Аннулировать',
    'Отмена',
    'Отменено',
    'Отменить',
    'Сторно',
  ],
};

export const NOTE: Column = {
  name: 'note',
  holds: 'text',
  headings: [
    'Примечание',
    'Примечания',
    'Комментарий',
    'Заметка',
    'Описание',
    'notes',
    'comment',
    'comments',
    'remarks',
  ],
};

/** These fill no field. What they say of a row's amounts is checked. */
export const UNIT_COLUMNS: readonly Column[] = [
  unused(
    'currency',
    'Валюта',
    'Вал.',
    'Код валюты',
    ...['договора', 'кредита', 'займа', 'операции', 'платежа', 'суммы'].map((of) => `Валюта ${of}`),
    'ccy',
    'currency code',
  ),
  unused(
    'unit',
    'Ед. изм.',
    'Единица измерения',
    'Единицы измерения',
    'Единицы',
    'Ед.',
    'ОКЕИ',
    'units',
  ),
];

/** A column of the user's own that a map leaves out. */
export const IGNORED: Column = unused('ignored');

/** A column that is known, and has no bearing on any figure. */
export function unused(name: string, ...headings: string[]): Column {
  return { name, holds: 'nothing', headings };
}
