import { SMALL_DIFFERENCE } from '../../accrual/settlement/loose-ends.js';
import { isNear } from '../../accrual/settlement/near-bill.js';
import { formatDay } from '../../basics/day.js';
import { distance, greatest } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { formatMoney } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';
import { DUE_KINDS } from '../../contracts/common-terms.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import type { OpenBill, OpenBills } from './open-bills.js';
import { isAccepted } from './open-bills.js';
import { PaymentAnswers } from './payment-answers.js';
import { FEES, kindNamed, kindsAllowed } from './purpose.js';
import type { Doubt, Question, Verdict } from './verdict.js';
import { eventFor } from './verdict.js';

/** What is known beside the line itself. */
export interface PaymentSetting {
  readonly bills: OpenBills;
  readonly tolerance: Money;
  /** With the day's other lines of the same subject, which may pay one bill in parts. */
  readonly together: Money;
  /** No other line of its day is still to be placed. */
  readonly isAlone: boolean;
}

/** Money to the lender, against what the contract asks for on its day. */
export class PaymentJudge {
  private readonly kinds: readonly DueKind[];
  private readonly kind: DueKind | undefined;
  private readonly answers: PaymentAnswers;
  private readonly candidates: readonly OpenBill[];
  private readonly values: { readonly contract: string };

  constructor(
    private readonly question: Question,
    private readonly setting: PaymentSetting,
  ) {
    this.kinds = kindsAllowed(question.reading);
    this.kind = kindNamed(question.reading);
    this.answers = new PaymentAnswers(question, setting.bills);
    this.candidates = setting.bills.of(this.kinds);
    this.values = { contract: question.contract.id };
  }

  /** The bill that the line is to the kopeck, alone or with its day's others, if the words allow. */
  get exactBill(): OpenBill | undefined {
    const { amount } = this.question;
    return this.doubtOfWords()
      ? undefined
      : ([...this.candidates, ...this.allOwed].find((bill) => bill.amount === amount) ??
          this.candidates.find((bill) => bill.amount === this.setting.together));
  }

  /** A purpose often names only the chief part of what it pays, unless another line pays the rest. */
  private get allOwed(): OpenBill[] {
    const { bills, isAlone } = this.setting;
    const namesAPart = bills.total(this.kinds).amount > 0n && !this.question.reading.isEarly;
    return isAlone && namesAPart ? [bills.total(DUE_KINDS)] : [];
  }

  /** Of the bills that the amount is near, the one of the nearest date: months' bills are much alike. */
  private get nearestBill(): OpenBill | undefined {
    const { amount, line } = this.question;
    const byAmount = this.candidates.toSorted((a, b) =>
      Number(distance(amount, a.amount) - distance(amount, b.amount)),
    );
    const [byDate] = byAmount
      .filter((bill) => isNear(amount, bill))
      .sort((a, b) => Math.abs(a.date - line.date) - Math.abs(b.date - line.date));
    return byAmount.find((bill) => this.isAllBut(bill)) ?? byDate ?? byAmount[0];
  }

  /** Within a rouble of it, or within the tolerance. */
  private isAllBut(bill: OpenBill): boolean {
    const slack = greatest(SMALL_DIFFERENCE, this.setting.tolerance);
    return distance(this.question.amount, bill.amount) <= slack;
  }

  /** All that is owed of the kinds named, or else their next bill. */
  get firstBill(): OpenBill | undefined {
    return this.doubtOfWords() ? undefined : this.candidates[0];
  }

  verdict(): Verdict {
    const exact = this.exactBill;
    if (exact) {
      return this.paying(exact);
    }
    const doubt = this.doubtOfWords();
    if (doubt) {
      return doubt;
    }
    const nearest = this.nearestBill;
    if (this.question.contract.settlement === 'assumed') {
      return this.differingFromAssumed(nearest);
    }
    if (nearest && this.isAllBut(nearest)) {
      return this.paying(nearest, this.difference('bank-line.booked-with-difference', nearest));
    }
    return this.isPlainPrepayment()
      ? { events: [eventFor(this.question, 'prepayment')] }
      : this.unmatched(nearest);
  }

  private get namesFee(): boolean {
    return (
      this.kinds !== DUE_KINDS && this.kinds.some((kind) => kind === 'cost' || FEES.includes(kind))
    );
  }

  private paying(bill: OpenBill, warning?: Message): Verdict {
    if (this.setting.bills.awaitsRecording(bill)) {
      const values = { ...this.values, dueDate: formatDay(bill.date) };
      const reason = message('bank-line.before-recorded-settlement', values);
      return { reason, suggestions: [], dueDate: bill.date };
    }
    const { line, contract } = this.question;
    const paysDue = bill.date <= line.date;
    // Money with no kind would go to whatever is first in the contract's order.
    const kind = this.kinds === DUE_KINDS && paysDue ? undefined : bill.kind;
    const events = this.answers.annuity(bill) ?? [this.answers.payment(kind)];
    return { events: contract.settlement === 'assumed' ? [] : events, warning, bill };
  }

  private difference(
    code: 'bank-line.booked-with-difference' | 'bank-line.differs-from-bill',
    bill: OpenBill,
  ): Message {
    const difference = formatMoney(this.question.amount - bill.amount);
    return message(code, {
      ...this.values,
      due: formatMoney(bill.amount),
      dueDate: formatDay(bill.date),
      difference,
    });
  }

  private doubtOfWords(): Doubt | undefined {
    const { reading } = this.question;
    if (reading.isReversal || reading.isAdvance) {
      const suggestions = [this.answers.payment(undefined), eventFor(this.question, 'prepayment')];
      return { reason: message('bank-line.reads-as-reversal', this.values), suggestions };
    }
    if (reading.isTrade || (reading.chargesVat && !this.namesFee)) {
      return { reason: message('bank-line.reads-as-trade', this.values), suggestions: [] };
    }
    return this.doubtOfEarly();
  }

