import type { CalendarDay } from '../basics/calendars.js';
import type { Located, Problem } from '../basics/errors.js';
import type { Contract } from '../contracts/contract.js';
import type { ContractEvent } from '../contracts/event.js';
import type { Settings } from '../contracts/settings.js';
import type { Company } from '../credit/company.js';
import type { Deal } from '../credit/deal.js';
import type { TermRow, TermSheet } from '../ledger/term-rows.js';
import type { CreditQuote, Curve, Fixing, FixingDay } from '../market/records.js';
import type { BankLine, StatementSpan } from '../reconciliation/bank/bank-line.js';
import type { Bill } from '../reconciliation/bills/bill.js';
import type { Fund } from '../valuation/fund.js';
import type { ColumnMap } from './map/column-map.js';
import type { StatedCurrency } from './stated-currencies.js';

export interface IntakeOptions {
  /** The index of a rate file that does not name its own. */
  readonly index?: string | undefined;
  /** The name of a calendar file that does not give its own. Defaults to RU. */
  readonly calendar?: string | undefined;
  /** The user's own names for the columns of tables. */
  readonly map?: ColumnMap | undefined;
}

/** A row that adds to a contract's terms. Only the contract, which may be in the book, can check it. */
export interface SheetRow {
  readonly contract: string;
  readonly row: TermRow;
  /** The column behind each field, and the user's heading for each column. */
  readonly columns: Readonly<Record<string, string>>;
  readonly headings: Readonly<Record<string, string>>;
}

/** A row that says `void: yes`. It names its event by id, or else by its whole content. */
export type VoidedEvent =
  | { readonly contract: string; readonly id: string }
  | { readonly contract: string; readonly event: ContractEvent };

/** A row of fixings whose rate is `none`. A void one withdraws that, and never cancels a value. */
export interface UnfixedDay extends FixingDay {
  readonly isVoid: boolean;
}

/** Checked records from files and plain objects, in the order that they were given. */
export interface Batch {
  /** Never with `void: yes`: those are in `voidedContracts`. */
  readonly contracts: Located<Contract>[];
  readonly voidedContracts: Located<string>[];
  /** The ids of those that a register gave, which is not all that there is to say of them. */
  readonly registered: Located<string>[];
  /** Those of them whose row says that a sheet lists the instalments. */
  readonly withListedInstalments: Located<string>[];
  /** Even the empty ones, since what a sheet leaves out counts too. */
  readonly termSheets: Located<TermSheet>[];
  readonly termRows: Located<SheetRow>[];
  readonly voidedTermRows: Located<SheetRow>[];
  readonly events: Located<ContractEvent>[];
  readonly voidedEvents: Located<VoidedEvent>[];
  readonly funds: Located<Fund>[];
  readonly companies: Located<Company>[];
  readonly deals: Located<Deal>[];
  readonly settings: Located<Settings>[];
  readonly fixings: Located<Fixing>[];
  readonly voidedFixings: Located<FixingDay>[];
  readonly unfixedDays: Located<UnfixedDay>[];
  readonly curves: Located<Curve>[];
  readonly calendarDays: Located<CalendarDay>[];
  readonly quotes: Located<CreditQuote>[];
  readonly bankLines: Located<BankLine>[];
  readonly statementSpans: StatementSpan[];
  readonly bills: Located<Bill>[];
  /** To be checked against the contracts, which only the book may know. */
  readonly statedCurrencies: Located<StatedCurrency>[];
  readonly warnings: Problem[];
}

export function emptyBatch(): Batch {
  return {
    contracts: [],
    voidedContracts: [],
    registered: [],
    withListedInstalments: [],
    termSheets: [],
    termRows: [],
    voidedTermRows: [],
    events: [],
    voidedEvents: [],
    funds: [],
    companies: [],
    deals: [],
    settings: [],
    fixings: [],
    voidedFixings: [],
    unfixedDays: [],
    curves: [],
    calendarDays: [],
    quotes: [],
    bankLines: [],
    statementSpans: [],
    bills: [],
    statedCurrencies: [],
    warnings: [],
  };
}
