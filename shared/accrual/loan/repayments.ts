import type { Day } from '../../basics/day.js';
import { least, sumOf } from '../../basics/fixed-point.js';
import { percentOf } from '../../basics/rate.js';
import type { Loan } from '../../contracts/contract.js';
import type { InterestModel } from '../../interest/interest-model.js';
import type { Principal, Share } from '../../interest/principal.js';
import type { Settlement } from '../../interest/segments.js';
import type { DueReason } from '../history.js';
import type { Claim } from '../settlement/claim.js';

/** Turns principal that is called for into claims, which repay their tranches as they are paid. */
export class Repayments {
  constructor(
    private readonly loan: Loan,
    private readonly principal: Principal,
    private readonly model: InterestModel,
    private readonly onRepaidInFull: (day: Day) => void,
  ) {}

  claims(shares: readonly Share[], date: Day, reason: DueReason): Claim[] {
    return this.byDue(shares).map((own) => ({
      date,
      kind: 'principal',
      reason,
      amount: sumOf(own, (share) => share.amount),
      ...this.ownTranche(own),
      onCleared: (settlement) => this.repay(own, settlement),
    }));
  }

  /** A tranche's own fee, or else that of the day's step. */
  prepaymentFees(shares: readonly Share[], date: Day): Claim[] {
    const steps = this.loan.prepayment?.fees ?? [];
    const usual = steps.findLast((step) => step.fromDay <= date - this.loan.start)?.percent;
    return this.byDue(shares).map((own) => {
      const base = sumOf(own, (share) => share.amount);
      const percent = (this.model.rateOf && own[0]?.tranche.drawing.fee) ?? usual ?? 0n;
      return {
        date,
        kind: 'prepayment-fee',
        reason: 'prepayment',
        amount: percentOf(base, percent),
        percentOf: { base, percent },
        ...this.ownTranche(own),
      };
    });
  }

  private byDue(shares: readonly Share[]): Share[][] {
    const ownDues = this.model.rateOf !== undefined;
    return [...Map.groupBy(shares, (share) => ownDues && share.tranche).values()];
  }

  private ownTranche([first]: readonly Share[]): Pick<Claim, 'tranche' | 'pricer'> {
    return first && this.model.rateOf
      ? { tranche: first.tranche.name, pricer: this.model.rateOf(first.tranche) }
      : {};
  }

  repay(shares: readonly Share[], settlement: Settlement): void {
    const day = settlement.date;
    let left = settlement.amount;
    for (const share of shares) {
      const amount = least(left, share.amount);
      if (amount > 0n) {
        this.model.repaying?.(share.tranche, amount, day);
        this.principal.repay(share.tranche, { ...settlement, amount });
        share.amount -= amount;
        left -= amount;
      }
    }
    if (this.principal.balance === 0n) {
      this.onRepaidInFull(day);
    }
  }
}
