import * as z from 'zod';
import { holeWarnings } from '../accrual/used-holes.js';
import type { Day } from '../basics/day.js';
import { InputError, type Located, withPlace } from '../basics/errors.js';
import { day, flag } from '../basics/fields.js';
import { type Batch, emptyBatch } from '../intake/batch.js';
import { currencyProblems } from '../intake/stated-currencies.js';
import { type Message, message } from '../messages/message.js';
import { worded } from '../messages/word.js';
import { type Acceptance, decideOn } from '../reconciliation/bills/acceptance.js';
import { type BillCheck, billCheckSchema, checkOf } from '../reconciliation/bills/check-bills.js';
import { compareBills } from '../reconciliation/bills/comparison.js';
import type { Failure } from './core/failures.js';
import { ownFault } from './core/failures.js';
import { inputFields, readBatch, sourceOf } from './core/inputs.js';
import { defineOperation } from './core/operation.js';
import { failureJson, failureSchema } from './core/results.js';
import { importBatch } from './importing/import-batch.js';
import { bookOfBatch, fileWarningFields, storedBook } from './questions/asked-book.js';
import { type BilledContract, billedContracts } from './questions/billed-contracts.js';

interface Checked {
  readonly checks: BillCheck[];
  readonly acceptances: Located<Acceptance>[];
  readonly warnings: Message[];
}

/** Given the day through which figures are `known`, it also decides which bills to accept. */
function checkContract({ inputs, rows }: BilledContract, date: Day, known?: Day): Checked {
  const bills = rows.map(({ value }) => value);
  const { history, compared } = compareBills(inputs, bills, date);
  const warnings = holeWarnings(history, inputs.market);
  if (known === undefined) {
    return { checks: compared.map((one) => checkOf(history, one)), acceptances: [], warnings };
  }
  const comparisons = compared.map(({ comparison }) => comparison);
  const decided = decideOn(history, inputs.events, comparisons, known);
  const checks = compared.map((one): BillCheck => {
    const check = checkOf(history, one);
    const objection = decided.objections.get(one.comparison);
    const verdict = { accepted: !objection, ...(objection && { notAccepted: worded(objection) }) };
    return check.matches ? check : { ...check, ...verdict };
  });
  const acceptances = decided.acceptances.map((value) => ({
    value,
    origin: rows.find((row) => value.bills.includes(row.value))?.origin ?? {},
  }));
  return { checks, acceptances, warnings };
}

function requireCurrencies(batch: Batch, contracts: readonly BilledContract[]): void {
  const currencies = new Map(
    contracts.flatMap(({ inputs, rows }) =>
      rows.map(({ value }) => [value.contract, inputs.contract.currency]),
    ),
  );
  const problems = currencyProblems(batch.statedCurrencies, (name) => currencies.get(name));
  if (problems.length > 0) {
    throw new InputError(problems);
  }
}

function batchOf(acceptances: readonly Located<Acceptance>[]): Batch {
  return {
    ...emptyBatch(),
    events: acceptances.map(({ value, origin }) => ({ value: value.event, origin })),
    voidedEvents: acceptances.flatMap(({ value, origin }) =>
      value.replaces.map((event) => {
        const { contract, id } = event;
        return { value: id === undefined ? { contract, event } : { contract, id }, origin };
      }),
    ),
  };
}

/** Another import changed the contract meanwhile, so nothing of it was stored. */
function unlessFailed(check: BillCheck, failed: readonly Failure[]): BillCheck {
  const failure = check.accepted && failed.find(({ id }) => id === check.contract);
  return failure ? { ...check, accepted: false, notAccepted: worded(failure.reason) } : check;
}

/** Compares a counterparty's bills with the contracts among the files, or else with the book's. */
export const checkOperation = defineOperation({
  name: 'check',
  input: z.strictObject({
    ...inputFields,
    date: day.optional(),
    /** Records each bill that differs from a due of its date as a `billed` event. */
    accept: flag.optional(),
  }),
  output: z.object({
    checks: z.array(billCheckSchema),
    failed: z.array(failureSchema),
    ...fileWarningFields,
  }),
  access: ({ accept }) => (accept ? 'write' : 'read'),
  async run(input, context) {
    const date = input.date ?? context.today;
    const batch = await readBatch(input, context);
    const isOfFiles = batch.contracts.length > 0;
    if (batch.bills.length === 0) {
      throw new InputError(message('book.no-bills-among-files'));
    }
    if (input.accept && isOfFiles) {
      const file = batch.contracts[0]?.origin.file ?? '';
      throw new InputError(message('accept.needs-book', { file }));
    }
    const asked = await (isOfFiles
      ? bookOfBatch(batch, context, date)
      : storedBook(context, date, batch));
    const known = input.accept ? Math.min(date, context.today) : undefined;
    const failed: Failure[] = [];
    const contracts = await billedContracts(asked, batch.bills);
    requireCurrencies(batch, contracts);
    const checked = contracts.flatMap((billed) => {
      try {
        return checkContract(billed, date, known);
      } catch (error) {
        failed.push({ id: billed.inputs.contract.id, reason: ownFault(error) });
        return [];
      }
    });
    asked.warn(checked.flatMap((one) => one.warnings));
    const acceptances = checked.flatMap((one) => one.acceptances);
    if (acceptances.length > 0) {
      const options = { source: sourceOf(input), mode: 'append' } as const;
      const stored = await importBatch(await context.book(), batchOf(acceptances), options);
      asked.warn([...stored.warnings, ...stored.bank.doubtful].map(withPlace));
      failed.push(...stored.failed);
    }
    return {
      checks: checked.flatMap(({ checks }) => checks).map((check) => unlessFailed(check, failed)),
      failed: failed.map(failureJson),
      ...asked.warningFields,
    };
  },
});
