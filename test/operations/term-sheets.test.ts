import { describe, expect, it } from 'vitest';
import { memoryStores } from '../../shared/storage/stores.js';
import { workbook } from '../intake/files.js';
import { scratchFolder } from '../support/cli.js';
import { bookFor, calc, type Files, PLAIN_RENDERERS, plainBook } from '../support/test-book.js';

const lines = (...rows: string[]) => rows.join('\n');

const register = (headings = 'Ставка', cells = '10', settlement = 'По графику') => ({
  'register.csv': lines(
    `Договор;Расчёты;Дата начала;Дата погашения;Периодичность;Сумма;${headings}`,
    `loan;${settlement};10.01.2024;10.01.2026;Месяц;3 660 000;${cells}`,
  ),
});

const instalments = (...rows: string[]) => ({
  'plan.csv': lines(
    'Договор;Дата погашения;Сумма;Аннулировано',
    ...rows.map((row) => `loan;${row}`),
  ),
});

const dated = (name: string, headings: string, ...rows: string[]) => ({
  [name]: lines(`Договор;Действует с;${headings}`, ...rows.map((row) => `loan;${row}`)),
});

const SHEETS = {
  ...instalments('10.07.2024;1 000 000', '1 кв. 2025;500 000'),
  ...dated('steps.csv', 'Ставка', '01.03.2024;12'),
  ...dated('changes.csv', 'Номер;Дата погашения;Неустойка', '01.09.2024;ДС-1;10.06.2026;1/300 КС'),
};

const yaml = (more = '') => ({
  'loan.yaml': `kind: loan
id: loan
settlement: assumed
start: 2024-01-10
maturity: 2026-01-10
interest: { schedule: { every: month }, rate: { type: fixed, rate: 10 } }
${more}`,
  'events.csv': 'contract,date,type,amount,id\nloan,2024-01-10,drawdown,3660000,register',
});

