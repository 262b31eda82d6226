import { type Day, formatDay } from '../basics/day.js';
import { formatMoney, type Money, parseMoney } from '../basics/money.js';
import { formatRate, HUNDRED_PERCENT, type Rate } from '../basics/rate.js';
import { formatRating, type Grade, type Scale } from '../market/ratings.js';
import type { ValuesOf } from '../messages/message.js';
import type { Debtor } from './debtor.js';
import { ratingsOn } from './debtor-ratings.js';
import type { Fund } from './fund.js';
import { inForce } from './fund-fields.js';
import { type Remark, remark } from './remarks.js';
import type { DefaultTable, MappingTable, RecoveryTable } from './tables.js';
import type { DebtorRisk, GivenFigure, TableUsed } from './valuation.js';

const LARGE_REVENUE: Money = parseMoney('4000000000');
const SPECULATIVE = 'speculative';

/** A percentage, or why there is none. */
export type RiskShare = Rate | Remark;

export interface Assessment {
  readonly evidence: DebtorRisk;
  readonly pd: RiskShare;
  readonly lgd: RiskShare;
  readonly notes: Remark[];
}

interface Tables {
  readonly default?: DefaultTable | undefined;
  readonly recovery?: RecoveryTable | undefined;
  readonly mapping?: MappingTable | undefined;
}

/** What one rule makes of a debtor, and what it read to get there. */
interface RiskBasis {
  readonly rule: DebtorRisk['rule'];
  readonly pd: RiskShare;
  readonly lgd: RiskShare;
  readonly group?: string | undefined;
  readonly given: GivenFigure[];
  readonly tables: Tables;
}

interface Given<Unit extends bigint> {
  readonly value: Unit;
  readonly from?: Day;
}

type Step<Unit> = { readonly from: Day } & ({ readonly rate: Unit } | { readonly amount: Unit });

export function printedShare(share: RiskShare): string | null {
  return typeof share === 'bigint' ? formatRate(share) : null;
}

function givenOn<Unit extends bigint>(
  steps: Unit | readonly Step<Unit>[] | undefined,
  date: Day,
): Given<Unit> | undefined {
  if (typeof steps === 'bigint') {
    return { value: steps };
  }
  const step = inForce(steps, date);
  return step && { value: 'rate' in step ? step.rate : step.amount, from: step.from };
}

function cited(figure: GivenFigure['figure'], given: Given<bigint> | undefined): GivenFigure[] {
  if (!given) {
    return [];
  }
  const value = figure === 'revenue' ? formatMoney(given.value) : formatRate(given.value);
  return [{ figure, value, ...(given.from === undefined ? {} : { from: formatDay(given.from) }) }];
}

function lossAfter(recovery: Rate | undefined, sought: ValuesOf<'no-recovery-rate'>): RiskShare {
  return recovery === undefined ? remark('no-recovery-rate', sought) : HUNDRED_PERCENT - recovery;
}

function byRating(scale: Scale, grade: Grade, tables: Tables): RiskBasis {
  const label = scale === 'national' ? formatRating({ scale, agency: 'Expert RA', grade }) : grade;
  const holdsGrade = (row: { readonly grades: readonly Grade[] }): boolean =>
    row.grades.includes(grade);
  const group = tables.mapping?.[scale]?.find(holdsGrade)?.group;
  const recovery = tables.recovery?.groups?.find((row) => row.group === group)?.recovery;
  return {
    rule: `${scale}-rating`,
    pd:
      tables.default?.[scale]?.find(holdsGrade)?.pd ?? remark('no-default-rate', { grade: label }),
    lgd:
      group === undefined ? remark('no-mapping', { grade: label }) : lossAfter(recovery, { group }),
    group,
    given: [],
    tables,
  };
}

function withoutRating(debtor: Debtor, date: Day, tables: Tables): RiskBasis {
  const revenue = givenOn<Money>(debtor.revenue, date);
  if (revenue && revenue.value >= LARGE_REVENUE) {
    return {
      rule: 'unrated-large',
      pd:
        tables.default?.speculative ??
        remark('no-default-rate', { grade: SPECULATIVE, unrated: true }),
      lgd: lossAfter(tables.recovery?.speculative, { group: SPECULATIVE, unrated: true }),
      given: cited('revenue', revenue),
      tables: { default: tables.default, recovery: tables.recovery },
    };
  }
  const pd = givenOn<Rate>(debtor.pd, date);
  const lgd = givenOn<Rate>(debtor.lgd, date);
  return {
    rule: 'unrated-small',
    pd: pd?.value ?? remark('no-own-pd', { debtor: debtor.id }),
    lgd: lgd?.value ?? remark('no-own-lgd', { debtor: debtor.id }),
    given: [...cited('revenue', revenue), ...cited('pd', pd), ...cited('lgd', lgd)],
    tables: {},
  };
}

function editionsOf(tables: Tables): TableUsed[] {
  return (['default', 'mapping', 'recovery'] as const).flatMap((table) => {
    const edition = tables[table];
    if (!edition) {
      return [];
    }
    const { from, source, standIn = false } = edition;
    return [{ table, from: formatDay(from), source, standIn }];
  });
}

/** A debtor's one-year PD and its LGD on a date, before any arrears are weighed. */
export function assessDebtor(fund: Fund, debtor: Debtor, date: Day): Assessment {
  const tables: Tables = {
    default: inForce(fund.tables?.default, date),
    recovery: inForce(fund.tables?.recovery, date),
    mapping: inForce(fund.tables?.mapping, date),
  };
  const { scale, ratings, grade, notes } = ratingsOn(fund, debtor, date);
  const basis = grade ? byRating(scale, grade, tables) : withoutRating(debtor, date, tables);
  const evidence: DebtorRisk = {
    id: debtor.id,
    name: debtor.name ?? null,
    foreign: debtor.foreign ?? false,
    rule: basis.rule,
    ratings,
    grade: grade ?? null,
    group: basis.group ?? null,
    given: basis.given,
    tables: editionsOf(basis.tables),
    pd: printedShare(basis.pd),
    lgd: printedShare(basis.lgd),
  };
  return { evidence, pd: basis.pd, lgd: basis.lgd, notes };
}
