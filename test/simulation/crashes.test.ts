import { describe, expect, it } from 'vitest';
import { parseDay } from '../../shared/basics/day.js';
import { DRAWDOWN, line } from '../operations/key-rate-line.js';
import { bondDocument } from '../support/contracts.js';
import { importJob, type Job, race, recalculateJob, runJob } from './jobs.js';
import { type Change, SHARED } from './model.js';
import { withLongHistory } from './outsized.js';
import { Random } from './random.js';
import { SimulationRecord } from './record.js';
import { finish } from './scenario.js';
import type { CallKind } from './scheduler.js';
import { fixingKey } from './story.js';
import { crashAfter } from './weather.js';
import { World } from './world.js';

const QUARTER_END = parseDay('2024-09-30');
const CRASH = 'fault: crash before a call';

function keyRate(date: string, rate: string) {
  const row = { date, index: 'KEY_RATE', rate };
  return { [fixingKey(row)]: row };
}

function event(id: string, written: string) {
  const [date, type, amount] = written.split(',');
  return { [`event ${id}`]: { contract: 'loan', id, date, type, amount } };
}

const OPENING: Change = {
  loan: { terms: line({ settlement: 'recorded' }), ...event('drawn', DRAWDOWN) },
  bond: { terms: bondDocument({ start: '2024-08-20' }) },
  [SHARED]: {
    ...keyRate('2023-12-18', '16'),
    fund: { kind: 'fund', id: 'fund', holdings: ['loan', 'bond'] },
  },
};

const CORRECTION: Change = {
  loan: {
    ...event('drawn', '2024-07-02,drawdown,360000000'),
    ...event('prepaid', '2024-09-10,prepayment,1000000'),
  },
  bond: { terms: { kind: 'bond', id: 'bond', void: 'yes' } },
  late: { terms: bondDocument({ id: 'late', start: '2024-08-01' }) },
  [SHARED]: { ...keyRate('2024-07-29', '18'), ...keyRate('2024-09-16', '19') },
};

async function worldAfter(...jobs: Job[]) {
  const world = new World(new Random('before'), new SimulationRecord());
  world.today = QUARTER_END;
  for (const job of jobs) {
    await race(world, [job]);
  }
  expect(world.record.violations).toEqual([]);
  expect(world.record.counts.has('import: refused')).toBe(false);
  return world;
}

/** Kills a job at its first call, then at its second, until it finishes. Returns what happened. */
async function sweep(before: World, job: Job, recovery: Job[], only?: CallKind) {
  const total = new SimulationRecord();
  for (let calls = 0; !total.counts.has('sweep ended'); calls += 1) {
    const record = new SimulationRecord();
    const world = before.copy(new Random('the same order each time'), record);
    await race(world, [job], crashAfter(calls, only));
    if (!record.counts.has(CRASH)) {
      expect(record.counts.get(`${job.kind}: finished`)).toBe(1);
      expect(only ? calls : world.scheduler.calls).toBe(calls);
      record.count('sweep ended');
    }
    // The next day's run has no reason of its own to mend this day's reports.
    world.today += 1;
    await race(world, recovery);
    await finish(world);
    expect(record.violations, `a crash after ${calls} calls`).toEqual([]);
    total.addCounts(record);
  }
  return Object.fromEntries(total.counts);
}

describe('a crash at each storage call in turn loses nothing', () => {
  it('in an import, which is then made again', async () => {
    const before = await worldAfter(await importJob(OPENING), runJob(QUARTER_END));
    const job = await importJob(CORRECTION);
    const seen = await sweep(before, job, [job]);
    expect(seen['outcome: an import stopped between contracts']).toBeGreaterThan(2);
  });

  it('in a run that corrects the past, books new days and ends a quarter', async () => {
    const [opening, correction] = [await importJob(OPENING), await importJob(CORRECTION)];
    const before = await worldAfter(opening, runJob(QUARTER_END - 3), correction);
    const seen = await sweep(before, runJob(QUARTER_END), []);
    expect(seen[CRASH]).toBeGreaterThan(150);
    expect(seen['notice: withdrawn']).toBe(seen[CRASH] + 1);
  });

  it('in a recalculation', async () => {
    const [opening, correction] = [await importJob(OPENING), await importJob(CORRECTION)];
    const before = await worldAfter(opening, runJob(QUARTER_END), correction);
    const seen = await sweep(before, recalculateJob(), []);
    expect(seen[CRASH]).toBeGreaterThan(150);
    expect(seen['NAV pack: revised']).toBe(seen[CRASH] + 1);
  });
});

describe('a crash at each put of a history that takes several postings loses nothing', () => {
  const { contract, events } = withLongHistory({ contract: line(), events: [], fixings: [] });
  const rows = events.map((row, at) => [`event ${at}`, { ...row, id: `${at}` }]);
  const history = { loan: { terms: contract, ...Object.fromEntries(rows) } };
  const IN_STAGES = 'posting: part of a long catch-up';

  it('when it is first booked', async () => {
    const before = await worldAfter(await importJob(history));
    const seen = await sweep(before, runJob(QUARTER_END), [], 'put');
    expect(seen[IN_STAGES]).toBeGreaterThan(seen[CRASH]);
  });

  it('when it is reversed', async () => {
    const voiding = await importJob({ loan: { terms: { kind: 'loan', id: 'loan', void: 'yes' } } });
    const before = await worldAfter(await importJob(history), runJob(QUARTER_END), voiding);
    const seen = await sweep(before, recalculateJob(), [], 'put');
    expect(seen[IN_STAGES]).toBeGreaterThanOrEqual(2 * (seen[CRASH] + 1));
  });
});