  /** Called early, and the amount of an instalment: interest would stop on different days. */
  private doubtOfEarly(): Doubt | undefined {
    const { reading, amount, contract } = this.question;
    const isEarly = reading.isEarly && this.kind === 'principal' && contract.kind === 'loan';
    const bill = this.candidates.find((one) => distance(amount, one.amount) <= SMALL_DIFFERENCE);
    return isEarly && bill
      ? {
          reason: message('bank-line.reads-as-prepayment', this.values),
          suggestions: [eventFor(this.question, 'prepayment'), this.answers.payment('principal')],
          dueDate: bill.date,
        }
      : undefined;
  }

  /** A bill that the amount fits, and the words do not. */
  private get otherKindsBill(): OpenBill | undefined {
    return this.setting.bills.of(DUE_KINDS).find((bill) => this.isAllBut(bill));
  }

  /** On a revolver any repayment may be early. Elsewhere it may be an instalment that the terms lack. */
  private isPlainPrepayment(): boolean {
    const { contract, reading, amount } = this.question;
    const isOfPrincipal = this.kind === 'principal' && contract.kind === 'loan';
    return (
      isOfPrincipal &&
      this.setting.bills.total(['principal']).amount === 0n &&
      (reading.isEarly ||
        (contract.limit?.revolving === true &&
          !this.candidates.some((bill) => isNear(amount, bill)) &&
          !this.otherKindsBill))
    );
  }

  private unmatched(nearest: OpenBill | undefined): Verdict {
    const { amount, reading } = this.question;
    const owed = this.setting.bills.total(this.kinds);
    const payment = this.answers.payment(
      this.kinds === DUE_KINDS ? undefined : (owed.kind ?? this.kind),
    );
    const prepayments = this.answers.prepayments(nearest);
    // Once the counterparty's figure is accepted, a smaller sum cannot be that figure.
    if (nearest && amount < nearest.amount && isAccepted(nearest.dues) && !reading.isEarly) {
      return { events: [payment], dueDate: nearest.date };
    }
    if (nearest && isNear(amount, nearest)) {
      const reason = this.difference('bank-line.differs-from-bill', nearest);
      return {
        reason,
        suggestions: [...this.answers.billed(nearest), payment],
        dueDate: nearest.date,
        restsOnAmounts: true,
      };
    }
    if (this.namesFee) {
      return this.unknownFee(nearest);
    }
    if (amount < owed.amount && !reading.isEarly) {
      return { events: [payment], dueDate: owed.dues[0]?.date };
    }
    const dueDate = nearest?.date;
    if (reading.isEarly || (this.kind === 'principal' && owed.amount === 0n)) {
      const other = this.otherKindsBill;
      return {
        reason: message('bank-line.reads-as-prepayment', this.values),
        suggestions: other
          ? [this.answers.payment(other.kind), ...prepayments]
          : [...prepayments, payment],
        dueDate: other?.date ?? dueDate,
      };
    }
    const reason = message('bank-line.above-due', {
      ...this.values,
      due: formatMoney(owed.amount),
    });
    const suggestions = nearest
      ? [payment, ...prepayments, ...this.answers.billed(nearest)]
      : [...this.answers.fines, payment, ...prepayments, ...this.answers.topUp];
    return { reason, suggestions, dueDate, restsOnAmounts: true };
  }

  private unknownFee(nearest: OpenBill | undefined): Doubt {
    const cost = eventFor(this.question, 'cost');
    const { contract } = this.question;
    // As a cost it would be owed a second time, once its prepayment is booked.
    if (
      !nearest &&
      this.kind === 'prepayment-fee' &&
      contract.kind === 'loan' &&
      contract.prepayment?.fees
    ) {
      const suggestions =
        contract.settlement === 'assumed' ? [] : [this.answers.payment(this.kind)];
      return { reason: message('bank-line.fee-without-prepayment', this.values), suggestions };
    }
    return nearest
      ? {
          reason: this.difference('bank-line.differs-from-bill', nearest),
          suggestions: [...this.answers.billed(nearest), this.answers.payment(nearest.kind), cost],
          dueDate: nearest.date,
        }
      : { reason: message('bank-line.unknown-fee', this.values), suggestions: [cost] };
  }

  private differingFromAssumed(nearest: OpenBill | undefined): Verdict {
    const { amount, reading } = this.question;
    const billed = nearest ? this.answers.billed(nearest) : [];
    if (
      nearest &&
      billed.length > 0 &&
      distance(amount, nearest.amount) <= this.setting.tolerance
    ) {
      return { events: billed, bill: { ...nearest, amount } };
    }
    if (this.namesFee) {
      return this.unknownFee(nearest);
    }
    const prepayments = this.answers.prepayments(nearest);
    if (reading.isEarly || !nearest) {
      const code = reading.isEarly
        ? 'bank-line.reads-as-prepayment'
        : 'bank-line.settlement-assumed';
      return {
        reason: message(code, this.values),
        suggestions: [
          ...(reading.isEarly ? [] : this.answers.lateOrEarly),
          ...prepayments,
          ...this.answers.fines,
          ...this.answers.topUp,
        ],
        restsOnAmounts: true,
      };
    }
    const suggestions = isNear(amount, nearest)
      ? [...billed, ...prepayments]
      : [...prepayments, ...billed];
    return {
      reason: this.difference('bank-line.differs-from-bill', nearest),
      suggestions,
      dueDate: nearest.date,
      restsOnAmounts: true,
    };
  }
}
