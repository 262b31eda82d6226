import type { Sheet } from '../../formats/xlsx.js';
import { WITHDRAWN } from '../../market/ratings.js';
import { type Language, localDate, localNumber } from '../../messages/locale.js';
import type { CurrentRating, DebtorRisk, WeighedExemption } from '../../valuation/valuation.js';
import { caption } from './captions.js';
import type { NavPack } from './pack.js';
import { agencyName, fullLanguageOf } from './pack-words.js';
import { type ItemColumn, orMissing, sheetOf } from './sheet-parts.js';

function ratingLine({ agency, rating, date, grade }: CurrentRating, pack: NavPack): string {
  const { language } = pack;
  const dated = `${agencyName(agency, fullLanguageOf(pack))}, ${localDate(date, language)}`;
  if (rating === WITHDRAWN) {
    return `${dated}: ${caption('withdrawn', language)}`;
  }
  return `${dated}: ${rating}${grade === null ? ` (${caption('notCounted', language)})` : ''}`;
}

function inputLines({ given, tables }: DebtorRisk, language: Language): string[] {
  const since = (from: string | undefined): string =>
    from === undefined ? '' : ` (${caption('from', language)} ${localDate(from, language)})`;
  return [
    ...given.map(
      ({ figure, value, from }) =>
        `${caption(figure, language)}${since(from)}: ${localNumber(value, language)}`,
    ),
    ...tables.map(
      ({ table, from, source }) => `${caption(`${table}Table`, language)}${since(from)}: ${source}`,
    ),
  ];
}

function ruleLines({ nationalRatingsFrom, defaultAfterDays, language }: NavPack): string[] {
  return [
    ...(nationalRatingsFrom === null
      ? []
      : [`${caption('nationalFrom', language)} ${localDate(nationalRatingsFrom, language)}`]),
    ...(defaultAfterDays === null
      ? []
      : [`${caption('defaultAfter', language)}: ${defaultAfterDays}`]),
  ];
}

export function debtorSheets(pack: NavPack): Sheet[] {
  const { language } = pack;
  const named = pack.holdings.flatMap((holding) => holding.debtor ?? []);
  const debtors = [...new Map(named.map((debtor) => [debtor.id, debtor])).values()];
  const nameOf = ({ name, foreign }: DebtorRisk): string =>
    [name ?? [], foreign ? caption('foreign', language) : []].flat().join(', ');
  const ratingsOf = ({ ratings }: DebtorRisk): string =>
    ratings.map((rating) => ratingLine(rating, pack)).join('\n');
  const inputsOf = (debtor: DebtorRisk): string => inputLines(debtor, language).join('\n');
  const fields: ItemColumn<DebtorRisk>[] = [
    { header: 'debtor', type: 'text', width: 16, cell: (debtor) => debtor.id },
    { header: 'title', type: 'text', width: 24, cell: nameOf, optional: true },
    { header: 'rule', type: 'text', width: 22, cell: (debtor) => caption(debtor.rule, language) },
    { header: 'ratings', type: 'text', width: 46, cell: ratingsOf, optional: true },
    { header: 'grade', type: 'text', cell: (debtor) => debtor.grade, optional: true },
    { header: 'group', type: 'text', cell: (debtor) => debtor.group, optional: true },
    { header: 'pd', type: 'number', cell: (debtor) => orMissing(pack, debtor.pd) },
    { header: 'lgd', type: 'number', cell: (debtor) => orMissing(pack, debtor.lgd) },
    { header: 'inputs', type: 'text', width: 60, cell: inputsOf },
  ];
  const sheet = { ...sheetOf(pack, 'debtors', fields, debtors), notes: ruleLines(pack) };
  return debtors.length === 0 ? [] : [sheet];
}

type HeldExemption = WeighedExemption & { readonly holding: string };

export function exemptionSheets(pack: NavPack): Sheet[] {
  const { language } = pack;
  const rows = pack.holdings.flatMap(({ id, exemptions }) =>
    exemptions.map((exemption) => ({ ...exemption, holding: id })),
  );
  const duesOf = ({ dues }: HeldExemption): string =>
    dues.map((due) => localDate(due, language)).join(', ');
  const fields: ItemColumn<HeldExemption>[] = [
    { header: 'holding', type: 'text', width: 20, cell: (row) => row.holding },
    { header: 'kind', type: 'text', cell: (row) => caption(row.kind, language) },
    { header: 'date', type: 'date', cell: (row) => row.date },
    { header: 'until', type: 'date', cell: (row) => row.until },
    { header: 'status', type: 'text', cell: (row) => caption(row.outcome, language) },
    { header: 'dues', type: 'text', width: 24, cell: duesOf },
    { header: 'reason', type: 'text', width: 60, cell: (row) => row.reason },
  ];
  return rows.length === 0 ? [] : [sheetOf(pack, 'exemptions', fields, rows)];
}
