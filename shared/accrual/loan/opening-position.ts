import type { Money } from '../../basics/money.js';
import type { Opening } from '../../contracts/opening.js';
import type { Drawing } from '../../interest/principal.js';
import type { Movement, MovementKind } from '../history.js';

/** Oldest first. A loan with one rate need not itemise its principal. */
export function openingDrawings(opening: Opening): Drawing[] {
  const { date, principal, tranches = [] } = opening;
  if (tranches.length > 0) {
    return tranches.toSorted((a, b) => a.date - b.date);
  }
  return principal > 0n ? [{ date, amount: principal }] : [];
}

export function openingMovements(opening: Opening): Movement[] {
  const bills = (opening.arrears ?? []).filter((bill) => bill.kind !== 'principal');
  const balances = new Map<MovementKind, Money>([
    ['principal', opening.principal],
    ['interest', opening.accruedInterest ?? 0n],
    ['commitment-fee', opening.accruedCommitmentFee ?? 0n],
    ['servicing-fee', opening.accruedServicingFee ?? 0n],
    ['credit', opening.credit ?? 0n],
  ]);
  for (const { kind, amount } of bills) {
    balances.set(kind, (balances.get(kind) ?? 0n) + amount);
  }
  return [...balances]
    .filter(([, amount]) => amount !== 0n)
    .map(([kind, amount]) => ({ date: opening.date, type: 'opening', kind, amount }));
}
