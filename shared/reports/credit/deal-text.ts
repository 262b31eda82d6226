import type { BeforeAndAfter, BoardPaper, DealAssessment } from '../../credit/board-decision.js';
import type { DealCost } from '../../credit/deal-cost.js';
import type { Basis } from '../../credit/policy-figures.js';
import { RUSSIAN_DEAL_TYPES } from '../../messages/catalogue/credit-deals.js';
import type { Language } from '../../messages/locale.js';
import { word } from '../../messages/word.js';
import { caption, groupName } from './captions.js';
import { columnsOf, limitResult } from './tables.js';
import { figuresIn, joinBlocks, paragraph, tableText } from './text-parts.js';

function decisionText(deal: DealAssessment, language: Language): string {
  const { money, date } = figuresIn(language);
  const company = `${deal.name} (${deal.company})`;
  const amount = `${money(deal.amount)} ${deal.currency}`;
  const reason = word(deal.reasonDetails, language);
  const lines = {
    en: [
      `${company}: a ${deal.type.replace('-', ' ')} of ${amount}, to be signed on ${date(deal.signing)}`,
      deal.boardApproval ? 'The board must approve it.' : 'It does not need the board.',
      `Rule ${deal.row} (${deal.rule}): ${reason}`,
    ],
    ru: [
      `${company}: ${RUSSIAN_DEAL_TYPES[deal.type]} на ${amount}, подписание ${date(deal.signing)}`,
      `Одобрение совета директоров ${deal.boardApproval ? 'требуется' : 'не требуется'}.`,
      `Правило ${deal.row}: ${reason}`,
    ],
  };
  return paragraph(...lines[language]);
}

function costVerdict({ ceiling, withinCeiling }: DealCost, language: Language): string {
  if (ceiling === null) {
    return { en: 'no cost ceiling is in force', ru: 'предельная стоимость не установлена' }[
      language
    ];
  }
  const percent = `${figuresIn(language).decimal(ceiling)}%`;
  return {
    en: `${withinCeiling ? 'within' : 'above'} the ceiling of ${percent}`,
    ru: `${withinCeiling ? 'не выше' : 'выше'} предельной (${percent})`,
  }[language];
}

function costText(cost: DealCost, language: Language): string {
  const [allIn, rate, yearly, upfront] = [
    cost.allIn,
    cost.rate,
    cost.yearlyFees,
    cost.upfrontFees,
  ].map(figuresIn(language).decimal);
  const verdict = costVerdict(cost, language);
  return {
    en: `All-in cost: ${allIn}% a year (rate ${rate}%, yearly fees ${yearly}%, upfront fees ${upfront}%); ${verdict}.`,
    ru: `Полная стоимость: ${allIn}% годовых (ставка ${rate}%, ежегодные комиссии ${yearly}%, разовые комиссии ${upfront}%); ${verdict}.`,
  }[language];
}

function loansVerdict({ loans }: DealAssessment, language: Language): string {
  if (loans.ceiling === null) {
    return { en: 'no cap or plan is in force', ru: 'действующего лимита или плана нет' }[language];
  }
  const ceiling = figuresIn(language).money(loans.ceiling);
  const isPlan = loans.ceilingSource === 'credit-plan';
  return {
    en: `${loans.within ? 'within' : 'above'} the ${isPlan ? 'credit plan' : 'cap'} of ${ceiling}`,
    ru: `${loans.within ? 'в пределах' : 'выше'} ${isPlan ? 'кредитного плана' : 'лимита'} (${ceiling})`,
  }[language];
}

function loansText(deal: DealAssessment, language: Language): string {
  const { money, date } = figuresIn(language);
  const { loans } = deal;
  const verdict = loansVerdict(deal, language);
  return {
    en: `Loans on ${date(loans.date)}: ${money(loans.before)} before, ${money(loans.after)} after; ${verdict}.`,
    ru: `Кредиты и займы на ${date(loans.date)}: ${money(loans.before)} до сделки, ${money(loans.after)} после; ${verdict}.`,
  }[language];
}

function limitsText(
  { year, before, after }: BeforeAndAfter,
  basis: Basis,
  language: Language,
): string {
  const [from, to] = [before, after].map(({ group }) => groupName(group, language));
  const heading = {
    en: `On the ${year} ${basis}: group ${from} before, group ${to} after`,
    ru: `${basis === 'forecast' ? 'По прогнозу на' : 'По отчётности за'} ${year} г.: группа ${from} до сделки, группа ${to} после`,
  };
  const columns = columnsOf(language, {
    limit: 'text',
    before: 'money',
    after: 'money',
    target: 'money',
    maximum: 'money',
    resultAfter: 'text',
  });
  const rows = after.limits.map((limit, at) => [
    caption(limit.name, language),
    before.limits[at]?.value,
    limit.value,
    limit.target,
    limit.maximum,
    caption(limitResult(limit), language),
  ]);
  return `${heading[language]}\n${tableText({ columns, rows }, language)}`;
}

function paperText(paper: BoardPaper, language: Language): string {
  const { money, date, decimal } = figuresIn(language);
  const [then, now] = [paper.portfolioAtMonthEnd, paper.portfolioAtSigning].map(money);
  const growth = (lead: string): string =>
    paper.growthPercent === null ? '' : `, ${lead} ${decimal(paper.growthPercent)}%`;
  const lines = {
    en: [
      'For the board',
      `Purpose: ${paper.purpose ?? 'not given'}`,
      `Portfolio: ${then} on ${date(paper.monthEnd)}, and ${now} at signing${growth('a change of')}.`,
      paper.growthFlagged && 'That growth is above the level that the board must be told of.',
    ],
    ru: [
      'Для совета директоров',
      `Цель: ${paper.purpose ?? 'не указана'}`,
      `Портфель: ${then} на ${date(paper.monthEnd)} и ${now} на дату подписания${growth('изменение')}.`,
      paper.growthFlagged && 'Рост выше порога, о превышении которого сообщают совету директоров.',
    ],
  };
  return paragraph(...lines[language]);
}

export function dealText(deal: DealAssessment, language: Language): string {
  const { paper } = deal;
  const against = { en: 'Against the policy', ru: 'Противоречит политике' }[language];
  return joinBlocks(
    decisionText(deal, language),
    paragraph(
      costText(deal.cost, language),
      loansText(deal, language),
      ...deal.objectionDetails.map((objection) => `${against}: ${word(objection, language)}`),
    ),
    limitsText(deal, 'statements', language),
    paperText(paper, language),
    paper.forecast ? limitsText(paper.forecast, 'forecast', language) : '',
    paragraph(...deal.notes.map((note) => word(note, language))),
  );
}
