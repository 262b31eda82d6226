import { type Forms, type Language, terminalForms } from '../../messages/locale.js';
import { word } from '../../messages/word.js';
import type { BillCheck } from '../../reconciliation/bills/check-bills.js';
import { calculationLines, INDENT } from '../explain/line-text.js';
import { plainText } from '../formats/plain-text.js';
import { type TextColumn, textTable } from '../formats/text-table.js';
import { lineTitle } from '../notice/line-words.js';
import { CHECK_WORDS, type CheckWords } from './words.js';

function columnsOf({ names, amounts, result }: CheckWords): TextColumn[] {
  return [
    ...names.map((header) => ({ header })),
    ...amounts.map((header): TextColumn => ({ header, align: 'right' })),
    { header: result },
  ];
}

function verdictOf(check: BillCheck, words: CheckWords): string {
  const { matches, nearest, lines, cause, causes = cause ? [cause] : [] } = check;
  if (check.surplus) {
    return words.alreadyBilled;
  }
  const types = causes.map(({ type }) => words.causeType(type)).join(' + ');
  const because = (verdict: string): string => (types ? `${verdict}: ${types}` : verdict);
  if (!matches && (nearest || lines.length === 0)) {
    return lines.length === 0 ? because(words.notDue) : words.notDue;
  }
  const result = matches ? words.matches : because(words.differs);
  const remarks = [
    check.accrual && words.accrued(words.accrual(check.accrual.span)),
    matches && check.own !== undefined && words.asAccepted,
    check.estimated && words.estimate,
  ].filter(Boolean);
  return remarks.length > 0 ? `${result} (${remarks.join(', ')})` : result;
}

function resultOf(check: BillCheck, words: CheckWords): string {
  const verdict = verdictOf(check, words);
  return check.accepted === undefined
    ? verdict
    : `${verdict}; ${check.accepted ? words.accepted : words.notAccepted}`;
}

function signed(plain: string, { number }: Forms): string {
  return plain.startsWith('-') ? number(plain) : `+${number(plain)}`;
}

function reproduction({ cause, causes = [] }: BillCheck, language: Language): string | undefined {
  const words = CHECK_WORDS[language];
  const [first, second] = (cause ? [cause] : causes).map(({ descriptionDetails }) =>
    word(descriptionDetails, language),
  );
  return first && (second ? words.reproducedByTwo(first, second) : words.reproduced(first));
}

function findingsOf(check: BillCheck, forms: Forms): string[] {
  const { language, date, number } = forms;
  const { nearest, accrual, impliedRate, lines, billed, billedTogether, own } = check;
  const words = CHECK_WORDS[language];
  const kind = words.kind(check.kind);
  if (check.surplus) {
    return [words.surplus(kind)];
  }
  const reproduced = reproduction(check, language);
  if (lines.length === 0) {
    return [words.neverDue(kind), ...(reproduced ? [reproduced] : [])];
  }
  const isSameAmount = nearest?.amount === billed;
  const isUnexplained = !reproduced && !isSameAmount && lines.some((line) => line.calculation);
  const nearby =
    nearest &&
    (isSameAmount
      ? words.sameAmountOn(date(nearest.date))
      : words.nearestOn(number(nearest.amount), date(nearest.date)));
  const instead = accrual
    ? words.asAccrual(words.accrual(accrual.span), date(accrual.from), date(accrual.to))
    : nearby;
  return [
    billedTogether && words.together(number(billedTogether)),
    instead && `${words.notOnDate(kind)} ${instead}`,
    own && words.ownFigure(number(own)),
    reproduced,
    isUnexplained && words.unexplained,
    impliedRate &&
      words.implied(
        number(impliedRate.rate),
        number(impliedRate.agreed),
        signed(impliedRate.difference, forms),
      ),
    check.estimated && words.estimated,
  ].filter((finding) => typeof finding === 'string');
}

function detailLines(check: BillCheck, forms: Forms): string[] {
  const { language, date, number } = forms;
  const words = CHECK_WORDS[language];
  const refusal = check.notAccepted ? [check.notAccepted] : [];
  const bill = `${check.contract}, ${date(check.date)}, ${words.kind(check.kind)}`;
  return [
    '',
    plainText(`${bill}: ${words.billed} ${number(check.billed)} ${check.currency}`),
    ...findingsOf(check, forms).map((finding) => INDENT + finding),
    ...refusal.map((reason) => INDENT + words.whyNotAccepted(word(reason, language))),
    ...check.lines.flatMap((line) => [
      '',
      INDENT + plainText(`${lineTitle(line, forms)} = ${number(line.amount)}`),
      ...calculationLines(line, language),
    ]),
  ];
}

function acceptanceLines(differing: readonly BillCheck[], words: CheckWords): string[] {
  const count = differing.filter((check) => check.accepted).length;
  return differing.some((check) => check.accepted !== undefined)
    ? [words.acceptedCount(count, differing.length), ...(count > 0 ? [words.nextRun] : [])]
    : [];
}

/** For the terminal: every bill in a table, then the calculation behind each that differs. */
export function billChecksText(checks: readonly BillCheck[], language: Language): string {
  const words = CHECK_WORDS[language];
  if (checks.length === 0) {
    return words.noBills;
  }
  const forms = terminalForms(language);
  const differing = checks.filter((check) => !check.matches);
  const rows = checks.map((check) => [
    check.contract,
    forms.date(check.date),
    words.kind(check.kind),
    ...[check.billed, check.billedTogether, check.computed, check.difference].map(forms.number),
    resultOf(check, words),
  ]);
  return [
    textTable(columnsOf(words), rows, { dropEmptyColumns: true }),
    ...differing.flatMap((check) => detailLines(check, forms)),
    '',
    words.summary(checks.length - differing.length, checks.length),
    ...acceptanceLines(differing, words),
  ].join('\n');
}
