import { ofType } from '../../accrual/event-queue.js';
import { forecast } from '../../accrual/forecast.js';
import type { Due, History, ReplayInputs } from '../../accrual/history.js';
import { outstandingOn, unpaidOn } from '../../accrual/position.js';
import { replay } from '../../accrual/replay.js';
import type { Day } from '../../basics/day.js';
import { formatDay, parseDay } from '../../basics/day.js';
import { InputError, problemAt } from '../../basics/errors.js';
import { greatest, sumOf } from '../../basics/fixed-point.js';
import { present } from '../../basics/json-fields.js';
import type { Money } from '../../basics/money.js';
import { formatMoney, parseMoney } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';
import type { ContractEvent, EventType } from '../../contracts/event.js';
import { eventFaults, eventSchema, movesMoney } from '../../contracts/event.js';
import { termsOn } from '../../contracts/timeline.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import type { KeptLine } from './bank-line.js';
import { flowOf, flowOfEvent, SLIP_DAYS } from './bank-line.js';
import type { DECIDED_TYPES, DecidedPart } from './decision.js';
import { otherCurrency } from './line-judge.js';
import type { ListedSuggestion } from './listed-line.js';
import { interestOfWithdrawal, isWithdrawal } from './withdrawals.js';

/** What a person says that some of a line is. */
export interface Placing
  extends Pick<
    ContractEvent,
    'kind' | 'amount' | 'tranche' | 'rate' | 'spread' | 'maturity' | 'waived'
  > {
  readonly as?: (typeof DECIDED_TYPES)[number] | undefined;
  readonly sameAs?: Day | undefined;
}

/** The line, what is left of it, and what its matching suggested. */
export interface Undecided {
  readonly line: KeptLine;
  readonly left: Money;
  readonly suggestions: readonly ListedSuggestion[];
}

/** A bill is paid within a month after its date, or within some days before. */
const BILL_SEARCH_DAYS = { before: 31, after: 14 };

function refusal(field: string, what: Message): InputError {
  return new InputError([problemAt({ field }, what)]);
}

export function partName(placing: Placing): string {
  const { as, kind, tranche, sameAs, rate, spread, maturity } = placing;
  return [as, kind, tranche, sameAs, rate, spread, maturity]
    .map((part) => String(part ?? ''))
    .join(' ');
}

class PartMaker {
  private readonly amount: Money;

  constructor(
    private readonly inputs: ReplayInputs,
    private readonly undecided: Undecided,
    private readonly placing: Placing,
  ) {
    this.amount = this.suggestedBill
      ? undecided.left
      : (placing.amount ?? this.suggestedWithdrawal ?? undecided.left);
  }

  make(): DecidedPart {
    const { contract } = this.inputs;
    const { line, left } = this.undecided;
    const { sameAs } = this.placing;
    const currency = otherCurrency({ line, contract });
    if (currency) {
      throw refusal('contract', currency.reason);
    }
    const interest = this.interestWithin();
    const cash = this.amount + interest;
    if (cash > left) {
      throw refusal('amount', message('decision.above-line', { left: formatMoney(left) }));
    }
    const paid =
      interest > 0n ? [this.event('payment', { kind: 'interest', amount: interest })] : [];
    const events = [...this.events(), ...paid];
    if (
      events.some((event) => movesMoney(event) && flowOfEvent(event) !== flowOf(line, contract))
    ) {
      throw refusal(
        'as',
        message('decision.other-direction', {
          flow: flowOf(line, contract),
          contract: contract.id,
        }),
      );
    }
    return {
      contract: contract.id,
      amount: formatMoney(cash),
      name: partName(this.placing),
      events: events.map((event) => eventSchema.encode(event)),
      sameAs: sameAs === undefined ? undefined : formatDay(sameAs),
      apartFrom: this.inputs.events
        .filter(
          ({ date, amount }) => amount === this.amount && Math.abs(date - line.date) <= SLIP_DAYS,
        )
        .map(({ date }) => formatDay(date)),
    };
  }

  private get isWithdrawal(): boolean {
    return (
      this.placing.as === 'prepayment' &&
      isWithdrawal(this.inputs.contract, this.event('prepayment'))
    );
  }

  /** The sum withdrawn that the line's cash was found to be the net of. */
  private get suggestedWithdrawal(): Money | undefined {
    const { amount } =
      this.undecided.suggestions.find(
        ({ type, contract, entered }) =>
          type === 'prepayment' && contract === this.inputs.contract.id && !entered,
      ) ?? {};
    return amount !== undefined && this.isWithdrawal ? parseMoney(amount) : undefined;
  }

  /** The interest that moves with a withdrawal: set against it, or paid in the same line. */
  private interestWithin(): Money {
    const interest = this.isWithdrawal
      ? interestOfWithdrawal(this.inputs, this.event('prepayment'))
      : 0n;
    const isWithin = interest < 0n || this.amount + interest === this.undecided.left;
    return isWithin ? greatest(interest, -this.amount) : 0n;
  }

