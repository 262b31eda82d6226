import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import { formatMoney, parseMoney } from '../../shared/basics/money.js';
import { foundDocument } from '../../shared/operations/verification/found-documents.js';
import { seeded } from '../support/generated-contracts.js';
import { sheet, smallLoan } from './small-loan.js';

const OLD = { name: 'Первый банк', inn: '0000000018' };
const NEW = { name: 'Фонд', inn: '0000000064' };
const ASSUMED = {
  settlement: 'assumed',
  lender: OLD,
  documents: { from: '2024-01-01', language: 'en' },
};

type Loan = Awaited<ReturnType<typeof smallLoan>>;

async function journalRows({ book, keys }: Loan) {
  const files = (await keys('journal/')).filter((key) => key.endsWith('.csv'));
  const tables = await Promise.all(files.map((key) => book.reports.get(key)));
  return tables.flatMap((csv) => parse(csv, { columns: true }));
}

/** Credit less debit on the accounts of debt, by counterparty. */
function debtsOn(rows, date: string) {
  const sums = new Map<string, bigint>();
  for (const { debit, credit, amount, counterparty } of rows.filter((row) => row.date <= date)) {
    for (const [account, sign] of [
      [debit, -1n],
      [credit, 1n],
    ]) {
      const key = account === '000' ? account : `${account} ${counterparty}`;
      sums.set(key, (sums.get(key) ?? 0n) + sign * parseMoney(amount));
    }
  }
  const open = [...sums].filter(([key, sum]) => sum !== 0n && /^(6|76|000)/.test(key));
  return Object.fromEntries(open.map(([key, sum]) => [key, formatMoney(sum)]));
}

async function moves(loan: Loan) {
  return (await journalRows(loan))
    .filter(({ operation }) => ['reclassification', 'assignment'].includes(operation))
    .map((row) => [row.date, row.debit, row.credit, row.amount, row.counterparty].join(' '));
}

describe('an amendment that is entered late', () => {
  const RATE = { from: '2024-03-11', number: 'ДС-1', interest: { rate: { rate: '20' } } };

  it('revises only the documents from its day, and is named as the cause', async () => {
    const loan = await smallLoan(ASSUMED);
    await loan.run('2024-04-15');
    await loan.import(loan.contract({ amendments: [RATE] }));
    await loan.run('2024-04-15');
    const revised = (await loan.keys()).filter((key) => /^(notices|recon).*r2\.pdf$/.test(key));
    expect(revised).toEqual([
      'notices/loan/2024-03-29/r2.pdf',
      'reconciliation/loan/2024-03/r2.pdf',
    ]);
    // Ten days at 1,000 and nineteen at 2,000.
    expect((await loan.notices('2024-03-29'))[1]).toMatchObject({
      total: '48000.00',
      agreement: { amendment: { from: '2024-03-11', number: 'ДС-1' } },
      replaces: { causes: ['amendment ДС-1 from 2024-03-11 was entered'] },
    });
    const corrected = (await loan.ledger()).entries.filter((entry) => entry.cause);
    expect(corrected.map((entry) => entry.date).sort()[0]).toBe('2024-03-11');
    expect(await loan.mismatches()).toEqual([]);
  });

  it('names what was corrected in it', async () => {
    const loan = await smallLoan({ ...ASSUMED, amendments: [RATE] });
    await loan.run('2024-04-15');
    await loan.import(
      loan.contract({ amendments: [{ ...RATE, interest: { rate: { rate: '21' } } }] }),
    );
    await loan.run('2024-04-15');
    expect((await loan.notices('2024-03-29'))[1].replaces.causes).toEqual([
      'amendment ДС-1 from 2024-03-11 was corrected: interest.rate.rate changed from 20.00 to 21.00',
    ]);
  });

  it('puts an assignee in the documents after it, and in none before', async () => {
    const loan = await smallLoan(ASSUMED);
    await loan.run('2024-04-15');
    await loan.import(loan.contract({ amendments: [{ from: '2024-03-11', lender: NEW }] }));
    await loan.run('2024-04-15');
    const lenders = async (date: string) =>
      (await loan.notices(date)).map((notice) => notice.agreement.lender.name);
    expect(await lenders('2024-02-29')).toEqual([OLD.name]);
    expect(await lenders('2024-03-29')).toEqual([OLD.name, NEW.name]);
    expect((await loan.notices('2024-03-29'))[1].payable).toBe('0.00');
  });
});

