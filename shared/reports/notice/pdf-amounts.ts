import { planName } from '../../accrual/plans.js';
import { sumOf } from '../../basics/fixed-point.js';
import { formatMoney, parseMoney } from '../../basics/money.js';
import { formsOf, localMoney } from '../../messages/locale.js';
import { several } from '../../messages/message.js';
import { word } from '../../messages/word.js';
import { dueKindName } from '../formats/due-kinds.js';
import type { Block, Paragraph, PdfRow } from '../formats/pdf-blocks.js';
import { assignmentRemark } from './assignment.js';
import { lineTitle } from './line-words.js';
import type { Notice } from './notice.js';
import { NOTICE_WORDS, noticeWords } from './words.js';

/** Beyond this, the amount to pay would be pushed off the first page. */
const MOST_ARREARS_LISTED = 12;

type Entry = readonly [label: string, amount: string];

function negated(amount: string): string {
  return formatMoney(-parseMoney(amount));
}

function totalOf(bills: Notice['arrears']): string {
  return formatMoney(sumOf(bills, (bill) => parseMoney(bill.amount)));
}

function arrearsEntries({ arrears, language, agreement }: Notice): Entry[] {
  const words = NOTICE_WORDS[language];
  const { date } = formsOf(language);
  const rest = arrears.length > MOST_ARREARS_LISTED + 1 ? arrears.slice(MOST_ARREARS_LISTED) : [];
  const listed = arrears.slice(0, arrears.length - rest.length).map((bill): Entry => {
    const kind = dueKindName(bill.kind, language, agreement.product).toLowerCase();
    return [words.arrears(kind, date(bill.date)), bill.amount];
  });
  return [...listed, [words.earlierArrears(rest.length), totalOf(rest)]];
}

/** What leads from the total to the amount to pay. They add up, as shown. */
function adjustmentsOf(notice: Notice): Entry[] {
  const words = NOTICE_WORDS[notice.language];
  const {
    paid,
    writtenOff = '0.00',
    deferred = '0.00',
    refundable = '0.00',
  } = notice.replaces ?? {};
  const entries: Entry[] =
    paid === undefined
      ? [
          [noticeWords(notice).settled, negated(notice.settled)],
          ...arrearsEntries(notice),
          [words.withoutCash, negated(notice.withoutCash ?? '0.00')],
          [words.credit, negated(notice.credit)],
          [words.creditLeft, notice.creditLeft],
        ]
      : [
          [words.paid, negated(paid)],
          [words.writtenOff, negated(writtenOff)],
          [words.deferred, negated(deferred)],
          [words.refundable, refundable],
        ];
  return entries.filter(([, amount]) => amount !== '0.00');
}

function payableLabel({ replaces, language }: Notice): string {
  return NOTICE_WORDS[language][replaces?.paid === undefined ? 'payable' : 'nowPayable'];
}

function amountsTable(notice: Notice): Block {
  const { language, currency } = notice;
  const words = NOTICE_WORDS[language];
  const forms = formsOf(language);
  const row = ([label, amount]: Entry, style?: PdfRow['style']): PdfRow => ({
    cells: [label, forms.number(amount)],
    style,
  });
  const adjustments = adjustmentsOf(notice).map((entry) => row(entry));
  const isAdjusted = adjustments.length > 0;
  const rows = [
    ...notice.lines.map((line) => row([lineTitle(line, forms), line.amount])),
    row([words.total(forms.date(notice.dueDate)), notice.total], isAdjusted ? 'subtotal' : 'total'),
    ...adjustments,
    ...(isAdjusted ? [row([payableLabel(notice), notice.payable], 'total')] : []),
  ];
  const columns = [
    { header: words.item, wraps: true },
    { header: `${words.amount},\u00a0${currency}`, align: 'right' },
  ] as const;
  return { table: { columns, rows }, sizePoints: 9 };
}

function payablePanel(notice: Notice): Paragraph[] {
  const words = NOTICE_WORDS[notice.language];
  const money = (amount: string): string => localMoney(amount, notice.language, notice.currency);
  if (notice.payable !== '0.00') {
    return [
      { text: `${payableLabel(notice)}: ${money(notice.payable)}`, style: 'subtitle' },
      { text: notice.payableInWords },
      { text: '', style: 'note' },
      { text: words.purpose, style: 'note' },
      { text: notice.purpose ?? '' },
    ];
  }
  const { refundable = '0.00' } = notice.replaces ?? {};
  const headline =
    refundable === '0.00' ? words.nothingPayable : `${words.refundable}: ${money(refundable)}`;
  return [
    { text: headline, style: 'subtitle' },
    { text: `${words.inTotal}: ${money(notice.total)} (${notice.totalInWords})` },
  ];
}

function remarksOf(notice: Notice): string[] {
  const { language, currency, arrears } = notice;
  const words = NOTICE_WORDS[language];
  const arrearsRemark =
    notice.replaces?.paid === undefined
      ? words.penaltyToCome
      : words.arrearsApart(localMoney(totalOf(arrears), language, currency));
  return [
    ...(notice.assignment ? [assignmentRemark(notice.assignment, language)] : []),
    ...(notice.status === 'estimated' ? [words.estimate] : []),
    ...(notice.plans ? [words.plans(word(several(notice.plans.map(planName)), language))] : []),
    ...(notice.issuedOn >= notice.dueDate && notice.payable !== '0.00'
      ? [words.laterPayments]
      : []),
    ...(arrears.length > 0 ? [arrearsRemark] : []),
  ];
}

/** It is set in bold, since it may save the reader from paying twice. */
function pendingBlocks({ pendingLines = [], language, currency }: Notice): Block[] {
  const { date } = formsOf(language);
  return pendingLines.map((line) => ({
    text: NOTICE_WORDS[language].pendingLine(
      localMoney(line.amount, language, currency),
      date(line.date),
      line.id,
    ),
    style: 'strong',
  }));
}

/** Each amount, and what to put in the payment order. */
export function amountBlocks(notice: Notice): Block[] {
  return [
    amountsTable(notice),
    { gapPoints: 10 },
    { columns: [payablePanel(notice)], shaded: true },
    { gapPoints: 3 },
    ...pendingBlocks(notice),
    ...remarksOf(notice).map((text): Block => ({ text, style: 'note' })),
  ];
}
