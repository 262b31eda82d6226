import type { Sheet } from '../../formats/xlsx.js';
import { localDate, localMoney } from '../../messages/locale.js';
import type { Remark } from '../../valuation/remarks.js';
import type { ValuedHolding } from '../../valuation/valuation.js';
import { caption } from './captions.js';
import type { NavPack } from './pack.js';
import { remarkText } from './pack-words.js';
import { type ItemColumn, orMissing, sheetOf, totalRow } from './sheet-parts.js';

function holdingFields(pack: NavPack): ItemColumn<ValuedHolding>[] {
  const { language } = pack;
  const risk = (share: 'pd' | 'lgd'): ItemColumn<ValuedHolding> => ({
    header: share,
    type: 'number',
    cell: (own) => (own.flows.length === 0 ? null : orMissing(pack, own[share])),
  });
  const optional: ItemColumn<ValuedHolding>[] = [
    { header: 'quantity', type: 'integer', cell: (own) => own.quantity },
    { header: 'accruedPerBond', type: 'money', cell: (own) => own.accruedPerBond },
    { header: 'daysOverdue', type: 'integer', cell: (own) => own.daysOverdue || null },
    risk('pd'),
    risk('lgd'),
    { header: 'value', type: 'money', cell: (own) => (own.currency === 'RUB' ? null : own.value) },
    { header: 'exchangeRate', type: 'number', cell: (own) => own.exchangeRate?.rate },
    { header: 'exchangeDate', type: 'date', cell: (own) => own.exchangeRate?.date },
  ];
  return [
    { header: 'holding', type: 'text', width: 20, cell: (own) => own.id },
    { header: 'title', type: 'text', width: 32, cell: (own) => own.title, optional: true },
    { header: 'debtor', type: 'text', width: 16, cell: (own) => own.debtor?.id, optional: true },
    { header: 'currency', type: 'text', cell: (own) => own.currency },
    { header: 'status', type: 'text', cell: (own) => caption(own.status, language) },
    { header: 'principal', type: 'money', cell: (own) => orMissing(pack, own.principal) },
    {
      header: 'accruedInterest',
      type: 'money',
      cell: (own) => orMissing(pack, own.accruedInterest),
    },
    ...optional.map((field) => ({ ...field, optional: true })),
    { header: 'valueInRoubles', type: 'money', cell: (own) => orMissing(pack, own.valueInRoubles) },
  ];
}

function sentence(pack: NavPack, remark: Remark): string {
  const text = `${remarkText(remark, pack.language)}.`;
  return remark.holding === undefined ? text : `${remark.holding}. ${text}`;
}

function revisionLines({ replaces, language }: NavPack): string[] {
  if (!replaces) {
    return [];
  }
  const { revision, difference, causes } = replaces;
  const change =
    difference === null ? caption('missing', language) : localMoney(difference, language, 'RUB');
  return [
    `${caption('replaces', language)} ${revision}. ${caption('difference', language)}: ${change}`,
    ...causes,
  ];
}

function suspensionLines({ suspension, language }: NavPack): string[] {
  if (!suspension) {
    return [];
  }
  const since = `${caption('suspendedFrom', language)} ${localDate(suspension.from, language)}`;
  return [suspension.reason === null ? since : `${since}: ${suspension.reason}`];
}

export function summarySheet(pack: NavPack): Sheet {
  const { language, total, valuedSubtotal } = pack;
  const sheet = sheetOf(pack, 'summary', holdingFields(pack), pack.holdings);
  const isAlarm = (note: Remark): boolean => note.code === 'fair-value-undetermined';
  const isPartial = total === null && valuedSubtotal !== null;
  return {
    ...sheet,
    titles: [
      ...(sheet.titles ?? []),
      ...suspensionLines(pack),
      ...pack.notes.filter(isAlarm).map((note) => sentence(pack, note)),
    ],
    rows: [
      ...sheet.rows,
      ...(isPartial ? [totalRow(sheet, caption('valuedSubtotal', language), valuedSubtotal)] : []),
      totalRow(sheet, caption('total', language), orMissing(pack, total)),
    ],
    notes: [
      ...revisionLines(pack),
      ...pack.notes.filter((note) => !isAlarm(note)).map((note) => sentence(pack, note)),
    ],
  };
}

export function gapsSheet(pack: NavPack): Sheet {
  const { language, gaps } = pack;
  const fields: ItemColumn<Remark>[] = [
    { header: 'holding', type: 'text', width: 24, cell: (gap) => gap.holding },
    { header: 'code', type: 'text', width: 22, cell: (gap) => gap.code },
    { header: 'gap', type: 'text', width: 90, cell: (gap) => remarkText(gap, language) },
  ];
  const notes = gaps.length === 0 ? [caption('noGaps', language)] : [];
  return { ...sheetOf(pack, 'gaps', fields, gaps), notes };
}
