import type { World } from './world.js';

/** No report can be read when only so much of it is left. */
const BYTES_LEFT = 5;

export function loseReport({ reports, history, record, troubles }: World, key: string) {
  reports.objects.delete(key);
  Object.assign(history.issues.get(key) ?? {}, { wasLost: true });
  troubles.add('loss');
  record.trace?.(`  ${key} is lost`);
}

export function damageReport({ reports, history, record, troubles }: World, key: string) {
  reports.objects.set(key, (reports.objects.get(key) as Uint8Array).subarray(0, BYTES_LEFT));
  Object.assign(history.issues.get(key) ?? {}, { wasDamaged: true });
  troubles.add('damage');
  record.trace?.(`  ${key} is damaged`);
}

/** The newest files are those that a run still depends on, so half of the picks are among them. */
function pickKey({ random }: World, objects: ReadonlyMap<string, Uint8Array>) {
  return random.pick([...objects.keys()].slice(random.pick([0, -3]))) as string | undefined;
}

/** Says whether there was one to lose. */
export function loseWorkFile(world: World) {
  const key = pickKey(world, world.work.objects);
  if (key) {
    world.work.objects.delete(key);
    world.record.count('fault: a work file lost');
    world.record.trace?.(`  work/${key} is lost`);
  }
  return key !== undefined;
}

export function harmReport(world: World, when: 'during a round' | 'between rounds') {
  const key = pickKey(world, world.reports.objects);
  const harm = world.random.pick(world.harms);
  if (key && harm) {
    (harm === 'lost' ? loseReport : damageReport)(world, key);
    world.record.count(`fault: a report ${harm} ${when}`);
  }
}
