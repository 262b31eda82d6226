import * as z from 'zod';
import {
  ACCRUAL_KINDS,
  type History,
  type Movement,
  type MovementType,
} from '../accrual/history.js';
import { accruedOn, balanceEffect, outstandingOn } from '../accrual/position.js';
import type { Span } from '../accrual/spans.js';
import { sumOf } from '../basics/fixed-point.js';
import { moneyText, moneyUnlessZero, present } from '../basics/json-fields.js';
import { formatMoney, type Money, parseMoney } from '../basics/money.js';
import { BALANCE_KINDS } from './turnover.js';

export const balanceSchema = z.object({
  kind: z.enum(BALANCE_KINDS),
  opening: moneyText,
  added: moneyText.describe('Drawn or accrued. For credit: overpaid'),
  accepted: moneyText.optional().describe('What accepted figures added to Kopeck’s own'),
  capitalised: moneyText
    .optional()
    .describe('Interest that joined the principal: negative for interest'),
  paid: moneyText.describe('For credit: set off'),
  writtenOff: moneyText.optional(),
  refunded: moneyText.optional().describe('For credit: paid back'),
  closing: moneyText.describe(
    'opening + added + accepted + capitalised − paid − writtenOff − refunded',
  ),
});

export type Balance = z.output<typeof balanceSchema>;

export type BalanceFigure = Exclude<keyof Balance, 'kind'>;

const FIGURE_OF: Readonly<Partial<Record<MovementType, BalanceFigure>>> = {
  opening: 'opening',
  adjustment: 'accepted',
  capitalisation: 'capitalised',
  settlement: 'paid',
  'write-off': 'writtenOff',
  refund: 'refunded',
};

function figureOf({ type, amount }: Movement): BalanceFigure {
  return FIGURE_OF[type] ?? (type === 'credit' && amount < 0n ? 'paid' : 'added');
}

/** What was owed of each kind, billed or not, and how the month changed it. */
export function balancesOf(history: History, month: Span): Balance[] {
  const inMonth = history.movements.filter(({ date }) => date >= month.from && date <= month.to);
  return BALANCE_KINDS.flatMap((kind) => {
    const moved = (figure: BalanceFigure): Money =>
      sumOf(inMonth, (item) =>
        item.kind === kind && figureOf(item) === figure ? balanceEffect(item) : 0n,
      );
    const accruing = ACCRUAL_KINDS.find((other) => other === kind);
    const accrued = accruing
      ? accruedOn(history, accruing, month.to) - accruedOn(history, accruing, month.from - 1)
      : 0n;
    const opening = outstandingOn(history, kind, month.from - 1) + moved('opening');
    const [added, accepted, capitalised] = [
      accrued + moved('added'),
      moved('accepted'),
      moved('capitalised'),
    ];
    const [paid, writtenOff, refunded] = [-moved('paid'), -moved('writtenOff'), -moved('refunded')];
    if (
      [opening, added, accepted, capitalised, paid, writtenOff, refunded].every(
        (amount) => amount === 0n,
      )
    ) {
      return [];
    }
    return present<Balance>({
      kind,
      opening: formatMoney(opening),
      added: formatMoney(added),
      accepted: moneyUnlessZero(accepted),
      capitalised: moneyUnlessZero(capitalised),
      paid: formatMoney(paid),
      writtenOff: moneyUnlessZero(writtenOff),
      refunded: moneyUnlessZero(refunded),
      closing: formatMoney(opening + added + accepted + capitalised - paid - writtenOff - refunded),
    });
  });
}

/** What the borrower owes at the close, billed or not, less any credit. */
export function netOwed(balances: readonly Balance[]): Money {
  return sumOf(balances, ({ kind, closing }) =>
    kind === 'credit' ? -parseMoney(closing) : parseMoney(closing),
  );
}
