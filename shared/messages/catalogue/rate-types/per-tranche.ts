import { localMonth } from '../../locale.js';
import { phrase, wording } from '../../wording.js';

type Named = { tranche: string };
type Rise = { from: string; to: string };
type Since = { rate: string; from: string };

const FIELDS_RU: Readonly<Record<string, string>> = {
  rate: 'ставка',
  spread: 'спред',
  fee: 'комиссия',
};

export const PER_TRANCHE_WORDINGS = {
  'drawdown.own-terms-not-taken': wording<{ field: string }>({
    en: ({ field }) => `it gives its own ${field}, which needs "rate.type: per-tranche"`,
    ru: ({ field }) =>
      `заполнено поле ${field}, а оно допустимо только при «rate.type: per-tranche»`,
  }),
  'drawdown.needs-rate-or-spread': phrase(
    'a tranche needs either a rate or a spread',
    'для транша нужно указать либо ставку, либо спред',
  ),
  'drawdown.spread-without-index': phrase(
    'it gives a spread, and the contract names no index',
    'указан спред, а индекс в договоре не задан',
  ),
  'drawdown.above-maximum': wording<Record<'field' | 'rate' | 'term' | 'maximum', string>>({
    en: ({ field, rate, term, maximum }) =>
      `its ${field} of ${rate}% is above the contract's ${term} of ${maximum}%`,
    ru: ({ field, rate, term, maximum }, { number }) =>
      `${FIELDS_RU[field] ?? field} ${number(rate)}% выше максимума по договору (${term}: ${number(maximum)}%)`,
  }),
  'drawdown.matures-after-contract': wording<{ maturity: string; contractEnd: string }>({
    en: ({ maturity, contractEnd }) =>
      `its maturity, ${maturity}, is after the contract's, ${contractEnd}`,
    ru: ({ maturity, contractEnd }, { date }) =>
      `дата погашения транша (${date(maturity)}) позже окончания договора (${date(contractEnd)})`,
  }),
  'tranche.has-no-rate': wording<{ drawnOn: string }>({
    en: ({ drawnOn }) =>
      `the tranche drawn on ${drawnOn} has no rate, nor a spread with an index in the terms`,
    ru: ({ drawnOn }, { date }) =>
      `у транша от ${date(drawnOn)} нет ни ставки, ни спреда к заданному в договоре индексу`,
  }),
  'rate-change.not-taken': phrase(
    'only a per-tranche loan takes one; for this loan, add a dated step to its terms',
    'оно возможно только при ставке типа per-tranche; для этого договора добавьте в условия ступень ставки с датой',
  ),
  'rate-change.tranche-floats': wording<Named>({
    en: ({ tranche }) => `tranche "${tranche}" floats, and only a fixed rate can be changed`,
    ru: ({ tranche }) =>
      `у транша «${tranche}» плавающая ставка, а изменить можно только фиксированную`,
  }),
  'rate-change.same-day': wording<Named>({
    en: ({ tranche }) => `tranche "${tranche}" already has a rate from that day`,
    ru: ({ tranche }) => `у транша «${tranche}» уже есть ставка с этой даты`,
  }),
  'repricing.key-rate-rose': wording<Rise>({
    en: ({ from, to }) => `the key rate rose from ${from} to ${to}`,
    ru: ({ from, to }, { number }) =>
      `ключевая ставка выросла с ${number(from)}% до ${number(to)}%`,
  }),
  'repricing.yield-rose': wording<Rise & { month: string }>({
    en: ({ from, to, month }) => `the 3-year yield rose from ${from} to ${to} in ${month}`,
    ru: ({ from, to, month }, { number }) =>
      `трёхлетняя бескупонная доходность выросла с ${number(from)}% до ${number(to)}% (средняя за ${localMonth(month, 'ru')})`,
  }),
  'repricing.no-ground': wording<Named & Rise & { date: string; since: string }>({
    en: ({ tranche, from, to, date, since }) =>
      `tranche "${tranche}" rose from ${from} to ${to} on ${date} with no ground: the stored key rate and 3-year yield show no rise since ${since}`,
    ru: ({ tranche, from, to, date, since }, voice) =>
      `ставка транша «${tranche}» повышена ${voice.date(date)} с ${voice.number(from)}% до ${voice.number(to)}% без оснований: по загруженным данным, ключевая ставка и трёхлетняя доходность с ${voice.date(since)} не выросли`,
  }),
  'applied.tranche-rate': wording<Since>({
    en: ({ rate, from }) => `rate ${rate}% from ${from}`,
    ru: ({ rate, from }, { date, number }) => `ставка ${number(rate)}% с ${date(from)}`,
  }),
  'applied.tranche-spread': wording<Since>({
    en: ({ rate, from }) => `spread ${rate}% from ${from}`,
    ru: ({ rate, from }, { date, number }) => `спред ${number(rate)}% с ${date(from)}`,
  }),
};
