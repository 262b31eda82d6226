import { isDeepStrictEqual } from 'node:util';
import { outlook } from '../../../shared/accrual/outlook.js';
import { balanceEffect } from '../../../shared/accrual/position.js';
import { parseDay } from '../../../shared/basics/day.js';
import { parseMoney } from '../../../shared/basics/money.js';
import type { Entry } from '../../../shared/ledger/entry.js';
import { message } from '../../../shared/messages/message.js';
import { fundSchema } from '../../../shared/valuation/fund.js';
import { valueFund } from '../../../shared/valuation/value-fund.js';
import { SHARED } from '../model.js';
import { Sums } from '../record.js';
import type { World } from '../world.js';
import { type FinalReports, requireInPlace, revisionsUnder } from './reports.js';

function closingBalances(ledgers: ReadonlyMap<string, readonly Entry[]>, through: string) {
  const sums = new Sums();
  const last = parseDay(through);
  for (const [id, entries] of ledgers) {
    for (const entry of entries.filter(({ postedOn }) => postedOn <= last)) {
      const sign = entry.kind === 'credit' ? -1n : 1n;
      sums.add(`the closing ${entry.kind} of ${id}`, sign * balanceEffect(entry));
    }
  }
  return sums;
}

/** Each quarter's current statement has no gap, and closes on the ledger's balances. */
export function checkStatements(
  world: World,
  reports: FinalReports,
  ledgers: ReadonlyMap<string, readonly Entry[]>,
) {
  const { record } = world;
  for (const [quarter, revisions] of revisionsUnder(reports, 'statements/')) {
    const { contracts, gaps, through } = revisions.at(-1);
    const shown = new Sums();
    for (const { id, lines } of contracts) {
      for (const { kind, closing } of lines) {
        shown.add(`the closing ${kind} of ${id}`, parseMoney(closing));
      }
    }
    const name = `the statement of ${quarter}`;
    requireInPlace(world, `statements/${quarter}`, revisions.length);
    record.require(gaps.length === 0, `${name} still has a gap`);
    record.requireSameSums(shown, closingBalances(ledgers, through), `${name} is out of date`);
    record.count('statement: revised', Number(revisions.length > 1));
  }
}

function valuesOf({ holdings }) {
  return holdings.map(({ id, valueInRoubles, provisional }) => [id, valueInRoubles, provisional]);
}

/** Each date's current NAV pack gives the values that the final inputs give. */
export function checkNavPacks(world: World, reports: FinalReports) {
  const { model, record } = world;
  // A fund that was lost and never imported again keeps the packs that it had.
  const packs = model.version(SHARED).fund ? revisionsUnder(reports, 'nav/fund/') : [];
  for (const [iso, revisions] of packs) {
    requireInPlace(world, `nav/fund/${iso}`, revisions.length);
    const date = parseDay(iso);
    const holdingOf = (id: string) => {
      const inputs = model.inputs(id);
      return inputs
        ? { contract: inputs.contract, outlook: outlook(inputs, date) }
        : { gap: message('holding.voided') };
    };
    const fund = fundSchema.parse(model.version(SHARED).fund);
    const fresh = valueFund({ fund, date, market: model.market(), holdingOf });
    record.require(
      isDeepStrictEqual(valuesOf(revisions.at(-1)), valuesOf(fresh)),
      `the NAV pack of ${iso} is out of date`,
    );
    record.count('NAV pack: revised', Number(revisions.length > 1));
  }
}
