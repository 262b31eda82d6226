import { wordKey } from '../../basics/spelling.js';
import { message } from '../../messages/message.js';
import type { Statement } from '../terms/statement.js';
import type { Row } from './row.js';
import type { InputTable } from './table.js';

const OF_DEPOSIT = /депозит|вклад|deposit/i;
const OF_LOAN = /кредит|за[её]м|займ|loan|lender/i;

/** A bare `Номер` may only count the rows. */
const NUMBER_KEYS = ['Номер договора', '№ договора'].map(wordKey);

/** Whether a heading names the agreement's number, which is the id too where there is no other. */
export function isOfNumber(heading: string): boolean {
  return NUMBER_KEYS.includes(wordKey(heading));
}

/** A row's statement, with what the headings of its filled cells say besides. */
export function withHeadings(statement: Statement, row: Row, table: InputTable): Statement {
  const [terms, columns] = [{ ...statement.terms }, { ...statement.columns }];
  if (isOfNumber(table.headingOf('id'))) {
    terms.number ??= terms.id;
  }
  const ofDeposit = table.columns.find(
    ({ column, heading }) =>
      column.name in row.values && OF_DEPOSIT.test(heading) && !OF_LOAN.test(heading),
  );
  const rival = (terms.product === 'loan' && 'product') || (terms.side === 'borrower' && 'side');
  if (ofDeposit && rival) {
    row.fault(rival, message('register.heading-of-deposit', { heading: ofDeposit.heading }));
  } else if (ofDeposit) {
    terms.product = 'deposit';
    columns.product ??= ofDeposit.column.name;
  }
  return { terms, columns };
}
