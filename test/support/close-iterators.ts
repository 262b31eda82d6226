import { createRequire } from 'node:module';

interface Iterator {
  close(): Promise<void>;
  return?(): Promise<void>;
}

interface AbstractLevel {
  readonly AbstractValueIterator: { readonly prototype: Iterator };
}

/**
 * dynalite 4.0 ends a query by calling its iterator's `return`, which Level's iterators lack. Each
 * query would then hold some 80 KB until the database closes, so they are given that method.
 */
export function closeIteratorsAfterQueries(): void {
  // An installation may hold several copies of Level, so follow the path that dynalite takes.
  const load = ['dynalite', 'level', 'classic-level'].reduce(
    (from, name) => createRequire(from.resolve(name)),
    createRequire(import.meta.url),
  );
  const { prototype } = (load('abstract-level') as AbstractLevel).AbstractValueIterator;
  prototype.return ??= prototype.close;
}
