import { csvText } from '../../formats/csv.js';
import { formsOf, localMoney } from '../../messages/locale.js';
import { pdfBytes } from '../formats/pdf.js';
import type { Block, Paragraph } from '../formats/pdf-blocks.js';
import { agreementName, type ShownParty } from './agreement.js';
import { calculationTable, interpolationNotes, isDailyShare } from './calculation-table.js';
import { lineTitle } from './line-words.js';
import type { Notice } from './notice.js';
import { bankLines, signatureLine, taxLine } from './parties.js';
import { amountBlocks } from './pdf-amounts.js';
import type { Replacement } from './replacement.js';
import { NOTICE_WORDS, noticeWords } from './words.js';

const GAP: Block = { gapPoints: 10 };
const CALCULATION_POINTS = 7.5;

function fact(label: string, value: string): Paragraph[] {
  return [
    { text: label, style: 'note' },
    { text: value, style: 'strong' },
  ];
}

function headBlocks(notice: Notice): Block[] {
  const { agreement, language } = notice;
  const words = noticeWords(notice);
  const { date } = formsOf(language);
  const party = (role: string, shown: ShownParty | undefined): Paragraph[][] => {
    if (!shown) {
      return [];
    }
    const details = [taxLine(shown, language), ...bankLines(shown, language)].filter(Boolean);
    return [[...fact(role, shown.name), ...details.map((text) => ({ text }))]];
  };
  const parties = [
    ...party(words.payer, agreement.borrower),
    ...party(words.payee, agreement.lender),
  ];
  const facts = [
    fact(words.dueDate, date(notice.dueDate)),
    fact(words.status, words.statuses[notice.status]),
    fact(words.revision, String(notice.revision)),
    fact(words.issuedOn, date(notice.issuedOn)),
  ];
  return [
    { text: words.title, style: 'title' },
    { text: agreementName(notice.contract, agreement, language) },
    GAP,
    { columns: facts },
    GAP,
    ...(parties.length > 0 ? [{ columns: parties }, GAP] : []),
  ];
}

function penaltyBlocks(notice: Notice, { penaltyCaused }: Replacement): Block[] {
  if (!penaltyCaused) {
    return [];
  }
  const { language, currency } = notice;
  const { date } = formsOf(language);
  const { amount, waiver } = penaltyCaused;
  const money = localMoney(amount, language, currency);
  const fields = ['contract', 'date', 'type', 'until'] as const;
  const table = csvText(
    fields.map((header) => ({ header })),
    [fields.map((field) => waiver[field])],
  );
  const lines = table.trimEnd().split('\r\n');
  return [
    { text: NOTICE_WORDS[language].penaltyCaused(money, date(waiver.date), date(waiver.until)) },
    { gapPoints: 3 },
    { columns: [lines.map((text) => ({ text }))], shaded: true },
  ];
}

function revisionBlocks(notice: Notice): Block[] {
  const { replaces, language, currency } = notice;
  if (!replaces) {
    return [];
  }
  const words = NOTICE_WORDS[language];
  const money = (amount: string): string => localMoney(amount, language, currency);
  const sign = /^(?:-|0\.00$)/.test(replaces.difference) ? '' : '+';
  const totals = [
    fact(words.wasTotal, money(replaces.total)),
    fact(words.isTotal, money(notice.total)),
    fact(words.difference, sign + money(replaces.difference)),
  ];
  const causes = replaces.causes.map((cause) => `• ${cause}`);
  return [
    GAP,
    { text: words.changes, style: 'heading' },
    { text: words.replaces(replaces.revision) },
    { gapPoints: 3 },
    { columns: totals },
    { gapPoints: 3 },
    ...(causes.length > 0 ? [words.causes, ...causes] : []).map((text) => ({ text })),
    ...penaltyBlocks(notice, replaces),
  ];
}

function methodNotes({ lines, agreement, language }: Notice): string[] {
  const words = NOTICE_WORDS[language];
  const { date, number } = formsOf(language);
  const rows = lines.flatMap((line) => line.calculation?.rows ?? []);
  const isRounded = lines.some(({ calculation }) => (calculation?.rounding ?? '0.00') !== '0.00');
  return [
    words.method(agreement.dayCount),
    rows.some((row) => row.fractions[0]?.basis === 1) && words.dailyRate,
    rows.some(isDailyShare) && words.dailyShare,
    rows.some((row) => row.fixing && row.spread) && words.indexed,
    agreement.reset !== undefined &&
      rows.some((row) => row.fixing && row.spread) &&
      words.monthStart,
    rows.some((row) => row.multiplier) && words.withMultiplier,
    rows.some((row) => row.times) && words.multiplied,
    isRounded && words.roundings[agreement.rounding],
    rows.some((row) => row.provisional) && words.provisional,
    ...lines.flatMap(({ annuity }) =>
      annuity
        ? words.annuity(
            number(annuity.payment),
            date(annuity.setOn),
            number(annuity.principal),
            number(annuity.rate),
            annuity.count,
          )
        : [],
    ),
  ].filter((note) => note !== false);
}

function calculationBlocks(notice: Notice): Block[] {
  const forms = formsOf(notice.language);
  const note = (text: string): Block => ({ text, style: 'note' });
  const tables = notice.lines.flatMap((line): Block[] =>
    line.calculation
      ? [
          { text: lineTitle(line, forms), style: 'strong' },
          {
            table: calculationTable(line, line.calculation, forms),
            sizePoints: CALCULATION_POINTS,
          },
          ...interpolationNotes(line.calculation, forms).map(note),
          { gapPoints: 6 },
        ]
      : [],
  );
  const heading: Block = { text: NOTICE_WORDS[notice.language].calculation, style: 'heading' };
  return tables.length === 0 ? [] : [GAP, heading, ...tables, ...methodNotes(notice).map(note)];
}

function withdrawalBlock({ replaces, language, currency }: Notice): Block {
  const words = NOTICE_WORDS[language];
  const refund = replaces?.refundable;
  const texts = [
    words.withdrawal,
    ...(refund ? [`${words.refundable}: ${localMoney(refund, language, currency)}`] : []),
  ];
  return { columns: [texts.map((text) => ({ text, style: 'strong' }))], shaded: true };
}

export function noticePdf(notice: Notice): Promise<Uint8Array> {
  const { language } = notice;
  const words = noticeWords(notice);
  const revision = `${words.revision.toLowerCase()} ${notice.revision}`;
  const name = `${words.title} ${formsOf(language).date(notice.dueDate)}, ${revision} · ${notice.contract}`;
  return pdfBytes({
    title: name,
    language,
    date: notice.issuedOn,
    footer: name,
    blocks: [
      ...headBlocks(notice),
      ...(notice.status === 'withdrawn' ? [withdrawalBlock(notice)] : amountBlocks(notice)),
      ...revisionBlocks(notice),
      ...calculationBlocks(notice),
      { gapPoints: 22 },
      { text: `${words.signatory}  ${signatureLine(language)}` },
    ],
  });
}
