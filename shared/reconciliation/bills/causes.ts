import type { Due, History, ReplayInputs } from '../../accrual/history.js';
import { replay } from '../../accrual/replay.js';
import { MissingInputError } from '../../basics/errors.js';
import type { Contract } from '../../contracts/contract.js';
import { messageKey } from '../../messages/message.js';
import { type AccrualSpan, accruedOver, billsOf } from './accruals.js';
import { amendmentMisreadings } from './amendment-misreadings.js';
import { annuityCause } from './annuity-causes.js';
import type { BilledAmount } from './bill.js';
import { type BillCause, firstGiving, type Outcome } from './cause.js';
import { type CausePair, PairFinder } from './cause-pairs.js';
import { ownAmountOf } from './charged-days.js';
import { impliedRateOf, marginCause } from './implied-rate.js';
import { type BilledDays, type Misreading, misreadingsOf } from './misreadings.js';
import { amountOf } from './pairing.js';
import { Reading } from './reading.js';

/** A counterparty's figure, and the dues that it is measured against, if there are any. */
export interface Disputed extends BilledAmount {
  readonly dues: readonly Due[];
  /** Set where those are accruals. */
  readonly span?: AccrualSpan | undefined;
}

function daysOf({ date, kind, dues }: Disputed): BilledDays {
  const firsts = dues.map((due) => due.workings?.from ?? due.date);
  return {
    kind,
    from: Math.min(date, ...firsts),
    to: Math.max(date, ...dues.map((due) => due.date)),
  };
}

/** A bill that joins the principal has its period's last day, and not its pay day. */
function isSame(a: Due, b: Due): boolean {
  const isCapitalised = [a, b].some(({ reason }) => reason === 'capitalised');
  return (
    a.tranche === b.tranche &&
    a.overdue?.date === b.overdue?.date &&
    a.overdue?.kind === b.overdue?.kind &&
    (isCapitalised ? a.fixedOn === b.fixedOn : a.date === b.date && a.reason === b.reason)
  );
}

/** What a bill stands for in a history under other terms. Its own date may have a due only there. */
function duesIn(history: History, { date, kind, dues, span }: Disputed): Due[] {
  const all = span ? accruedOver(history, kind, span, date) : billsOf(history, kind);
  const same = all.filter((other) => dues.some((due) => isSame(due, other)));
  const ofDate = all.filter((other) => other.date === date);
  const isMisdated = dues.every((due) => due.date !== date) && ofDate.length > 0;
  return same.length === 0 || isMisdated ? ofDate : same;
}

function roundMargin({ dues, amount }: Disputed): BillCause | undefined {
  const implied = impliedRateOf(dues, amount);
  return implied?.isRound ? marginCause(implied.margin) : undefined;
}

/** Finds the usual mistakes that give a counterparty's figure to the kopeck. */
export class CauseFinder {
  private readonly misread = new Map<string, History | undefined>();

  /** `bills` are all the counterparty's figures for the contract. */
  constructor(
    private readonly inputs: ReplayInputs,
    readonly history: History,
    private readonly bills: readonly BilledAmount[],
  ) {}

  causeOf(bill: Disputed): BillCause | undefined {
    const { dues, amount } = bill;
    if (amount === ownAmountOf(dues)) {
      return undefined;
    }
    const own = new Reading(this.history, dues);
    const { contract } = this.inputs;
    return (
      firstGiving(own.rounded(), amount) ??
      firstGiving(this.outcomes(bill, amendmentMisreadings(contract, daysOf(bill))), amount) ??
      this.ofAnnuity(bill) ??
      firstGiving(own.slipped(), amount) ??
      firstGiving(this.outcomes(bill, misreadingsOf(contract, daysOf(bill))), amount) ??
      roundMargin(bill)
    );
  }

  /** For a bill that has no one cause. */
  pairOf(bill: Disputed): CausePair | undefined {
    const { contract } = this.inputs;
    const own = new Reading(this.history, bill.dues);
    if (bill.amount === own.amount) {
      return undefined;
    }
    return new PairFinder(
      own,
      (...misreadings) => this.readingUnder(bill, misreadings),
      amendmentMisreadings(contract, daysOf(bill)),
      misreadingsOf(contract, daysOf(bill)),
    ).pairGiving(bill.amount);
  }

  private ofAnnuity({ date, dues, amount: billed }: Disputed): BillCause | undefined {
    const kind = 'interest';
    const rows = this.bills.filter((bill) => bill.date === date && bill.kind === kind);
    return annuityCause(this.history, dues, billed, {
      isBilled: (amount) => rows.length > 0 && amountOf(rows) === amount,
      causeOf: (own, amount) => this.causeOf({ date, kind, amount, dues: own }),
    });
  }

  private *outcomes(bill: Disputed, misreadings: readonly Misreading[]): Generator<Outcome> {
    for (const misreading of misreadings) {
      const reading = this.readingUnder(bill, [misreading]);
      if (reading) {
        yield { cause: misreading.cause, amount: reading.amount };
      }
    }
  }

  private readingUnder(bill: Disputed, misreadings: readonly Misreading[]): Reading | undefined {
    const key = misreadings.map(({ cause }) => messageKey(cause.description)).join();
    const history = this.misread.getOrInsertComputed(key, () => this.historyUnder(misreadings));
    return history && new Reading(history, duesIn(history, bill));
  }

  private historyUnder(misreadings: readonly Misreading[]): History | undefined {
    const { asOf, through } = this.history;
    const contract = misreadings.reduce<Contract | undefined>(
      (terms, { apply }) => terms && apply(terms),
      this.inputs.contract,
    );
    try {
      return contract && replay({ ...this.inputs, contract }, { asOf, through });
    } catch (error) {
      // Other terms may want a fixing that nobody has, and then they explain nothing.
      if (error instanceof MissingInputError) {
        return undefined;
      }
      throw error;
    }
  }
}
