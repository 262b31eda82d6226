import { memoryStores } from '../../shared/storage/stores.js';
import { bookFor, type Files, PLAIN_RENDERERS } from '../support/test-book.js';

export const lines = (...rows: string[]) => rows.join('\n');

export const register = (headings = 'Ставка', cells = '10', settlement = 'По графику') => ({
  'register.csv': lines(
    `Договор;Расчёты;Дата начала;Дата погашения;Периодичность;Сумма;${headings}`,
    `loan;${settlement};10.01.2024;10.01.2026;Месяц;3 660 000;${cells}`,
  ),
});

export const instalments = (...rows: string[]) => ({
  'plan.csv': lines(
    'Договор;Дата погашения;Сумма;Аннулировано',
    ...rows.map((row) => `loan;${row}`),
  ),
});

export const dated = (name: string, headings: string, ...rows: string[]) => ({
  [name]: lines(`Договор;Действует с;${headings}`, ...rows.map((row) => `loan;${row}`)),
});

export const yaml = (more = '') => ({
  'loan.yaml': `kind: loan
id: loan
settlement: assumed
start: 2024-01-10
maturity: 2026-01-10
interest: { schedule: { every: month }, rate: { type: fixed, rate: 10 } }
${more}`,
  'events.csv': 'contract,date,type,amount,id\nloan,2024-01-10,drawdown,3660000,register',
});

export async function bookWith(...imports: Files[]) {
  const book = bookFor(memoryStores(), { renderers: PLAIN_RENDERERS });
  for (const files of imports) {
    await book.import(files);
  }
  const codes = async (files: Files, request = {}) =>
    (await book.import(files, request)).warningDetails.map(
      ({ code, values }) => values.message?.code ?? code,
    );
  return { ...book, codes, terms: async () => (await book.history()).at(-1).terms };
}

export const termsOf = async (...imports: Files[]) => (await bookWith(...imports)).terms();
