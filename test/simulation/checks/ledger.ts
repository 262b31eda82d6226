import type { History, Movement } from '../../../shared/accrual/history.js';
import { accruedIn } from '../../../shared/accrual/position.js';
import { replay } from '../../../shared/accrual/replay.js';
import { type Day, formatDay, NEVER, parseDay } from '../../../shared/basics/day.js';
import type { Entry } from '../../../shared/ledger/entry.js';
import type { Posting } from '../../../shared/ledger/posting.js';
import { entriesOf } from '../../../shared/ledger/stored-entries.js';
import type { Item } from '../../../shared/storage/table/table.js';
import { underRules } from '../engines.js';
import { SHARED } from '../model.js';
import { Sums } from '../record.js';
import type { World } from '../world.js';

export interface Posted {
  readonly posting: Posting;
  readonly hash: string;
  readonly entries: readonly Entry[];
}

/** Straight from the table, oldest first. */
export async function readPostings({ database, record }: World, id: string): Promise<Posted[]> {
  const items: Item[] = [];
  for await (const item of database.table.query(`POSTINGS#${id}`)) {
    items.push(item);
  }
  return items.map((item, at) => {
    const posting = JSON.parse(item.body);
    record.require(
      Number(item.sk) === at + 1 && posting.previous === (items[at - 1]?.hash ?? null),
      `${id}: posting ${at + 1} does not follow the one before it`,
    );
    return { posting, hash: item.hash, entries: entriesOf(posting, at + 1) };
  });
}

function addMovement(sums: Sums, { date, type, kind, amount, dueDate }: Movement) {
  const due = dueDate === undefined ? '' : ` due ${formatDay(dueDate)}`;
  sums.add(`the ${type} of ${kind}${due} on ${formatDay(date)}`, amount);
}

function replayed(history: History | undefined, through: Day) {
  const { segments = [], reratings = [], movements = [] } = history ?? {};
  const all: Movement[] = [...movements];
  for (const segment of segments) {
    for (let date = segment.from; date <= Math.min(segment.to, through); date += 1) {
      const amount = accruedIn(segment, date, date);
      all.push({ date, type: 'accrual', kind: segment.kind, amount });
    }
  }
  for (const { to: date, amount } of reratings) {
    all.push({ date, type: 'accrual', kind: 'interest', amount });
  }
  const sums = new Sums();
  for (const movement of all.filter(({ date }) => date <= through)) {
    addMovement(sums, movement);
  }
  return sums;
}

function goesBack(posting: Posting, before: Posting) {
  return (
    posting.through < before.through ||
    posting.bookedOn < before.bookedOn ||
    posting.inputs.contract < before.inputs.contract ||
    posting.inputs.reference < before.inputs.reference ||
    posting.inputs.engine < before.inputs.engine
  );
}

/** A day is booked once. All that comes to it later is a correction, posted to an open day. */
function checkEntries(world: World, name: string, { posting, entries }: Posted, before?: Posting) {
  const { model, record } = world;
  const booked = before ? parseDay(before.through) : -NEVER;
  const { closed } = model.version(SHARED, posting.inputs.reference);
  const firstOpen = closed ? parseDay(closed.through) + 1 : -NEVER;
  record.require(!before || !goesBack(posting, before), `${name} goes back in dates or inputs`);
  record.require(
    entries.every(({ date, cause }) => date <= booked === (cause !== undefined)),
    `${name} books a day again with no cause, or corrects one that was never booked`,
  );
  record.require(
    entries.every(({ date, postedOn }) => postedOn === Math.max(date, firstOpen)),
    `${name} posts an entry to a closed day, or past an open one`,
  );
  const seen = {
    'a correction': ({ cause }: Entry) => cause !== undefined,
    'a provisional day': ({ provisional }: Entry) => provisional,
    'an entry for a closed day': ({ date }: Entry) => date < firstOpen,
  };
  for (const [what, test] of Object.entries(seen)) {
    record.count(`posting: ${what}`, Number(entries.some(test)));
  }
}

/** The sums that an engine makes of the inputs and the days of a posting. */
function replayOf({ model }: World, id: string, { inputs, through }: Posting, engine: number) {
  const own = model.inputs(id, inputs.contract, inputs.reference);
  const asOf = parseDay(through);
  return replayed(own && replay(underRules(engine, own), { asOf }), asOf);
}

/** Where a new engine has other amounts for booked days, only their acceptance may post. */
function checkHeld(world: World, id: string, { posting, hash }: Posted, before?: Posting) {
  const { engine } = posting.inputs;
  if (before?.checkpoint && before.inputs.engine !== engine) {
    const [was, is] = [before.inputs.engine, engine].map((one) => replayOf(world, id, before, one));
    const isMoved = was.firstDifference(is) !== undefined;
    world.record.count('posting: new rules accepted', Number(isMoved));
    world.record.require(
      !isMoved || world.accepted.has(hash),
      `${id}: new rules were booked, and nobody had accepted them`,
    );
  }
}

/**
 * After each posting the ledger equals a replay of the inputs that it names, so no later correction
 * can hide a wrong one. After the last, it equals a replay of the final inputs through today.
 */
export function checkLedger(
  world: World,
  id: string,
  postings: readonly Posted[],
  final: History | undefined,
) {
  const { record, today } = world;
  const booked = new Sums();
  for (const [at, posted] of postings.entries()) {
    const name = `${id}: posting ${at + 1}`;
    for (const entry of posted.entries) {
      addMovement(booked, entry);
    }
    checkEntries(world, name, posted, postings[at - 1]?.posting);
    checkHeld(world, id, posted, postings[at - 1]?.posting);
    // Only the last posting of a long catch-up brings the ledger level.
    record.count('posting: part of a long catch-up', Number(!posted.posting.checkpoint));
    if (posted.posting.checkpoint) {
      const then = replayOf(world, id, posted.posting, posted.posting.inputs.engine);
      record.requireSameSums(booked, then, `${name} differs from the replay of its inputs`);
    }
  }
  record.requireSameSums(
    booked,
    replayed(final, today),
    `${id}: the ledger differs from the replay`,
  );
}
