import { type CashFlow, duesAfter } from '../../accrual/outlook.js';
import { type Day, endOfQuarter, formatDay, parseDay, startOfQuarter } from '../../basics/day.js';
import { compareText } from '../../basics/lists.js';
import { parseMoney } from '../../basics/money.js';
import { asAmendedBy, termsOn } from '../../contracts/timeline.js';
import type { Entry } from '../../ledger/entry.js';
import type { Posting } from '../../ledger/posting.js';
import { balancesBefore, entriesOf } from '../../ledger/stored-entries.js';
import { statementSection } from '../../reports/statement/section.js';
import type { Link } from '../../storage/table/chain.js';
import type { Book } from '../core/book.js';
import type { Booked } from '../posting/book-contract.js';
import { currentRevisions } from '../posting/booked-past.js';
import type { QuarterSlot } from '../publishing/published-state.js';
import type { PlannedQuarter } from './plan.js';

/** The latest day that a posting's entries can be posted to. It never falls along a chain. */
function reachOf({ through, closedThrough }: Posting): Day {
  return Math.max(parseDay(through), closedThrough ? parseDay(closedThrough) + 1 : 0);
}

/** As they were foreseen at the quarter's end. */
function nextQuartersPayments(
  book: Book,
  { snapshot, own, reference, finalHoles }: Booked,
  quarter: PlannedQuarter,
): CashFlow[] {
  if (snapshot.voided) {
    return [];
  }
  const [asOf, end] = [parseDay(quarter.through), parseDay(quarter.end)];
  const until = endOfQuarter(end + 1);
  const { history } = book.engine.forecast(
    { ...reference.inputsFor(own, finalHoles), contract: asAmendedBy(own.contract, asOf) },
    asOf,
    until - asOf,
  );
  return duesAfter(history, asOf).filter(({ date }) => date <= until);
}

function slotOf(
  book: Book,
  booked: Booked,
  quarter: PlannedQuarter,
  links: readonly Link<Posting>[],
  entries: readonly Entry[],
): QuarterSlot {
  const start = startOfQuarter(parseDay(quarter.end));
  const [first, through] = [formatDay(start), parseDay(quarter.through)];
  const since = entries.filter((entry) => entry.postedOn >= start);
  const notices = currentRevisions(
    links.flatMap(({ value }) => [...value.standing, ...value.issued]),
  )
    .filter(({ type, date }) => type === 'notice' && date >= first && date <= quarter.end)
    .sort((a, b) => compareText(a.date, b.date))
    .map(({ date, revision, status = '', total = '0' }) => ({
      dueDate: parseDay(date),
      revision,
      status,
      total: parseMoney(total),
    }));
  const section = statementSection({
    contract: termsOn(booked.own.contract, through),
    opening: balancesBefore(booked.tail.at(-1)?.value, since),
    entries: since.filter((entry) => entry.postedOn <= through),
    notices,
    nextPayments: nextQuartersPayments(book, booked, quarter),
  });
  return { id: booked.snapshot.id, section };
}

/** A contract's sections, from the ledger. It reads back only to the first quarter's start. */
export async function quarterSlots(
  book: Book,
  booked: Booked,
  quarters: readonly PlannedQuarter[],
): Promise<Record<string, QuarterSlot>> {
  const [earliest] = quarters;
  if (!earliest) {
    return {};
  }
  const from = startOfQuarter(parseDay(earliest.end));
  const last = booked.tail.at(-1);
  const chain = book.contracts.postings(booked.snapshot.id);
  const links = last ? await chain.readBack(last, (link) => reachOf(link.value) >= from) : [];
  const entries = links.flatMap((link) => entriesOf(link.value, link.sequence, from));
  return Object.fromEntries(
    quarters.map((quarter) => [quarter.end, slotOf(book, booked, quarter, links, entries)]),
  );
}
