import type { ReplayInputs } from '../../accrual/history.js';
import type { Day } from '../../basics/day.js';
import { formatDay } from '../../basics/day.js';
import { shortDigest } from '../../basics/digest.js';
import type { Money } from '../../basics/money.js';
import { formatMoney } from '../../basics/money.js';
import type { Contract } from '../../contracts/contract.js';
import type { ContractEvent } from '../../contracts/event.js';
import { eventSchema } from '../../contracts/event.js';
import { termsOn } from '../../contracts/timeline.js';
import { fileNameOf } from '../../ledger/event-rows.js';
import type {
  BookedLine,
  Content,
  ContractInputs,
  StoredEvent,
  StoredPossiblePayment,
} from '../../ledger/snapshot.js';
import { inStoredOrder, openSnapshot } from '../../ledger/snapshot.js';
import type { KeptLine } from './bank-line.js';
import { flowOf, ID_LENGTH } from './bank-line.js';
import type { LineDecision } from './decision.js';
import { EarlierBookings, firstDifference } from './earlier-bookings.js';
import { alone } from './line-judge.js';
import type { ContractMatch, LineClaim } from './match-contract.js';
import { matchContract } from './match-contract.js';
import type { OpenBill } from './open-bills.js';
import { readPurpose } from './purpose.js';
import type { LineShare } from './typed-events.js';
import type { Verdict } from './verdict.js';
import { isDoubt } from './verdict.js';

/** Changes with all of a decision that bears on a contract. */
function digestOf({ parts, rest }: LineDecision): string {
  return shortDigest(JSON.stringify([parts, rest])).slice(0, ID_LENGTH);
}

function bookedLine(id: string, decision: LineDecision | undefined): BookedLine {
  return decision ? { id, decision: digestOf(decision) } : { id };
}

function unlinked({ confirmedBy: _, ...stored }: StoredEvent): StoredEvent {
  return stored;
}

/** One contract of the book, while bank lines are put to it. */
export class ContractLines {
  readonly contract: Contract;
  /** The lines that are booked on it with no person's help. */
  readonly automatic: ReadonlySet<string>;
  private readonly claims: LineClaim[] = [];
  private readonly wanted = new Map<string, BookedLine>();
  private readonly possible: StoredPossiblePayment[] = [];
  private matched:
    | {
        readonly typed: readonly StoredEvent[];
        readonly inputs: ReplayInputs;
        readonly match: ContractMatch;
      }
    | undefined;
  private asStored: boolean | undefined;

  constructor(
    private readonly content: Content,
    /** Its terms or typed events are new, so that its lines must be matched again. */
    readonly isRevised: boolean,
    private readonly inputsFor: (own: ContractInputs) => ReplayInputs,
    /** Its events before the change. */
    private readonly stored: readonly StoredEvent[] = content.events,
  ) {
    this.contract = openSnapshot({ terms: content.terms, events: [] }).contract;
    this.automatic = new Set(
      content.bankLines?.flatMap(({ id, decision }) => (decision ? [] : id)),
    );
  }

  claim(
    line: KeptLine,
    amount: Money,
    decision: LineDecision | undefined,
    known: Partial<LineClaim>,
  ): LineClaim {
    const claim = { ...this.shareOf(line, amount), ...known };
    this.claims.push(claim);
    this.wanted.set(line.id, bookedLine(line.id, decision));
    return claim;
  }

  /** Call it when all claims are in. A contract that has them all booked already is not replayed. */
  verdictOn(claim: LineClaim): Verdict {
    return this.isAsStored ? { events: [] } : (this.match.verdicts.get(claim) as Verdict);
  }

  /** What a line that cites no contract would be on this one. */
  opinionOn(line: KeptLine, amount: Money): Verdict {
    return this.match.judge.verdict(this.shareOf(line, amount), alone(amount));
  }

  /** Its bill that a line for several contracts would include. */
  billIn(line: KeptLine): OpenBill | undefined {
    return this.match.judge.firstBill(this.shareOf(line, line.amount));
  }

