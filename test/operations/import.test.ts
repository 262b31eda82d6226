import { describe, expect, it } from 'vitest';
import { calc, plainBook } from '../support/test-book.js';
import { csv, DRAWDOWN, events, keyRates, line, lineFiles } from './key-rate-line.js';

const JULY = '2024-07-10,payment,100';
const AUGUST = '2024-08-12,payment,200';

async function bookWith(...rows: string[]) {
  const book = await plainBook();
  await book.import({
    ...lineFiles({ settlement: 'recorded' }),
    'events.csv': events(DRAWDOWN, ...rows),
  });
  const payments = async () =>
    (await book.history())
      .at(-1)
      .events.filter(({ type }) => type === 'payment')
      .map(({ date, amount }) => `${date} ${amount}`);
  return { ...book, payments };
}

describe('events with no id', () => {
  it('count twice within a file, and once across imports and overlapping files', async () => {
    const book = await bookWith(JULY, JULY);
    const again = await book.import({
      'a.csv': events(DRAWDOWN, JULY, JULY),
      'b.csv': events(JULY, JULY, AUGUST),
    });
    expect(again).toMatchObject({ added: 1, changed: 0, unchanged: 3 });
    expect(await book.payments()).toEqual([
      '2024-07-10 100.00',
      '2024-07-10 100.00',
      '2024-08-12 200.00',
    ]);
  });

  it.each([
    ['an amount', [DRAWDOWN, '2024-07-10,payment,150', AUGUST], '100.00 on 2024-07-10'],
    ["the last row's date", [DRAWDOWN, JULY, '2024-08-02,payment,200'], '200.00 on 2024-08-12'],
  ])('stop the import when %s was edited, until --replace says so', async (_, rows, missing) => {
    const book = await bookWith(JULY, AUGUST);
    const edited = { 'events.csv': events(...rows) };
    await expect(book.import(edited)).rejects.toThrow(
      `events.csv: loan: the stored payment of ${missing} is missing`,
    );
    expect(await book.import(edited, { replace: true })).toMatchObject({ added: 1, voided: 1 });
    expect(await book.payments()).toHaveLength(2);
  });

  it('are kept under --append, which never doubles a row that is stored', async () => {
    const book = await bookWith(JULY);
    await book.import({ 'more.csv': events(DRAWDOWN, AUGUST) }, { append: true });
    expect(await book.payments()).toEqual(['2024-07-10 100.00', '2024-08-12 200.00']);
    expect((await book.history()).at(-1).events).toHaveLength(3);
  });

  it("take next month's file with the same amount, and mention the likeness", async () => {
    const book = await bookWith(JULY);
    const { warnings } = await book.import({ 'events.csv': events('2024-08-10,payment,100') });
    expect(warnings).toEqual([expect.stringContaining('has the amount of a new row')]);
    expect(await book.payments()).toHaveLength(2);
  });

  it('are voided one for each void row, however often it is imported', async () => {
    const book = await bookWith(JULY, JULY);
    const cancel = { 'void.csv': csv('contract,date,type,amount,void', `loan,${JULY},yes`) };
    expect(await book.import(cancel)).toMatchObject({ voided: 1 });
    expect(await book.import(cancel)).toMatchObject({ voided: 0, unchanged: 1 });
    expect(await book.payments()).toHaveLength(1);
  });
});

describe('a void row in another file of the same import', () => {
  const files = (row: string, name: string) => ({
    ...lineFiles({ settlement: 'recorded' }),
    'events.csv': csv('contract,date,type,amount,id', `loan,${DRAWDOWN},`, `loan,${row}`),
    [name]: csv('contract,date,type,amount,id,void', `loan,${row},yes`),
  });

  it.each(['a.csv', 'z.csv'])('cancels its event, from %s and at each import', async (name) => {
    const book = await plainBook();
    const given = files(`${JULY},`, name);
    expect((await book.import(given)).warningDetails).toMatchObject([
      { code: 'import.never-paid' },
    ]);
    expect(await book.import(given)).toMatchObject({ added: 0, changed: 0, voided: 0 });
    expect(await book.history()).toMatchObject([{ events: [{ type: 'drawdown' }] }]);
    expect(await calc(given, '2024-09-30')).toEqual(
      await calc(lineFiles({ settlement: 'recorded' }), '2024-09-30'),
    );
  });

  it('cancels an event that is stored already', async () => {
    const book = await bookWith(JULY);
    expect(await book.import(files(`${JULY},`, 'void.csv'))).toMatchObject({ added: 0, voided: 1 });
    expect(await book.payments()).toEqual([]);
  });

  it('is refused if it names the id of that event', async () => {
    await expect((await plainBook()).import(files(`${JULY},p1`, 'void.csv'))).rejects.toThrow(
      'void.csv, row 2: the event "p1" of "loan" is void here, and given in events.csv, row 3',
    );
  });
});

