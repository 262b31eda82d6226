import type { BillCheck } from '../../reconciliation/bills/check-bills.js';
import { calculationLines, INDENT } from '../explain/line-text.js';
import { TERMINAL_FORMS } from '../formats/locale.js';
import { plainText } from '../formats/plain-text.js';
import { type TextColumn, textTable } from '../formats/text-table.js';
import { lineTitle } from '../notice/line-words.js';

const { number } = TERMINAL_FORMS;

const COLUMNS: readonly TextColumn[] = [
  { header: 'Contract' },
  { header: 'Date' },
  { header: 'Kind' },
  { header: 'Billed', align: 'right' },
  { header: 'Together', align: 'right' },
  { header: 'Kopeck', align: 'right' },
  { header: 'Difference', align: 'right' },
  { header: 'Result' },
];

function resultOf({ matches, surplus, nearest, lines, cause, estimated }: BillCheck): string {
  if (surplus) {
    return 'already billed';
  }
  if (!matches && (nearest || lines.length === 0)) {
    return 'not due that day';
  }
  const result = matches ? 'matches' : `differs${cause ? `: ${cause.type}` : ''}`;
  return estimated ? `${result} (estimate)` : result;
}

function findingsOf(check: BillCheck): string[] {
  const { kind, nearest, cause, lines, billed, billedTogether } = check;
  if (check.surplus) {
    return [`Other rows already cover all the ${kind} that is due on this date.`];
  }
  if (lines.length === 0) {
    return [`The contract has no ${kind} due on this date, or on any other so far.`];
  }
  const isSameAmount = nearest?.amount === billed;
  const isUnexplained = !cause && !isSameAmount && lines.some((line) => line.calculation);
  const amount = isSameAmount
    ? 'The same amount is'
    : `The nearest, ${number(nearest?.amount)}, is`;
  return [
    billedTogether &&
      `This date's rows add up to ${number(billedTogether)}, and are checked as one.`,
    nearest && `No ${kind} is due on this date. ${amount} due on ${nearest.date}.`,
    cause && `The bill is reproduced exactly if ${cause.description}.`,
    isUnexplained && 'None of the usual causes reproduces the bill.',
    check.estimated && "Kopeck's figure is an estimate: some of its days or fixings are to come.",
  ].filter((finding) => typeof finding === 'string');
}

function detailLines(check: BillCheck): string[] {
  const { contract, date, kind, billed, currency, lines } = check;
  return [
    '',
    plainText(`${contract}, ${date}, ${kind}: billed ${number(billed)} ${currency}`),
    ...findingsOf(check).map((finding) => INDENT + finding),
    ...lines.flatMap((line) => [
      '',
      INDENT + plainText(`${lineTitle(line, TERMINAL_FORMS)} = ${number(line.amount)}`),
      ...calculationLines(line),
    ]),
  ];
}

/** For the terminal: every bill in a table, then the calculation behind each that differs. */
export function billChecksText(checks: readonly BillCheck[]): string {
  if (checks.length === 0) {
    return 'There are no bills to check.';
  }
  const differing = checks.filter((check) => !check.matches);
  const rows = checks.map((check) => [
    check.contract,
    check.date,
    check.kind,
    ...[check.billed, check.billedTogether, check.computed, check.difference].map(number),
    resultOf(check),
  ]);
  return [
    textTable(COLUMNS, rows, { dropEmptyColumns: true }),
    ...differing.flatMap(detailLines),
    '',
    `Bills that match: ${checks.length - differing.length} of ${checks.length}.`,
  ].join('\n');
}
