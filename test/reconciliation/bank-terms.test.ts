import { describe, expect, test } from 'vitest';
import { readPurpose } from '../../shared/reconciliation/bank/purpose.js';
import { kopeckInProcess, scratchFolder } from '../support/cli.js';
import {
  bankBook,
  DRAWN,
  EARLY,
  INTEREST,
  paid,
  received,
  sheet,
  statement,
  terms,
  UNSAID,
} from './bank-book.js';
import { COMPANY, LENDER } from './statement-file.js';

const from = (date: string, change: object) => ({ amendments: [{ from: date, ...change }] });

describe('an assigned loan', () => {
  const ASSIGNEE = { name: 'ООО "Фактор"', inn: '5000000007', account: '40702810100000000007' };
  const ASSIGNED = from('2024-02-10', { lender: ASSIGNEE });
  const [january, february] = [
    ['2024-01-31', '1600'],
    ['2024-02-29', '2900'],
  ].map(
    ([date, amount]) =>
      (other = LENDER, purpose = INTEREST) =>
        paid(date, amount, purpose, { other }),
  );

  test('is paid to the lender of each day', async () => {
    const book = await bankBook(ASSIGNED);
    await book.bank(january(), february(ASSIGNEE));
    expect(await book.states()).toEqual(['booked', 'booked']);
  });

  test('has a doubt for money to the other one, which a person may still book', async () => {
    const book = await bankBook(ASSIGNED);
    await book.bank(january(ASSIGNEE), february());
    expect(await book.reasons()).toEqual(Array(2).fill('party-of-other-days'));
    expect((await book.lines())[1].reason).toContain('on 2024-02-29 it has ООО "Фактор"');
    await book.decide({ contract: 'loan', as: 'payment', kind: 'interest' });
    expect(await book.booked()).toEqual(['2024-01-31 payment 1600.00 interest']);
  });

  test('keeps a line to either that cites no contract', async () => {
    const book = await bankBook(ASSIGNED);
    await book.bank(january(ASSIGNEE, 'Оплата'), february(LENDER, 'Оплата'));
    expect(await book.reasons()).toEqual(Array(2).fill('no-contract-cited'));
  });

  test('has the same doubt when the assignment is entered after the line', async () => {
    const book = await bankBook();
    await book.bank(january(), february());
    await book.import({ 'loans.json': [terms(ASSIGNED)] });
    expect(await book.states()).toEqual(['booked', 'pending']);
  });

  test('has it for the old account of the same lender, too', async () => {
    const moved = { ...LENDER, account: '47422810100000000009' };
    const book = await bankBook({ lender: LENDER, ...from('2024-02-10', { lender: moved }) });
    await book.bank(january(), february(), paid('2024-03-29', '2900', INTEREST, { other: moved }));
    expect((await book.states()).slice(0, 2)).toEqual(['booked', 'pending']);
    expect((await book.lines())[0].reason).toContain(moved.account);
  });

  test('is one agreement with a copy under its new lender', async () => {
    const book = await bankBook([ASSIGNED, { id: 'copy', lender: ASSIGNEE }]);
    expect(await book.warningsOn('2024-01-16')).toContain('book.twin-contracts');
  });
});

describe('amended terms', () => {
  const RECORDED_LATER = {
    settlement: 'assumed',
    ...from('2024-02-28', { settlement: 'recorded' }),
  };

  test('confirm while settlement is assumed, and book once it is recorded', async () => {
    const book = await bankBook(RECORDED_LATER);
    await book.bank(paid('2024-01-31', '1600'), paid('2024-02-29', '2900'));
    expect(await book.states()).toEqual(['booked', 'booked']);
    expect(await book.booked()).toEqual(['2024-02-29 payment 2900.00 interest']);
  });

  test('do not let an early payment vanish across that change', async () => {
    const book = await bankBook(RECORDED_LATER);
    await book.bank(paid('2024-02-27', '2900'));
    expect(await book.reasons()).toEqual(['before-recorded-settlement']);
    await book.import(sheet(DRAWN, '2024-02-29 payment 2900'));
    await book.decide({ contract: 'loan', sameAs: '2024-02-29' });
    expect(await book.states()).toEqual(['booked']);
  });

  test('give the tolerance of the line’s day', async () => {
    const book = await bankBook({
      settlement: 'assumed',
      ...from('2024-02-10', { tolerance: '10' }),
    });
    await book.bank(paid('2024-01-31', '1605'), paid('2024-02-29', '2905'));
    expect(await book.states()).toEqual(['pending', 'booked']);
  });
});

