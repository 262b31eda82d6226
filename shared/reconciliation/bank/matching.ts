import { type Day, formatDay } from '../../basics/day.js';
import { KopeckError, type Located, type Problem } from '../../basics/errors.js';
import { sumOf } from '../../basics/fixed-point.js';
import { groupBy } from '../../basics/lists.js';
import { formatMoney, type Money } from '../../basics/money.js';
import type { Contract } from '../../contracts/contract.js';
import { type ContractEvent, describeEvent, type EventType } from '../../contracts/event.js';
import { printable } from '../../intake/findings.js';
import { type Attribution, attributor } from './attribution.js';
import type { BankLine } from './bank-line.js';
import { sidesOf } from './bank-line.js';
import { type Movement, movementOf, whyNotRecorded } from './movements.js';

export interface Book {
  readonly contracts: readonly Contract[];
  eventsOf(id: string): readonly ContractEvent[];
  /** What is unpaid at that day's close, given those events. A KopeckError makes the line doubtful. */
  dueOn(contract: Contract, events: readonly ContractEvent[], day: Day): Money;
}

export interface BankMatches {
  /** New drawdowns and payments. They carry no id. */
  readonly events: Located<ContractEvent>[];
  /** Lines that the book already has. */
  readonly confirmed: Located<BankLine>[];
  readonly doubtful: Problem[];
  readonly unrelated: number;
}

interface Attributed extends Located<BankLine> {
  readonly attribution: Attribution;
}

const CONFIRMS: Readonly<Record<Movement, readonly EventType[]>> = {
  drawdown: ['drawdown', 'buy'],
  payment: ['payment', 'prepayment', 'sweep', 'sell'],
};

/** An event that was typed in with the order's date can be this far from the bank's. */
const SLIP_DAYS = 3;

function contractOf({ attribution }: Attributed): Contract | undefined {
  return attribution && 'contract' in attribution ? attribution.contract : undefined;
}

/** Leaves out the purpose's wording, which a bank may break or shorten differently each time. */
function identityOf(line: Attributed): string {
  const { date, direction, amount, number, payer, payee } = line.value;
  const parties = [payer.inn, payer.account, payee.inn, payee.account];
  return JSON.stringify([contractOf(line)?.id, date, direction, String(amount), number, parties]);
}

/** A payment that is in two statements is one payment. One that is twice in a statement is two. */
function withoutOverlaps(lines: readonly Attributed[]): Attributed[] {
  return [...groupBy(lines, identityOf).values()].flatMap((same) =>
    [...groupBy(same, (line) => line.origin.file).values()].reduce((most, own) =>
      own.length > most.length ? own : most,
    ),
  );
}

function doubt({ value: line, origin }: Located<BankLine>, reason: string): Problem {
  const { other } = sidesOf(line);
  const way = line.direction === 'in' ? 'received from' : 'paid to';
  const what = `${formatMoney(line.amount)} ${way} ${other.name || other.inn} on ${formatDay(line.date)}`;
  return { ...origin, message: printable(`${what} ("${line.purpose.slice(0, 210)}"): ${reason}`) };
}

class ContractMatcher {
  private readonly events: ContractEvent[];
  private readonly unconfirmed: Set<ContractEvent>;

  constructor(
    private readonly contract: Contract,
    private readonly book: Book,
    private readonly matches: BankMatches,
  ) {
    this.events = [...book.eventsOf(contract.id)];
    this.unconfirmed = new Set(this.events);
  }

  /** Confirms first, so that a new line can never take the place of one that the book has. */
  match(lines: readonly Located<BankLine>[]): void {
    const rank = ({ value }: Located<BankLine>): number =>
      value.date * 2 + Number(movementOf(value, this.contract) === 'payment');
    const inOrder = lines.toSorted((a, b) => rank(a) - rank(b));
    const fresh = inOrder.filter((line) => !this.confirm(line));
    const byDay = groupBy(fresh, rank);
    for (const line of fresh) {
      const dayTotal = sumOf(byDay.get(rank(line)) ?? [], ({ value }) => value.amount);
      const reason =
        whyNotRecorded(line.value, this.contract) ??
        this.whyLikelyKnown(line.value, dayTotal, inOrder[0]?.value.date ?? 0) ??
        this.record(line);
      if (reason !== undefined) {
        this.matches.doubtful.push(doubt(line, reason));
      }
    }
  }

  private candidates(line: BankLine): ContractEvent[] {
    const types = CONFIRMS[movementOf(line, this.contract)];
    return [...this.unconfirmed].filter((event) => types.includes(event.type));
  }

  private confirm({ value, origin }: Located<BankLine>): boolean {
    const event = this.candidates(value).find(
      ({ date, amount }) => date === value.date && amount === value.amount,
    );
    if (event) {
      this.unconfirmed.delete(event);
      this.matches.confirmed.push({ value, origin });
    }
    return event !== undefined;
  }

  /** The book may hold the same money a day or two off, in one sum, or in parts. */
  private whyLikelyKnown(line: BankLine, dayTotal: Money, firstDay: Day): string | undefined {
    const near = this.candidates(line).filter(
      ({ date }) => date >= firstDay && Math.abs(date - line.date) <= SLIP_DAYS,
    );
    const sameDay = near.filter(({ date }) => date === line.date);
    const twin =
      sumOf(sameDay, ({ amount = 0n }) => amount) === dayTotal
        ? sameDay[0]
        : near.find(({ amount }) => amount === line.amount || amount === dayTotal);
    return twin && `it may be the ${describeEvent(twin)} that "${this.contract.id}" already has`;
  }

  /** Adds the line's event, or says why not. */
  private record({ value: line, origin }: Located<BankLine>): string | undefined {
    const { contract, events } = this;
    const { date, amount } = line;
    const event = { contract: contract.id, date, type: movementOf(line, contract), amount };
    try {
      // A drawdown is replayed too, so that one which breaks the terms is listed and not refused.
      const due = this.book.dueOn(
        contract,
        event.type === 'payment' ? events : [...events, event],
        date,
      );
      if (event.type === 'payment' && amount > due) {
        return `it is above the ${formatMoney(due)} due on "${contract.id}"; record it by hand, as a payment or a prepayment`;
      }
    } catch (error) {
      if (error instanceof KopeckError) {
        return error.message;
      }
      throw error;
    }
    events.push(event);
    this.matches.events.push({ value: event, origin });
    return undefined;
  }
}

/** Sorts statement lines into new events, confirmations and doubts. Nothing is guessed. */
export function matchBankLines(lines: readonly Located<BankLine>[], book: Book): BankMatches {
  const attribute = attributor(book.contracts);
  const distinct = withoutOverlaps(
    lines.map((line) => ({ ...line, attribution: attribute(line.value) })),
  );
  const unrelated = distinct.filter((line) => line.attribution === undefined).length;
  const matches: BankMatches = { events: [], confirmed: [], doubtful: [], unrelated };
  for (const line of distinct) {
    if (line.attribution && 'doubt' in line.attribution) {
      matches.doubtful.push(doubt(line, line.attribution.doubt));
    }
  }
  for (const [contract, own] of groupBy(distinct, contractOf)) {
    if (contract) {
      new ContractMatcher(contract, book, matches).match(own);
    }
  }
  return matches;
}
