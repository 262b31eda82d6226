import { type Day, formatDay } from '../../basics/day.js';
import { KopeckError, type Located, type Problem, problemAt } from '../../basics/errors.js';
import { sumOf } from '../../basics/fixed-point.js';
import { groupBy } from '../../basics/lists.js';
import { formatMoney, type Money } from '../../basics/money.js';
import type { Contract } from '../../contracts/contract.js';
import { type ContractEvent, type EventType, eventName } from '../../contracts/event.js';
import { type Message, message } from '../../messages/message.js';
import { type Attribution, attributor } from './attribution.js';
import type { BankLine } from './bank-line.js';
import { quoted, sidesOf } from './bank-line.js';
import { type BankEventType, eventTypeOf, whyNotRecorded } from './movements.js';

/** The contracts and events that a statement's lines are matched against. */
export interface RecordedContracts {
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

const CONFIRMS: Readonly<Record<BankEventType, readonly EventType[]>> = {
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

function doubt({ value: line, origin }: Located<BankLine>, reason: Message): Problem {
  const { other } = sidesOf(line);
  return problemAt(
    origin,
    message('bank-line.doubtful', {
      amount: formatMoney(line.amount),
      direction: line.direction,
      party: quoted(other.name || other.inn),
      date: formatDay(line.date),
      purpose: quoted(line.purpose),
      reason,
    }),
  );
}

class ContractMatcher {
  private readonly events: ContractEvent[];
  private readonly unconfirmed: Set<ContractEvent>;

  constructor(
    private readonly contract: Contract,
    private readonly book: RecordedContracts,
    private readonly matches: BankMatches,
  ) {
    this.events = [...book.eventsOf(contract.id)];
    this.unconfirmed = new Set(this.events);
  }

  /** Lines that confirm known events are taken first, so that only the rest can become new ones. */
  match(lines: readonly Located<BankLine>[]): void {
    const rank = ({ value }: Located<BankLine>): number =>
      value.date * 2 + Number(eventTypeOf(value, this.contract) === 'payment');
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
    const types = CONFIRMS[eventTypeOf(line, this.contract)];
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
  private whyLikelyKnown(line: BankLine, dayTotal: Money, firstDay: Day): Message | undefined {
    const near = this.candidates(line).filter(
      ({ date }) => date >= firstDay && Math.abs(date - line.date) <= SLIP_DAYS,
    );
    const sameDay = near.filter(({ date }) => date === line.date);
    const twin =
      sumOf(sameDay, ({ amount = 0n }) => amount) === dayTotal
        ? sameDay[0]
        : near.find(({ amount }) => amount === line.amount || amount === dayTotal);
    return (
      twin &&
      message('bank-line.maybe-recorded', { contract: this.contract.id, event: eventName(twin) })
    );
  }

  /** Adds the line's event, or says why not. */
  private record({ value: line, origin }: Located<BankLine>): Message | undefined {
    const { contract, events } = this;
    const { date, amount } = line;
    const event = { contract: contract.id, date, type: eventTypeOf(line, contract), amount };
    try {
      // A drawdown is replayed too, so that one which breaks the terms is listed and not refused.
      const due = this.book.dueOn(
        contract,
        event.type === 'payment' ? events : [...events, event],
        date,
      );
      if (event.type === 'payment' && amount > due) {
        return message('bank-line.above-due', { contract: contract.id, due: formatMoney(due) });
      }
    } catch (error) {
      if (error instanceof KopeckError) {
        return error.reason;
      }
      throw error;
    }
    events.push(event);
    this.matches.events.push({ value: event, origin });
    return undefined;
  }
}

/** Sorts statement lines into new events, confirmations and doubts. Nothing is guessed. */
export function matchBankLines(
  lines: readonly Located<BankLine>[],
  book: RecordedContracts,
): BankMatches {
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
