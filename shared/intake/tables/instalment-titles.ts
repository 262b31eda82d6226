import { fileNameOf } from '../../ledger/event-rows.js';
import { type Message, message } from '../../messages/message.js';
import type { InputTable } from './table.js';

/** `График` alone or of repaying. A schedule of anything else does not serve. */
export const INSTALMENTS_TITLE =
  /instal+ment|repayments?\b|amorti[sz]ation|амортизаци|графики?(?!\p{L})(?![ _-]+(?!погашени|возврат)[а-яё])/iu;

/** Amounts under such a name are no plan of repaying at all. */
const OF_OTHER_THINGS =
  /(?<!\p{L}|по )(факт|транш|лимит|выдач|выборк|[оу]плаченн|погашенн|actual|paid|tranche|limit(?!ed)|drawdown)\p{L}*/iu;
/** Amounts under such a name may hold interest or fees, unless their heading says otherwise. */
const OF_CHARGES =
  /(?<!\p{L})(процент|начислен|комисси|плат[её]ж|[оу]плат|выплат|interest|fees?(?!\p{L})|payment)\p{L}*/iu;
const OF_PRINCIPAL = /долг|тело|principal|instal/i;

/** Text above a table may describe the loan, and then says nothing of the amounts. */
const NAMES_A_TABLE = /график|погашения|плат[её]ж|schedule|payments/i;

/** Why a table with the columns of instalments may hold something else, if it may. */
export function whyNotInstalments(table: InputTable): Message | undefined {
  const { sheet = '' } = table.origin;
  const names = [
    sheet,
    // A workbook's own name may speak of its other sheets.
    INSTALMENTS_TITLE.test(sheet) || /погашени/i.test(sheet) ? '' : fileNameOf(table),
    NAMES_A_TABLE.test(table.title) ? table.title : '',
  ]
    .join('\n')
    .normalize('NFC');
  const isPrincipal = OF_PRINCIPAL.test(table.headingOf('amount'));
  const [text] = OF_OTHER_THINGS.exec(names) ?? OF_CHARGES.exec(isPrincipal ? '' : names) ?? [];
  return text === undefined ? undefined : message('sheet.not-instalments', { text });
}
