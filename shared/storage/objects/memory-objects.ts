import { isSameContent, listAll, type ObjectStore } from './object-store.js';

/** Objects in memory. Laid over a store, it shows that one's objects and never writes to it. */
export class MemoryObjects implements ObjectStore {
  /** A removed object stays as undefined, which hides the one beneath. */
  private readonly objects = new Map<string, Uint8Array | undefined>();

  constructor(private readonly beneath?: ObjectStore) {}

  async get(key: string): Promise<Uint8Array | undefined> {
    return this.objects.has(key) ? this.objects.get(key) : this.beneath?.get(key);
  }

  create(key: string, bytes: Uint8Array): Promise<boolean> {
    return this.writeIf(key, bytes, (present) => present === undefined);
  }

  replace(key: string, bytes: Uint8Array, expected?: Uint8Array): Promise<boolean> {
    return this.writeIf(key, bytes, (present) => !expected || isSameContent(present, expected));
  }

  async *list(folder: string): AsyncIterable<string> {
    const below = this.beneath ? await listAll(this.beneath, folder) : [];
    const own = [...this.objects].filter(([key, bytes]) => bytes && key.startsWith(folder));
    yield* [...below.filter((key) => !this.objects.has(key)), ...own.map(([key]) => key)].sort();
  }

  async remove(key: string): Promise<void> {
    this.objects.set(key, undefined);
  }

  private async writeIf(
    key: string,
    bytes: Uint8Array,
    holds: (present: Uint8Array | undefined) => boolean,
  ): Promise<boolean> {
    const below = this.beneath && (await this.beneath.get(key));
    const isAllowed = holds(this.objects.has(key) ? this.objects.get(key) : below);
    if (isAllowed) {
      this.objects.set(key, bytes);
    }
    return isAllowed;
  }
}
