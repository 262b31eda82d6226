import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { forecast } from '../../../shared/accrual/forecast.js';
import { ENGINE_VERSION } from '../../../shared/accrual/replay.js';
import { bookFor, filesOf } from '../../support/test-book.js';
import { cloud, example, invoked, keysOf, NOTICE, seenBy } from './stack.js';

export function recalculation() {
  const recalculate = (event) => cloud.lambdas.invoke('recalculate', event);
  const contractsIn = ({ corrections }) => [
    ...new Set(corrections.map(({ contract }) => contract)),
  ];

  it('shows in a dry run what the corrected rate would change, and writes nothing', async () => {
    const { calls } = cloud.gateway;
    const from = calls.length;
    const preview = await recalculate({ dryRun: true });
    expect(contractsIn(preview)).toContain('credit-line');
    expect(contractsIn(preview).length).toBeGreaterThan(1);
    expect(calls.slice(from).filter(({ action }) => /Put|Delete|Start/.test(action))).toEqual([]);
  });

  it('refuses a misspelt field, which would have made it real', async () => {
    await expect(recalculate({ dryrun: true })).rejects.toThrow('dryrun: is an unknown field');
    expect(cloud.gateway.executions).toEqual([]);
  });

  it('corrects one contract at once, and reissues its notice', async () => {
    const result = await recalculate({ contract: 'credit-line' });
    expect(contractsIn(result)).toEqual(['credit-line']);
    const market = readFileSync(example('market/key-rate.csv'), 'utf8');
    const files = filesOf({ 'a.csv': market.replace('16,KEY_RATE,19.00', '16,KEY_RATE,19.50') });
    const request = { files, paths: [example('loans/credit-line')], date: '2024-10-10' };
    const [{ earned }] = (await cloud.stored.ask('calc', request)).contracts;
    expect((await cloud.stored.ledger('credit-line')).totals).toEqual(earned);
    expect(keysOf(cloud.eventsOf('Notices'))).toContain(`${NOTICE}/r2.json`);
  });

  it('holds a contract that an earlier engine booked otherwise', async () => {
    const dearer = ({ contract, ...inputs }) => ({
      ...inputs,
      contract: { ...contract, interest: { ...contract.interest, dayCount: 'ACT/360' } },
    });
    const engine = {
      version: ENGINE_VERSION,
      forecast: (inputs, ...days) => forecast(dearer(inputs), ...days),
    };
    const request = { contract: 'late-loan', acceptNewRules: true };
    await bookFor(cloud.stored.book, { engine, now: () => new Date() }).ask('recalculate', request);
    expect(await recalculate({ contract: 'late-loan' })).toMatchObject({
      corrections: [],
      failed: [{ code: 'ledger.held-for-new-rules' }],
    });
    expect(contractsIn(await recalculate({ ...request, dryRun: true }))).toEqual(['late-loan']);
  });

  it('corrects the whole book through the state machine, and accepts the new rules there', async () => {
    await cloud.operator.import({ 'house.csv': 'date,index,rate\n2024-09-01,HOUSE_RATE,10\n' });
    const { executionArn } = await recalculate({ acceptNewRules: true });
    const [{ name, input }] = cloud.gateway.executions;
    expect(executionArn).toContain(name);
    const result = await cloud.execute(JSON.parse(input));
    expect(result).toMatchObject({ mode: 'recalculate', published: true });
    expect((await cloud.stored.ledger('late-loan')).entries.at(-1).causeDetails.code).toBe(
      'cause.new-rules',
    );
    expect(invoked('fetch')).toEqual([]);
    expect(seenBy('NoRun')).toEqual([]);
    expect((await recalculate({ dryRun: true })).corrections).toEqual([]);
  });

  it('leaves a book that verifies, once the contract whose rate was missing has been run', async () => {
    expect(await cloud.execute({ date: '2024-10-10', offline: true })).toMatchObject({ failed: 0 });
    expect(await cloud.stored.mismatches()).toEqual([]);
  });
}
