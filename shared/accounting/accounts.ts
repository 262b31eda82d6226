import * as z from 'zod';
import { name } from '../basics/fields.js';

/** The journal's accounts, after the Russian chart with 1C's sub-account numbers. */
export const accountsSchema = z.strictObject({
  bank: name.default('51'),
  shortBankPrincipal: name.default('66.01'),
  shortBankInterest: name.default('66.02'),
  shortLoanPrincipal: name.default('66.03'),
  shortLoanInterest: name.default('66.04'),
  longBankPrincipal: name.default('67.01'),
  longBankInterest: name.default('67.02'),
  longLoanPrincipal: name.default('67.03'),
  longLoanInterest: name.default('67.04'),
  loansGranted: name.default('58.03'),
  bondsHeld: name.default('58.02'),
  interestReceivable: name.default('76.09'),
  fees: name.default('76.09'),
  penalties: name.default('76.02'),
  advances: name.default('76.09'),
  income: name.default('91.01'),
  expense: name.default('91.02'),
  openingBalances: name.default('000'),
  deposits: name.optional(),
  assignments: name.optional(),
});
export type Accounts = z.output<typeof accountsSchema>;

/** These are not written into stored settings, so that settings which never named them read as unchanged. */
const UNSTORED_DEFAULTS = { deposits: '55.03', assignments: '000' } as const;

export function accountNumber(accounts: Accounts, setting: keyof Accounts): string {
  return setting === 'deposits' || setting === 'assignments'
    ? (accounts[setting] ?? UNSTORED_DEFAULTS[setting])
    : accounts[setting];
}
