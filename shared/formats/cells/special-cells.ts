import { message } from '../../messages/message.js';
import type { Cell } from '../grid.js';

export const NO_RESULT: Cell = {
  kind: 'fault',
  text: '=',
  fault: message('workbook.formula-without-result'),
};

export const LOST_TEXT: Cell = { kind: 'fault', text: '?', fault: message('workbook.text-lost') };

/** `text` is what the sheet shows, such as `#DIV/0!`. */
export function errorCell(text: string): Cell {
  return { kind: 'fault', text, fault: message('workbook.error-value', { text }) };
}

export function booleanCell(isTrue: boolean): Cell {
  return isTrue ? 'yes' : 'no';
}
