import { ofType } from '../../accrual/event-queue.js';
import { penaltyField } from '../../accrual/settlement/late-penalties.js';
import { endOfQuarter } from '../../basics/day.js';
import { formatMoney } from '../../basics/money.js';
import { formatRate } from '../../basics/rate.js';
import { formatShare, type LatePenalty } from '../../contracts/penalty-terms.js';
import { type AppliedTerm, applied, appliedPercent } from '../../interest/applied-terms.js';
import { seriesLabel } from '../../market/indices.js';
import { message } from '../../messages/message.js';
import { asSwitch, asWritten, dayCountTerms, type Explained, rateTerms } from './explained.js';

function covenantTerms({ history, due, terms }: Explained): AppliedTerm[] {
  const { rate, turnover: test } = terms.penalties?.covenant ?? {};
  const quarters = ofType(history.events, 'turnover').filter(
    ({ date }) => due.workings && endOfQuarter(date) === endOfQuarter(due.workings.to),
  );
  return [
    ...applied('penalties.covenant.rate', rate !== undefined && appliedPercent(rate)),
    ...applied(
      'penalties.covenant.turnover.share',
      test && quarters.length > 0 && appliedPercent(test.share),
    ),
    ...quarters.flatMap(({ amount = 0n, total = 0n }) =>
      applied(
        'turnover',
        message('applied.turnover', { amount: formatMoney(amount), total: formatMoney(total) }),
      ),
    ),
    ...dayCountTerms(terms),
  ];
}

function dailyTerms(explained: Explained, rule: LatePenalty, field: string): AppliedTerm[] {
  if ('percentPerDay' in rule) {
    return applied(`${field}.percentPerDay`, appliedPercent(rule.percentPerDay));
  }
  if ('rate' in rule) {
    return applied(`${field}.rate`, appliedPercent(rule.rate));
  }
  if ('index' in rule) {
    const { index, tenor = '', times, perDay } = rule;
    return [
      ...applied(
        `${field}.index`,
        message('applied.index', { series: seriesLabel(index, tenor), readFor: 'day' }),
      ),
      ...applied(
        `${field}.times`,
        times !== undefined && message('applied.multiplier', { times: formatRate(times, 0) }),
      ),
      ...asWritten(`${field}.perDay`, perDay && formatShare(perDay)),
    ];
  }
  return [
    ...applied(
      `${field}.timesRate`,
      message('applied.times-rate', { times: formatRate(rule.timesRate, 0) }),
    ),
    ...rateTerms(explained, 'penalty'),
    ...dayCountTerms(explained.terms),
  ];
}

export function penaltyTerms(explained: Explained): AppliedTerm[] {
  const { due, terms } = explained;
  if (due.reason === 'covenant') {
    return covenantTerms(explained);
  }
  const name = penaltyField(due.overdue?.kind ?? '');
  const [rule, field] = [terms.penalties?.[name], `penalties.${name}`];
  return rule
    ? [
        ...dailyTerms(explained, rule, field),
        ...asWritten(`${field}.graceDays`, rule.graceDays),
        ...applied(
          `${field}.capPercent`,
          rule.capPercent !== undefined && appliedPercent(rule.capPercent),
        ),
        ...asSwitch(`${field}.insteadOfInterest`, rule.insteadOfInterest),
      ]
    : [];
}