describe('the journal', () => {
  const LONGER = { from: '2024-03-11', maturity: '2025-07-10' };

  it('moves the debt to account 67 on the amendment’s own day', async () => {
    const loan = await smallLoan({ ...ASSUMED, amendments: [LONGER] });
    await loan.run('2024-03-05');
    await loan.run('2024-04-15');
    expect(await moves(loan)).toEqual([
      `2024-03-11 66.01 67.01 3660000.00 ${OLD.name}`,
      `2024-03-11 66.02 67.02 10000.00 ${OLD.name}`,
    ]);
  });

  it('moves it on the first open day, if that day is closed', async () => {
    const loan = await smallLoan(ASSUMED);
    await loan.run('2024-04-15');
    await loan.ask('close', { through: '2024-03-31' });
    await loan.import(loan.contract({ amendments: [LONGER] }));
    await loan.run('2024-04-15');
    expect(await moves(loan)).toEqual([
      `2024-04-01 66.01 67.01 3660000.00 ${OLD.name}`,
      `2024-04-01 66.02 67.02 10000.00 ${OLD.name}`,
      `2024-04-15 66.02 67.02 7000.00 ${OLD.name}`,
    ]);
  });

  it('carries each balance from the old lender to the new', async () => {
    const loan = await smallLoan({ ...ASSUMED, amendments: [{ from: '2024-03-11', lender: NEW }] });
    await loan.run('2024-03-20');
    const rows = await journalRows(loan);
    expect(debtsOn(rows, '2024-03-10')).toEqual({
      [`66.01 ${OLD.name}`]: '3660000.00',
      [`66.02 ${OLD.name}`]: '10000.00',
    });
    expect(debtsOn(rows, '2024-03-20')).toEqual({
      [`66.03 ${NEW.name}`]: '3660000.00',
      [`66.04 ${NEW.name}`]: '20000.00',
    });
  });

  it('ends each month the same, whenever amendments are entered, corrected or removed', async () => {
    const MONTH_ENDS = ['2024-01-31', '2024-02-29', '2024-03-31', '2024-04-30', '2024-05-31'];
    const day = fc
      .integer({ min: parseDay('2024-01-12'), max: parseDay('2024-05-31') })
      .map(formatDay);
    const change = fc.constantFrom(
      { maturity: '2025-07-10' },
      { maturity: '2024-08-12' },
      { lender: NEW },
      { lender: OLD },
      { interest: { rate: { rate: '13' } } },
    );
    const amendments = fc.uniqueArray(
      fc.tuple(day, change).map(([from, own]) => ({ from, ...own })),
      { selector: ({ from }) => from, maxLength: 3 },
    );
    const terms = {
      lender: OLD,
      limit: { amount: '5000000' },
      fees: { commitment: { rate: '1' } },
    };
    const paid = sheet('paid,2024-02-01,payment,90000');
    const property = fc.property(
      fc.array(fc.tuple(day, amendments), { minLength: 1, maxLength: 3 }),
      amendments,
      async (steps, last) => {
        const [late, early] = [
          await smallLoan(terms, paid),
          await smallLoan({ ...terms, amendments: last }, paid),
        ];
        for (const [date, known] of steps.toSorted(([a], [b]) => a.localeCompare(b))) {
          await late.import(late.contract({ amendments: known }));
          await late.run(date);
        }
        await late.import(late.contract({ amendments: last }));
        await late.run('2024-05-31');
        await early.run('2024-05-31');
        const [got, wanted] = [await journalRows(late), await journalRows(early)];
        expect(MONTH_ENDS.map((end) => debtsOn(got, end))).toEqual(
          MONTH_ENDS.map((end) => debtsOn(wanted, end)),
        );
      },
    );
    await fc.assert(property, seeded(12));
  });

  it('adds capitalised interest to the debt, with no cash', async () => {
    const loan = await smallLoan({ ...ASSUMED, interest: { capitalise: 'yes' } });
    await loan.run('2024-01-31');
    const lines = (await loan.journal('2024-01-31')).map((row) => [
      row.debit,
      row.credit,
      row.amount,
      row.operation,
    ]);
    expect(lines).toEqual([
      ['91.02', '66.02', '21000.00', 'accrual'],
      ['66.02', '66.01', '21000.00', 'capitalisation'],
    ]);
    expect(await loan.notices('2024-01-31')).toEqual([]);
  });
});

