import { isDeepStrictEqual } from 'node:util';
import type { Forecast } from '../../../shared/accrual/forecast.js';
import type { History } from '../../../shared/accrual/history.js';
import { formatDay, NEVER, parseDay } from '../../../shared/basics/day.js';
import { defaultSettings } from '../../../shared/contracts/settings.js';
import { termsOn } from '../../../shared/contracts/timeline.js';
import { noticeFigures } from '../../../shared/reports/notice/figures.js';
import type { Notice } from '../../../shared/reports/notice/notice.js';
import { SHARED } from '../model.js';
import { folderOf, stemsAllotted } from '../report-history.js';
import type { World } from '../world.js';
import type { Posted } from './ledger.js';
import { type FinalReports, plain, requireInPlace, revisionsUnder } from './reports.js';

/** A fixing that arrives as it was expected changes these marks, and calls for no revision. */
function isMark(key: string, holder: object) {
  return key === 'provisional' || (key === 'date' && 'index' in holder);
}

function figuresOf({ status, lines, total, settled, arrears, credit, creditLeft }) {
  return plain({ status, lines, total, settled, arrears, credit, creditLeft }, isMark);
}

function isCurrent(notice: Notice, outlook: Forecast | undefined) {
  const day = parseDay(notice.dueDate);
  return outlook?.planned.dues.some(({ date }) => date === day)
    ? isDeepStrictEqual(
        figuresOf(notice),
        figuresOf(noticeFigures(outlook.history, day, outlook.planned)),
      )
    : notice.status === 'withdrawn';
}

function isRepeat(notice: Notice, before: Notice | undefined) {
  const shown = (one: Notice) => [figuresOf(one), one.agreement, one.pendingLines];
  return before !== undefined && isDeepStrictEqual(shown(notice), shown(before));
}

function datesOwed({ model, today }: World, history: History, from: string) {
  const { settings = defaultSettings() } = model.version(SHARED);
  const calendar = model.market().calendar(termsOn(history.contract, today).calendar);
  const lead = calendar.addBusinessDays(today, settings.noticeBusinessDays);
  const horizon = Math.min(lead, (history.assumedMaturity ?? NEVER) - 1);
  const dates = history.dues.map(({ date }) => date);
  return dates.filter((date) => date >= parseDay(from) && date <= horizon).map(formatDay);
}

/** The bucket holds each revision that the ledger allotted, once, and no other. */
function checkAllotted(
  world: World,
  { contents, scarred }: FinalReports,
  id: string,
  postings: readonly Posted[],
) {
  const isWhole = (key: string) => !scarred.has(folderOf(key));
  const allotted = postings
    .flatMap(({ posting }) => stemsAllotted(id, posting))
    .flatMap((stem) => [`${stem}.json`, `${stem}.pdf`])
    .filter(isWhole);
  const stored = [...contents.keys()].filter((key) => key.includes(`/${id}/`) && isWhole(key));
  world.record.require(
    isDeepStrictEqual(stored.sort(), allotted.sort()),
    `${id}: its notices and acts are not the revisions that its ledger allotted`,
  );
}

export function checkNotices(
  world: World,
  reports: FinalReports,
  id: string,
  postings: readonly Posted[],
  outlook: Forecast | undefined,
) {
  const { record } = world;
  const notices: Map<string, Notice[]> = revisionsUnder(reports, `notices/${id}/`);
  checkAllotted(world, reports, id, postings);
  for (const [date, revisions] of notices) {
    const name = `${id}: the notice of ${date}`;
    const current = revisions.at(-1);
    const folder = `notices/${id}/${date}`;
    const isScarred = reports.scarred.has(folder);
    requireInPlace(world, folder, revisions.length);
    record.require(isCurrent(current, outlook), `${name} differs from the replay`);
    record.require(
      isScarred || revisions.every((notice, at) => (notice.replaces?.revision ?? 0) === at),
      `${name} has a revision that does not replace the one before it`,
    );
    record.require(
      isScarred || !revisions.some((notice, at) => isRepeat(notice, revisions[at - 1])),
      `${name} was issued twice with the same figures`,
    );
    record.count(`notice: ${current.status}`);
    record.count('notice: revised', Number(revisions.length > 1));
  }
  const from = postings.at(-1)?.posting.documentsFrom;
  for (const date of outlook && from ? datesOwed(world, outlook.planned, from) : []) {
    record.require(notices.has(date), `${id}: the notice of ${date} was never issued`);
  }
}
