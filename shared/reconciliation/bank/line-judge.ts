import type { Breach, Due } from '../../accrual/history.js';
import { SMALL_DIFFERENCE } from '../../accrual/settlement/loose-ends.js';
import { isNear } from '../../accrual/settlement/near-bill.js';
import { KopeckError } from '../../basics/errors.js';
import { distance } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { formatMoney } from '../../basics/money.js';
import { DUE_KINDS } from '../../contracts/common-terms.js';
import type { ContractEvent } from '../../contracts/event.js';
import { eventName, movesMoney } from '../../contracts/event.js';
import { seriesOf } from '../../contracts/schedule-terms.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import { sidesOf } from './bank-line.js';
import type { DraftHistory } from './draft-history.js';
import { dueKey } from './draft-history.js';
import type { OpenBill } from './open-bills.js';
import { PaymentJudge } from './payments.js';
import { judgeReceipt } from './receipts.js';
import type { LineShare, TypedEvents } from './typed-events.js';
import type { Booking, Doubt, Question, Suggestion, Verdict } from './verdict.js';
import { eventFor, isDoubt } from './verdict.js';
import { isWithdrawal } from './withdrawals.js';

const ROUBLE_CODES = ['810', '643'];

/** What the day's other unsettled lines of the same flow come to, with this one. */
export interface SameDay {
  readonly total: Money;
  /** Only those whose purposes name the same. */
  readonly alike: Money;
}

export function alone(amount: Money): SameDay {
  return { total: amount, alike: amount };
}

export function otherCurrency({
  line,
  contract,
}: Pick<Question, 'line' | 'contract'>): Doubt | undefined {
  // The sixth to eighth digits of a Russian account are its currency.
  const code = /^\d{5}(\d{3})\d{12}$/.exec(sidesOf(line).own.account)?.[1];
  const { id, currency } = contract;
  return code !== undefined && ROUBLE_CODES.includes(code) !== (currency === 'RUB')
    ? { reason: message('bank-line.other-currency', { contract: id, currency }), suggestions: [] }
    : undefined;
}

export function breachDoubt(breach: Breach, events: readonly ContractEvent[]): Doubt {
  const { event, code, values } = breach;
  const reason = message('bank-line.breaks-terms', {
    contract: event.contract,
    event: eventName(event),
    breach: { code, values },
  });
  const mayBeWaived =
    events.includes(event) && movesMoney(event) && !event.waived && event.type !== 'refund';
  return { reason, suggestions: mayBeWaived ? [{ ...event, waived: true }] : [] };
}

/** A running penalty is one charge, on whichever day it is paid. */
function chargeKey(due: Due): string {
  return dueKey({ ...due, date: due.overdue?.date ?? due.date });
}

/** Decides what one line is for one contract, given all that is booked before it. It changes nothing. */
export class LineJudge {
  constructor(
    private readonly draft: DraftHistory,
    private readonly typed: TypedEvents,
  ) {}

  /** The bill that a line is to the kopeck, if it is one. */
  exactBill(share: LineShare, sameDay: SameDay): OpenBill | undefined {
    return this.askPaymentJudge(share, sameDay, (judge) => judge.exactBill);
  }

  /** What a line of these words would pay, whatever its amount. */
  firstBill(share: LineShare): OpenBill | undefined {
    return this.askPaymentJudge(share, alone(share.amount), (judge) => judge.firstBill);
  }

  verdict(share: LineShare, sameDay: SameDay): Verdict {
    return orDoubt(
      () => otherCurrency(share) ?? this.weighed(share, sameDay),
      (reason) => ({
        reason: message('bank-line.not-computable', { contract: share.contract.id, cause: reason }),
        suggestions: [eventFor(share, share.flow === 'to-lender' ? 'payment' : 'drawdown')],
        restsOnAmounts: true,
      }),
    );
  }

  /** The typed events that a line may repeat, were it booked so. */
  twinsOf(share: LineShare, verdict: Verdict, { total }: SameDay): ContractEvent[] {
    const twins = this.typed.twinsOf(share, total);
    if (isDoubt(verdict)) {
      return twins;
    }
    const lookalikes = verdict.bill ? [] : this.typed.lookalikesOf(share);
    const rivals = this.typed.paymentsAfter(share).filter((later) =>
      orDoubt(
        () => this.takesBillOf(later, verdict),
        () => true,
      ),
    );
    return [...new Set([...twins, ...lookalikes, ...rivals])];
  }

  /** Undefined if a due shows each of these typed events to be other money than the line. */
  twinDoubt(
    share: LineShare,
    verdict: Verdict,
    typed: readonly ContractEvent[],
  ): Doubt | undefined {
    const twins = typed.filter((twin) => !this.isExplained(share, verdict, twin));
    const entered = twins.map(
      (twin): Suggestion => ({
        ...twin,
        amount: twin.amount && this.typed.restOf(twin),
        isEntered: true,
      }),
    );
    return (
      twins[0] && {
        reason: message('bank-line.maybe-recorded', {
          contract: share.contract.id,
          event: eventName(twins[0]),
        }),
        suggestions: [...entered, ...(isDoubt(verdict) ? verdict.suggestions : verdict.events)],
      }
    );
  }

