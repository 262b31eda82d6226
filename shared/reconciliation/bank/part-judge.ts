import type { Day } from '../../basics/day.js';
import { formatDay } from '../../basics/day.js';
import { greatest } from '../../basics/fixed-point.js';
import { formatMoney } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';
import { DUE_KINDS } from '../../contracts/common-terms.js';
import type { ContractEvent } from '../../contracts/event.js';
import { eventName, movesMoney } from '../../contracts/event.js';
import { openEvent } from '../../ledger/snapshot.js';
import { message } from '../../messages/message.js';
import type { DecidedPart } from './decision.js';
import type { DraftHistory } from './draft-history.js';
import type { LineJudge } from './line-judge.js';
import { alone, orDoubt } from './line-judge.js';
import type { OpenBill } from './open-bills.js';
import type { LineShare, TypedEvents } from './typed-events.js';
import type { Booking, Doubt, Verdict } from './verdict.js';
import { isDoubt } from './verdict.js';

/** Books money as a person has placed it, unless the book no longer has room for that. */
export class PartJudge {
  constructor(
    private readonly draft: DraftHistory,
    private readonly typed: TypedEvents,
    private readonly judge: LineJudge,
    private readonly plans: ReadonlySet<ContractEvent>,
  ) {}

  /** What a decision brings beside the money itself, such as the cost that it pays, unless that is typed. */
  private companions(part: DecidedPart | undefined): ContractEvent[] {
    return (part?.events ?? [])
      .map(openEvent)
      .filter((event) => !movesMoney(event) && !this.draft.has(event));
  }

  /** Money that is a typed event adds nothing. If it is only some of one, the rest must be found. */
  linked(share: LineShare, part: DecidedPart | undefined): Verdict {
    const event = this.typed.partlyLinkedTo(share);
    if (!event) {
      return { events: this.companions(part) };
    }
    const reason = message('bank-line.part-of-event', {
      contract: event.contract,
      event: eventName(event),
      rest: formatMoney(this.typed.restOf(event)),
    });
    return { reason, suggestions: [], awaitsOthers: true };
  }

  verdict(share: LineShare, part: DecidedPart): Verdict {
    const { contract } = share;
    if (part.sameAs !== undefined) {
      return {
        reason: message('bank-line.no-such-event', { contract: contract.id, date: part.sameAs }),
        suggestions: [],
      };
    }
    const isAssumed = contract.settlement === 'assumed';
    const money = part.events.map(openEvent).filter((event) => movesMoney(event));
    const events = [
      ...this.companions(part),
      ...money.filter(({ type }) => !isAssumed || type !== 'payment'),
    ];
    const payment = money.find(({ type }) => type === 'payment');
    const verdict = isAssumed && payment ? this.confirming(share, payment, events) : { events };
    return isDoubt(verdict) ? verdict : (this.doubtOfNewTwins(share, part, verdict) ?? verdict);
  }

  /** Under assumed settlement a payment adds no event, so what is beyond the dues would vanish. */
  private confirming(
    { contract, line, amount }: LineShare,
    { kind }: ContractEvent,
    events: readonly ContractEvent[],
  ): Verdict {
    const kinds = kind ? [kind] : DUE_KINDS;
    const bills = orDoubt(
      () => this.billsAround(line.date, kinds, events),
      () => [],
    );
    const bill =
      bills.find((one) => one.amount === amount) ?? bills.find((one) => one.amount > amount);
    const all = bills.at(-1);
    // A charge is the line's own due, and a coming bill may lie beyond those in sight.
    const bringsItsDue = events.some(({ type, date }) => type !== 'billed' || date > line.date);
    if (bill || !all || bringsItsDue) {
      return { events, bill };
    }
    const values = { contract: contract.id, due: formatMoney(greatest(all.amount, 0n)) };
    return { reason: message('bank-line.above-due', values), suggestions: [] };
  }

  /** The last is all of them together. A coming bill is also taken as it turned out, with later fixings. */
  private billsAround(
    day: Day,
    kinds: readonly DueKind[],
    events: readonly ContractEvent[],
  ): OpenBill[] {
    const open = this.draft.billsWith(events, day);
    const recent = open.recentOf(kinds);
    const last = recent.at(-1)?.date ?? day;
    const final = last > day ? this.draft.billsWith(events, last).of(kinds) : [];
    return [...open.of(kinds), ...final.filter(({ date }) => date <= last), ...recent];
  }

  /** A person who placed a line could not know of an event that was typed afterwards. */
  private doubtOfNewTwins(
    share: LineShare,
    part: DecidedPart,
    booking: Booking,
  ): Doubt | undefined {
    const twins = this.typed
      .twinsOf(share, share.amount)
      .filter(
        (twin) =>
          this.typed.cashOf(twin) === share.amount &&
          !this.plans.has(twin) &&
          !part.apartFrom?.includes(formatDay(twin.date)),
      );
    return twins.length === 0
      ? undefined
      : orDoubt(
          () =>
            this.judge.twinDoubt(
              share,
              { ...booking, bill: this.judge.exactBill(share, alone(share.amount)) },
              twins,
            ),
          () => undefined,
        );
  }
}
