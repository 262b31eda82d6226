import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FolderStore } from '../../shared/storage/objects/folder-store.js';
import { MemoryObjects } from '../../shared/storage/objects/memory-objects.js';
import { getExpected, listAll, writeOnce } from '../../shared/storage/objects/object-store.js';
import { scratchFolder } from '../support/cli.js';
import { hashesIn } from './folders.js';
import { objectStoreRules } from './object-store-rules.js';

const folderStore = (root = scratchFolder(), options = {}) =>
  new FolderStore(root, { scratch: scratchFolder(), ...options });

const [ONE, TWO] = ['one', 'two'].map((text) => Buffer.from(text));

describe.each([
  ['a folder', () => folderStore()],
  ['a flushed folder', () => folderStore(join(scratchFolder(), 'new'), { isFlushed: true })],
  ['memory', () => new MemoryObjects()],
  ['memory laid over a folder', () => new MemoryObjects(folderStore())],
])('objects in %s', (_, newStore) => {
  objectStoreRules(newStore);
});

describe('memory laid over a folder', () => {
  it('shows its files, and never changes them', async () => {
    const root = scratchFolder({ 'a/kept': 'one', 'a/removed': 'one', 'a/replaced': 'one' });
    const before = hashesIn(root);
    const store = new MemoryObjects(folderStore(root));
    expect(await store.create('a/kept', TWO)).toBe(false);
    expect(await store.replace('a/replaced', TWO, ONE)).toBe(true);
    await store.create('a/new', TWO);
    await store.remove('a/removed');
    expect(await listAll(store, 'a/')).toEqual(['a/kept', 'a/new', 'a/replaced']);
    const read = ['a/kept', 'a/removed', 'a/replaced'].map((key) => store.get(key));
    expect(await Promise.all(read)).toEqual([ONE, undefined, TWO]);
    expect(hashesIn(root)).toEqual(before);
  });
});

describe('a folder', () => {
  it.each(['a/../../x', 'a\\..\\x'])('takes no key that leads out of it: %s', async (key) => {
    await expect(folderStore().create(key, ONE)).rejects.toThrow('would lead outside');
  });

  it('leaves no draft behind, whether a write wins, loses or fails', async () => {
    const scratch = scratchFolder();
    const store = folderStore(scratchFolder(), { scratch });
    expect([await store.create('a', ONE), await store.create('a', TWO)]).toEqual([true, false]);
    await expect(store.create('a/b', ONE)).rejects.toThrow('a file stands where a folder should');
    expect(readdirSync(scratch)).toEqual([]);
  });
});

describe('a stray "not found"', () => {
  function denying(times: number) {
    const store = new MemoryObjects();
    const get = store.get.bind(store);
    let left = times;
    store.get = async (key) => (left-- > 0 ? undefined : get(key));
    void store.create('a', ONE);
    return store;
  }

  it('is asked again', async () => {
    expect(await getExpected(denying(2), 'a')).toEqual(ONE);
    expect(await writeOnce(denying(2), 'a', Buffer.from('another'))).toMatchObject({ bytes: 3 });
  });

  it('never makes a refused write count as done', async () => {
    await expect(writeOnce(denying(3), 'a', TWO)).rejects.toThrow('neither written nor read back');
  });
});
