import { sha256 } from '../../basics/digest.js';
import { assert } from '../../basics/errors.js';
import { sumOf } from '../../basics/fixed-point.js';
import { formatMoney, parseMoney } from '../../basics/money.js';
import type { IssuedDocument } from '../../ledger/posting.js';
import type { Act } from '../../reports/act/act.js';
import type { NoticeFigures } from '../../reports/notice/figures.js';
import type { Notice } from '../../reports/notice/notice.js';
import { parseJson } from '../../storage/objects/object-store.js';
import { documentStem } from '../posting/deliver-documents.js';
import { actRecord, detailsDigest, noticeRecord } from '../posting/due-documents.js';

/** The figures that a notice was drawn from. A revision of a paid bill shows another sum to pay. */
function figuresOf(notice: Notice): NoticeFigures | undefined {
  const { status, lines, total, settled, withoutCash, arrears, credit, creditLeft, pendingLines } =
    notice;
  const overdue = sumOf(arrears, ({ amount }) => parseMoney(amount));
  const cleared = parseMoney(settled) + parseMoney(withoutCash ?? '0');
  const net = parseMoney(total) - cleared + overdue - parseMoney(credit);
  const payable = formatMoney(net + parseMoney(creditLeft));
  return status === 'withdrawn'
    ? undefined
    : {
        status,
        lines,
        total,
        settled,
        withoutCash,
        arrears,
        credit,
        payable,
        creditLeft,
        assignment: notice.assignment,
        pendingLines,
      };
}

/** The record that a ledger would have of a notice or an act, worked out from its JSON. */
export function foundDocument(
  key: string,
  json: Uint8Array,
): { id: string; record: IssuedDocument } {
  const document = parseJson<Notice | Act>(json);
  const { contract: id, revision, language, currency, agreement } = document;
  const record =
    'dueDate' in document
      ? noticeRecord(
          document.dueDate,
          revision,
          figuresOf(document),
          detailsDigest(JSON.stringify([language, currency, agreement])),
        )
      : actRecord(document.to, revision, document.figures);
  assert(`${documentStem(id, record)}.json` === key, 'a document lies under its own key');
  return { id, record: { ...record, draft: sha256(json) } };
}
