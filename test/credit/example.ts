import { fileURLToPath } from 'node:url';
import { replay } from '../../shared/accrual/replay.js';
import { addMonths, parseDay } from '../../shared/basics/day.js';
import type { Company } from '../../shared/credit/company.js';
import { creditPremium } from '../../shared/credit/premium.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import { Market } from '../../shared/market/market.js';

const examplePath = (path: string) =>
  fileURLToPath(new URL(`../../examples/${path}`, import.meta.url));

/** The example company with its loan replayed, after any correction to the company's file. */
export async function example(date = '2024-09-30', correct = (company: Company) => company) {
  const batch = await readInput({
    files: await filesAt([examplePath('credit'), examplePath('market/key-rate.csv')]),
  });
  const values = <T>(located: { value: T }[]) => located.map(({ value }) => value);
  const company = correct(values(batch.companies)[0]);
  const market = new Market({ fixings: values(batch.fixings), quotes: values(batch.quotes) });
  const asOf = parseDay(date);
  const histories = values(batch.contracts).map((contract) => {
    const premiumOn = (day: number) => creditPremium(company, market, contract.currency, day).rate;
    const inputs = { contract, events: values(batch.events), market, premiumOn };
    return replay(inputs, { asOf, through: addMonths(asOf, 24) });
  });
  return { company, market, book: { asOf, histories }, deal: values(batch.deals)[0] };
}