describe('a servicing fee', () => {
  const FEE = 'Комиссия за ведение ссудного счёта по договору № 1';

  test('is booked by its words', async () => {
    const book = await bankBook({ fees: { servicing: { rate: '0.365' } } });
    await book.bank(paid('2024-01-31', '160', FEE));
    expect(await book.booked()).toEqual(['2024-01-31 payment 160.00 servicing-fee']);
  });

  test('pays a cost where the terms have no such fee', async () => {
    const book = await bankBook({}, [DRAWN, '2024-01-25 cost 160']);
    await book.bank(paid('2024-01-25', '160', FEE));
    expect(await book.booked()).toEqual(['2024-01-25 payment 160.00 cost']);
  });
});

describe('an annuity’s payment', () => {
  // 1,000,000 at 12% over 12 months is 88,848.79 a month. 31 days' interest is 10,191.78.
  const series = { every: 'month', from: '2024-02-15' };
  const ANNUITY = {
    repayments: { ...series, annuity: true },
    interest: { schedule: series, rate: { type: 'fixed', rate: '12' } },
    fees: { servicing: { rate: '0.365' } },
    excessPayment: 'prepay',
  };

  test.each([
    ['2024-02-15', 'Аннуитетный платёж по кредитному договору № 1'],
    ['2024-02-13', 'Аннуитетный платёж по кредитному договору № 1'],
    ['2024-02-15', 'Погашение кредита по договору № 1 (аннуитет)'],
    ['2024-02-15', 'Погашение основного долга и процентов по договору № 1'],
  ])('of %s, «%s», is its interest and its principal', async (date, purpose) => {
    const book = await bankBook(ANNUITY);
    await book.bank(
      paid(date, '88848.79', purpose),
      paid('2024-02-15', '310', 'Комиссия за обслуживание кредита по договору № 1'),
    );
    expect((await book.lines()).map(({ reason }) => reason)).toEqual([]);
    expect((await book.booked()).sort()).toEqual(
      [
        `${date} payment 10191.78 interest`,
        `${date} payment 78657.01 principal`,
        '2024-02-15 payment 310.00 servicing-fee',
      ].sort(),
    );
  });
});

test.each([
  ['2024-01-31', '1600.50', 'would-prepay'],
  ['2024-01-31', '50000', 'above-due'],
  ['2024-01-31', '1600', undefined],
])('where an excess prepays, %s %s waits as %s', async (date, amount, reason) => {
  const book = await bankBook({ excessPayment: 'prepay' });
  await book.bank(paid(date, amount, UNSAID));
  expect((await book.reasons())[0]).toBe(reason);
});

