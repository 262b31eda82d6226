import { type Day, NEVER } from '../../basics/day.js';
import { least, sumOf } from '../../basics/fixed-point.js';
import type { InterestModel } from '../../interest/interest-model.js';
import type { Principal, Share } from '../../interest/principal.js';
import type { Settlement } from '../../interest/segments.js';
import type { DueReason } from '../history.js';
import type { Claim } from '../settlement/claim.js';

/** The shares of each due: one for each tranche where tranches have dues of their own, or else one for all. */
export function byDue(model: InterestModel, shares: readonly Share[]): Share[][] {
  const ownDues = model.rateOf !== undefined;
  return [...Map.groupBy(shares, (share) => ownDues && share.tranche).values()];
}

export function ownTranche(
  model: InterestModel,
  [first]: readonly Share[],
): Pick<Claim, 'tranche' | 'pricer'> {
  return first && model.rateOf
    ? { tranche: first.tranche.name, pricer: model.rateOf(first.tranche) }
    : {};
}

/** Turns principal that is called for into claims, which repay their tranches as they are paid. */
export class Repayments {
  constructor(
    private readonly principal: Principal,
    private readonly model: InterestModel,
    private readonly onRepaidInFull: (day: Day) => void,
  ) {}

  claims(shares: readonly Share[], date: Day, reason: DueReason): Claim[] {
    const { principal } = this;
    return byDue(this.model, shares).map((own) => {
      // A tranche that has matured on its own stays due, whatever becomes of the loan's maturity.
      const canWait = own.every(({ tranche }) => (tranche.maturity ?? NEVER) > date);
      const each = (act: (share: Share) => void) => (): void => own.forEach(act);
      return {
        date,
        kind: 'principal',
        reason,
        amount: sumOf(own, (share) => share.amount),
        ...ownTranche(this.model, own),
        onDue: each((share) => principal.fallDue(share)),
        onCleared: (settlement) => this.repay(own, settlement),
        onDeferred: canWait ? each((share) => principal.defer(share)) : undefined,
      };
    });
  }

  repay(shares: readonly Share[], settlement: Settlement): void {
    const day = settlement.date;
    let left = settlement.amount;
    for (const share of shares) {
      const amount = least(left, share.amount);
      if (amount > 0n) {
        this.model.repaying?.(share.tranche, amount, day);
        this.principal.repay(share, { ...settlement, amount });
        left -= amount;
      }
    }
    if (this.principal.balance === 0n) {
      this.onRepaidInFull(day);
    }
  }
}
