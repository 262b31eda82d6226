import type { Exposure } from '../../shared/accrual/lender-rights/repricing.js';
import type { Summary } from '../../shared/accrual/summary.js';
import { sumOf } from '../../shared/basics/fixed-point.js';
import { formatMoney, parseMoney } from '../../shared/basics/money.js';
import type { Counts } from '../../shared/operations/importing/tally.js';
import type { Correction } from '../../shared/operations/posting/correction-summary.js';
import type { Words } from './language.js';
import { column, figures, lines, type View, type ViewColumn } from './view.js';

export const PROVISIONAL: Words = { en: 'provisional', ru: 'предварительно' };

export const LIFE_TO_DATE: Words = {
  en: 'Interest, fees and penalties are life to date.',
  ru: 'Проценты, комиссии и неустойки — нарастающим итогом с начала договора.',
};

export function unlessZero(amount: string): string | undefined {
  return parseMoney(amount) === 0n ? undefined : amount;
}

export function positionsTable(contracts: readonly Summary[], view: View): string {
  const unpaid = ({ dues }: Summary): string =>
    formatMoney(sumOf(dues, (due) => parseMoney(due.unpaid)));
  return view.table(contracts, [
    column('Contract', 'Договор', ({ id }) => id),
    column('Currency', 'Валюта', ({ currency }) => currency),
    figures('Principal', 'Основной долг', ({ principal }) => view.number(principal)),
    figures('Interest', 'Проценты', ({ earned }) => view.number(earned.interest)),
    figures('Commitment fee', 'Комиссия за лимит', ({ earned }) =>
      view.number(earned['commitment-fee']),
    ),
    figures('Servicing fee', 'Комиссия за обслуживание', ({ earned }) =>
      view.number(earned['servicing-fee']),
    ),
    figures('Penalty', 'Неустойка', ({ earned }) => view.number(earned.penalty)),
    figures('Unpaid bills', 'Не оплачено', (row) => view.number(unlessZero(unpaid(row)))),
    figures('Credit', 'Переплата', ({ credit }) => view.number(unlessZero(credit))),
    figures('НКД a bond', 'НКД на облигацию', (row) => view.number(row.accruedPerBond)),
    column('Note', 'Примечание', ({ provisional }) => provisional && view.say(PROVISIONAL)),
  ]);
}

export const COUNT_COLUMNS: readonly ViewColumn<Counts>[] = [
  figures('Added', 'Добавлено', ({ added }) => String(added)),
  figures('Changed', 'Изменено', ({ changed }) => String(changed)),
  figures('Unchanged', 'Без изменений', ({ unchanged }) => String(unchanged)),
  figures('Voided', 'Аннулировано', ({ voided }) => voided > 0 && String(voided)),
];

type Corrected = Omit<Correction, 'kind' | 'cause' | 'bookedOn'> & { kind: string };

export function correctionColumns(view: View): ViewColumn<Corrected>[] {
  const to = view.say({ en: 'to', ru: '–' });
  return [
    column('Contract', 'Договор', ({ contract }) => contract),
    column('Days', 'За дни', ({ date, until }) =>
      date === until ? view.date(date) : `${view.date(date)} ${to} ${view.date(until)}`,
    ),
    column('Type', 'Операция', ({ type }) => view.name('movement', type)),
    column('Kind', 'Статья', ({ kind }) => view.name('kind', kind)),
    figures('Amount', 'Сумма', ({ amount }) => view.number(amount)),
  ];
}

export function correctionsTable(
  corrections: readonly (Corrected & { cause: string })[],
  view: View,
): string {
  return view.table<(typeof corrections)[number]>(corrections, [
    ...correctionColumns(view),
    column('Cause', 'Причина', ({ cause }) => cause),
  ]);
}

export function repricingText(
  exposed: readonly (Exposure & { readonly contract: string })[],
  view: View,
): string {
  if (exposed.length === 0) {
    return '';
  }
  return lines(
    view.say({ en: 'The lender may now reprice:', ru: 'Кредитор вправе пересмотреть ставку:' }),
    view.table(exposed, [
      column('Contract', 'Договор', ({ contract }) => contract),
      column('Tranche', 'Транш', ({ tranche }) => tranche),
      figures('Rate', 'Ставка, %', ({ rate }) => view.number(rate)),
      column('Set on', 'Установлена', ({ setOn }) => view.date(setOn)),
      column('Since then', 'С тех пор', ({ grounds }) => grounds.join('; ')),
    ]),
  );
}

/** A dry run writes no manifest. */
export function manifestLine(key: string | null, view: View): string | false {
  const label = view.say({ en: 'Manifest', ru: 'Протокол расчёта' });
  return key !== null && !view.given.dryRun && `${label}: ${view.reportPlace(key)}`;
}
