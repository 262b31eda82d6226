import { forecast } from '../accrual/forecast.js';
import type { History, ReplayInputs, Segment, TrancheHistory } from '../accrual/history.js';
import { outstandingOn, paidBy } from '../accrual/position.js';
import { type Day, formatDay } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import { sumOf } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';
import { ONE_PERCENT, type Rate } from '../basics/rate.js';
import { type Contract, openingDate } from '../contracts/contract.js';
import { allTerms, asAmendedBy, termsOn } from '../contracts/timeline.js';
import { message } from '../messages/message.js';
import type { Company } from './company.js';
import { Fraction } from './fraction.js';
import { distinctRecords } from './twin-records.js';

/** The contracts on the books that a company owes, replayed as of one day and forecast beyond it. */
export interface DebtBook {
  readonly asOf: Day;
  readonly histories: readonly History[];
}

/** A contract's principal at the close of a day. */
export interface Debt {
  readonly history: History;
  /** In the contract's currency. */
  readonly principal: Money;
  readonly roubles: Money;
}

export interface Borrowing {
  readonly contract: Contract;
  readonly date: Day;
  /** In the contract's currency. */
  readonly amount: Money;
  readonly roubles: Money;
}

/** Two years, which is how far ahead loans are watched against their cap. */
const FORECAST_DAYS = 731;

/** Debt service leaves out penalties and fines, which are charged for a breach and not for the loan. */
const SERVICE_KINDS: readonly string[] = [
  'interest',
  'commitment-fee',
  'arrangement-fee',
  'prepayment-fee',
  'servicing-fee',
  'cost',
];

/** On a day, or else on any. True whether the contract is kept on the borrower's books or on the lender's. */
export function isOwedBy(contract: Contract, companyId: string, day?: Day): boolean {
  const terms = day === undefined ? allTerms(contract) : [termsOn(contract, day)];
  return terms.some(({ borrower }) => borrower?.company === companyId);
}

/** What a company owes under some contracts. One that cannot be replayed is named, never left out. */
export function debtBookOf(
  companyId: string,
  contracts: readonly ReplayInputs[],
  asOf: Day,
): DebtBook {
  const histories = contracts
    .map((inputs) => ({ ...inputs, contract: asAmendedBy(inputs.contract, asOf) }))
    .filter(({ contract }) => isOwedBy(contract, companyId))
    .map((inputs) => {
      try {
        return forecast(inputs, asOf, FORECAST_DAYS).history;
      } catch (error) {
        throw error instanceof MissingInputError
          ? new MissingInputError(
              message('debt.contract-not-computed', {
                contract: inputs.contract.id,
                cause: error.reason,
              }),
            )
          : error;
      }
    });
  return { asOf, histories };
}

/** In order of id, with each agreement once. */
export function historiesOf(company: Company, book: DebtBook): History[] {
  return distinctRecords(book.histories.filter(({ contract }) => isOwedBy(contract, company.id)))
    .owed;
}

/** The first day at whose close the books know what a contract owes. */
export function knownFrom(contract: Contract): Day {
  return openingDate(contract) ?? contract.start;
}

/** At the company's last exchange rate dated by `day`. */
export function inRoubles(company: Company, amount: Money, currency: string, day: Day): Money {
  if (currency === 'RUB' || amount === 0n) {
    return amount;
  }
  const known = (company.exchangeRates ?? [])
    .filter((given) => given.currency === currency && given.date <= day)
    .toSorted((a, b) => a.date - b.date)
    .at(-1);
  if (!known) {
    throw new MissingInputError(
      message('debt.exchange-rate-missing', {
        company: company.id,
        currency,
        date: formatDay(day),
      }),
    );
  }
  return Fraction.ofRate(known.rate).times(amount).rounded();
}

function principalOn(history: History, day: Day): Money {
  const principal = outstandingOn(history, 'principal', day);
  if (day > history.through && principal > 0n) {
    throw new MissingInputError(
      message('debt.beyond-forecast', {
        contract: history.contract.id,
        through: formatDay(history.through),
        date: formatDay(day),
      }),
    );
  }
  return principal;
}

