import type { ReplayInputs } from '../../shared/accrual/history.js';
import { parseDay } from '../../shared/basics/day.js';
import { parseMoney } from '../../shared/basics/money.js';
import type { DueKind } from '../../shared/contracts/common-terms.js';
import { checkOf } from '../../shared/reconciliation/bills/check-bills.js';
import { compareBills } from '../../shared/reconciliation/bills/comparison.js';

export function checkBills(...given: Parameters<typeof compareBills>) {
  const { history, compared } = compareBills(...given);
  return compared.map((one) => checkOf(history, one));
}

/** From `2024-02-29 100.00`, with a kind after it unless that is interest. */
export function check(given: ReplayInputs, ...lines: string[]) {
  const bills = lines.map((line) => {
    const [date, amount, kind = 'interest'] = line.split(' ');
    return { date: parseDay(date), amount: parseMoney(amount), kind: kind as DueKind };
  });
  return checkBills(given, bills, parseDay('2024-03-15'));
}
