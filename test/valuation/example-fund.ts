import { fileURLToPath } from 'node:url';
import { outlook } from '../../shared/accrual/outlook.js';
import { parseDay } from '../../shared/basics/day.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import { Market } from '../../shared/market/market.js';
import { message } from '../../shared/messages/message.js';
import { valueFund } from '../../shared/valuation/value-fund.js';

const example = (path: string) => fileURLToPath(new URL(`../../examples/${path}`, import.meta.url));

export const valuesOf = <T>(rows: readonly { value: T }[]) => rows.map((row) => row.value);

/** The fund among these files, with its contracts replayed by the real engine. */
export async function readFund(paths: string[]) {
  const batch = await readInput({ files: await filesAt(paths) });
  const [fund] = valuesOf(batch.funds);
  const market = new Market({ fixings: valuesOf(batch.fixings), curves: valuesOf(batch.curves) });
  const valueOn = (iso: string, changes = {}) => {
    const date = parseDay(iso);
    const holdingOf = (id: string) => {
      const contract = valuesOf(batch.contracts).find((own) => own.id === id);
      const events = valuesOf(batch.events).filter((event) => event.contract === id);
      return contract
        ? { contract, outlook: outlook({ contract, events, market }, date) }
        : { gap: message('holding.not-imported') };
    };
    return valueFund({ fund: { ...fund, ...changes }, date, market, holdingOf });
  };
  return { fund, market, valueOn };
}

export const readExampleFund = () => readFund([example('fund'), example('market')]);
