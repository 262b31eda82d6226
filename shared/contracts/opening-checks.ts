import { formatDay } from '../basics/day.js';
import { sumOf } from '../basics/fixed-point.js';
import { formatMoney } from '../basics/money.js';
import type { TermFault } from '../interest/index-terms.js';
import { rateRules } from '../interest/registry.js';
import { message } from '../messages/message.js';
import type { LoanTerms } from './loan.js';
import type { Opening } from './opening.js';

/** `loan` is the terms in force on the opening position's date. */
export function* openingFaults(loan: LoanTerms, opening: Opening): Generator<TermFault> {
  const { layout } = rateRules(loan.interest.rate);
  const tranches = opening.tranches ?? [];
  if (opening.date < loan.start) {
    yield ['opening.date', message('terms.before-start', { date: formatDay(opening.date) })];
  }
  const itemised = sumOf(tranches, (tranche) => tranche.amount);
  const mustItemise =
    tranches.length > 0 || layout !== 'one-rate' || loan.limit?.trancheDays !== undefined;
  if (mustItemise && itemised !== opening.principal) {
    const figures = { total: formatMoney(itemised), principal: formatMoney(opening.principal) };
    yield ['opening.tranches', message('opening.tranches-differ', figures)];
  }
  const arrears = opening.arrears ?? [];
  const overdue = sumOf(arrears, (due) => (due.kind === 'principal' ? due.amount : 0n));
  if (overdue > opening.principal) {
    yield [
      'opening.arrears',
      message('opening.overdue-above-principal', { overdue: formatMoney(overdue) }),
    ];
  }
  if (loan.settlement === 'assumed' && arrears.some((due) => due.date <= opening.date)) {
    yield ['opening.arrears', message('opening.arrears-need-recorded')];
  }
  if ((opening.credit ?? 0n) > 0n && arrears.some((due) => due.date <= opening.date)) {
    yield ['opening.credit', message('opening.credit-beside-arrears')];
  }
  if (opening.accruedCommitmentFee !== undefined && loan.fees?.commitment === undefined) {
    yield ['opening.accruedCommitmentFee', message('opening.no-commitment-fee')];
  }
  if (opening.accruedServicingFee !== undefined && loan.fees?.servicing === undefined) {
    yield ['opening.accruedServicingFee', message('opening.no-servicing-fee')];
  }
  for (const [at, due] of arrears.entries()) {
    if (due.tranche !== undefined && !tranches.some(({ tranche }) => tranche === due.tranche)) {
      yield [
        `opening.arrears.${at}.tranche`,
        message('opening.unknown-tranche', { tranche: due.tranche }),
      ];
    }
  }
  yield* openingTrancheFaults(loan, opening);
}

function* openingTrancheFaults(loan: LoanTerms, opening: Opening): Generator<TermFault> {
  const { trancheRules } = rateRules(loan.interest.rate);
  const { tranches = [], arrears = [] } = opening;
  for (const [at, tranche] of tranches.entries()) {
    if (tranches.findIndex((other) => other.tranche === tranche.tranche) < at) {
      yield [
        `opening.tranches.${at}.tranche`,
        message('opening.tranche-twice', { tranche: tranche.tranche }),
      ];
    }
    const overdue = sumOf(arrears, (due) =>
      due.kind === 'principal' && due.tranche === tranche.tranche ? due.amount : 0n,
    );
    if (overdue > tranche.amount) {
      yield [
        `opening.tranches.${at}.amount`,
        message('opening.tranche-under-overdue', { overdue: formatMoney(overdue) }),
      ];
    }
    const prices = [tranche.rate, tranche.spread].filter((price) => price !== undefined).length;
    if (prices !== (trancheRules ? 1 : 0)) {
      yield [`opening.tranches.${at}`, message('opening.tranche-price')];
    }
    if (tranche.date > opening.date) {
      yield [`opening.tranches.${at}.date`, message('opening.tranche-drawn-later')];
    }
  }
}
