import { mapConcurrently } from '../../basics/concurrency.js';
import { parseDay } from '../../basics/day.js';
import { compareText, groupBy } from '../../basics/lists.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import { UnreadableError } from '../../storage/errors.js';
import { getExpected } from '../../storage/objects/object-store.js';
import { refuseWhileRestoring } from '../backup/restores.js';
import type { Book } from '../core/book.js';
import { untilWon } from '../core/racing.js';
import type { Repairs } from '../pipeline/plan.js';
import { runBook } from '../pipeline/run-book.js';
import { documentName } from '../posting/booked-past.js';
import { deliver, placeOverview } from '../publishing/delivery.js';
import { publishState, readLatest } from '../publishing/latest.js';
import { BEGINNING } from '../publishing/publication.js';
import type { ReportFile } from '../publishing/report-files.js';
import { matching, rebuildFile, retiredFiles, retiredName } from '../publishing/report-files.js';
import {
  isDocument,
  isJournal,
  isManifest,
  isRewritten,
  manifestCopyKey,
  OVERVIEW_KEY,
  revisionOf,
  sourceKey,
} from '../publishing/report-keys.js';
import { adoptReports, setAside } from './adopt-reports.js';
import type { DamagedFile } from './check-files.js';
import type { AllottedDocument, ExpectedFiles } from './expected-files.js';
import { journalFromLedger } from './format-1-journals.js';
import type { Inspection } from './inspect-book.js';
import { inspectBook } from './inspect-book.js';
import { archiveSources } from './upgrade-book.js';

export interface Repair {
  readonly key: string;
  readonly what: Message;
}

/** Brings the reports and the table back into agreement, and loses nothing that either holds. */
class Repairer {
  readonly repairs: Repair[] = [];

  constructor(private readonly book: Book) {}

  async repair(): Promise<void> {
    const { book } = this;
    const inspection = await untilWon(() => this.takeInUnknown());
    await archiveSources(book, inspection.unarchived);
    let done = 0;
    const lost = await mapConcurrently(inspection.damaged, async (file) => {
      const isRebuilt = await this.rebuild(file, inspection.expected);
      done += 1;
      book.observer.progress?.('repairing', done, inspection.damaged.length);
      return isRebuilt ? [] : [file];
    });
    await this.replace(
      lost.flat().filter(({ key }) => !isRewritten(key)),
      inspection.expected,
    );
  }

  private note(key: string, what: Message): void {
    this.repairs.push({ key, what });
  }

  /** Undefined when the book has changed, and must be looked at again. */
  private async takeInUnknown(): Promise<Inspection | undefined> {
    const { book } = this;
    const latest = await readLatest(book, true);
    // A new publication must not pass over the files of one that was never put in place.
    const isDelivered =
      !latest.publication ||
      (await deliver(book, latest.publication).then(
        () => true,
        (error: unknown) => (error instanceof UnreadableError ? false : Promise.reject(error)),
      ));
    const inspection = await inspectBook(book, { replays: false });
    const taken = inspection.damaged.filter(({ isOwed, key }) => isOwed && !isDocument(key));
    if (!isDelivered && taken.length > 0) {
      for (const file of taken) {
        if (!(await this.rebuild(file, inspection.expected))) {
          await this.retire(file, 'repair.retired');
        }
      }
      return undefined;
    }
    const unknown = inspection.unknown.filter((key) =>
      this.repairs.every((done) => done.key !== key),
    );
    if (unknown.length === 0 || !isDelivered) {
      return inspection;
    }
    await adoptReports(book, latest, unknown, (key, what) => this.note(key, what));
    return undefined;
  }

  private async contentOf(
    file: DamagedFile,
    expected: ExpectedFiles,
  ): Promise<Uint8Array | undefined> {
    const { book } = this;
    const content = await rebuildFile(book, file, expected.sourceOf(file));
    if (content || !(isJournal(file.key) || isManifest(file.key))) {
      return content;
    }
    const spare = isJournal(file.key)
      ? await journalFromLedger(book, file.key)
      : await book.reports.get(manifestCopyKey(revisionOf(file.key)?.folder ?? 'runs'));
    if (spare && matching(file, spare)) {
      await book.archive.put(spare);
    } else if (spare && isJournal(file.key)) {
      await book.work.replace(`redrawn/${file.key}`, spare);
      this.note(
        file.key,
        message('repair.journal-redrawn', { key: file.key, place: `work/redrawn/${file.key}` }),
      );
    }
    return matching(file, spare);
  }

