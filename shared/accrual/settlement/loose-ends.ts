import type { Day } from '../../basics/day.js';
import { formatDay } from '../../basics/day.js';
import { least, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { formatMoney } from '../../basics/money.js';
import { termsOn } from '../../contracts/timeline.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import { ofType } from '../event-queue.js';
import type { History } from '../history.js';
import { arrearsOn, outstandingOn, unpaidOn } from '../position.js';

/** A rouble. A payment that misses its bill by no more is taken for that bill. */
export const SMALL_DIFFERENCE: Money = 100n;

/** The day of the last payment that left money over. A negative bill leaves credit too, and is no doubt. */
function lastOverpaid({ movements, events, asOf }: History): Day | undefined {
  const paidDays = new Set(ofType(events, 'payment').map(({ date }) => date));
  return movements.findLast(
    ({ type, date, amount }) =>
      type === 'credit' && amount > 0n && date <= asOf && paidDays.has(date),
  )?.date;
}

function creditDoubts(history: History): Message[] {
  const { asOf, dues, contract } = history;
  const paidOn = lastOverpaid(history);
  const credit = paidOn === undefined ? 0n : outstandingOn(history, 'credit', asOf);
  if (paidOn === undefined || credit <= 0n) {
    return [];
  }
  const date = formatDay(paidOn);
  if (credit <= SMALL_DIFFERENCE) {
    return [message('payment.slightly-over', { date, amount: formatMoney(credit) })];
  }
  const next = dues.find((due) => due.date > asOf)?.date;
  const beyond = credit - sumOf(dues, (due) => (due.date === next ? due.amount : 0n));
  const principal = contract.kind === 'loan' ? outstandingOn(history, 'principal', asOf) : 0n;
  if (beyond <= 0n) {
    return [];
  }
  const held = { date, credit: formatMoney(credit) };
  return principal > 0n
    ? [
        message('payment.may-be-prepayment', {
          ...held,
          amount: formatMoney(least(credit, principal)),
        }),
      ]
    : [message('payment.left-as-credit', held)];
}

/** What payments have left that a person should look at: a few kopecks either way, or idle credit. */
export function looseEnds(history: History): Message[] {
  if (termsOn(history.contract, history.asOf).settlement === 'assumed') {
    return [];
  }
  const short = arrearsOn(history, history.asOf).flatMap((due) => {
    const unpaid = unpaidOn(due, history.asOf);
    return unpaid <= SMALL_DIFFERENCE && unpaid < due.amount
      ? message('payment.slightly-short', {
          kind: due.kind,
          date: formatDay(due.date),
          amount: formatMoney(unpaid),
        })
      : [];
  });
  return [...short, ...creditDoubts(history)];
}