describe('events with an id', () => {
  const withId = (row: string) => ({
    'ids.csv': csv('contract,date,type,amount,id', `loan,${row},p1`),
  });

  it('are corrected by importing the id again', async () => {
    const book = await bookWith();
    await book.import(withId(JULY));
    expect(await book.import(withId(AUGUST))).toMatchObject({ added: 0, changed: 1 });
    expect(await book.payments()).toEqual(['2024-08-12 200.00']);
  });

  it('are not doubled when a sheet gains or loses its id column', async () => {
    const book = await bookWith(JULY);
    await expect(book.import(withId(JULY))).rejects.toThrow('is missing from this file');
    await book.import(withId(JULY), { replace: true });
    await book.import({ 'events.csv': events(DRAWDOWN, JULY) });
    expect(await book.payments()).toHaveLength(1);
  });
});

describe('an import', () => {
  it('is checked against the stored history, and then stores nothing at all', async () => {
    const book = await bookWith();
    const late = {
      'late.csv': events('2024-08-01,drawdown,200000000'),
      'fix.csv': keyRates('2024-07-29,18'),
    };
    await expect(book.import(late)).rejects.toThrow(
      /late\.csv, row 2: .*566000000\.00, over the limit of 500000000\.00/,
    );
    expect((await book.book.reference.load()).version).toBe(1);
    expect(await book.history()).toHaveLength(1);
    const waived = csv(
      'contract,date,type,amount,waived',
      'loan,2024-08-01,drawdown,200000000,yes',
    );
    expect(await book.import({ 'late.csv': waived })).toMatchObject({ added: 1 });
  });

  it('refuses terms that a stored event would break', async () => {
    const book = await bookWith();
    await expect(book.import({ 'loan.json': line({ limit: { amount: '1000' } }) })).rejects.toThrow(
      /loan\.json: .*over the limit/,
    );
  });

  it('holds events to the terms before any fixing is there', async () => {
    const book = await plainBook();
    const files = (amount: string) => ({
      'loan.json': line(),
      'events.csv': events(DRAWDOWN, `2024-08-01,prepayment,${amount}`),
    });
    await expect(book.import(files('400000000'))).rejects.toThrow('more than is owed');
    expect((await book.import(files('1000'))).warnings).toEqual([
      expect.stringContaining('no KEY_RATE fixing'),
    ]);
  });

  it('names an event of an unknown contract, and an unknown calendar', async () => {
    const book = await plainBook();
    await expect(book.import({ 'events.csv': events(DRAWDOWN) })).rejects.toThrow(
      'events.csv, row 2, contract: there is no contract "loan"',
    );
    await expect(book.import({ 'loan.json': line({ calendar: 'TARGET' }) })).rejects.toThrow(
      '"TARGET" has not been imported',
    );
  });

  it('finds the same contract unchanged in another spelling, and stores nothing on a dry run', async () => {
    const book = await bookWith();
    const respelt = line({
      settlement: 'recorded',
      start: '01.07.2024',
      limit: { amount: '500 000 000,00' },
    });
    expect(await book.import({ 'loan.json': respelt })).toMatchObject({ changed: 0, unchanged: 1 });
    expect(await book.import({ 'new.csv': events(JULY) }, { dryRun: true })).toMatchObject({
      added: 1,
    });
    expect(await book.history()).toHaveLength(1);
  });

  it("counts sweeps on the lender's other loans against the ceiling", async () => {
    const book = await plainBook();
    const test = {
      date: '2024-06-30',
      netDebt: '4000',
      ebitda: '1000',
      plannedEbitda: '500',
      incomeTax: '200',
    };
    const terms = {
      lender: { name: 'Банк' },
      borrower: { name: 'Завод' },
      sweep: { threshold: '2.5', tests: [test] },
    };
    const swept = (id: string, amount: string) => ({
      'loan.json': line({ id, ...terms }),
      'events.csv': csv(
        'contract,date,type,amount',
        `${id},${DRAWDOWN}`,
        `${id},2024-09-02,sweep,${amount}`,
      ),
    });
    await book.import(swept('first', '300'));
    await expect(book.import(swept('second', '100.01'))).rejects.toThrow(
      'above the ceiling of 100.00',
    );
    expect(await book.import(swept('second', '100'))).toMatchObject({ added: 3 });
  });

  it('turns a bank statement into payments once, and keeps one that is above what is due', async () => {
    const book = await plainBook();
    const parties = {
      number: '12/2024',
      lender: { name: 'Банк', inn: '0000000018' },
      borrower: { name: 'Завод', inn: '0000000032' },
    };
    await book.import(lineFiles({ settlement: 'recorded', ...parties }));
    const payment = (number: number, date: string, amount: string) => [
      'СекцияДокумент=Платежное поручение',
      `Номер=${number}`,
      `Дата=${date}`,
      `Сумма=${amount}`,
      `ДатаСписано=${date}`,
      'ПлательщикИНН=0000000032',
      'ПолучательИНН=0000000018',
      'НазначениеПлатежа=Проценты по договору № 12/2024',
      'КонецДокумента',
    ];
    const lines = [...payment(1, '30.09.2024', '16380000.00'), ...payment(2, '01.10.2024', '5.00')];
    const statement = {
      'kl_to_1c.txt': ['1CClientBankExchange', 'ВерсияФормата=1.03', ...lines, 'КонецФайла'].join(
        '\r\n',
      ),
    };
    expect(await book.import(statement)).toMatchObject({
      added: 1,
      doubtful: [expect.stringContaining('5.00')],
      bankLines: { booked: 1, ignored: 0, pending: 1 },
    });
    expect(await book.import(statement)).toMatchObject({
      added: 0,
      unchanged: 1,
      doubtful: [expect.stringContaining('5.00')],
    });
    expect((await book.ask('pending')).lines).toMatchObject([{ amount: '5.00' }]);
    await book.run('2024-09-30');
    expect((await book.ledger()).balances).toEqual({ principal: '366000000.00' });
  });
});

