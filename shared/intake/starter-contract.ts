import type { Language } from '../messages/locale.js';

type Words = Readonly<Record<Language, string>>;

/** A line of YAML, in either language if it holds words, and the comment above it. */
type Line = readonly [yaml: string | Words, comment?: Words];

const LINES: readonly Line[] = [
  [
    'kind: loan',
    {
      en: 'An invented credit line. Copy this file for each contract, and change the terms.',
      ru: 'Вымышленная кредитная линия. Скопируйте файл для каждого договора и измените условия.',
    },
  ],
  [
    'id: line-1',
    {
      en: 'Events name the contract by this id.',
      ru: 'По этому коду на договор ссылаются операции.',
    },
  ],
  [{ en: 'title: Credit line', ru: 'title: Кредитная линия' }],
  [
    'number: 25-014/KL',
    {
      en: 'As payments cite it. With the tax numbers, it finds the contract in a bank statement.',
      ru: 'Номер из назначения платежа. По нему и по ИНН договор находится в выписке.',
    },
  ],
  [
    'side: borrower',
    {
      en: 'Whose books these are: borrower or lender.',
      ru: 'Чей это учёт: borrower (заёмщика) или lender (кредитора).',
    },
  ],
  [
    {
      en: 'lender: { name: Example Bank, inn: 0000000001 }',
      ru: 'lender: { name: ПАО «Банк-пример», inn: 0000000001 }',
    },
  ],
  [
    {
      en: 'borrower: { name: Example Company, inn: 0000000002 }',
      ru: 'borrower: { name: ООО «Пример», inn: 0000000002 }',
    },
  ],
  [
    'settlement: assumed',
    {
      en: 'assumed: every due is paid on time. recorded: only payment events pay.',
      ru: 'assumed: всё оплачено в срок. recorded: оплатой считаются только внесённые платежи.',
    },
  ],
  [
    'start: 2025-02-03',
    {
      en: 'Dates and numbers may also be written as 03.02.2025 and 1 000 000,00.',
      ru: 'Даты и числа можно писать и так: 03.02.2025, 1 000 000,00.',
    },
  ],
  ['maturity: 2028-02-03'],
  [
    'limit:',
    {
      en: 'A revolving limit caps the balance; any other caps the sum of the drawdowns.',
      ru: 'Возобновляемый лимит ограничивает остаток долга, невозобновляемый — сумму выдач.',
    },
  ],
  ['  amount: 100 000 000'],
  ['  revolving: no'],
  ['  availableUntil: 2025-06-30'],
  ['interest:'],
  [
    '  dayCount: ACT/ACT',
    {
      en: 'Each day over the length of its own year. Also ACT/365, ACT/360 and 30E/360.',
      ru: 'Каждый день делится на число дней своего года. Есть также ACT/365, ACT/360, 30E/360.',
    },
  ],
  [
    '  schedule: { every: quarter, due: last-business-day }',
    {
      en: 'every: month, quarter, half-year or year. due: last-business-day, period-end or { day: 20 }.',
      ru: 'every: month, quarter, half-year или year. due: last-business-day, period-end или { day: 20 }.',
    },
  ],
  [
    '  rate:',
    {
      en: 'Percent a year. A fixed rate is { type: fixed, rate: 18.5 }.',
      ru: 'Проценты годовых. Фиксированная ставка: { type: fixed, rate: 18.5 }.',
    },
  ],
  ['    type: floating'],
  ['    index: KEY_RATE'],
  [
    '    spread:',
    {
      en: 'One number, or steps. An amendment is a new step.',
      ru: 'Одно число или ступени. Дополнительное соглашение — новая ступень.',
    },
  ],
  ['      - { from: 2025-02-03, rate: 2.5 }'],
  ['      - { from: 2025-10-01, rate: 2.25 }'],
  ['fees:'],
  [
    '  commitment: { rate: 0.5, due: with-interest }',
    {
      en: 'Percent a year on the unused limit.',
      ru: 'Проценты годовых с неиспользованного лимита.',
    },
  ],
  [
    'repayments:',
    { en: 'What is left falls due at maturity.', ru: 'Остаток погашается в конце срока.' },
  ],
  ['  - { date: 2027-02-03, amount: 20 000 000 }'],
  ['  - { quarter: 2027-Q3, amount: 20 000 000 }'],
  [
    'penalties:',
    {
      en: 'On late payments, under settlement: recorded.',
      ru: 'Неустойка за просрочку, при settlement: recorded.',
    },
  ],
  ['  principal: { percentPerDay: 0.1 }'],
  ['  interestAndFees: { percentPerDay: 0.1 }'],
];

/** A contract whose comments say what each field is for. */
export function starterContract(language: Language): string {
  const lines = LINES.flatMap(([written, comment], at) => {
    const yaml = typeof written === 'string' ? written : written[language];
    const indent = ' '.repeat(yaml.search(/\S/));
    const gap = indent === '' && at > 0 && (comment || yaml.endsWith(':')) ? [''] : [];
    return [...gap, ...(comment ? [`${indent}# ${comment[language]}`] : []), yaml];
  });
  return `${lines.join('\n')}\n`;
}
