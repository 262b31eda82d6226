import { type Day, formatDay } from '../../basics/day.js';
import { type Amendment, amendedTerms } from '../../contracts/amendment.js';
import { type Contract, loanSchema } from '../../contracts/contract.js';
import { type Message, message } from '../../messages/message.js';
import { timingOf } from './cause.js';
import type { BilledDays, Misreading } from './misreadings.js';
import { withTerm } from './term-paths.js';

/** Terms that no amount depends on, so that missing them is not worth a replay. */
const WITHOUT_AMOUNTS = /^(title|lender|borrower|documents|deadlines|bankCredit|product)\b/;

function misread(
  { from }: Amendment,
  description: Message,
  change: (own: Amendment) => Amendment[],
): Misreading {
  return {
    cause: { type: 'amendment', description },
    apply: (contract) => {
      if (contract.kind !== 'loan') {
        return undefined;
      }
      const amendments = contract.amendments?.flatMap((own) =>
        own.from === from ? change(own) : own,
      );
      const changed = { ...contract, amendments };
      // A later amendment may rest on this one, or have its new date.
      return loanSchema.safeEncode(changed).success ? changed : undefined;
    },
  };
}

function* misreadingsOfOne(amendment: Amendment, days: BilledDays): Generator<Misreading> {
  const { from, number } = amendment;
  const named = { date: formatDay(from), number };
  const terms = amendedTerms(amendment).filter((term) => !WITHOUT_AMOUNTS.test(term));
  const movedTo = (day: Day, description: Message): Misreading =>
    misread(amendment, description, (own) => [{ ...own, from: day }]);
  if (terms.length === 0 || from > days.to + 1) {
    return;
  }
  yield misread(amendment, message('bill.amendment-missed', named), () => []);
  for (const step of from >= days.from ? [1, -1] : []) {
    const timing = timingOf(step);
    yield movedTo(from + step, message('bill.amendment-shifted', { ...named, timing }));
  }
  if (from > days.from + 1 && from <= days.to) {
    const first = formatDay(days.from);
    yield movedTo(days.from, message('bill.amendment-backdated', { ...named, first }));
  }
  for (const term of terms.length > 1 ? terms : []) {
    const description = message('bill.amendment-term-missed', { ...named, term });
    yield misread(amendment, description, (own) => [withTerm(own, term, undefined)]);
  }
}

/** Each amendment that a bill may rest on, the latest first: missed, wholly or in part, or misdated. */
export function amendmentMisreadings(contract: Contract, days: BilledDays): Misreading[] {
  const amendments = contract.kind === 'loan' ? (contract.amendments ?? []) : [];
  return amendments
    .toSorted((a, b) => b.from - a.from)
    .flatMap((amendment) => [...misreadingsOfOne(amendment, days)]);
}
