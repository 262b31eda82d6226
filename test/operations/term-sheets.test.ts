import { describe, expect, it } from 'vitest';
import { receiveFile } from '../../shared/operations/inbox/receive-file.js';
import { memoryStores } from '../../shared/storage/stores.js';
import { workbook } from '../intake/files.js';
import { scratchFolder } from '../support/cli.js';
import { calc, plainBook } from '../support/test-book.js';
import { bookWith, dated, instalments, lines, register, termsOf, yaml } from './sheet-files.js';

const SHEETS = {
  ...instalments('10.07.2024;1 000 000', '1 кв. 2025;500 000'),
  ...dated('steps.csv', 'Ставка', '01.03.2024;12'),
  ...dated('changes.csv', 'Номер;Дата погашения;Неустойка', '01.09.2024;ДС-1;10.06.2026;1/300 КС'),
};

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

  it('come through the inbox, one file at a time', async () => {
    const book = await bookWith();
    for (const [file, text] of Object.entries({ ...register(), ...SHEETS })) {
      const arrival = { file, version: 'v1', sequencer: '01', bytes: Buffer.from(text) };
      await receiveFile(book.book, memoryStores().reports, arrival);
    }
    expect(await book.terms()).toEqual(await termsOf({ ...register(), ...SHEETS }));
  });

  it("take the names of a contract's fields as headings", async () => {
    const terms = await termsOf({
      'loans.csv': lines(
        'id,settlement,start,maturity,limit,index,spread,floor,multiplier,every,annuity,product,bankCredit,opening.date,opening.principal,fees.commitment.rate,fees.commitment.due,interest.schedule.pay.day',
        'loan,actual,2024-01-10,2026-01-10,900,KEY_RATE,2,5,0.5,month,no,loan,yes,2024-05-31,700,1,with-interest,10',
      ),
      'a.csv': 'contract,from,number,maturity,rate\nloan,2024-07-01,1,2027-01-10,15',
      'b.csv': 'contract,from,rate\nloan,2024-09-01,17',
      'c.csv': 'contract,from,number,maturity\nloan,2024-10-01,2,2028-01-10',
    });
    expect(terms).toMatchObject({
      settlement: 'recorded',
      bankCredit: true,
      opening: { date: '2024-05-31', principal: '700.00' },
      fees: { commitment: { due: 'with-interest' } },
      interest: { rate: { floor: '5.00', multiplier: '0.50' }, schedule: { pay: { day: 10 } } },
      amendments: [
        { interest: { rate: { rate: [{ rate: '15.00' }, { rate: '17.00' }] } } },
        { number: '2', maturity: '2028-01-10' },
      ],
    });
  });

  it('may call a term new', async () => {
    const headings = '№ ДС;Новая дата погашения;Новая ставка;Новый лимит';
    const changes = dated('t.csv', headings, '01.07.2024;1;15.01.2030;17;5 000 000');
    expect((await termsOf(register(), changes)).amendments).toMatchObject([
      {
        maturity: '2030-01-15',
        interest: { rate: { rate: '17.00' } },
        limit: { amount: '5000000.00' },
      },
    ]);
  });

  it('take a zero for no instalment', async () => {
    const book = await bookWith(register());
    expect(
      await book.codes(instalments('10.06.2024;0', '10.07.2024;0,00', '10.07.2024;5')),
    ).toEqual([]);
    expect((await book.terms()).repayments).toEqual([{ date: '2024-07-10', amount: '5.00' }]);
    await book.import(instalments('10.07.2024;0'));
    expect((await book.terms()).repayments).toBeUndefined();
  });

  it('are waited for by a register that says so', async () => {
    const listed = register('Ставка;Способ погашения', '10;По графику');
    const book = await bookWith();
    expect(await book.codes(listed)).toEqual(['register.instalments-absent']);
    expect(await book.codes({ ...listed, ...instalments('10.07.2024;5') })).toEqual([]);
  });

  it.each([
    ['660 000', []],
    ['660 000,01', ['import.instalments-above-limit']],
  ])('that list 3,000,000 and %s of 3,660,000', async (last, codes) => {
    const files = instalments('10.07.2024;3 000 000', `1 кв. 2025;${last}`);
    expect(await (await bookWith(register())).codes(files)).toEqual(codes);
  });

  it("are not there to keep a contract file's terms under a register, which says so", async () => {
    const own = yaml(
      'repayments: [{ date: 2025-07-10, amount: 5 }]\npenalties: { principal: { percentPerDay: 0.1 } }',
    );
    own['loan.yaml'] = own['loan.yaml'].replace(
      'rate: 10 ',
      'rate: [{ from: 2024-01-10, rate: 10 }, { from: 2025-06-01, rate: 12 }] ',
    );
    const [warning] = (await (await bookWith(own)).import(register())).warnings;
    for (const field of ['repayments', 'penalties', 'interest.rate.rate']) {
      expect(warning).toContain(field);
    }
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
      'does not list the instalment of 2024-08-10 of "loan", from plan.csv',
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

  it.each([
    ['до 10 числа', '25;нет', { due: { day: 25 } }],
    ['до 10 числа', '25;до 10 числа', { due: { day: 25 }, pay: { day: 10 } }],
    ['25', 'до 10 числа;', { due: 'period-end', pay: { day: 10 } }],
    ['до 10 числа', 'до 5 числа;', { due: 'period-end', pay: { day: 5 } }],
  ])('of the day %s to %s', async (day, cells, schedule) => {
    const { amendments } = await termsOf(
      register('Ставка;День уплаты', `10;${day}`),
      dated('t.csv', 'День уплаты;Срок уплаты', `01.06.2024;${cells}`),
    );
    expect(amendments[0].interest.schedule).toEqual({ every: 'month', ...schedule });
  });

  it('of the day must say whether a pay day stays', async () => {
    const book = await bookWith(register('Ставка;День уплаты', '10;до 10 числа'));
    await expect(book.import(dated('t.csv', 'День уплаты', '01.06.2024;25'))).rejects.toThrow(
      'День уплаты: the terms in force have a later pay day',
    );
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
    ...['траншей', 'лимита', 'снижения лимита', 'начисления процентов'].map((of) => [
      { [`График ${of}.csv`]: 'Договор;Дата;Сумма\nloan;03.06.2024;5' },
      'looks like an events table',
    ]),
    ...[
      ['График погашения процентов', 'Дата;Сумма', 'процентов'],
      ['График платежей', 'Дата погашения;Сумма', 'платежей'],
      ['Фактические погашения', 'Дата погашения;Основной долг', 'Фактические'],
    ].map(([name, headings, word]) => [
      { [`${name}.csv`]: `Договор;${headings}\nloan;03.06.2024;5` },
      `name or title says "${word}"`,
    ]),
    [
      dated('Ставки.csv', 'Дата окончания;Ставка', '01.07.2024;31.12.2024;17'),
      "Дата окончания: may be the end of this row's terms, or of the loan",
    ],
    [
      { 'Допсоглашения.csv': 'Договор;Дата;Номер;Ставка\nloan;03.06.2024;1;5' },
      'has no column "from" ("Действует с")',
    ],
    [dated('t.csv', 'Способ погашения', '01.06.2024;По графику'), 'has no instalments'],
    [dated('t.csv', 'Сумма погашения', '01.06.2024;5'), 'Периодичность погашения: is empty, so'],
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
    const opened = register(
      'Ставка;Дата остатков;Остаток долга',
      'КС+2;30.05.2025;100',
      'По факту',
    );
    expect((await book.import(opened)).voided).toBe(1);
    expect(await book.codes(opened)).toEqual([]);
  });

  it.each([
    ['2024-04-15', []],
    ['2025-05-30', ['import.never-paid']],
  ])('that is first paid on %s', async (date, codes) => {
    const book = await bookWith(register('Ставка', '10', 'По факту'));
    const payment = { 'paid.csv': `contract,date,type,amount\nloan,${date},payment,100` };
    expect(await book.codes(payment)).toEqual(codes);
  });

  it.each([
    ['25;25.04.2025;', false],
    ['25;15.04.2025;', true],
    ['25;15.04.2025;0', false],
    ['до 10 числа;30.04.2025;', true],
  ])('with the day, position and interest %s', async (cells, isShort) => {
    const headings = 'Ставка;Остаток долга;День уплаты;Дата остатков;Начисленные проценты';
    expect(await (await bookWith()).codes(register(headings, `10;100 000;${cells}`))).toEqual(
      isShort ? ['import.opening-without-interest'] : [],
    );
  });

  it('is not advised an amendment for a step that is moved or removed', async () => {
    const steps = (...rows: string[]) => dated('b.csv', 'Ставка;Комиссия за обслуживание', ...rows);
    const book = await bookWith(register(), steps('01.06.2024;21;1'));
    await book.run('2024-12-31');
    for (const files of [steps('01.07.2024;21;1'), steps()]) {
      expect(await book.codes(files, { replace: true })).not.toContain('import.may-be-amendment');
    }
    expect(await book.terms()).toEqual(await termsOf(register()));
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
