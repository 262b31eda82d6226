import type { GrowingExcess } from '../../credit/growing-excess.js';
import type { LimitTest } from '../../credit/limits.js';
import type { PolicyReport } from '../../credit/policy-report.js';
import { type Language, localDate, localMoney, localRate } from '../../messages/locale.js';
import { caption, groupName, noteText, periodName } from './captions.js';
import {
  borrowingsTable,
  capTable,
  limitsTable,
  portfolioTable,
  type SectionTable,
  structureTable,
} from './tables.js';

/** A part of the credit-policy report: a sheet of the workbook, or a block in the terminal. */
export interface Section {
  readonly name: string;
  readonly heading: string;
  readonly table: SectionTable;
  readonly notes: readonly string[];
}

export function reportTitle({ name, period }: PolicyReport, language: Language): string {
  const when = periodName(period, language);
  return `${caption('report', language)} ${language === 'ru' ? 'за' : 'for'} ${when}: ${name}`;
}

export function dueText({ dueDate }: PolicyReport, language: Language): string {
  return `${language === 'ru' ? 'Срок представления:' : 'Due'} ${localDate(dueDate, language)}.`;
}

function baseNotes(test: LimitTest, language: Language): string[] {
  return (['cashBackedEbitda', 'equity'] as const).map(
    (figure) => `${caption(figure, language)}: ${localMoney(test[figure], language, 'RUB')}`,
  );
}

function excessNote({ limit, years }: GrowingExcess, language: Language): string {
  const steps = years.map(({ year, excess, percent }) => {
    const size =
      percent === null ? localMoney(excess, language, 'RUB') : localRate(percent, language);
    return `${size} (${year})`;
  });
  const claim = {
    ru: 'превышение целевого лимита растёт два года подряд',
    en: 'the excess over the target has grown two years running',
  };
  return `${caption(limit, language)}: ${claim[language]}: ${steps.join('; ')}.`;
}

function excessNotes({ growingExcesses, group }: PolicyReport, language: Language): string[] {
  const untested = {
    ru: 'Рост превышения за два года не проверен: нужна отчётность за пять лет.',
    en: 'Whether an excess has grown two years running is not tested: that takes five years of statements.',
  };
  if (growingExcesses === null) {
    return group === 'A' ? [] : [untested[language]];
  }
  return growingExcesses.map((excess) => excessNote(excess, language));
}

function adjustmentNotes({ adjustments }: PolicyReport, language: Language): string[] {
  return adjustments.map(({ figure, date, amount, decision }) => {
    const what = `${caption(figure, language)}, ${localDate(date, language)}`;
    const lead = language === 'ru' ? 'Корректировка совета директоров' : "The board's adjustment";
    return `${lead}: ${what}, ${localMoney(amount, language, 'RUB')} (${decision}).`;
  });
}

function limitsSection(report: PolicyReport, language: Language): Section {
  const group = groupName(report.group, language);
  const heading = {
    ru: `Группа ${group} по отчётности за ${report.year} г.`,
    en: `Group ${group} on the ${report.year} statements`,
  };
  return {
    name: caption('limits', language),
    heading: heading[language],
    table: limitsTable(report.limits, language),
    notes: [
      ...baseNotes(report, language),
      ...excessNotes(report, language),
      ...adjustmentNotes(report, language),
      ...report.notes.map((note) => noteText(note, language)),
    ],
  };
}

function ceilingNotes({ ceiling }: PolicyReport, language: Language): string[] {
  if (!ceiling) {
    return [];
  }
  const lead = language === 'ru' ? 'Лимит или план на' : 'The cap or plan on';
  const amount = localMoney(ceiling.amount, language, 'RUB');
  return [
    `${lead} ${localDate(ceiling.date, language)}: ${amount} (${caption(ceiling.source, language)}).`,
  ];
}

function forecastSections({ forecast }: PolicyReport, language: Language): Section[] {
  if (!forecast) {
    return [];
  }
  const group = groupName(forecast.group, language);
  const heading = {
    ru: `Группа ${group} по прогнозу на конец ${forecast.year} г.`,
    en: `Group ${group} on the forecast for the end of ${forecast.year}`,
  };
  const table = limitsTable(forecast.limits, language);
  const notes = baseNotes(forecast, language);
  return [{ name: caption('forecast', language), heading: heading[language], table, notes }];
}

export function reportSections(report: PolicyReport, language: Language): Section[] {
  const isRussian = language === 'ru';
  const { portfolio, borrowings } = report;
  const [from, to] = [report.from, report.to].map((date) => localDate(date, language));
  const noContracts = portfolio.contracts.length === 0 ? [caption('noContracts', language)] : [];
  return [
    limitsSection(report, language),
    {
      name: caption('capSheet', language),
      heading: isRussian
        ? 'Лимит заимствований или кредитный план и факт'
        : 'The cap or credit plan against fact',
      table: capTable(report.capTests, language),
      notes: ceilingNotes(report, language),
    },
    {
      name: caption('portfolio', language),
      heading: isRussian ? `Долговой портфель на ${to}` : `The portfolio on ${to}`,
      table: portfolioTable(portfolio, language),
      notes: [],
    },
    {
      name: caption('structure', language),
      heading: isRussian ? `Структура портфеля на ${to}` : `The portfolio's structure on ${to}`,
      table: structureTable(portfolio, language),
      notes: noContracts,
    },
    {
      name: caption('borrowings', language),
      heading: isRussian
        ? `Заимствования и размещения облигаций с ${from} по ${to}`
        : `Borrowings and bond issues from ${from} to ${to}`,
      table: borrowingsTable(borrowings, language),
      notes: borrowings.length === 0 ? [caption('noBorrowings', language)] : [],
    },
    ...forecastSections(report, language),
  ];
}