  /** Says whether the key now holds the very bytes that it first did. */
  private async rebuild(file: DamagedFile, expected: ExpectedFiles): Promise<boolean> {
    const { book } = this;
    const { key } = file;
    const content = await this.contentOf(file, expected);
    const present = await getExpected(book.reports, key);
    if (!content || (present && book.refusesOverwrites && !isRewritten(key))) {
      return false;
    }
    if (present && !isRewritten(key)) {
      this.note(key, message('repair.set-aside', { key, place: await setAside(book, key) }));
    }
    if (key === OVERVIEW_KEY) {
      await placeOverview(book);
    } else {
      await (present
        ? book.reports.replace(key, content, present)
        : book.reports.create(key, content));
    }
    this.note(key, message('repair.rebuilt', { key }));
    return true;
  }

  private async retire(
    { key, sha256 }: ReportFile,
    code: 'repair.retired' | 'repair.reissued',
  ): Promise<void> {
    await retiredFiles(this.book).add(retiredName({ key, sha256 }), { key, sha256 });
    this.note(key, message(code, { key }));
  }

  /** Issues a new revision in the place of each current one that is lost, and gives up the files. */
  private async replace(lost: readonly DamagedFile[], expected: ExpectedFiles): Promise<void> {
    const { book } = this;
    const { state, publication } = await readLatest(book);
    const documentOf = (key: string): AllottedDocument | undefined =>
      expected.documents.get(sourceKey(key));
    const isCurrentPack = (key: string): boolean => {
      const { folder = '', revision = 0 } = revisionOf(key) ?? {};
      return !isJournal(key) && !isManifest(key) && state.revisions[folder] === revision;
    };
    // An owed document would stop its contract in the run that is to replace it.
    for (const file of lost.filter(({ isOwed }) => isOwed)) {
      const source = expected.sourceOf(file) ?? file;
      await retiredFiles(book).add(retiredName(source), { key: source.key, sha256: source.sha256 });
    }
    const documents = lost
      .flatMap(({ key }) => documentOf(key) ?? [])
      .filter(({ isCurrent }) => isCurrent);
    const folders = lost.flatMap(({ key }) =>
      isCurrentPack(key) ? (revisionOf(key)?.folder ?? []) : [],
    );
    const failed =
      documents.length + folders.length > 0
        ? await this.reissue(documents, folders, publication?.date)
        : [];
    for (const file of lost) {
      const document = documentOf(file.key);
      if (!failed.includes(document?.id ?? '')) {
        const isReissued = document?.isCurrent || isCurrentPack(file.key);
        await this.retire(file, isReissued ? 'repair.reissued' : 'repair.retired');
      }
    }
  }

  /** Returns the contracts that failed. */
  private async reissue(
    documents: readonly AllottedDocument[],
    folders: readonly string[],
    date?: string,
  ): Promise<string[]> {
    const { book } = this;
    if (folders.length > 0) {
      await untilWon(async () => {
        const latest = await readLatest(book);
        const reviews = {
          ...latest.state.reviews,
          ...Object.fromEntries(folders.map((folder) => [folder, 'reissue' as const])),
        };
        const bookedThrough = latest.publication?.bookedThrough ?? BEGINNING;
        return (
          (await publishState(book, latest, { ...latest.state, reviews }, bookedThrough)) ||
          undefined
        );
      });
    }
    const repairs: Repairs = [...groupBy(documents, ({ id }) => id)].map(([id, own]) => [
      id,
      own.map(({ record }) => documentName(record)),
    ]);
    const day = date === undefined || date === BEGINNING ? undefined : parseDay(date);
    const { failed } = await runBook(book, { mode: 'recalculate', date: day, repairs });
    return failed.map(({ id }) => id);
  }
}

export async function repairBook(book: Book): Promise<Repair[]> {
  await refuseWhileRestoring(book);
  const repairer = new Repairer(book);
  await repairer.repair();
  return repairer.repairs.sort((a, b) => compareText(a.key, b.key));
}
