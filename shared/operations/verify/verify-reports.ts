import { mapConcurrently } from '../../basics/concurrency.js';
import { sha256 } from '../../basics/digest.js';
import type { Manifest, ManifestList } from '../../reports/manifest.js';
import { parseJson } from '../../storage/objects/object-store.js';
import type { Book } from '../book.js';
import { publications } from '../publish/publication.js';

export interface ReportFault {
  readonly key: string;
  readonly message: string;
}

/** Follows the hashes from the table to each manifest, and from each manifest to its reports. */
class ReportCheck {
  readonly faults: ReportFault[] = [];
  checked = 0;
  /** A date's later manifests name its earlier reports again. */
  private readonly seen = new Set<string>();

  constructor(private readonly book: Book) {}

  async read(expected: { key: string; sha256: string }): Promise<Uint8Array | undefined> {
    const { key } = expected;
    if (this.seen.has(`${key} ${expected.sha256}`)) {
      return undefined;
    }
    this.seen.add(`${key} ${expected.sha256}`);
    this.checked += 1;
    const content = await this.book.reports.get(key);
    if (content && sha256(content) === expected.sha256) {
      return content;
    }
    const fault = content ? 'does not match its recorded hash' : 'is missing';
    this.faults.push({ key, message: `${key} ${fault}` });
    return undefined;
  }

  async follow(expected: { key: string; sha256: string }): Promise<void> {
    const content = await this.read(expected);
    if (content) {
      const { objects, lists = [] } = parseJson<ManifestList & Partial<Manifest>>(content);
      await mapConcurrently(objects, async (object) => void (await this.read(object)));
      for (const list of lists) {
        await this.follow(list);
      }
    }
  }
}

export async function checkReports(
  book: Book,
): Promise<{ faults: ReportFault[]; checked: number }> {
  const check = new ReportCheck(book);
  const links = await publications(book).read();
  const newest = new Map<string, string>();
  for (const { sequence, value } of links) {
    await check.follow(value.manifest);
    newest.set(value.date, value.manifest.sha256);
    book.observer.progress?.('Checking reports', sequence, links.length);
  }
  await mapConcurrently([...newest], ([date, hash]) =>
    check.read({ key: `runs/${date}/manifest.json`, sha256: hash }),
  );
  return check;
}
