import { mapConcurrently } from '../../basics/concurrency.js';
import { sha256 } from '../../basics/digest.js';
import { compareText } from '../../basics/lists.js';
import { getExpected } from '../../storage/objects/object-store.js';
import type { Book } from '../core/book.js';
import { renderingOf } from '../core/renderers.js';
import type { ReportFile } from '../publishing/report-files.js';
import {
  findSource,
  inPlace,
  matching,
  retiredFiles,
  retiredName,
} from '../publishing/report-files.js';
import { isDocument, isSource, OVERVIEW_KEY } from '../publishing/report-keys.js';
import type { ExpectedFile, ExpectedFiles } from './expected-files.js';

export interface DamagedFile extends ExpectedFile {
  readonly isMissing: boolean;
}

export interface FileCheck {
  readonly checked: number;
  readonly damaged: readonly DamagedFile[];
  /** How many a run that did not finish has yet to write. */
  readonly owed: number;
  /** Sources that only the reports or the drafts hold, as in format 1. */
  readonly unarchived: readonly ReportFile[];
}

/**
 * An owed document's PDF or sheet has no recorded hash yet. Until the right JSON is beside it, a
 * stranger there would block the document, and afterwards it would pass for its drawing.
 */
async function owedRenderings(
  book: Book,
  expected: ExpectedFiles,
  listed: ReadonlySet<string>,
): Promise<ExpectedFile[]> {
  const begun = [...listed].filter((key) => isDocument(key) && !isSource(key));
  const files = await mapConcurrently(begun, async (key) => {
    const source: ExpectedFile | undefined = expected.sourceOf({ key, sha256: '' });
    const json =
      source?.isOwed && !(await inPlace(book, source)) && (await findSource(book, source));
    const content = json && (await renderingOf(book.renderers, key, json));
    return content ? [{ key, sha256: sha256(content), isOwed: true }] : [];
  });
  return files.flat();
}

/** Compares each expected file with the reports, and each source with the archive. */
export async function checkFiles(
  book: Book,
  expected: ExpectedFiles,
  listed: ReadonlySet<string>,
  onFault: (key: string, error: unknown) => void,
): Promise<FileCheck> {
  const retired = await retiredFiles(book).all();
  const files = [...expected.all, ...(await owedRenderings(book, expected, listed))].filter(
    (file) => !retired.has(retiredName(file.original ?? file)) || expected.isCurrentPack(file.key),
  );
  const damaged: DamagedFile[] = [];
  const unarchived: ReportFile[] = [];
  let [done, owed] = [0, 0];
  const check = async (file: ExpectedFile): Promise<void> => {
    const content = await getExpected(book.reports, file.key);
    const belongsInArchive = !file.original && isSource(file.key);
    const isArchived = !belongsInArchive || (await book.archive.find(file.sha256)) !== undefined;
    const canBeWritten = async (): Promise<boolean> =>
      isArchived || (await findSource(book, file)) !== undefined;
    if (!content && file.isOwed && (await canBeWritten())) {
      owed += 1;
    } else if (!matching(file, content)) {
      damaged.push({ ...file, isMissing: !content });
    }
    if (!isArchived) {
      unarchived.push(file);
    }
  };
  await mapConcurrently(files, async (file) => {
    await check(file).catch((error: unknown) => onFault(file.key, error));
    done += 1;
    book.observer.progress?.('checking-reports', done, files.length);
  });
  return {
    checked: files.filter(({ key }) => key !== OVERVIEW_KEY).length - owed,
    damaged: damaged.sort((a, b) => compareText(a.key, b.key)),
    owed,
    unarchived,
  };
}
