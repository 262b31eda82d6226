import { misfitOf } from '../../accrual/event-fit.js';
import type { Breach, ReplayInputs } from '../../accrual/history.js';
import { NEVER, parseDay } from '../../basics/day.js';
import { least, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { ContractEvent } from '../../contracts/event.js';
import { movesMoney } from '../../contracts/event.js';
import { message } from '../../messages/message.js';
import { flowOfEvent } from './bank-line.js';
import type { DecidedPart } from './decision.js';
import { DraftHistory, isAmong } from './draft-history.js';
import type { EarlierBookings } from './earlier-bookings.js';
import type { SameDay } from './line-judge.js';
import { alone, breachDoubt, LineJudge, orDoubt } from './line-judge.js';
import { PartJudge } from './part-judge.js';
import type { LineShare } from './typed-events.js';
import { TypedEvents } from './typed-events.js';
import type { Doubt, Verdict } from './verdict.js';
import { isDoubt } from './verdict.js';
import { isWithdrawal } from './withdrawals.js';

/** A line's money that is put to a contract, and what is already known of it. */
export interface LineClaim extends LineShare {
  /** Set where a person has placed it. */
  readonly part?: DecidedPart | undefined;
  /** It may confirm what is entered or due, and adds no event by itself. */
  readonly onlyConfirms?: boolean | undefined;
}

export interface ContractMatch {
  readonly verdicts: ReadonlyMap<LineClaim, Verdict>;
  readonly confirmedBy: ReadonlyMap<ContractEvent, readonly string[]>;
  /** For asking what a line that cites no contract would be on this one. */
  readonly judge: LineJudge;
}

/** Money comes in before it goes out, and a prepayment goes before its fee and interest. */
function rankOf({ flow, reading, part }: LineClaim): number {
  const isRefund = part?.events.some(({ type }) => type === 'refund');
  if (flow === 'to-borrower') {
    return isRefund ? 5 : 0;
  }
  if (part) {
    return part.events.some(({ type }) => type === 'payment') ? 2 : 1;
  }
  return reading.subjects[0] === 'principal' ? 3 : 4;
}

/** A person has called it a payment, and raised no bill or charge with it. */
function isPlacedPayment({ part }: LineClaim): boolean {
  return part?.events.length === 1 && part.events[0]?.type === 'payment';
}

function sameDayAs(claim: LineClaim, open: readonly LineClaim[]): SameDay {
  const others = open.filter(({ flow }) => flow === claim.flow);
  const isAlike = ({ reading }: LineClaim): boolean =>
    String(reading.subjects) === String(claim.reading.subjects);
  return {
    total: sumOf(others, ({ amount }) => amount),
    alike: sumOf(others.filter(isAlike), ({ amount }) => amount),
  };
}

/** One pass over a contract's lines, oldest first. */
class Pass implements ContractMatch {
  readonly verdicts = new Map<LineClaim, Verdict>();
  readonly draft: DraftHistory;
  readonly judge: LineJudge;
  private readonly typed: TypedEvents;
  private readonly placed: PartJudge;

  constructor(
    inputs: ReplayInputs,
    private readonly plans: ReadonlySet<ContractEvent>,
    private readonly earlier: EarlierBookings,
    private readonly barred: ReadonlyMap<LineClaim, Doubt>,
    net: ReadonlyMap<ContractEvent, Money>,
  ) {
    this.draft = new DraftHistory(inputs);
    this.typed = new TypedEvents(inputs.events, net);
    this.judge = new LineJudge(this.draft, this.typed);
    this.placed = new PartJudge(this.draft, this.typed, this.judge, plans);
  }

  get confirmedBy(): ContractMatch['confirmedBy'] {
    return this.typed.confirmedBy;
  }

  /** Lines that confirm typed events are taken first, so that only the rest can become new ones. */
  run(claims: readonly LineClaim[]): void {
    const unlinked = [
      ...Map.groupBy(claims, ({ line, flow }) => `${line.date} ${flow}`).values(),
    ].flatMap((own) => this.typed.link(own));
    const open = new Set(unlinked.filter((claim) => !this.isLinkedByHand(claim)));
    for (const claim of claims.filter((one) => !open.has(one))) {
      this.settle(claim, this.placed.linked(claim, claim.part));
    }
    this.typed.findParts([...open].filter(({ part }) => !part));
    const inOrder = [...open].sort((a, b) => a.line.date - b.line.date || rankOf(a) - rankOf(b));
    for (const own of Map.groupBy(inOrder, ({ line }) => line.date).values()) {
      this.runDay(own);
    }
  }

  private isLinkedByHand(claim: LineClaim): boolean {
    const sameAs = claim.part?.sameAs;
    return sameAs !== undefined && this.typed.linkTo(parseDay(sameAs), claim);
  }

  /** A line that is a bill to the kopeck goes before any that could take part of that bill. */
  private runDay(claims: readonly LineClaim[]): void {
    let open = claims;
    const pass = (verdictOf: (claim: LineClaim, sameDay: SameDay) => Verdict | undefined): void => {
      for (const claim of open) {
        const verdict = this.barred.get(claim) ?? verdictOf(claim, sameDayAs(claim, open));
        if (verdict) {
          this.settle(claim, verdict);
          open = open.filter((other) => other !== claim);
        }
      }
    };
    const ifExact = (claim: LineClaim, sameDay: SameDay): Verdict | undefined =>
      this.judge.exactBill(claim, sameDay) && this.afresh(claim, sameDay);
    pass((claim, sameDay) =>
      isPlacedPayment(claim)
        ? undefined
        : (this.asBefore(claim, sameDay) ??
          (claim.flow === 'to-borrower' ? this.afresh(claim, sameDay) : undefined)),
    );
    // Placing a bill's second payment must not unbook its first.
    if (open.some(isPlacedPayment)) {
      pass((claim, sameDay) =>
        claim.part || claim.onlyConfirms ? undefined : ifExact(claim, sameDay),
      );
      pass((claim, sameDay) => claim.part && this.asBefore(claim, sameDay));
    }
    pass(ifExact);
    pass((claim, sameDay) => this.besideTyped(claim) ?? this.afresh(claim, sameDay));
  }

  /** A person's decision stands. So does an earlier booking, though a corrected rate has moved its bill. */
  private asBefore(claim: LineClaim, sameDay: SameDay): Verdict | undefined {
    const { part, contract, amount } = claim;
    if (part) {
      return this.placed.verdict(claim, part);
    }
    const booked = claim.onlyConfirms ? [] : this.earlier.standing(claim);
    const stands =
      sumOf(booked, (event) =>
        movesMoney(event) && !misfitOf(event, contract) ? (event.amount ?? 0n) : 0n,
      ) === amount &&
      booked.every(
        (event) => flowOfEvent(event) === claim.flow && !isWithdrawal(contract, event),
      ) &&
      // A plan that was entered after the line was booked is other money.
      this.judge.twinsOf(claim, { events: booked }, sameDay).every((twin) => this.plans.has(twin));
    return stands ? { events: booked } : undefined;
  }

  private afresh(claim: LineClaim, sameDay: SameDay): Verdict {
    const verdict = this.judge.verdict(claim, sameDay);
    return claim.onlyConfirms && (isDoubt(verdict) || verdict.events.length > 0)
      ? {
          ...(isDoubt(verdict)
            ? verdict
            : { suggestions: verdict.events, dueDate: verdict.bill?.date }),
          reason: message('bank-line.left-undecided'),
        }
      : verdict;
  }

  /** One line may carry a typed prepayment, and the day's interest with it. */
  private besideTyped(claim: LineClaim): Verdict | undefined {
    const events = this.typed.unconfirmedOn(claim.line.date, claim);
    const amount = claim.amount - sumOf(events, this.typed.cashOf);
    if (events.length === 0 || amount <= 0n || claim.onlyConfirms) {
      return undefined;
    }
    const rest = { ...claim, amount, reading: { ...claim.reading, subjects: [] } };
    if (!this.judge.exactBill(rest, alone(amount))) {
      return undefined;
    }
    this.typed.confirm(events, [claim]);
    return this.judge.verdict(rest, alone(amount));
  }

  private settle(claim: LineClaim, verdict: Verdict): void {
    const final = this.barred.get(claim) ?? verdict;
    this.verdicts.set(claim, final);
    if (isDoubt(final)) {
      return;
    }
    this.draft.add(final.events);
    if (final.bill && claim.contract.settlement === 'assumed') {
      this.draft.confirm(final.bill, least(claim.amount, final.bill.amount));
    }
  }
}

/** The line whose events bring about a breach that the typed events do not have alone. */
function culpritOf(
  pass: Pass,
  typedBreaches: () => readonly Breach[],
): [LineClaim, Doubt] | undefined {
  const breach = pass.draft.breaches(NEVER).find((one) => !isAmong(typedBreaches(), one));
  if (!breach) {
    return undefined;
  }
  const booked = [...pass.verdicts]
    .flatMap(([claim, verdict]) =>
      isDoubt(verdict) || verdict.events.length === 0 ? [] : { claim, events: verdict.events },
    )
    .filter(({ events }) => events.some(({ date }) => date <= breach.event.date))
    .reverse();
  const culprit =
    booked.find(({ events }) => events.includes(breach.event)) ??
    booked.find(({ events }) => !isAmong(pass.draft.breaches(NEVER, [], events), breach)) ??
    booked[0];
  return culprit && [culprit.claim, breachDoubt(breach, culprit.events)];
}

/**
 * Sorts a contract's lines into new events, confirmations and doubts. `inputs` holds its typed events
 * alone, and `plans` those of them that were entered ahead of their day. Typed events always stand:
 * a line that would put one in the wrong is the one that waits.
 */
export function matchContract(
  inputs: ReplayInputs,
  plans: ReadonlySet<ContractEvent>,
  earlier: EarlierBookings,
  claims: readonly LineClaim[],
): ContractMatch {
  let typedBreaches: readonly Breach[] | undefined;
  const ofTyped = (): readonly Breach[] => {
    typedBreaches ??= new DraftHistory(inputs).breaches(NEVER);
    return typedBreaches;
  };
  const matchWith = (net: ReadonlyMap<ContractEvent, Money>): Pass => {
    const barred = new Map<LineClaim, Doubt>();
    for (;;) {
      const pass = new Pass(inputs, plans, earlier, barred, net);
      pass.run(claims);
      const culprit = orDoubt(
        () => culpritOf(pass, ofTyped),
        () => undefined,
      );
      if (!culprit) {
        return pass;
      }
      barred.set(...culprit);
    }
  };
  const first = matchWith(new Map());
  // A withdrawal's cash depends on when the money was placed, which only the lines may tell.
  const days = inputs.events.flatMap((event) =>
    isWithdrawal(inputs.contract, event) ? event.date : [],
  );
  const net =
    days.length > 0 &&
    orDoubt(
      () => first.draft.netThrough(Math.max(...days)),
      () => undefined,
    );
  return net && net.size > 0 ? matchWith(net) : first;
}
