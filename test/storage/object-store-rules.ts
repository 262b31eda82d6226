import { expect, it } from 'vitest';
import { listAll, type ObjectStore, writeOnce } from '../../shared/storage/objects/object-store.js';

/** The tests that every object store must pass, for the operations to behave alike on each. */
export function objectStoreRules(newStore: () => ObjectStore) {
  it('are written once, listed by folder, and removed', async () => {
    const store = newStore();
    const [first, second] = await Promise.all(
      ['one', 'other'].map((text) => writeOnce(store, 'a/b/c.json', Buffer.from(text))),
    );
    expect(second).toEqual(first);
    await store.replace('ab/d.json', Buffer.from('two'));
    expect(await listAll(store, 'a/')).toEqual(['a/b/c.json']);
    await store.remove('a/b/c.json');
    await store.remove('a/b/c.json');
    expect(await store.get('a/b/c.json')).toBeUndefined();
    expect(await listAll(store, '')).toEqual(['ab/d.json']);
  });

  it('are replaced on a condition only while they hold what was expected', async () => {
    const store = newStore();
    const [one, two] = ['one', 'two'].map((text) => Buffer.from(text));
    expect(await store.replace('index.html', two, one)).toBe(false);
    await store.create('index.html', one);
    expect(await store.replace('index.html', two, one)).toBe(true);
    expect(await store.replace('index.html', one, one)).toBe(false);
    expect(Buffer.from(await store.get('index.html'))).toEqual(two);
  });

  it('let one of many writers take a key, and one of many replace it', async () => {
    const store = newStore();
    const texts = (word: string) => [1, 2, 3].map((at) => Buffer.from(`${word} ${at}`));
    const holds = async () => [Buffer.from(await store.get('a/b.json'))];
    const created = await Promise.all(texts('old').map((text) => store.create('a/b.json', text)));
    const [first] = await holds();
    expect(texts('old').filter((_, at) => created[at])).toEqual([first]);
    const replaced = await Promise.all(
      texts('new').map((text) => store.replace('a/b.json', text, first)),
    );
    expect(texts('new').filter((_, at) => replaced[at])).toEqual(await holds());
  });

  it('may be empty, and have Russian keys', async () => {
    const store = newStore();
    const key = 'notices/Заём №1/r1.json';
    expect(await listAll(store, 'notices/')).toEqual([]);
    await store.create(key, new Uint8Array());
    expect(await store.get(key)).toHaveLength(0);
    expect(await listAll(store, 'notices/')).toEqual([key]);
  });
}
