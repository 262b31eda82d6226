import { type CsvCell, type CsvColumn, csvBytes } from '../../formats/csv.js';
import { CURVE_PARAMETERS } from '../../market/records.js';
import type { Remark } from '../../valuation/remarks.js';
import type { DebtorRisk, ValuedFlow, ValuedHolding } from '../../valuation/valuation.js';
import type { NavPack } from './pack.js';
import { fullLanguageOf, remarkText } from './pack-words.js';

const COLUMNS = {
  record: 'text',
  fund: 'text',
  valuation_date: 'date',
  revision: 'number',
  holding: 'text',
  currency: 'text',
  date: 'date',
  kind: 'text',
  amount: 'number',
  days: 'number',
  rate: 'number',
  source: 'text',
  pd: 'number',
  term_pd: 'number',
  lgd: 'number',
  discount_factor: 'number',
  present_value: 'number',
  status: 'text',
  principal: 'number',
  accrued_interest: 'number',
  quantity: 'number',
  accrued_per_bond: 'number',
  value: 'number',
  exchange_rate: 'number',
  value_rub: 'number',
  total: 'number',
  valued_subtotal: 'number',
  provisional: 'text',
  estimated: 'text',
  days_overdue: 'number',
  default_after_days: 'number',
  credit_set_off: 'number',
  debtor: 'text',
  rule: 'text',
  grade: 'text',
  group: 'text',
  until: 'date',
  dues: 'text',
  text: 'text',
  rate_decimals: 'number',
  lower_tenor: 'text',
  lower_days: 'number',
  lower_date: 'date',
  lower_rate: 'number',
  upper_tenor: 'text',
  upper_days: 'number',
  upper_date: 'date',
  upper_rate: 'number',
  weight: 'number',
  curve_date: 'date',
  curve_rate: 'number',
  add_percent: 'number',
} as const;

type Header = keyof typeof COLUMNS | (typeof CURVE_PARAMETERS)[number];
type PackRecord = Partial<Record<Header, CsvCell>>;

const ALL_COLUMNS: readonly CsvColumn[] = [
  ...Object.entries(COLUMNS).map(([header, type]) => ({ header, type })),
  ...CURVE_PARAMETERS.map((header) => ({ header, type: 'number' as const })),
];

function yesNo(flag: boolean): string {
  return flag ? 'yes' : 'no';
}

/** Each flow's row holds all that its rate came from, so it can be checked on its own. */
function rateEvidence(pack: NavPack, flow: ValuedFlow): PackRecord {
  const [lower, upper] = flow.between ?? [];
  return {
    rule: flow.rule,
    rate_decimals: pack.rateDecimals,
    lower_tenor: lower?.tenor,
    lower_days: lower?.days,
    lower_date: lower?.date,
    lower_rate: lower?.rate,
    upper_tenor: upper?.tenor,
    upper_days: upper?.days,
    upper_date: upper?.date,
    upper_rate: upper?.rate,
    weight: flow.weight,
    curve_date: flow.curveDate,
    curve_rate: flow.adjustment?.curveRate,
    add_percent: flow.adjustment?.addPercent,
    text: flow.adjustment?.reason ?? (flow.gap && remarkText(flow.gap, fullLanguageOf(pack))),
    ...(flow.curveDate === undefined ? {} : pack.curve?.parameters),
  };
}

function flowLine(pack: NavPack, flow: ValuedFlow): PackRecord {
  return {
    record: 'flow',
    date: flow.date,
    kind: flow.kind,
    amount: flow.amount,
    days: flow.days,
    rate: flow.rate,
    source: flow.source,
    pd: flow.pd,
    term_pd: flow.termPd,
    lgd: flow.lgd,
    discount_factor: flow.discountFactor,
    present_value: flow.presentValue,
    provisional: yesNo(flow.provisional),
    estimated: yesNo(flow.estimated),
    days_overdue: flow.daysOverdue,
    credit_set_off: flow.creditSetOff,
    ...rateEvidence(pack, flow),
  };
}

function holdingLine(pack: NavPack, holding: ValuedHolding): PackRecord {
  return {
    record: 'holding',
    kind: holding.kind,
    text: holding.title,
    status: holding.status,
    principal: holding.principal,
    accrued_interest: holding.accruedInterest,
    quantity: holding.quantity,
    accrued_per_bond: holding.accruedPerBond,
    days_overdue: holding.daysOverdue,
    default_after_days: pack.defaultAfterDays,
    pd: holding.pd,
    lgd: holding.lgd,
    value: holding.value,
    date: holding.exchangeRate?.date,
    exchange_rate: holding.exchangeRate?.rate,
    value_rub: holding.valueInRoubles,
    provisional: yesNo(holding.provisional),
  };
}

function debtorLines(debtor: DebtorRisk): PackRecord[] {
  const { name, foreign, rule, grade, group, pd, lgd } = debtor;
  const kind = foreign ? 'foreign' : 'russian';
  return [
    { record: 'debtor', kind, text: name, rule, grade, group, pd, lgd },
    ...debtor.ratings.map((row) => ({
      record: 'rating',
      date: row.date,
      source: row.agency,
      text: row.rating,
      grade: row.grade,
    })),
    ...debtor.given.map((row) => ({
      record: 'given',
      date: row.from,
      kind: row.figure,
      [row.figure === 'revenue' ? 'amount' : row.figure]: row.value,
    })),
    ...debtor.tables.map((row) => ({
      record: 'table',
      date: row.from,
      kind: row.table,
      source: row.source,
      status: row.standIn ? 'stand-in' : undefined,
    })),
  ];
}

function linesOfHolding(pack: NavPack, holding: ValuedHolding): PackRecord[] {
  const { id, currency, debtor } = holding;
  const exemptions = holding.exemptions.map((row) => ({
    record: 'exemption',
    date: row.date,
    until: row.until,
    kind: row.kind,
    status: row.outcome,
    dues: row.dues.join(' '),
    text: row.reason,
  }));
  return [
    holdingLine(pack, holding),
    ...(debtor ? debtorLines(debtor) : []),
    ...exemptions,
    ...holding.flows.map((flow) => flowLine(pack, flow)),
  ].map((line) => ({ holding: id, currency, debtor: debtor?.id, ...line }));
}

function remarkLines(
  pack: NavPack,
  record: 'gap' | 'note',
  remarks: readonly Remark[],
): PackRecord[] {
  const language = fullLanguageOf(pack);
  return remarks.map((remark) => ({
    record,
    holding: remark.holding,
    kind: remark.code,
    text: remarkText(remark, language),
  }));
}

/** One table. `record` says what each row is, and a missing figure is an empty cell. */
export function navCsv(pack: NavPack): Uint8Array {
  const { suspension } = pack;
  const lines: PackRecord[] = [
    ...pack.holdings.flatMap((holding) => linesOfHolding(pack, holding)),
    {
      record: 'total',
      currency: 'RUB',
      total: pack.total,
      valued_subtotal: pack.valuedSubtotal,
      provisional: yesNo(pack.provisional),
    },
    ...(suspension
      ? [{ record: 'suspension', date: suspension.from, text: suspension.reason }]
      : []),
    ...remarkLines(pack, 'gap', pack.gaps),
    ...remarkLines(pack, 'note', pack.notes),
  ];
  const rows = lines.map((line) => {
    const cells = { fund: pack.fund, valuation_date: pack.date, revision: pack.revision, ...line };
    return ALL_COLUMNS.map((column) => cells[column.header as Header]);
  });
  return csvBytes(ALL_COLUMNS, rows);
}
