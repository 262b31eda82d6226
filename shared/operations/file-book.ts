import type { ReplayInputs } from '../accrual/history.js';
import { InputError, type Located, type Origin, type Problem } from '../basics/errors.js';
import { compareText } from '../basics/lists.js';
import { type ContractEvent, eventSchema } from '../contracts/event.js';
import type { Batch } from '../intake/batch.js';
import { distinctRows } from '../ledger/event-merge.js';
import { Market } from '../market/market.js';
import type { Fixing } from '../market/records.js';
import { type Incoming, incomingByContract } from './import/incoming.js';
import type { Premiums } from './premiums.js';

/** The contracts and the market that some files describe, with nothing stored. */
export interface FileBook {
  readonly market: Market;
  readonly contracts: readonly ReplayInputs[];
  readonly origins: ReadonlyMap<ContractEvent, Origin>;
}

function valuesOf<T>(records: readonly Located<T>[]): T[] {
  return records.map((record) => record.value);
}

function marketOf(batch: Batch): Market {
  const address = ({ index, tenor, date }: Omit<Fixing, 'rate'>): string =>
    `${date} ${tenor} ${index}`;
  const voided = new Set(valuesOf(batch.voidedFixings).map(address));
  return new Market({
    fixings: valuesOf(batch.fixings).filter(
      (fixing) => voided.size === 0 || !voided.has(address(fixing)),
    ),
    curves: valuesOf(batch.curves),
    calendarDays: valuesOf(batch.calendarDays),
    quotes: valuesOf(batch.quotes),
  });
}

/** A void row cancels the same event in another file, and in its own file only marks itself. */
function liveRows({ rows, voidedIds, voidedRows }: Incoming): Located<ContractEvent>[] {
  const ids = new Set<unknown>(valuesOf(voidedIds));
  const live = distinctRows(rows).filter(({ value }) => !ids.has(value.id));
  for (const cancelled of distinctRows(voidedRows)) {
    const text = JSON.stringify(cancelled.value);
    const at = live.findIndex(
      ({ value, origin }) =>
        origin.file !== cancelled.origin.file && JSON.stringify(value) === text,
    );
    live.splice(at, at < 0 ? 0 : 1);
  }
  return live.map(({ value, origin }) => ({ value: eventSchema.parse(value), origin }));
}

async function premiumsIn(batch: Batch, market: Market): Promise<Premiums> {
  const companies = valuesOf(batch.companies).filter((company) => !company.void);
  // Ratios need decimal.js, which a plain calculation should not wait for.
  return companies.length === 0
    ? () => undefined
    : (await import('./premiums.js')).premiumsOf(companies, market);
}

export async function fileBook(batch: Batch): Promise<FileBook> {
  const market = marketOf(batch);
  const premiums = await premiumsIn(batch, market);
  const problems: Problem[] = batch.bankLines.slice(0, 1).map(({ origin }) => ({
    file: origin.file,
    message: 'a bank statement is matched against a stored book, so only "import" takes one',
  }));
  const contracts: ReplayInputs[] = [];
  const origins = new Map<ContractEvent, Origin>();
  for (const incoming of incomingByContract(batch).values()) {
    const contract = incoming.contract?.value;
    if (!contract && !incoming.voided) {
      const message = `no contract "${incoming.id}" is among the files`;
      problems.push({ ...incoming.origin, field: 'contract', message });
    }
    if (contract && !incoming.voided) {
      const rows = liveRows(incoming);
      contracts.push({ contract, events: valuesOf(rows), market, premiumOn: premiums(contract) });
      for (const { value, origin } of rows) {
        origins.set(value, origin);
      }
    }
  }
  if (problems.length > 0) {
    throw new InputError(problems);
  }
  contracts.sort((a, b) => compareText(a.contract.id, b.contract.id));
  return { market, contracts, origins };
}