async function bookWith(...imports: Files[]) {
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

const termsOf = async (...imports: Files[]) => (await bookWith(...imports)).terms();

describe('sheets', () => {
  it('give the same terms together, in one workbook, or later', async () => {
    const terms = await termsOf({ ...SHEETS, ...register() });
    expect(terms).toMatchObject({
      repayments: [
        { date: '2024-07-10', amount: '1000000.00' },
        { quarter: '2025-Q1', amount: '500000.00' },
      ],
      interest: {
        rate: {
          rate: [
            { from: '2024-01-10', rate: '10.00' },
            { from: '2024-03-01', rate: '12.00' },
          ],
        },
      },
      amendments: [{ from: '2024-09-01', number: 'ДС-1', maturity: '2026-06-10' }],
    });
    expect(await termsOf(register(), SHEETS)).toEqual(terms);
    expect(await termsOf(yaml('limit: { amount: 3660000 }'), SHEETS)).toEqual(terms);
    const sheets = Object.entries({ ...SHEETS, ...register() }).map(([, text], at) => [
      `Лист${at}`,
      text.split('\n').map((row) => row.split(';')),
    ]);
    const book = await bookWith();
    await book.ask('import', { files: [await workbook(Object.fromEntries(sheets))] });
    expect(await book.terms()).toEqual(terms);
  });

  it('count in a calculation', async () => {
    const { dues } = await calc({ ...register(), ...SHEETS }, '2024-03-31');
    // 29 days to 29 March at 1,200.00 a day.
    expect(dues.at(-1)).toMatchObject({ date: '2024-03-29', amount: '34800.00' });
  });

  it('outlast the register, a repeat and a restore', async () => {
    const first = await bookWith({ ...register(), ...SHEETS });
    const folder = scratchFolder();
    await first.ask('export', { folder });
    const book = await plainBook();
    await book.ask('restore', { folder });
    for (const files of [register(), SHEETS, { ...register(), ...SHEETS }]) {
      expect(await book.import(files)).toMatchObject({ added: 0, changed: 0, warnings: [] });
    }
    expect(await book.history()).toHaveLength(1);
    await book.import(register('Ставка', '11'));
    expect((await book.history()).at(-1).terms.interest.rate.rate).toMatchObject([
      { rate: '11.00' },
      { rate: '12.00' },
    ]);
  });

  it("are dropped by a contract's own file, which says so", async () => {
    const book = await bookWith(yaml(), SHEETS);
    expect(await book.codes(yaml())).toEqual(['sheet.rows-dropped']);
    expect(await book.terms()).toEqual(await termsOf(yaml()));
  });

  it('lose their rows by void', async () => {
    const voids = {
      ...instalments('10.07.2024;;да', '2025-Q1;500000;да'),
      ...dated('steps.csv', 'Аннулировано', '01.03.2024;да'),
      ...dated('Допсоглашения.csv', 'Аннулировано', '01.09.2024;да'),
    };
    expect(await termsOf(register(), SHEETS, voids)).toEqual(await termsOf(register()));
    const listed = yaml('repayments: [{ date: 2024-07-10, amount: 5 }]');
    expect(await termsOf(listed, instalments('10.07.2024;;да'))).toEqual(await termsOf(yaml()));
  });

  it('never keep an instalment beside its moved self', async () => {
    const book = await bookWith(register(), instalments('10.07.2024;5', '10.08.2024;5'));
    const moved = instalments('10.07.2024;5', '12.08.2024;5');
    await expect(book.import(moved)).rejects.toThrow(
      'the instalment of 2024-08-10 of "loan", from plan.csv, is not listed',
    );
    await book.import(moved, { replace: true });
    expect((await book.terms()).repayments.map(({ date }) => date)).toEqual([
      '2024-07-10',
      '2024-08-12',
    ]);
    expect(await book.codes(instalments('10.07.2024;5'))).toEqual(['sheet.row-kept']);
  });

  it('put instalments into the amendment that they name', async () => {
    const later = {
      'plan.csv': 'contract,amendmentFrom,date,instalment\nloan,2024-09-01,2026-03-10,5',
    };
    const { amendments } = await termsOf(register(), { ...SHEETS, ...later });
    expect(amendments).toMatchObject([{ number: 'ДС-1', repayments: [{ date: '2026-03-10' }] }]);
  });
});

describe('an amendment', () => {
  const floating = register(
    'Ставка;Максимум ставки;День уплаты;Пени в день',
    'КС × 0,3 + 3;20;25;0,1',
  );

  it.each([
    ['Ставка', '15', { interest: { rate: { type: 'fixed', rate: '15.00' } } }],
    [
      'Ставка',
      'КС + 2',
      { interest: { rate: { index: 'KEY_RATE', spread: '2.00', multiplier: 'none' } } },
    ],
    ['Максимум ставки', 'нет', { interest: { rate: { cap: 'none' } } }],
    [
      'Периодичность',
      'Квартал',
      { interest: { schedule: { every: 'quarter', due: { day: 25 } } } },
    ],
    ['Пени в день', 'нет', { penalties: { principal: 'none', interestAndFees: 'none' } }],
    ['Расчёты;Банковский кредит', 'По факту;нет', { settlement: 'recorded', bankCredit: false }],
    [
      'Аннуитет',
      'да',
      {
        repayments: { every: 'month', from: '2024-02-25', annuity: true },
        interest: { schedule: { every: 'month', from: '2024-02-25' } },
      },
    ],
  ])('of %s to %s changes only that', async (headings, cells, change) => {
    const { amendments } = await termsOf(
      floating,
      dated('t.csv', `Номер;${headings}`, `01.06.2024;1;${cells}`),
    );
    expect(amendments).toEqual([{ from: '2024-06-01', number: '1', ...change }]);
  });

  it('is not wiped out by another of its date', async () => {
    const book = await bookWith(
      yaml('amendments: [{ from: 2024-06-01, number: 1, dayOff: unmoved }]'),
    );
    const row = (number: number) => dated('t.csv', 'Номер;Ставка', `01.06.2024;${number};11`);
    await expect(book.import(row(2))).rejects.toThrow('Действует с: two amendments are from');
    expect(await book.codes(row(1))).toEqual(['sheet.amendment-replaced']);
  });

  it('takes the later steps of what it has set', async () => {
    const { amendments } = await termsOf(
      register(),
      dated('a.csv', 'Номер;Ставка', '01.06.2024;1;КС+2'),
      dated('b.csv', 'Спред;Минимум ставки', '01.09.2024;3;12'),
    );
    expect(amendments).toMatchObject([
      {
        interest: {
          rate: { type: 'floating', spread: [{ from: '2024-06-01' }, { from: '2024-09-01' }] },
        },
      },
      { from: '2024-09-01', interest: { rate: { floor: '12.00' } } },
    ]);
  });
});

describe('a fault', () => {
  it.each([
    [instalments('10.07.2027;5'), 'plan.csv, row 2, Дата погашения: '],
    [
      instalments('10.07.2024;5', '10.07.2024;5'),
      'plan.csv, row 3, Дата погашения: row 2 has the same',
    ],
    [
      dated('t.csv', 'Спред', '01.06.2024;2'),
      't.csv, row 2, Спред: does not fit the rate in force',
    ],
    [
      dated('t.csv', 'Ставка', '10.01.2024;11'),
      't.csv, row 2, Ставка: the contract or an amendment already gives 10.00',
    ],
    [dated('t.csv', 'Ставка', '01.01.2024;11'), 't.csv, row 2, Действует с: '],
    [
      dated('t.csv', 'Номер;Сумма', '01.06.2024;1;5'),
      't.csv, row 2, Сумма: an amendment lends nothing',
    ],
    [
      dated('t.csv', 'Номер;Лимит', '01.06.2024;1;-5'),
      't.csv, row 2, Лимит: "-5" must be above zero',
    ],
    [dated('t.csv', 'Номер;Индекс', '01.06.2024;1;RUONIA'), 't.csv, row 2, Спред: is required'],
    [
      dated('t.csv', 'Излишек платежа', '01.06.2024;prepay'),
      'Излишек платежа: «Излишек платежа» and «Расчёты» do not agree',
    ],
    [
      dated('t.csv', 'Дата погашения;Сумма', '01.06.2024;10.01.2025;5'),
      'an amendment lends nothing',
    ],
    [{ 't.csv': 'contract,from,rate\nother,2024-06-01,5' }, 't.csv, row 2, contract: '],
    [{ 't.csv': 'contract,date,amount\nloan,2024-06-03,5' }, 'if it is a schedule of instalments'],
    [
      { 'График платежей.csv': 'Договор;Дата;Сумма\nloan;03.06.2024;5' },
      'looks like an events table',
    ],
  ])('names its place: %j', async (files, fault) => {
    await expect((await bookWith(register())).import(files)).rejects.toThrow(fault);
  });

  it('of a step against the register names both columns', async () => {
    const book = await bookWith(register('Ставка;Максимум ставки', 'КС+2;20'));
    await expect(book.import(dated('t.csv', 'Минимум ставки', '01.06.2024;21'))).rejects.toThrow(
      't.csv, row 2, Минимум ставки: «Минимум ставки» and «Максимум ставки» do not agree',
    );
  });

  it('of a stored row names the file that brought it', async () => {
    const book = await bookWith(register(), SHEETS);
    await expect(book.import(register('Ставка', 'КС+2'))).rejects.toThrow(
      'register.csv, row 2: the step from 2024-03-01 (interest.rate.rate) of "loan", which steps.csv brought',
    );
  });
});

describe('a running loan', () => {
  const unpaid = register('Ставка', 'КС+2', 'По факту');

  it('with no payment is warned of, until it has an opening position', async () => {
    const book = await bookWith();
    expect(await book.codes(unpaid)).toContain('import.never-paid');
    const opened = register('Ставка;Дата остатков;Остаток долга', '10;31.05.2025;100', 'По факту');
    expect(await book.import(opened)).toMatchObject({ voided: 1, warnings: [] });
  });

  it('may be assumed to be paid until its records begin', async () => {
    const files = { ...register(), ...dated('t.csv', 'Расчёты', '01.06.2025;По факту') };
    expect(await (await bookWith()).codes(files)).toEqual([]);
  });

  it('with no drawdown is warned of', async () => {
    const { 'loan.yaml': contract } = yaml();
    expect(await (await bookWith()).codes({ 'loan.yaml': contract })).toEqual([
      'import.never-drawn',
    ]);
  });

  it.each([
    ['12.01.2026', []],
    ['13.01.2026', ['import.extends-repaid-loan']],
  ])('that is due on Monday 12 January, and extended from %s', async (from, codes) => {
    const book = await bookWith(register());
    expect(await book.codes(dated('t.csv', 'Дата погашения', `${from};10.01.2027`))).toEqual(codes);
  });

  it('is advised an amendment only for a change from the start', async () => {
    const book = await bookWith(register());
    await book.run('2024-12-31');
    expect(await book.codes(dated('a.csv', 'Номер;База', '01.06.2024;1;ACT/360'))).toEqual([]);
    expect(
      await book.codes(dated('b.csv', 'Ставка;Комиссия за обслуживание', '01.03.2024;12;1')),
    ).toEqual([]);
    const { warnings } = await book.import(register('Ставка;День уплаты', '10;20'));
    expect(warnings).toEqual([expect.stringContaining('as a row of the amendments sheet')]);
  });
});
