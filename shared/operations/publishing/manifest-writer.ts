import { compareText } from '../../basics/lists.js';
import type { Message } from '../../messages/wording.js';
import type { Manifest, ManifestList } from '../../reports/manifest.js';
import { parseJson, readableJson, type StoredObject } from '../../storage/objects/object-store.js';
import type { Failure } from '../core/failures.js';
import { failureJson, warningsJson } from '../core/results.js';
import type { Outbox } from './outbox.js';

const OBJECTS_PER_FILE = 50_000;

/** How a run went. */
export interface RunSummary extends Pick<Manifest, 'mode' | 'contracts' | 'corrections' | 'stale'> {
  readonly failed: readonly Failure[];
  readonly warnings: readonly Message[];
}

/** The files that a manifest, or one of its lists, names. */
export function filesNamedBy(content: Uint8Array): StoredObject[] {
  const { objects, lists = [] } = parseJson<ManifestList & Partial<Manifest>>(content);
  return [...objects, ...lists];
}

function byKey(objects: readonly StoredObject[]): StoredObject[] {
  const distinct = new Map(objects.map((object) => [object.key, object]));
  return [...distinct.values()].sort((a, b) => compareText(a.key, b.key));
}

/** Gathers a run's objects, and moves them to lists of their own when they are too many. */
export class ManifestWriter {
  private objects: StoredObject[];
  private readonly lists: StoredObject[];
  private readonly folder: string;
  private readonly revision: number;

  constructor(
    private readonly outbox: Outbox,
    private readonly date: string,
    readonly previous: Manifest | undefined,
  ) {
    this.objects = [...(previous?.objects ?? [])];
    this.lists = [...(previous?.lists ?? [])];
    this.folder = `runs/${date}`;
    this.revision = outbox.nextRevision(this.folder);
  }

  async add(files: readonly StoredObject[]): Promise<void> {
    this.objects.push(...files);
    if (this.objects.length >= OBJECTS_PER_FILE) {
      const list: ManifestList = { schemaVersion: 1, objects: byKey(this.objects) };
      const key = `${this.folder}/r${this.revision}-list${this.lists.length + 1}.json`;
      this.objects = [];
      this.lists.push(await this.outbox.stage(key, readableJson(list)));
    }
  }

  /** Stages the manifest, which must be the outbox's last file. */
  stage(summary: RunSummary): Promise<StoredObject> {
    const { date, revision, lists } = this;
    const staged = this.outbox.files.filter((file) => !lists.includes(file));
    const objects = byKey([...this.objects, ...staged]);
    const { mode, contracts, corrections, stale } = summary;
    const manifest: Manifest = {
      schemaVersion: 1,
      date,
      revision,
      mode,
      contracts,
      failed: summary.failed.map(failureJson),
      corrections,
      stale,
      ...warningsJson(summary.warnings),
      objects,
      lists,
    };
    return this.outbox.stage(`${this.folder}/r${revision}.json`, readableJson(manifest));
  }
}
