import { sha256 } from '../../shared/basics/digest.js';
import { listAll, type ObjectStore } from '../../shared/storage/objects/object-store.js';

/** The hash of each file, by its key. */
export async function hashesIn(store: ObjectStore) {
  const keys = await listAll(store, '');
  return Object.fromEntries(
    await Promise.all(keys.map(async (key) => [key, sha256(await store.get(key))])),
  );
}

/** The same store, whose calls go through `around`. */
export function intercepted(store, around) {
  return new Proxy(store, {
    get:
      (_, method) =>
      (key, ...rest) =>
        around(method, key, () => store[method](key, ...rest)),
  });
}