describe('a maturity that is extended after it has passed', () => {
  const terms = {
    maturity: '2024-01-31',
    penalties: { principal: { percentPerDay: '0.1' } },
    documents: ASSUMED.documents,
  };
  const amendments = [{ from: '2024-02-12', maturity: '2024-07-10' }];

  it('bills the penalty, and no longer asks for the principal', async () => {
    const loan = await smallLoan({ ...terms, amendments }, sheet('paid,2024-01-31,payment,21000'));
    await loan.run('2024-02-08');
    await loan.run('2024-02-29');
    // Eleven days at 3,660.
    const owed = { total: '40260.00', arrears: [], payable: '40260.00' };
    expect(await loan.notices('2024-02-12')).toMatchObject([
      { status: 'estimated', ...owed },
      { status: 'final', ...owed },
    ]);
    expect(await loan.notices('2024-01-31')).toHaveLength(1);
    expect(await loan.journal('2024-02-12')).toEqual([]);
    expect(await loan.mismatches()).toEqual([]);
  });

  it('does not call the deferred principal paid when its notice is revised', async () => {
    const loan = await smallLoan({ ...terms, amendments }, sheet('paid,2024-01-31,payment,21000'));
    await loan.run('2024-02-29');
    await loan.import(loan.contract({ interest: { rate: { type: 'fixed', rate: '9' } } }));
    await loan.run('2024-02-29');
    expect((await loan.notices('2024-01-31'))[1].replaces).toMatchObject({
      paid: '21000.00',
      deferred: '3657900.00',
      nowPayable: '0.00',
    });
  });
});

describe('a deposit that is withdrawn early', () => {
  const deposit = {
    side: 'lender',
    product: 'deposit',
    prepayment: { rerateAt: '1' },
    documents: ASSUMED.documents,
  };

  it.each(['assumed', 'recorded'])(
    'returns the sum less the interest given back, under %s settlement',
    async (settlement) => {
      const paid = settlement === 'recorded' ? ['paid,2024-01-31,payment,21000'] : [];
      const loan = await smallLoan(
        { ...deposit, settlement },
        sheet(...paid, 'out,2024-02-09,prepayment,3660000'),
      );
      await loan.run('2024-02-06');
      // Thirty days at 100, less the 21,000 that was billed.
      expect(await loan.scheduled('2024-02-09', '2024-02-06')).toBe('3642000.00');
      await loan.run('2024-02-29');
      expect(await loan.notices('2024-02-09')).toMatchObject([
        { status: 'estimated', total: '3642000.00', payable: '3642000.00', creditLeft: '0.00' },
        { status: 'final', settled: '3642000.00', payable: '0.00', creditLeft: '0.00' },
      ]);
      const lines = (await loan.journal('2024-02-09')).filter((row) => row.operation !== 'accrual');
      expect(lines.map((row) => [row.debit, row.credit, row.amount])).toEqual([
        ['76.09', '55.03', '18000.00'],
        ['51', '55.03', '3642000.00'],
      ]);
      const { amounts } = await loan.ask('explain', { id: 'loan', date: '2024-02-09' });
      expect(amounts.map((one) => [one.reason, one.amount])).toEqual([
        ['prepayment', '3660000.00'],
        ['withdrawal', '-18000.00'],
      ]);
    },
  );
});

it('issues no notice for a demand that the forecast only assumes', async () => {
  const loan = await smallLoan({
    ...ASSUMED,
    maturity: 'on-demand',
    documents: { noticeBusinessDays: 40 },
  });
  await loan.run('2024-02-05');
  expect((await loan.jsonKeys('notices/')).map((key) => key.split('/')[2])).toEqual([
    '2024-01-31',
    '2024-02-29',
  ]);
  expect(await loan.scheduled('2024-03-06', '2024-02-05')).toBe('3666000.00');
});

