import { NEVER } from '../../basics/day.js';
import { sumOf } from '../../basics/fixed-point.js';
import { formatMoney } from '../../basics/money.js';
import type { Loan } from '../../contracts/contract.js';
import { limitSteps } from '../../contracts/limit.js';
import { versionsOf } from '../../contracts/timeline.js';
import { type Message, message } from '../../messages/message.js';

/** More is listed than can ever be lent: perhaps two schedules, or amounts that include interest. */
export function excessInstalments(loan: Loan): Message[] {
  const versions = versionsOf(loan);
  const mayOweMore = versions.some(
    ({ terms: { limit, interest } }) => !limit || limit.revolving || interest.capitalise,
  );
  const [most = 0n] = versions
    .flatMap(({ terms }) => limitSteps(terms).map(({ amount }) => amount))
    .sort((a, b) => Number(b - a));
  const listed = versions.flatMap(({ from, until, terms: { repayments } }) =>
    (Array.isArray(repayments) ? repayments : []).filter(
      ({ quarter = NEVER, date = quarter }) => date >= from && date <= until,
    ),
  );
  const total = sumOf(listed, ({ amount }) => amount);
  const figures = { total: formatMoney(total), limit: formatMoney(most) };
  return total > most && !mayOweMore
    ? [message('import.instalments-above-limit', { id: loan.id, ...figures })]
    : [];
}
