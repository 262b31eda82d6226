import { parse } from 'csv-parse/sync';
import { journalLines } from '../../../shared/accounting/journal.js';
import { placementOf } from '../../../shared/accounting/placement.js';
import { carriedOn } from '../../../shared/accounting/reclassification.js';
import { formatDay, parseDay } from '../../../shared/basics/day.js';
import { parseMoney } from '../../../shared/basics/money.js';
import { contractSchema } from '../../../shared/contracts/contract.js';
import { defaultSettings } from '../../../shared/contracts/settings.js';
import type { Entry } from '../../../shared/ledger/entry.js';
import { type Worded, word } from '../../../shared/messages/word.js';
import { Sums } from '../record.js';
import { JOURNAL } from '../report-history.js';
import type { World } from '../world.js';
import type { FinalReports } from './reports.js';

type Ledgers = ReadonlyMap<string, readonly Entry[]>;

const BANK_ACCOUNT = '51';

/** What an entry brings to a borrower's bank account. */
const CASH_SIGNS = {
  drawdown: 1n,
  purchase: 1n,
  sale: -1n,
  settlement: -1n,
  credit: -1n,
  refund: 1n,
};

/** What the lines and the entries are summed by. */
interface Grain {
  day(date: string): string;
  cause(text: string | undefined): string;
}

/**
 * Each cause stands apart, so a doubled correction cannot hide behind its doubled reversal. After a
 * rollback the journal has causes that the ledger has lost. It may also hold a month that is closed
 * since, whose difference goes to the first open one, so the months through that one count as one.
 */
function grainOf({ troubles, everClosed }: World): Grain {
  if (!troubles.has('rollback')) {
    return { day: (date) => date, cause: (text = '') => text };
  }
  const firstOpen = everClosed && formatDay(parseDay(everClosed) + 1);
  return { day: (date) => [date, firstOpen].sort()[1], cause: () => '' };
}

function accrualKey(grain: Grain, id: string, kind: string, date: string, cause?: string) {
  return `the ${kind} of ${id} accrued in ${grain.day(date).slice(0, 7)} (${grain.cause(cause)})`;
}

function cashKey(grain: Grain, id: string, date: string, cause?: string) {
  return `the cash of ${id} on ${grain.day(date)} (${grain.cause(cause)})`;
}

function sumsOfLines(grain: Grain, lines) {
  const sums = new Sums();
  for (const { contract, operation, kind, date, cause, debit, credit, amount } of lines) {
    if (operation === 'accrual') {
      sums.add(accrualKey(grain, contract, kind, date, cause), parseMoney(amount));
    }
    const sign = BigInt(debit === BANK_ACCOUNT) - BigInt(credit === BANK_ACCOUNT);
    sums.add(cashKey(grain, contract, date, cause), sign * parseMoney(amount));
  }
  return sums;
}

function sumsOfEntries({ model }: World, grain: Grain, ledgers: Ledgers) {
  const sums = new Sums();
  const { language } = defaultSettings();
  for (const [id, entries] of ledgers) {
    const side = model.version(id, 1).terms.side === 'lender' ? -1n : 1n;
    for (const { type, kind, postedOn, cause, amount, account } of entries) {
      const [date, text] = [formatDay(postedOn), cause && word(cause, language)];
      // The journal takes a penalty only when it is paid.
      if (type === 'accrual' && kind !== 'penalty') {
        sums.add(accrualKey(grain, id, kind, date, text), amount);
      }
      const sign = account === undefined ? (CASH_SIGNS[type] ?? 0n) : 0n;
      sums.add(cashKey(grain, id, date, text), side * sign * amount);
    }
  }
  return sums;
}

function sumsByAccount(grain: Grain, lines) {
  const sums = new Sums();
  for (const { contract, date, debit, credit, amount } of lines) {
    const month = grain.day(date).slice(0, 7);
    sums.add(`account ${debit} of ${contract} in ${month}`, parseMoney(amount));
    sums.add(`account ${credit} of ${contract} in ${month}`, -parseMoney(amount));
  }
  return sums;
}

/** A contract that was lost and never imported again has lines and no ledger. Each run must say so. */
function checkUnimported({ record }: World, ids: readonly string[], warnings: readonly Worded[]) {
  const told = warnings
    .filter(({ values }) => JSON.stringify(values).includes('report.contract-ahead'))
    .map(({ message }) => message);
  for (const id of new Set(ids)) {
    record.count('outcome: a lost contract was not imported again');
    record.require(
      told.some((warning) => warning.startsWith(`${id}:`)),
      `the journal holds ${id}, which has no ledger, and the run did not warn of it`,
    );
  }
}

/** All the journal's files together hold each of the ledger's accruals and payments once. */
export function checkJournal(
  world: World,
  { contents }: FinalReports,
  ledgers: Ledgers,
  warnings: readonly Worded[],
) {
  const { record, model } = world;
  const grain = grainOf(world);
  const files = [...contents].filter(([key]) => JOURNAL.test(key));
  const all = files.flatMap(([, bytes]) => parse(bytes, { columns: true, bom: true }));
  const lines = all.filter(({ contract }) => ledgers.has(contract));
  const { accounts } = defaultSettings();
  const whole = [...ledgers].flatMap(([id, entries]) => {
    const contract = contractSchema.parse(model.version(id, 1).terms);
    const placements = placementOf(contract, accounts, world.today);
    return [
      ...journalLines(contract, entries, accounts),
      ...carriedOn({ contract, accounts }, placements, entries),
    ];
  });
  const fault = 'the journal differs from the ledger';
  record.requireSameSums(sumsOfLines(grain, lines), sumsOfEntries(world, grain, ledgers), fault);
  record.requireSameSums(sumsByAccount(grain, lines), sumsByAccount(grain, whole), fault);
  checkUnimported(
    world,
    all.map(({ contract }) => contract).filter((id) => !ledgers.has(id)),
    warnings,
  );
}
