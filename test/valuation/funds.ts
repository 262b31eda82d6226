import { outlook } from '../../shared/accrual/outlook.js';
import { parseDay } from '../../shared/basics/day.js';
import { message } from '../../shared/messages/message.js';
import { fundSchema } from '../../shared/valuation/fund.js';
import { valuationSchema } from '../../shared/valuation/valuation.js';
import { valueFund } from '../../shared/valuation/value-fund.js';
import { market } from '../support/contracts.js';

export function fund(terms = {}) {
  return fundSchema.parse({ kind: 'fund', id: 'fund', holdings: [], ...terms });
}

/** By default 10% at every term: 953.10179804 basis points is ln 1.1. */
export function flatCurve(date: string, level = '953.10179804') {
  return { date: parseDay(date), parameters: [level, '0', '0', '1', ...Array(9).fill('0')] };
}

/** Values a fund on a flat 10% curve. `contracts` are replay inputs. */
export function valued(terms: object, iso: string, { contracts = [], fixings = [] } = {}) {
  const date = parseDay(iso);
  const holdingOf = (id: string) => {
    const held = contracts.find((own) => own.contract.id === id);
    return held
      ? { contract: held.contract, outlook: outlook(held, date) }
      : { gap: message('holding.not-imported') };
  };
  const prices = market(fixings, { curves: [flatCurve(iso)] });
  return valuationSchema.parse(valueFund({ fund: fund(terms), date, market: prices, holdingOf }));
}

export const codesOf = (remarks: readonly { code: string }[]) => remarks.map((own) => own.code);