/** The contracts with principal outstanding at the close of `day`. */
export function debtsOn(company: Company, book: DebtBook, day: Day): Debt[] {
  return historiesOf(company, book).flatMap((history) => {
    const principal = isOwedBy(history.contract, company.id, day) ? principalOn(history, day) : 0n;
    const roubles = inRoubles(company, principal, history.contract.currency, day);
    return principal > 0n ? [{ history, principal, roubles }] : [];
  });
}

/** The interest, fees and financing costs paid from `from` through `to`, by contract. */
export function debtServicePaid(
  company: Company,
  book: DebtBook,
  from: Day,
  to: Day,
): { contract: string; amount: Money }[] {
  return historiesOf(company, book).flatMap(({ contract, movements }) => {
    const payments = movements.filter(
      ({ type, kind, date }) =>
        type === 'settlement' &&
        SERVICE_KINDS.includes(kind) &&
        date >= from &&
        date <= to &&
        isOwedBy(contract, company.id, date),
    );
    const amount = sumOf(payments, (paid) =>
      inRoubles(company, paid.amount, contract.currency, paid.date),
    );
    return amount === 0n ? [] : [{ contract: contract.id, amount }];
  });
}

/** Drawdowns and bond placements from `from` through `to`, by date. */
export function borrowingsIn(company: Company, book: DebtBook, from: Day, to: Day): Borrowing[] {
  return historiesOf(company, book)
    .flatMap(({ contract, movements }) =>
      movements
        .filter(({ type, kind }) => kind === 'principal' && ['drawdown', 'purchase'].includes(type))
        .filter(({ date }) => date >= from && date <= to && isOwedBy(contract, company.id, date))
        .map(({ date, amount }) => {
          const roubles = inRoubles(company, amount, contract.currency, date);
          return { contract: termsOn(contract, date), date, amount, roubles };
        }),
    )
    .toSorted((a, b) => a.date - b.date);
}

function trancheBalance(tranche: TrancheHistory, day: Day): Money {
  return tranche.drawnOn <= day ? tranche.amount - paidBy(tranche.repayments, day) : 0n;
}

/** Money drawn on `day` is first charged the day after, at the rate that it is taken to bear. */
function rateOn(history: History, tranche: string | undefined, day: Day): Rate {
  const charging = (charged: Day): Segment | undefined =>
    history.segments.find(
      (segment) =>
        segment.kind === 'interest' &&
        segment.tranche === tranche &&
        segment.from <= charged &&
        charged <= segment.to,
    );
  return (charging(day) ?? charging(day + 1))?.pricing.rate ?? 0n;
}

/** A debt split by rate: whole, or tranche by tranche where each has its own. */
function pricedParts(debt: Debt, day: Day): { roubles: Money; rate: Rate }[] {
  const { history, principal, roubles } = debt;
  if (!history.segments.some(({ kind, tranche }) => kind === 'interest' && tranche !== undefined)) {
    return [{ roubles, rate: rateOn(history, undefined, day) }];
  }
  return history.tranches
    .filter((tranche) => trancheBalance(tranche, day) > 0n)
    .map((tranche) => ({
      roubles: new Fraction(trancheBalance(tranche, day) * roubles, principal).rounded(),
      rate: rateOn(history, tranche.name, day),
    }));
}

/** In percent, weighted by what is owed at the close of `day`. Interest-free debt is left out. */
export function weightedRate(debts: readonly Debt[], day: Day): Fraction | undefined {
  const parts = debts.flatMap((debt) => pricedParts(debt, day)).filter(({ rate }) => rate > 0n);
  const weight = sumOf(parts, ({ roubles }) => roubles);
  const weighted = sumOf(parts, ({ roubles, rate }) => roubles * rate);
  return weight > 0n ? new Fraction(weighted, weight * ONE_PERCENT) : undefined;
}
