import { sha256 } from '../../shared/basics/digest.js';
import type { Manifest } from '../../shared/reports/manifest.js';
import {
  isSameContent,
  type ObjectStore,
  parseJson,
} from '../../shared/storage/objects/object-store.js';
import { MANIFEST, REWRITTEN } from './report-history.js';
import type { World } from './world.js';

/** Each file that a manifest names is there with its hash, unless a fault has touched that file. */
export function checkManifest({ reports, history, record }: World, key: string, json: Uint8Array) {
  const { objects, lists } = parseJson<Manifest>(json);
  const named = [...objects, ...lists];
  for (const object of named) {
    const issue = history.issues.get(object.key);
    const isHarmed = issue?.wasLost || issue?.wasDamaged;
    const content = isHarmed ? issue.bytes : reports.objects.get(object.key);
    const isRight = content?.length === object.bytes && sha256(content) === object.sha256;
    record.require(
      isRight || history.reused.has(object.key) || isBlessed(object.key, issue),
      `${key} names ${object.key}, which is ${content ? 'changed' : 'missing'}`,
    );
  }
  return named.map((object) => object.key);
}

/** Until a manifest has named a document's PDF, damage to it looks like another release's drawing. */
function isBlessed(key: string, issue) {
  return key.endsWith('.pdf') && issue?.wasDamaged;
}

function revisionIn(manifest: Uint8Array | undefined) {
  return Number(/"revision": (\d+)/.exec(Buffer.from(manifest ?? []).toString())?.[1] ?? 0);
}

/** What one process writes to the reports and to the work store, seen as it lands. */
class ObjectWatch {
  private readonly setAside = new Map<string, Uint8Array>();

  constructor(private readonly world: World) {}

  noteWork(key: string, bytes: Uint8Array) {
    const [, report] = /^set-aside\/\w+\/(.+)$/.exec(key) ?? [];
    if (report) {
      this.setAside.set(report, bytes);
    }
  }

  /** `before` is what the key held at the moment of the write. No `bytes` means a removal. */
  noteReport(key: string, before: Uint8Array | undefined, bytes: Uint8Array | undefined) {
    const { world } = this;
    const { history, record } = world;
    if (REWRITTEN.test(key) && bytes) {
      const [was, is] = [before, bytes].map((json) =>
        key.endsWith('.json') ? revisionIn(json) : 0,
      );
      record.require(
        is >= was || world.troubles.has('rollback'),
        `${key} went back from revision ${was} to ${is}`,
      );
      return;
    }
    if (before) {
      const isKept = isSameContent(this.setAside.get(key), before);
      record.require(isKept, `${key} is to be written once, and was replaced or removed`);
      record.require(!world.isStack, `${key} was written over in a bucket that forbids it`);
    }
    if (!bytes) {
      history.issues.delete(key);
      history.reused.add(key);
      return;
    }
    this.checkContent(key, before, bytes);
    history.noteWritten(key, bytes, world.database.writes);
    if (MANIFEST.test(key)) {
      checkManifest(world, key, bytes);
    }
  }

  /** A key gets other content only if a rollback made the book forget the first, and that is gone or set aside. */
  private checkContent(key: string, before: Uint8Array | undefined, bytes: Uint8Array) {
    const { history, record } = this.world;
    const issue = history.issues.get(key);
    if (history.isFirstContent(key, bytes)) {
      record.count('outcome: a lost report came back with the same bytes');
    } else if (issue) {
      const isFree = history.isBeyondRepair(key) || (before && issue.wasForgotten);
      record.require(isFree, `${key} has held two contents`);
    }
  }
}

/** A restore copies the reports as they are, damage and all, and is checked when it has ended. */
export function watchedObjects(world: World): { reports: ObjectStore; work: ObjectStore } {
  const watch = new ObjectWatch(world);
  const written = async (key: string, bytes: Uint8Array | undefined, write) => {
    const before = world.reports.objects.get(key);
    const wrote = await write();
    if (wrote === false) {
      world.record.count(`race lost: ${REWRITTEN.test(key) ? 'a rewritten copy' : 'a report'}`);
    } else if (!world.isRestoring && (before || bytes)) {
      watch.noteReport(key, before, bytes);
    }
    return wrote;
  };
  return {
    reports: {
      get: (key) => world.reports.get(key),
      async *list(folder) {
        const isHidden = world.sabotage === 'hidden journals' && /^(journal|runs)\//.test(folder);
        yield* isHidden ? [] : world.reports.list(folder);
      },
      create: (key, bytes) => written(key, bytes, () => world.reports.create(key, bytes)),
      replace: (key, bytes, expected) =>
        written(key, bytes, () => world.reports.replace(key, bytes, expected)),
      remove: (key) => written(key, undefined, () => world.reports.remove(key)),
    },
    work: {
      get: (key) => world.work.get(key),
      list: (folder) => world.work.list(folder),
      create: (key, bytes) => world.work.create(key, bytes),
      replace(key, bytes, expected) {
        watch.noteWork(key, bytes);
        return world.work.replace(key, bytes, expected);
      },
      remove: (key) => world.work.remove(key),
    },
  };
}