  mayBePaidBy({ id, date }: KeptLine, amount: Money, dueDate: Day): void {
    this.possible.push({
      line: id,
      date: formatDay(date),
      amount: formatMoney(amount),
      dueDate: formatDay(dueDate),
    });
  }

  /** Undefined if the lines leave it as it is. */
  get result(): Content | undefined {
    const { content } = this;
    const { events, bankLines } = this.isAsStored ? content : this.withLines();
    const possiblePayments = this.possible.length > 0 ? this.possible : undefined;
    const parts = (own: Partial<Content>): string =>
      JSON.stringify([own.events, own.bankLines, own.possiblePayments]);
    const own = { events, bankLines, possiblePayments };
    return parts(own) === parts(content) ? undefined : { ...content, ...own };
  }

  private shareOf(line: KeptLine, amount: Money): LineShare {
    const contract = termsOn(this.contract, line.date);
    const reading = readPurpose(line.purpose);
    return { contract, line, amount, flow: flowOf(line, contract), reading };
  }

  private get isAsStored(): boolean {
    this.asStored ??= this.hasAllBooked();
    return this.asStored;
  }

  private hasAllBooked(): boolean {
    const { bankLines = [] } = this.content;
    if (bankLines.length + this.wanted.size === 0) {
      return true;
    }
    const { size } = this.unchangedLines();
    return !this.isRevised && size === bankLines.length && size === this.wanted.size;
  }

  /** The lines that are wholly booked, and are put to it again with the same decision. */
  private unchangedLines(): Set<string> {
    return new Set(
      this.content.bankLines?.flatMap(({ id, decision, isPartly }) =>
        !isPartly && this.wanted.has(id) && this.wanted.get(id)?.decision === decision ? id : [],
      ),
    );
  }

  private get match(): ContractMatch {
    return this.matching().match;
  }

  private matching(): NonNullable<ContractLines['matched']> {
    if (!this.matched) {
      const typed = this.content.events.filter(({ line }) => line === undefined);
      const inputs = this.inputsFor(openSnapshot({ terms: this.content.terms, events: typed }));
      const plans = new Set(inputs.events.filter((_, at) => typed[at]?.isPlan));
      const earlier = new EarlierBookings(inputs, this.stored, this.automatic, this.firstNews());
      this.matched = { typed, inputs, match: matchContract(inputs, plans, earlier, this.claims) };
    }
    return this.matched;
  }

  /** The first day of a changed event, or of a line that is not booked as it is stored. */
  private firstNews(): Day {
    const { events } = this.content;
    const same = this.unchangedLines();
    const kept = events.filter(({ line }) => line === undefined || same.has(line));
    return this.claims.reduce(
      (first, { line }) => (same.has(line.id) ? first : Math.min(first, line.date)),
      firstDifference(this.stored, kept),
    );
  }

  private withLines(): Pick<Content, 'events' | 'bankLines'> {
    const { typed, inputs, match } = this.matching();
    const linked = typed.map((stored, at): StoredEvent => {
      const confirmedBy = match.confirmedBy.get(inputs.events[at] as ContractEvent);
      return confirmedBy ? { ...unlinked(stored), confirmedBy } : unlinked(stored);
    });
    const made: StoredEvent[] = [];
    const bankLines: BookedLine[] = [];
    for (const [id, claims] of Map.groupBy(this.claims, ({ line }) => line.id)) {
      const bookings = claims.flatMap((claim) => {
        const verdict = this.verdictOn(claim);
        return isDoubt(verdict) ? [] : verdict;
      });
      const file = fileNameOf((claims[0] as LineClaim).line);
      made.push(
        ...bookings.flatMap(({ events }) =>
          events.map((event) => ({ event: eventSchema.encode(event), file, line: id })),
        ),
      );
      if (bookings.length > 0) {
        bankLines.push({
          ...(this.wanted.get(id) as BookedLine),
          ...(bookings.length < claims.length && { isPartly: true }),
        });
      }
    }
    return {
      events: inStoredOrder([...linked, ...made]),
      bankLines: bankLines.length > 0 ? bankLines : undefined,
    };
  }
}