  private askPaymentJudge(
    share: LineShare,
    sameDay: SameDay,
    ask: (judge: PaymentJudge) => OpenBill | undefined,
  ): OpenBill | undefined {
    return share.flow === 'to-borrower'
      ? undefined
      : orDoubt(
          () => ask(this.paymentJudge(share, sameDay)),
          () => undefined,
        );
  }

  private paymentJudge(share: LineShare, sameDay: SameDay): PaymentJudge {
    const { draft } = this;
    return new PaymentJudge(share, {
      bills: draft.billsOn(share.line.date),
      tolerance: draft.toleranceOn(share.line.date),
      together: sameDay.alike,
      isAlone: sameDay.total === share.amount,
    });
  }

  private weighed(share: LineShare, sameDay: SameDay): Verdict {
    const verdict =
      share.flow === 'to-lender'
        ? this.unlessPrepaying(share, this.paymentJudge(share, sameDay).verdict())
        : judgeReceipt(share);
    const twinned = this.twinDoubt(share, verdict, this.twinsOf(share, verdict, sameDay));
    if (twinned) {
      return twinned;
    }
    const breach = isDoubt(verdict) ? undefined : this.draft.breachBy(verdict.events);
    return breach && !isDoubt(verdict) ? breachDoubt(breach, verdict.events) : verdict;
  }

  /** Some terms make a prepayment of other money than the line's own amount. A person must see that. */
  private unlessPrepaying(share: LineShare, verdict: Verdict): Verdict {
    const { contract, line } = share;
    const events = isDoubt(verdict) ? verdict.suggestions : verdict.events;
    const net = events.find((event) => isWithdrawal(contract, event));
    if (net) {
      return this.withdrawalDoubt(share, verdict, net);
    }
    const mayPrepay =
      contract.kind === 'loan' &&
      (contract.excessPayment === 'prepay' || seriesOf(contract.repayments)?.annuity);
    if (isDoubt(verdict) || !mayPrepay || !events.some(({ type }) => type === 'payment')) {
      return verdict;
    }
    const excess = this.draft.prepaidBy(events, line.date);
    const values = { contract: contract.id, amount: formatMoney(excess) };
    const kind = verdict.bill?.kind ?? events[0]?.kind;
    return excess > 0n
      ? {
          reason: message('bank-line.would-prepay', values),
          suggestions: [
            eventFor(share, 'payment'),
            ...(kind ? [eventFor(share, 'payment', { kind })] : []),
          ],
          dueDate: verdict.bill?.date ?? verdict.dueDate,
        }
      : verdict;
  }

  /** A withdrawal arrives net of its re-rated interest, so the line's amount is not the sum withdrawn. */
  private withdrawalDoubt({ contract }: LineShare, verdict: Verdict, net: ContractEvent): Doubt {
    const gross = this.draft.withdrawalGiving(net);
    const amount = gross?.amount === undefined ? undefined : formatMoney(gross.amount);
    const reason = message('bank-line.reads-as-withdrawal', { contract: contract.id, amount });
    if (!isDoubt(verdict)) {
      return { reason, suggestions: gross ? [gross] : [] };
    }
    return {
      ...verdict,
      reason: verdict.suggestions[0] === net ? reason : verdict.reason,
      suggestions: verdict.suggestions.flatMap((one) => (one === net ? (gross ?? []) : one)),
    };
  }

  /** Whether a later typed payment fits what is owed without a booking, and is too much with it. */
  private takesBillOf(payment: ContractEvent, { events, bill }: Booking): boolean {
    if (!events.some(({ type }) => type === 'payment')) {
      return false;
    }
    const day = Math.max(payment.date, bill?.date ?? payment.date);
    const owed = (added: readonly ContractEvent[]): Money =>
      this.draft.billsWith(added, day, payment).total(payment.kind ? [payment.kind] : DUE_KINDS)
        .amount;
    const { amount = 0n } = payment;
    const [left, whole] = [owed(events), owed([])];
    const fitsWhole = amount <= whole || isNear(amount, { amount: whole });
    return fitsWhole && left + SMALL_DIFFERENCE < amount && distance(amount, whole) < amount - left;
  }

  /** A due of the line's own date explains it, if a typed payment has a bill of its own. */
  private isExplained({ line }: LineShare, verdict: Verdict, twin: ContractEvent): boolean {
    if (isDoubt(verdict) || verdict.bill?.date !== line.date) {
      return false;
    }
    const paid = new Set(verdict.bill.dues.map(chargeKey));
    return (
      twin.type !== 'payment' ||
      this.draft
        .billsWith(verdict.events, twin.date, twin)
        .of(twin.kind ? [twin.kind] : DUE_KINDS)
        .some(
          ({ amount, date, dues }) =>
            amount === twin.amount &&
            date >= twin.date &&
            !dues.some((due) => paid.has(chargeKey(due))),
        )
    );
  }
}

/** One contract that cannot be replayed must not stop a statement. */
export function orDoubt<T>(work: () => T, otherwise: (reason: Message) => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof KopeckError) {
      return otherwise(error.reason);
    }
    throw error;
  }
}
