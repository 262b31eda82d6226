import { type Exposure, repricing } from '../../accrual/lender-rights/repricing.js';
import { replay } from '../../accrual/replay.js';
import type { Day } from '../../basics/day.js';
import { InputError, type Located } from '../../basics/errors.js';
import { groupBy } from '../../basics/lists.js';
import type { Bill } from '../../intake/batch.js';
import { type BillCheck, checkBills } from '../../reports/check/check-bills.js';
import { type Explanation, explain } from '../../reports/explain/explain.js';
import {
  compareRows,
  paymentSchedule,
  type ScheduleOptions,
  type ScheduleRow,
} from '../../reports/schedule/schedule.js';
import { type Failure, ownFault } from '../failures.js';
import { forecast } from '../posting/forecast.js';
import type { Subject } from './subject.js';

/** The longest interest period is a year. */
const PERIOD_DAYS = 400;

/** With all that is known by today about the period that holds `date`. */
export async function explainContract(
  subject: Subject,
  id: string,
  date: Day,
  today: Day,
): Promise<Explanation> {
  const inputs = await subject.contract(id);
  const asOf = Math.min(today, date + PERIOD_DAYS);
  return explain(forecast(inputs, asOf, Math.max(date, asOf) + PERIOD_DAYS - asOf).history, date);
}

export interface BookSchedule {
  readonly rows: readonly ScheduleRow[];
  /** Fixed tranches whose payments the lender may now raise. */
  readonly repriceable: readonly (Exposure & { readonly contract: string })[];
  readonly failed: readonly Failure[];
}

export async function bookSchedule(
  subject: Subject,
  options: ScheduleOptions,
  id?: string,
): Promise<BookSchedule> {
  const all = id === undefined ? await subject.contracts() : [await subject.contract(id)];
  const failed: Failure[] = [];
  const repriceable: BookSchedule['repriceable'][number][] = [];
  const rows = all.flatMap((inputs) => {
    const { contract, market } = inputs;
    try {
      if (contract.interest.rate.type === 'per-tranche') {
        const { exposed } = repricing(replay(inputs, { asOf: options.asOf }), market);
        repriceable.push(...exposed.map((exposure) => ({ contract: contract.id, ...exposure })));
      }
      return paymentSchedule(inputs, options);
    } catch (error) {
      failed.push({ id: contract.id, error: ownFault(error) });
      return [];
    }
  });
  return { rows: rows.sort(compareRows), repriceable, failed };
}

export async function checkAllBills(
  subject: Subject,
  bills: readonly Located<Bill>[],
  asOf: Day,
): Promise<{ checks: BillCheck[]; failed: Failure[] }> {
  if (bills.length === 0) {
    throw new InputError('no table of bills (contract, date, kind, amount) is among the files');
  }
  const checks: BillCheck[] = [];
  const failed: Failure[] = [];
  for (const [id, own] of groupBy(bills, ({ value }) => value.contract)) {
    const inputs = await subject.contract(id).catch((error: unknown) => {
      throw new InputError([{ ...own[0]?.origin, field: 'contract', message: ownFault(error) }]);
    });
    try {
      checks.push(
        ...checkBills(
          inputs,
          own.map(({ value }) => value),
          asOf,
        ),
      );
    } catch (error) {
      failed.push({ id, error: ownFault(error) });
    }
  }
  return { checks, failed };
}