it('explains a loan on demand as called today', async () => {
  const loan = await smallLoan({
    ...ASSUMED,
    maturity: 'on-demand',
    interest: { schedule: { every: 'maturity' } },
  });
  const { amounts } = await loan.ask('explain', { id: 'loan', date: '2024-02-05' });
  expect(amounts.map(({ dueDate }) => dueDate)).toEqual(['2025-07-30', '2025-07-30']);
});

it('charges a rise in the limit that is written as a later step', async () => {
  const steps = [
    { from: '2024-03-01', amount: '4000000' },
    { from: '2024-03-04', amount: '7000000' },
  ];
  const loan = await smallLoan({
    ...ASSUMED,
    limit: { amount: '4000000' },
    fees: { arrangement: { percent: '1' } },
    amendments: [{ from: '2024-03-01', limit: { amount: steps } }],
  });
  expect(await loan.scheduled('2024-03-01', '2024-02-20')).toBe('30000.00');
});

it('reissues no NAV pack or statement that is dated before an amendment', async () => {
  const curve =
    'date,B1,B2,B3,T1,G1,G2,G3,G4,G5,G6,G7,G8,G9\n2024-03-29,953,0,0,1,0,0,0,0,0,0,0,0,0';
  const fund = {
    kind: 'fund',
    id: 'fund',
    debtors: [{ id: 'debtor', pd: '1', lgd: '50' }],
    holdings: [{ id: 'loan', debtor: 'debtor' }],
  };
  const loan = await smallLoan(
    { ...ASSUMED, side: 'lender' },
    { 'fund.json': fund, 'curve.csv': curve },
  );
  await loan.run('2024-03-31');
  const packs = async () =>
    (await loan.jsonKeys()).filter((key) => /^(nav\/fund\/2024-03|statements)/.test(key));
  const before = await packs();
  expect(before).toHaveLength(2);
  await loan.import(
    loan.contract({ amendments: [{ from: '2024-04-02', interest: { rate: { rate: '5' } } }] }),
  );
  await loan.run('2024-04-03');
  expect(await packs()).toEqual(before);
});

describe('an import warns of what is unlikely to do as was meant', () => {
  const LIMIT = { limit: { amount: '4000000' } };

  it.each<[string, object, object]>([
    [
      'replace limit.amount whole and begin only on 2024-06-01',
      LIMIT,
      { limit: { amount: [{ from: '2024-06-01', amount: '1' }] } },
    ],
    [
      'its instalment of 2024-02-20 is before its own first day',
      {},
      { repayments: [{ date: '2024-02-20', amount: '1' }] },
    ],
    ['only on a rise in it', LIMIT, { fees: { arrangement: { percent: '1' } } }],
    ['is taken as repaid, so it changes nothing', {}, { from: '2025-03-01', title: 'x' }],
  ])('%s', async (words, terms, change) => {
    const loan = await smallLoan({ ...ASSUMED, ...terms });
    const { warnings } = await loan.import(
      loan.contract({ amendments: [{ from: '2024-03-01', ...change }] }),
    );
    expect(warnings).toEqual([expect.stringContaining(words)]);
  });

  it('a demand on a deposit that has a rate for early withdrawal', async () => {
    const loan = await smallLoan({ ...ASSUMED, prepayment: { rerateAt: '1' } });
    const { warnings } = await loan.import(sheet('called,2024-03-01,demand'));
    expect(warnings).toEqual([expect.stringContaining('record a prepayment instead')]);
  });
});

it('knows an assigned loan’s notice again from its file alone, as a repair must', async () => {
  const loan = await smallLoan({ ...ASSUMED, amendments: [{ from: '2024-01-20', lender: NEW }] });
  await loan.run('2024-01-31');
  const key = 'notices/loan/2024-01-31/r1.json';
  const { record } = foundDocument(key, await loan.book.reports.get(key));
  const { value } = await loan.book.contracts.postings('loan').last();
  expect(value.issued).toContainEqual(record);
});
