import { compareText } from '../../basics/lists.js';
import type { Sheet } from '../../formats/xlsx.js';
import { localDate } from '../../messages/locale.js';
import type { ValuedFlow } from '../../valuation/valuation.js';
import { dueKindName } from '../formats/due-kinds.js';
import { caption, type NavCaption } from './captions.js';
import type { NavPack } from './pack.js';
import { fullLanguageOf, sourceName } from './pack-words.js';
import { type ItemColumn, orMissing, sheetOf } from './sheet-parts.js';

interface HeldFlow extends ValuedFlow {
  readonly holding: string;
  readonly currency: string;
}

function flowsOf(pack: NavPack): HeldFlow[] {
  return pack.holdings.flatMap(({ id, currency, flows }) =>
    flows.map((flow) => ({ ...flow, holding: id, currency: currency ?? '' })),
  );
}

function marksOf(pack: NavPack, flow: ValuedFlow): string {
  const marks: [NavCaption, boolean][] = [
    ['overdue', flow.daysOverdue > 0],
    ['estimated', flow.estimated],
    ['provisional', flow.provisional],
  ];
  return marks
    .flatMap(([mark, applies]) => (applies ? caption(mark, pack.language) : []))
    .join(', ');
}

function sourceColumn(pack: NavPack): ItemColumn<HeldFlow> {
  const language = fullLanguageOf(pack);
  return {
    header: 'source',
    type: 'text',
    width: 18,
    cell: (flow) => sourceName(flow.source, language),
  };
}

export function flowsSheet(pack: NavPack): Sheet {
  const { language } = pack;
  const kindOf = ({ kind }: ValuedFlow): string =>
    kind === 'credit' ? caption(kind, language) : dueKindName(kind, language);
  const figure = (
    key: 'rate' | 'pd' | 'termPd' | 'lgd' | 'discountFactor',
  ): ItemColumn<HeldFlow> => ({
    header: key,
    type: 'number',
    cell: (flow) => orMissing(pack, flow[key]),
  });
  const fields: ItemColumn<HeldFlow>[] = [
    { header: 'holding', type: 'text', width: 20, cell: (flow) => flow.holding },
    { header: 'date', type: 'date', cell: (flow) => flow.date },
    { header: 'kind', type: 'text', cell: kindOf },
    { header: 'currency', type: 'text', cell: (flow) => flow.currency },
    { header: 'creditSetOff', type: 'money', cell: (flow) => flow.creditSetOff, optional: true },
    { header: 'amount', type: 'money', cell: (flow) => flow.amount },
    { header: 'days', type: 'integer', cell: (flow) => flow.days },
    figure('rate'),
    sourceColumn(pack),
    ...(['pd', 'termPd', 'lgd', 'discountFactor'] as const).map(figure),
    { header: 'presentValue', type: 'money', cell: (flow) => orMissing(pack, flow.presentValue) },
    { header: 'remarks', type: 'text', cell: (flow) => marksOf(pack, flow), optional: true },
  ];
  return {
    ...sheetOf(pack, 'flows', fields, flowsOf(pack)),
    notes: [caption('valueFormula', language)],
  };
}

function fixingFields(header: NavCaption, side: 0 | 1): ItemColumn<HeldFlow>[] {
  return [
    { header, type: 'text', cell: (flow) => flow.between?.[side].tenor },
    { header: 'tenorDays', type: 'integer', cell: (flow) => flow.between?.[side].days },
    { header: 'fixingDate', type: 'date', cell: (flow) => flow.between?.[side].date },
    { header: 'fixing', type: 'number', cell: (flow) => flow.between?.[side].rate },
  ];
}

/** Each currency and term once, with what its rate came from. */
export function ratesSheet(pack: NavPack): Sheet {
  const { language } = pack;
  const byTerm = new Map(flowsOf(pack).map((flow) => [`${flow.currency} ${flow.days}`, flow]));
  const terms = [...byTerm.values()].sort(
    (a, b) => compareText(a.currency, b.currency) || a.days - b.days,
  );
  const ruleOf = ({ rule }: ValuedFlow): string =>
    caption(rule === 'currency' ? 'currencyIndex' : rule, language);
  const evidence: ItemColumn<HeldFlow>[] = [
    ...fixingFields('lowerTenor', 0),
    ...fixingFields('upperTenor', 1),
    { header: 'weight', type: 'number', cell: (flow) => flow.weight },
    { header: 'curveDate', type: 'date', cell: (flow) => flow.curveDate },
    { header: 'curveRate', type: 'number', cell: (flow) => flow.adjustment?.curveRate },
    { header: 'addPercent', type: 'number', cell: (flow) => flow.adjustment?.addPercent },
  ];
  const fields: ItemColumn<HeldFlow>[] = [
    { header: 'days', type: 'integer', cell: (flow) => flow.days },
    { header: 'currency', type: 'text', cell: (flow) => flow.currency },
    { header: 'rate', type: 'number', cell: (flow) => orMissing(pack, flow.rate) },
    sourceColumn(pack),
    { header: 'rule', type: 'text', cell: ruleOf },
    ...evidence.map((field) => ({ ...field, optional: true })),
  ];
  const reason = terms.find((flow) => flow.adjustment)?.adjustment?.reason;
  const notes = [
    ...(terms.some((flow) => flow.between) ? [caption('interpolationFormula', language)] : []),
    ...(reason === undefined ? [] : [`${caption('adjustmentReason', language)}: ${reason}`]),
  ];
  return { ...sheetOf(pack, 'rates', fields, terms), notes, portrait: pack.suspension === null };
}

export function curveSheets(pack: NavPack): Sheet[] {
  const { curve, language } = pack;
  if (!curve) {
    return [];
  }
  const fields: ItemColumn<[string, string]>[] = [
    { header: 'parameter', type: 'text', width: 40, cell: ([name]) => name },
    { header: 'figure', type: 'number', width: 40, cell: ([, value]) => value },
  ];
  const sheet = sheetOf(pack, 'curveSheet', fields, Object.entries(curve.parameters));
  const dated = `${caption('curveDate', language)}: ${localDate(curve.date, language)}`;
  const title = curve.intraday ? `${dated} (${caption('intraday', language)})` : dated;
  const notes = [caption('curveFormula', language)];
  return [{ ...sheet, titles: [...(sheet.titles ?? []), title], notes, portrait: true }];
}