describe('an event whose contract is corrected', () => {
  const HEADER = 'contract,date,type,amount,id,void';
  const payment = (contract, amount = '100', voided = '') =>
    `${contract},2024-07-10,payment,${amount},p1,${voided}`;

  async function twoLoans() {
    const book = await bookWith();
    await book.import({
      'other.json': line({ id: 'other', settlement: 'recorded' }),
      'paid.csv': csv(HEADER, payment('loan')),
    });
    return book;
  }

  it.each([{}, { replace: true }])('is not booked under both, given %j', async (flags) => {
    const book = await twoLoans();
    await expect(book.import({ 'paid.csv': csv(HEADER, payment('other')) }, flags)).rejects.toThrow(
      'a payment with the id "p1" is stored under "loan"',
    );
    const moved = csv(HEADER, payment('other'), payment('loan', '100', 'yes'));
    expect(await book.import({ 'paid.csv': moved }, flags)).toMatchObject({
      added: 1,
      voided: 1,
    });
  });

  it('is pointed out when its amount is corrected too', async () => {
    const book = await twoLoans();
    const { warnings } = await book.import({ 'paid.csv': csv(HEADER, payment('other', '150')) });
    expect(warnings).toEqual([expect.stringContaining('is stored under "loan"')]);
  });

  it('is told from two contracts that number their events alike', async () => {
    const book = await twoLoans();
    const both = csv(HEADER, payment('loan'), payment('other'));
    expect(await book.import({ 'paid.csv': both })).toMatchObject({ added: 1, warnings: [] });
  });
});
