import type { DebtPolicy, PolicyItem, PolicySum } from '../../credit/policy.js';
import type { SheetCell } from '../../formats/xlsx.js';
import type { Language } from '../../messages/locale.js';
import { word } from '../../messages/word.js';
import { caption, groupName } from './captions.js';
import { columnsOf, limitsTable } from './tables.js';
import { figuresIn, joinBlocks, paragraph, sumRows, sumsText, tableText } from './text-parts.js';

const RATE_SOURCES = {
  given: { en: 'as given', ru: 'из файла компании' },
  books: {
    en: 'the year-end mean of the loans on the books',
    ru: 'средняя по кредитам в учёте на конец года',
  },
  curve: {
    en: 'the 3-year zero-coupon yield plus the margin',
    ru: 'трёхлетняя бескупонная доходность с надбавкой',
  },
} as const;

function formulaLines({ loanCapFormula: formula }: DebtPolicy, language: Language): string[] {
  if (!formula) {
    return [];
  }
  const { money, decimal } = figuresIn(language);
  const [ebitda, equity, service] = [formula.byEbitda, formula.byEquity, formula.byDebtService].map(
    money,
  );
  const rate = `${decimal(formula.rate)}%, ${RATE_SOURCES[formula.rateSource][language]}`;
  return {
    en: [
      `It is the least of ${ebitda} by EBITDA, ${equity} by equity and ${service} by debt service.`,
      `The rate is ${rate}.`,
    ],
    ru: [
      `Это наименьшая из сумм: ${ebitda} по EBITDA, ${equity} по собственному капиталу и ${service} по обслуживанию долга.`,
      `Ставка — ${rate}.`,
    ],
  }[language];
}

function capText(policy: DebtPolicy, language: Language): string {
  const { loanCap, loanCapSource, loanCapDecision, creditPlan } = policy;
  const { money } = figuresIn(language);
  const words = {
    en: { unset: 'none has been set by the board', set: 'set by the board', plan: 'Credit plan' },
    ru: {
      unset: 'советом директоров не установлен',
      set: 'установлен советом директоров',
      plan: 'Кредитный план',
    },
  }[language];
  const decision = loanCapDecision ? ` (${loanCapDecision})` : '';
  const decided = loanCapSource === 'board' ? `, ${words.set}${decision}` : '';
  return paragraph(
    `${caption('capSheet', language)}: ${loanCap === null ? words.unset : money(loanCap) + decided}.`,
    ...formulaLines(policy, language),
    creditPlan !== null && `${words.plan}: ${money(creditPlan)}.`,
  );
}

function figureRows(policy: DebtPolicy, sum: PolicySum, language: Language): SheetCell[][] {
  const words = {
    en: { fromBooks: 'from the books', adjustment: 'adjustment' },
    ru: { fromBooks: 'по данным учёта', adjustment: 'корректировка' },
  }[language];
  const name = `${caption(sum.figure, language)}, ${sum.year}`;
  const fromBooks = sum.figure === 'debtService' && policy.debtServiceSource === 'books';
  const paid = fromBooks ? policy.debtServiceByContract : [];
  return [
    ...sumRows(
      fromBooks ? `${name}, ${words.fromBooks}` : name,
      sum.amount,
      fromBooks ? {} : sum.parts,
      language,
    ),
    ...paid.map(({ contract, amount }) => [`  ${contract}`, amount]),
    ...sum.adjustments.map(({ decision, amount }) => [
      `  ${words.adjustment}: ${decision}`,
      amount,
    ]),
  ];
}

function itemsText(
  kind: 'investment' | 'guarantee',
  items: readonly PolicyItem[],
  language: Language,
): string {
  const columns = columnsOf(language, {
    [kind]: 'text',
    amount: 'money',
    included: 'money',
    why: 'text',
  });
  const rows = items.map(({ title, amount, counted, reasonDetails }) => [
    title,
    amount,
    counted,
    word(reasonDetails, language),
  ]);
  return tableText({ columns, rows }, language);
}

export function policyText(policy: DebtPolicy, language: Language): string {
  const group = groupName(policy.group, language);
  const standing = {
    en: `${policy.year}: group ${group}`,
    ru: `${policy.year} г.: группа ${group}`,
  };
  const figures = [
    ...policy.figures.flatMap((sum) => figureRows(policy, sum, language)),
    [caption('meanEbitda', language), null, policy.meanEbitda],
    [caption('meanOperatingFlow', language), null, policy.modifiedOperatingFlow],
    { total: [caption('lowerOfMeans', language), null, policy.cashBackedEbitda] },
  ];
  return joinBlocks(
    paragraph(`${policy.name} (${policy.id}), ${standing[language]}`),
    tableText(limitsTable(policy.limits, language), language),
    capText(policy, language),
    sumsText(figures, language),
    itemsText('investment', policy.investments, language),
    itemsText('guarantee', policy.guarantees, language),
    paragraph(...policy.notes.map((note) => word(note, language))),
  );
}