describe('a deposit', () => {
  // 10,000,000 at 18% has had 811,475.40 by 15 July, and at 0.01% earns 497.27.
  const DEPOSIT = {
    title: 'Договор банковского вклада № 1',
    side: 'lender',
    product: 'deposit',
    settlement: 'assumed',
    lender: { name: COMPANY.name, inn: COMPANY.inn },
    borrower: { name: LENDER.name, inn: LENDER.inn },
    interest: { dayCount: 'ACT/ACT', rate: { type: 'fixed', rate: '18' } },
    prepayment: { rerateAt: '0.01' },
  };
  const PLACED = '2024-01-15 drawdown 10000000';
  const WITHDRAWN = '2024-07-15 prepayment 10000000';
  const BACK = 'Досрочный возврат депозита по договору банковского вклада № 1';
  const placing = paid(
    '2024-01-15',
    '10000000',
    'Размещение средств во вклад по договору депозита № 1',
  );
  const net = received('2024-07-15', '9189021.87', BACK);

  test.each([
    ['Возврат депозита по договору № 1', 'principal'],
    ['Возврат суммы срочного вклада', 'principal'],
    ['Возврат денежных средств по договору банковского вклада № 1', 'principal'],
    ['Досрочное изъятие части вклада', 'principal'],
    ['Выплата процентов по депозиту № 1', 'interest'],
    ['Возврат депозита и уплата процентов', 'principal,interest'],
    ['Пополнение вклада', ''],
  ])('«%s» names %s', (purpose, subjects) => {
    const reading = readPurpose(purpose);
    expect([reading.subjects.join(), reading.isReversal]).toEqual([subjects, false]);
  });

  test('is placed and earns on an account under our own tax number', async () => {
    const other = { ...COMPANY, account: '42104810100000000001' };
    const book = await bankBook({ ...DEPOSIT, settlement: 'recorded' }, []);
    await book.bank(
      { ...placing, other },
      received('2024-01-31', '78688.52', 'Проценты по депозиту № 1'),
    );
    expect(await book.booked()).toEqual([
      '2024-01-15 drawdown 10000000.00',
      '2024-01-31 payment 78688.52 interest',
    ]);
  });

  test('has its typed withdrawal confirmed by the net sum, though a line placed it', async () => {
    const book = await bankBook(DEPOSIT, []);
    await book.bank(placing, net);
    await book.import(sheet(WITHDRAWN));
    expect(await book.states()).toEqual(['booked', 'booked']);
    expect(await book.booked()).toEqual(['2024-01-15 drawdown 10000000.00']);
  });

  test('does not have it confirmed by the whole sum', async () => {
    const book = await bankBook(DEPOSIT, [PLACED, WITHDRAWN]);
    await book.bank(received('2024-07-15', '10000000', BACK));
    expect(await book.reasons()).toEqual(['maybe-recorded']);
  });

  test('has it confirmed by the bank’s own net sum, once that is accepted', async () => {
    const book = await bankBook(DEPOSIT, [PLACED, WITHDRAWN]);
    await book.bank(received('2024-07-15', '9189000', BACK));
    expect(await book.states()).toEqual(['pending']);
    await book.import(sheet(PLACED, WITHDRAWN, '2024-07-15 billed -811000 kind=interest'));
    expect(await book.states()).toEqual(['booked']);
  });

  test('has a net sum of another day linked by a person', async () => {
    const book = await bankBook(DEPOSIT, [PLACED, WITHDRAWN]);
    await book.bank({ ...net, date: net.date + 1 });
    await book.decide({ contract: 'loan', sameAs: '2024-07-15' });
    expect(await book.states()).toEqual(['booked']);
  });

  test.each([
    ['assumed', '2024-07-15', '9189021.87', '10000000.00'],
    ['recorded', '2024-07-15', '9189021.87', '10000000.00'],
    // 4,000,000 has had 31,475.41 and 57,049.18, and earns 60.11 in 55 days.
    ['assumed', '2024-03-10', '3911535.52', '4000000.00'],
    // Before any bill: 7 days at 0.01% are 7.65, and they may come apart.
    ['recorded', '2024-01-22', '4000007.65', '4000000.00'],
    ['recorded', '2024-01-22', '4000000.00', '4000000.00'],
  ])('%s, never books %s %s by itself, and suggests %s', async (settlement, date, cash, amount) => {
    const book = await bankBook({ ...DEPOSIT, settlement }, [PLACED]);
    await book.bank(received(date, cash, BACK));
    expect(await book.reasons()).toEqual(['reads-as-withdrawal']);
    expect((await book.lines())[0].suggestions[0]).toMatchObject({ type: 'prepayment', amount });
    await book.decide({ contract: 'loan', as: 'prepayment' });
    expect(await book.booked()).toContain(`${date} prepayment ${amount}`);
    expect(await book.states()).toEqual(['booked']);
  });

  test('takes a withdrawal that was decided and then typed as one', async () => {
    const book = await bankBook(DEPOSIT, [PLACED]);
    await book.bank(net);
    await book.decide({ contract: 'loan', as: 'prepayment' });
    await book.import(sheet(PLACED, WITHDRAWN));
    expect([await book.states(), await book.booked()]).toEqual([['booked'], []]);
  });

  test('unbooks a net sum when the terms are corrected to re-rate it', async () => {
    const book = await bankBook({ ...DEPOSIT, settlement: 'recorded', prepayment: {} }, [PLACED]);
    await book.bank({ ...net, purpose: EARLY });
    await book.import({ 'loans.json': [terms({ ...DEPOSIT, settlement: 'recorded' })] });
    expect(await book.reasons()).toEqual(['reads-as-withdrawal']);
  });

  test('is withdrawn by the command that `pending` prints', async () => {
    const cwd = scratchFolder({
      'deposit.json': JSON.stringify(terms(DEPOSIT)),
      'kl_to_1c.txt': statement([placing, net]).bytes,
    });
    const run = (command: string) => kopeckInProcess(command.split(' '), { cwd });
    await run('import deposit.json kl_to_1c.txt');
    const { stdout } = await run('pending');
    const [command = ''] =
      /decide \w+ --contract loan --as prepayment --amount 10000000.00/.exec(stdout) ?? [];
    expect(await run(command)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('pending: 0'),
    });
    expect((await run('explain loan --date 2024-07-15 --json')).stdout).toContain('"497.27"');
  });
});
