import { phrase } from '../wording.js';

/** Nothing says these any more, but a book may have stored them. */
export const RETIRED = {
  'file.old-workbook': phrase(
    'is an old .xls workbook, or has a password; save it as .xlsx with no password',
    'это книга старого формата .xls или книга с паролем; сохраните её как .xlsx без пароля',
  ),
  'import.changed-while-matching': phrase(
    'it changed while the bank statement was matched; import that again',
    'договор изменился, пока разбиралась выписка; загрузите её ещё раз',
  ),
};
