import type { FunctionName } from '../functions/common/names.js';
import { RESTORE_MARKER } from '../shared/operations/backup/restore-marker.js';
import { DRAFTS_FOLDER } from '../shared/operations/posting/deliver-documents.js';
import { OVERVIEW_KEY, PUBLISHED_FOLDER } from '../shared/operations/publish/outbox.js';
import { REPORT_FOLDERS } from '../shared/operations/queries/copy-reports.js';
import { INBOX_PREFIX, RECEIPTS_PREFIX, WORK_PREFIX } from '../shared/storage/bucket-layout.js';
import { PARTS_FOLDER } from '../shared/storage/stores.js';

/** What one role may do to a book. Items are named by partition key, and objects by key. */
export interface Needs {
  readonly readsItems?: boolean;
  readonly putsItems?: readonly string[];
  readonly gets?: readonly string[];
  readonly getsVersions?: readonly string[];
  readonly puts?: readonly string[];
  readonly deletes?: readonly string[];
  /** Without the right to list, S3 answers 403 and not 404 for an object that is not there. */
  readonly lists?: 'all' | readonly string[];
}

const REFERENCE_ITEMS = ['REFERENCE', 'BLOB#*'];
const POSTING_ITEMS = ['POSTINGS#*'];
const PUBLICATION_ITEMS = ['PUBLICATIONS'];

const REPORTS = [...REPORT_FOLDERS.map((folder) => `${folder}*`), OVERVIEW_KEY];
const DOCUMENTS = ['notices/*', 'reconciliation/*'];
const BOOK_WIDE = REPORTS.filter((keys) => !DOCUMENTS.includes(keys));

const MARKER = WORK_PREFIX + RESTORE_MARKER;
const DRAFTS = `${WORK_PREFIX}${DRAFTS_FOLDER}*`;
const PARTS = `${WORK_PREFIX}${PARTS_FOLDER}*`;
const PUBLISHED = `${WORK_PREFIX}${PUBLISHED_FOLDER}*`;
const WORK = `${WORK_PREFIX}*`;
const INBOX = `${INBOX_PREFIX}*`;
const RECEIPTS = `${RECEIPTS_PREFIX}*`;

/** Every report but the overview and the copy of each date's newest manifest. */
export const WRITTEN_ONCE: readonly string[] = REPORT_FOLDERS.map((folder) =>
  folder === 'runs/' ? 'runs/*/r*' : `${folder}*`,
);

const WORKER: Needs = { readsItems: true, lists: 'all' };

export const FUNCTION_NEEDS: Readonly<Record<FunctionName, Needs>> = {
  fetch: { ...WORKER, putsItems: REFERENCE_ITEMS, gets: [MARKER] },
  // It finishes putting in place the reports of a run that died.
  plan: {
    ...WORKER,
    gets: [MARKER, PUBLISHED, ...BOOK_WIDE],
    puts: BOOK_WIDE,
    deletes: [PUBLISHED],
  },
  accrue: {
    ...WORKER,
    putsItems: POSTING_ITEMS,
    gets: [DRAFTS, PARTS, PUBLISHED, ...DOCUMENTS],
    puts: [DRAFTS, PARTS, ...DOCUMENTS],
    deletes: [DRAFTS],
  },
  publish: {
    ...WORKER,
    putsItems: PUBLICATION_ITEMS,
    gets: [PARTS, PUBLISHED, ...BOOK_WIDE],
    puts: [PUBLISHED, ...BOOK_WIDE],
    deletes: [PARTS, PUBLISHED],
  },
  recalculate: {
    ...WORKER,
    putsItems: [...POSTING_ITEMS, ...PUBLICATION_ITEMS],
    gets: [WORK, ...REPORTS],
    puts: [DRAFTS, PARTS, PUBLISHED, ...REPORTS],
    deletes: [DRAFTS, PARTS, PUBLISHED],
  },
  inbox: {
    ...WORKER,
    putsItems: [...REFERENCE_ITEMS, 'HEADS#*'],
    gets: [MARKER, RECEIPTS],
    getsVersions: [INBOX],
    puts: [RECEIPTS],
  },
};

export const READER_NEEDS: Needs = { gets: REPORTS, lists: REPORTS };

export const SENDER_NEEDS: Needs = { puts: [INBOX], gets: [RECEIPTS], lists: [RECEIPTS] };

export const OPERATOR_NEEDS: Needs = {
  ...WORKER,
  putsItems: ['*'],
  gets: [WORK, ...REPORTS],
  puts: [WORK, ...REPORTS],
  deletes: [WORK],
};
