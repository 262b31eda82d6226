import * as z from 'zod';
import { moneyText } from '../basics/json-fields.js';
import { formatMoney, type Money } from '../basics/money.js';
import { parseRate } from '../basics/rate.js';
import type { Company } from './company.js';
import { Fraction } from './fraction.js';
import type { DebtPosition } from './policy-figures.js';
import { GROUPS, type Group } from './statement-terms.js';

export const LIMIT_NAMES = ['borrowedCapital', 'netFinancialDebt', 'debtService'] as const;
export type LimitName = (typeof LIMIT_NAMES)[number];
export type Bound = 'target' | 'maximum';

const DEFAULT_MULTIPLES = {
  borrowedCapital: { target: '1', maximum: '1.5' },
  netFinancialDebt: { target: '3', maximum: '4' },
  debtServiceCover: { target: '4', maximum: '3' },
} as const;

const limitSchema = z.object({
  name: z.enum(LIMIT_NAMES),
  value: moneyText,
  target: moneyText,
  maximum: moneyText,
  /** Negative when the limit is passed. */
  headroom: z.object({ target: moneyText, maximum: moneyText }),
  /** Decided on the unrounded figures. */
  meetsTarget: z.boolean(),
  meetsMaximum: z.boolean(),
});
export type Limit = z.output<typeof limitSchema>;

export const limitTestSchema = z.object({
  group: z.enum(GROUPS),
  cashBackedEbitda: moneyText,
  equity: moneyText,
  limits: z.array(limitSchema),
});
export type LimitTest = z.output<typeof limitTestSchema>;

export function boundOf(
  company: Company,
  position: DebtPosition,
  name: LimitName,
  bound: Bound,
): Fraction {
  const multiple = (key: keyof typeof DEFAULT_MULTIPLES): Fraction =>
    Fraction.ofRate(company.policy?.[key]?.[bound] ?? parseRate(DEFAULT_MULTIPLES[key][bound]));
  switch (name) {
    case 'borrowedCapital':
      return multiple(name).times(position.equity);
    case 'netFinancialDebt':
      return multiple(name).times(position.cashBackedEbitda);
    case 'debtService':
      return position.cashBackedEbitda.over(multiple('debtServiceCover'));
  }
}

/** Equality meets a limit. */
export function isWithin(value: Money, bound: Fraction): boolean {
  return !new Fraction(value).exceeds(bound);
}

function testLimit(company: Company, position: DebtPosition, name: LimitName): Limit {
  const value = position[name];
  const target = boundOf(company, position, name, 'target');
  const maximum = boundOf(company, position, name, 'maximum');
  return {
    name,
    value: formatMoney(value),
    target: target.asMoney(),
    maximum: maximum.asMoney(),
    headroom: {
      target: formatMoney(target.rounded() - value),
      maximum: formatMoney(maximum.rounded() - value),
    },
    meetsTarget: isWithin(value, target),
    meetsMaximum: isWithin(value, maximum),
  };
}

function groupOf(limits: readonly Limit[]): Group {
  if (limits.some((limit) => !limit.meetsMaximum)) {
    return 'C';
  }
  return limits.every((limit) => limit.meetsTarget) ? 'A' : 'B';
}

export function testLimits(company: Company, position: DebtPosition): LimitTest {
  const limits = LIMIT_NAMES.map((name) => testLimit(company, position, name));
  return {
    group: groupOf(limits),
    cashBackedEbitda: position.cashBackedEbitda.asMoney(),
    equity: formatMoney(position.equity),
    limits,
  };
}