  /** Accepting the bill that was suggested explains the whole line, whatever else it pays. */
  private get suggestedBill(): ListedSuggestion | undefined {
    const { as, kind, amount } = this.placing;
    return this.undecided.suggestions.find(
      (one) =>
        as === 'billed' &&
        one.type === as &&
        one.contract === this.inputs.contract.id &&
        one.kind === (kind ?? one.kind) &&
        (amount === undefined || one.amount === formatMoney(amount)),
    );
  }

  private event(type: EventType, details: Partial<ContractEvent> = {}): ContractEvent {
    const { contract } = this.inputs;
    return present({
      contract: contract.id,
      date: this.undecided.line.date,
      type,
      amount: this.amount,
      ...details,
    });
  }

  private events(): ContractEvent[] {
    const { as, sameAs: _, amount: __, ...details } = this.placing;
    switch (as) {
      case undefined:
        return [];
      case 'billed':
        return this.billed();
      case 'cost':
      case 'fine':
        return [this.checked(this.event(as, details)), this.event('payment', { kind: as })];
      case 'refund':
        return [...this.lowered(), this.checked(this.event(as, { ...details, kind: undefined }))];
      default:
        return [this.checked(this.event(as, details))];
    }
  }

  /** It is held to the same rules as a row of an events table. */
  private checked(event: ContractEvent): ContractEvent {
    const [fault] = eventFaults(event);
    if (fault) {
      throw refusal(...fault);
    }
    return event;
  }

  private duesOfKind(history: History): Due[] {
    const { kind, tranche } = this.placing;
    return history.dues.filter(
      (due) => due.kind === kind && (tranche === undefined || due.tranche === tranche),
    );
  }

  private billed(): ContractEvent[] {
    const { line } = this.undecided;
    const suggested = this.suggestedBill;
    const { kind = suggested?.kind, tranche = suggested?.tranche, waived } = this.placing;
    const date = suggested ? parseDay(suggested.date) : (this.nearestDueDate() ?? line.date);
    const amount =
      suggested?.amount === undefined
        ? this.paidOf(date) + this.amount
        : parseMoney(suggested.amount);
    if (
      this.acceptedOn(date, kind).some((one) => one.tranche === tranche && one.amount !== amount)
    ) {
      throw refusal('as', message('billed.twice'));
    }
    const payment = this.event('payment', {
      kind: suggested && amount !== this.amount ? undefined : kind,
    });
    return [this.checked(this.event('billed', { date, kind, tranche, amount, waived })), payment];
  }

  /** What other payments have settled of the bill of a date, by the line's day. */
  private paidOf(date: Day): Money {
    const asOf = this.undecided.line.date;
    if (termsOn(this.inputs.contract, asOf).settlement === 'assumed' || date > asOf) {
      return 0n;
    }
    return sumOf(this.duesOfKind(replay(this.inputs, { asOf })), (due) =>
      due.date === date ? due.amount - unpaidOn(due, asOf) : 0n,
    );
  }

  private nearestDueDate(): Day | undefined {
    const { date } = this.undecided.line;
    return this.duesOfKind(forecast(this.inputs, date, BILL_SEARCH_DAYS.after).history)
      .map((due) => due.date)
      .filter(
        (day) => day >= date - BILL_SEARCH_DAYS.before && day <= date + BILL_SEARCH_DAYS.after,
      )
      .sort((a, b) => Math.abs(a - date) - Math.abs(b - date))[0];
  }

  private acceptedOn(date: Day, kind: DueKind | undefined): ContractEvent[] {
    return ofType(this.inputs.events, 'billed').filter(
      (event) => event.date === date && event.kind === kind,
    );
  }

  /** A refund of a kind that finds too little credit says that its last bill was lower. */
  private lowered(): ContractEvent[] {
    const { kind, tranche } = this.placing;
    const { line } = this.undecided;
    if (kind === undefined) {
      return [];
    }
    const history = replay(this.inputs, { asOf: line.date });
    const short = this.amount - outstandingOn(history, 'credit', line.date);
    const dues = this.duesOfKind(history).filter((due) => due.date <= line.date);
    const date = dues.findLast(({ amount }) => amount > 0n)?.date;
    const billed = sumOf(dues, (due) => (due.date === date ? due.amount : 0n));
    if (date === undefined || short <= 0n || short > billed) {
      return [];
    }
    if (
      termsOn(this.inputs.contract, date).settlement === 'recorded' &&
      this.acceptedOn(date, kind).length === 0
    ) {
      return [this.checked(this.event('billed', { date, kind, tranche, amount: billed - short }))];
    }
    // An accepted bill stands, and an assumed one would take its payment down with it.
    return dues.every((due) => due.date < line.date)
      ? [this.checked(this.event('billed', { kind, tranche, amount: -short, waived: true }))]
      : [];
  }
}

/** The events that a person's answer comes to. `inputs` are the contract's, without this line's own. */
export function decidedPart(
  inputs: ReplayInputs,
  undecided: Undecided,
  placing: Placing,
): DecidedPart {
  return new PartMaker(inputs, undecided, placing).make();
}
