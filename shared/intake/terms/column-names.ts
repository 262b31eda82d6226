import type { Code, Message } from '../../messages/message.js';
import type { InputTable } from '../tables/table.js';
import { areRelated } from './fields.js';
import type { Statement } from './statement.js';
import type { TermColumn } from './term-column.js';

/** The column that stated a field or a part of it, or else the one that would. */
export function columnOf(
  field: string,
  { columns }: Pick<Statement, 'columns'>,
  known: readonly TermColumn[],
): string | undefined {
  return (
    columns[field] ??
    Object.entries(columns).find(([stated]) => areRelated(stated, field))?.[1] ??
    (known.find((one) => one.field === field) ?? known.find((one) => areRelated(one.field, field)))
      ?.name
  );
}

/** A column as its table heads it. One that the table lacks is named in the table's language. */
export function headingIn(table: InputTable, name: string, known: readonly TermColumn[]): string {
  const isRussian = table.columns.some(({ heading }) => /[а-я]/i.test(heading));
  const isAbsent = !table.columns.some(({ column }) => column.name === name);
  const russian = known.find((column) => column.name === name)?.headings[0];
  return (isRussian && isAbsent && russian) || table.headingOf(name);
}

/** A fault that names two fields, with the sheet's headings in their place. */
export function inHeadings(
  fault: Message,
  headingOf: (field: string) => string | undefined,
): Message {
  if (fault.code !== ('terms.contradict' satisfies Code)) {
    return fault;
  }
  const named = (field: unknown): string => {
    const heading = headingOf(String(field));
    const [open, close] = /[а-я]/i.test(heading ?? '') ? '«»' : '""';
    return heading === undefined ? String(field) : `${open}${heading}${close}`;
  };
  const { field, other } = fault.values;
  return { ...fault, values: { ...fault.values, field: named(field), other: named(other) } };
}
