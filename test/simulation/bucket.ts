import { isSameContent, type ObjectStore } from '../../shared/storage/objects/object-store.js';

/** An object store whose contents the simulation can see, lose and damage between two calls. */
export class Bucket implements ObjectStore {
  constructor(readonly objects = new Map<string, Uint8Array>()) {}

  async get(key: string) {
    return this.objects.get(key);
  }

  async create(key: string, bytes: Uint8Array) {
    return !this.objects.has(key) && Boolean(this.objects.set(key, bytes));
  }

  async replace(key: string, bytes: Uint8Array, expected?: Uint8Array) {
    const holds = !expected || isSameContent(this.objects.get(key), expected);
    return holds && Boolean(this.objects.set(key, bytes));
  }

  async *list(folder: string) {
    yield* [...this.objects.keys()].filter((key) => key.startsWith(folder)).sort();
  }

  async remove(key: string) {
    this.objects.delete(key);
  }

  copy() {
    return new Bucket(new Map(this.objects));
  }
}
