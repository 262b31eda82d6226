import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { journalLines } from '../../shared/accounting/journal.js';
import { placementOf } from '../../shared/accounting/placement.js';
import { carriedOn, reposting } from '../../shared/accounting/reclassification.js';
import { outstandingOn } from '../../shared/accrual/position.js';
import { parseDay } from '../../shared/basics/day.js';
import { sumOf } from '../../shared/basics/fixed-point.js';
import { parseMoney } from '../../shared/basics/money.js';
import { defaultSettings } from '../../shared/contracts/settings.js';
import type { Entry } from '../../shared/ledger/entry.js';
import { message } from '../../shared/messages/message.js';
import { journalCsv } from '../../shared/reports/journal/csv.js';
import { OWN_ACCOUNT } from '../contracts/generated/events.js';
import { bond, inputs, loan, replayOn } from '../support/contracts.js';
import { generatedCase, inputsOf, onSide, seeded } from '../support/generated-contracts.js';
import { booked, corrections } from './booked.js';

const { accounts } = defaultSettings();
/** Each setting is an account of its own, so that no two can hide each other's errors. */
const named = Object.fromEntries(Object.keys(accounts).map((key) => [key, key]));
const DRAWN = '2024-01-10 drawdown 366000';

const said = (text) => message('text', { text });
const brief = (lines) => lines.map((l) => `${l.date} ${l.debit}/${l.credit} ${l.amount}`);
const journal = (history, chart = accounts) =>
  journalLines(history.contract, booked(history), chart);

/** Debit balances, without the zero ones. */
function balances(lines) {
  const sums = {};
  for (const { debit, credit, amount } of lines) {
    sums[debit] = (sums[debit] ?? 0n) + parseMoney(amount);
    sums[credit] = (sums[credit] ?? 0n) - parseMoney(amount);
  }
  return Object.fromEntries(Object.entries(sums).filter(([, sum]) => sum !== 0n));
}

describe('a loan', () => {
  it('is drawn, accrued by the month and paid, on the borrower’s books', () => {
    const history = replayOn(inputs(loan(), [DRAWN]), '2024-02-10');
    expect(brief(journal(history))).toEqual([
      '2024-01-10 51/66.03 366000.00',
      '2024-01-31 91.02/66.04 2100.00',
      '2024-01-31 66.04/51 2100.00',
      '2024-02-10 91.02/66.04 1000.00',
    ]);
  });

  it('is the mirror image on the lender’s', () => {
    const history = replayOn(inputs(loan({ side: 'lender' }), [DRAWN]), '2024-01-31');
    expect(brief(journal(history))).toEqual([
      '2024-01-10 58.03/51 366000.00',
      '2024-01-31 76.09/91.01 2100.00',
      '2024-01-31 51/76.09 2100.00',
    ]);
  });

  it.each([
    [{ maturity: '2025-01-10' }, '66.03'],
    [{ maturity: '2025-01-11' }, '67.03'],
    [{ lender: { name: 'ПАО «СберБАНК»' } }, '66.01'],
    [{ lender: { name: 'Some Bank' }, maturity: '2026-01-12' }, '67.01'],
    [{ lender: { name: 'ООО «Банкет»' }, bankCredit: false }, '66.03'],
    [{ bankCredit: true }, '66.01'],
  ])('with %j owes its principal on %s', (terms, account) => {
    const [line] = journal(replayOn(inputs(loan(terms), [DRAWN]), '2024-01-10'));
    expect(line.credit).toBe(account);
  });

  it('books a penalty and a fine only as they are paid', () => {
    const penalties = { interestAndFees: { percentPerDay: '1' }, fine: '500' };
    const events = [DRAWN, '2024-02-01 fine', '2024-02-05 payment 2705'];
    const given = inputs(loan({ settlement: 'recorded', penalties }), events);
    expect(balances(journal(replayOn(given, '2024-02-04')))).toEqual({
      51: 366000_00n,
      66.03: -366000_00n,
      66.04: -2500_00n,
      91.02: 2500_00n,
    });
    const lines = journal(replayOn(given, '2024-02-05')).filter((line) => line.kind !== 'interest');
    expect(brief(lines).slice(1)).toEqual([
      '2024-02-05 91.02/76.02 500.00',
      '2024-02-05 91.02/76.02 105.00',
      '2024-02-05 76.02/51 500.00',
      '2024-02-05 76.02/51 105.00',
    ]);
  });

  it('meets a bill from credit with no line on the bank account', () => {
    const events = [DRAWN, '2024-01-29 payment 2000', '2024-01-31 payment 100'];
    const history = replayOn(inputs(loan({ settlement: 'recorded' }), events), '2024-01-31');
    expect(brief(journal(history)).slice(1)).toEqual([
      '2024-01-29 76.09/51 2000.00',
      '2024-01-31 91.02/66.04 2100.00',
      '2024-01-31 66.04/76.09 2000.00',
      '2024-01-31 66.04/51 100.00',
    ]);
  });

  it('turns a negative bill into credit with no line on the bank account', () => {
    const day = parseDay('2024-02-07');
    const at = { date: day, postedOn: day, bookedOn: day, sequence: 1 };
    const entries = [
      { ...at, type: 'due', kind: 'interest', amount: -700n },
      { ...at, type: 'settlement', kind: 'interest', amount: -700n },
      { ...at, type: 'credit', kind: 'credit', amount: 700n },
    ];
    expect(brief(journalLines(loan(), entries, accounts))).toEqual(['2024-02-07 76.09/66.04 7.00']);
  });

  it('brings an opening position in through 000, without its unpaid penalties', () => {
    const arrears = [{ date: '2024-02-29', kind: 'penalty', amount: '9' }];
    const opening = { date: '2024-03-05', principal: '1000', accruedInterest: '5', arrears };
    const history = replayOn(inputs(loan({ settlement: 'recorded', opening })), '2024-03-05');
    expect(balances(journal(history))).toEqual({ '000': 1005_00n, 66.03: -1000_00n, 66.04: -500n });
  });
});

describe('a bond', () => {
  it('is traded at its clean price and НКД, and stands at nominal', () => {
    const events = ['2024-01-20 buy 10100 quantity=10', '2024-01-30 sell 4080 quantity=4'];
    const history = replayOn(inputs(bond({ quantity: 0 }), events), '2024-01-30');
    expect(brief(journal(history))).toEqual([
      '2024-01-20 58.02/51 10100.00',
      '2024-01-20 76.09/51 27.40',
      '2024-01-20 91.02/58.02 100.00',
      '2024-01-30 51/58.02 4080.00',
      '2024-01-30 51/76.09 21.92',
      '2024-01-30 58.02/91.01 80.00',
      '2024-01-30 76.09/91.01 27.40',
    ]);
  });
});

describe('a correction', () => {
  const at = (rate: string) =>
    replayOn(inputs(loan({ interest: { rate: { type: 'fixed', rate } } }), [DRAWN]), '2024-02-10');
  const entries = [
    ...booked(at('10')),
    ...corrections(at('10'), at('9'), said('=rate'), parseDay('2024-02-01')),
  ];
  const lines = journalLines(loan({ lender: { name: '=1+1', inn: '0274' } }), entries, accounts);

  it('is a reversal on the same accounts, posted to an open day and naming its own', () => {
    expect(lines.filter((line) => line.cause)).toMatchObject([
      { date: '2024-02-01', from: '2024-01-31', debit: '66.04', credit: '51', amount: '-210.00' },
      {
        date: '2024-02-10',
        from: '2024-01-11',
        debit: '91.02',
        credit: '66.04',
        amount: '-310.00',
      },
    ]);
  });

  it('is described in the file, where names and causes stay text', () => {
    const read = (language) => parse(Buffer.from(journalCsv(lines, language)), { columns: true });
    expect(read('ru').at(-1)).toMatchObject({
      amount: '-310.00',
      counterparty: "'=1+1",
      inn: '0274',
      description: 'Сторно. Проценты: начисление за 11.01.2024–10.02.2024',
      cause: "'=rate",
    });
    expect(read('en')[0].description).toBe('Principal: drawn');
    expect(journalCsv(lines.toReversed(), 'ru')).toEqual(journalCsv(lines, 'ru'));
  });
});

it('reverses every line of a contract put on the wrong side, and says why in the book’s language', () => {
  const published = booked(replayOn(inputs(loan(), [DRAWN]), '2024-01-10'));
  const contract = loan({ side: 'lender', currency: 'CNY' });
  const before = placementOf(loan(), accounts);
  const lines = reposting({ contract, accounts, before, day: parseDay('2024-02-01') }, published);
  const causeIn = (language) =>
    parse(Buffer.from(journalCsv(lines, language)), { columns: true })[0].cause;
  expect(brief(lines)).toEqual(['2024-02-01 51/66.03 -366000.00', '2024-02-01 58.03/51 366000.00']);
  expect(causeIn('en')).toBe(
    'side changed from borrower to lender; currency changed from RUB to CNY',
  );
  expect(causeIn('ru')).toBe(
    'сторона по договору изменена с «заёмщик» на «кредитор»; валюта договора изменена с RUB на CNY',
  );
});

describe('for any contract', () => {
  const sided = fc.tuple(generatedCase(), fc.constantFrom('borrower', 'lender'), fc.nat(400));
  const replayed = ([given, side, daysBack], fixings = given.fixings) => {
    const asOf = new Date(Date.parse(given.lastDay) - daysBack * 86_400_000).toISOString();
    const contract = onSide(given.contract, side);
    return replayOn(inputsOf({ ...given, contract, fixings }), asOf.slice(0, 10));
  };

  it('the accounts agree with the ledger, and the bank account with the cash', async () => {
    const property = fc.property(sided, (drawn) => {
      const history = replayed(drawn);
      const sums = Object.entries(balances(journal(history, named)));
      const sign = history.contract.side === 'lender' ? 1n : -1n;
      const on = (pattern) => sign * sumOf(sums, ([key, sum]) => (pattern.test(key) ? sum : 0n));
      const owed = (...kinds) => sumOf(kinds, (kind) => outstandingOn(history, kind, history.asOf));
      const flow = {
        drawdown: -1n,
        purchase: -1n,
        sale: 1n,
        settlement: 1n,
        credit: 1n,
        refund: -1n,
      };
      const cash = (account?: string) =>
        sumOf(history.movements, (m) =>
          m.account === account ? (flow[m.type] ?? 0n) * m.amount : 0n,
        );
      expect(on(/Principal$|Granted|Held|^55\.03|deposits/)).toBe(owed('principal'));
      expect(on(/Interest$|Receivable/)).toBe(owed('interest'));
      expect(on(/fees/)).toBe(
        owed('commitment-fee', 'servicing-fee', 'arrangement-fee', 'prepayment-fee', 'cost'),
      );
      expect(on(/advances/)).toBe(-owed('credit'));
      expect(on(/penalties/)).toBe(0n);
      expect(on(/^bank$/)).toBe(cash());
      expect(on(new RegExp(OWN_ACCOUNT))).toBe(cash(OWN_ACCOUNT));
      const payments = journal(history).filter((line) => line.operation === 'payment');
      expect(payments.filter((line) => line.amount.startsWith('-'))).toEqual([]);
    });
    await fc.assert(property, seeded(process.env.KOPECK_LONG_TESTS === '1' ? 100 : 30));
  });

  it('an event’s own account takes exactly its amount, on its day', async () => {
    const direction = { drawdown: 1n, refund: 1n, payment: -1n, prepayment: -1n, sweep: -1n };
    const property = fc.property(sided, (drawn) => {
      const history = replayed(drawn);
      const sign = history.contract.side === 'lender' ? -1n : 1n;
      const lines = Map.groupBy(journal(history), (line) => parseDay(line.date));
      for (const [day, events] of Map.groupBy(history.events, (event) => event.date)) {
        const own = events.filter((event) => event.account === OWN_ACCOUNT);
        // A trade's amount leaves out its НКД.
        if (own.every(({ type }) => type in direction)) {
          expect(balances(lines.get(day) ?? [])[OWN_ACCOUNT] ?? 0n).toBe(
            sign * sumOf(own, ({ type, amount }) => direction[type] * amount),
          );
        }
      }
    });
    await fc.assert(property, seeded(process.env.KOPECK_LONG_TESTS === '1' ? 100 : 15));
  });

  it('any split into files, with any corrections, ends on the balances of a fresh start', async () => {
    const files = fc.array(fc.nat(3), { minLength: 1, maxLength: 23 });
    const property = fc.property(sided, files, (drawn, fileOf) => {
      const right = replayed(drawn);
      const wrong = replayed(
        drawn,
        drawn[0].fixings.map((fixing) => ({ ...fixing, rate: '11.11' })),
      );
      const entries = [
        ...booked(wrong),
        ...corrections(wrong, right, said('fixings'), right.asOf - 40),
      ];
      const batches = Map.groupBy(entries.keys(), (at) => fileOf[at % fileOf.length]);
      const { contract } = right;
      const placements = placementOf(contract, named);
      const fileOfLines = (own: Entry[]) => [
        ...journalLines(contract, own, named),
        ...carriedOn({ contract, accounts: named }, placements, own),
      ];
      const lines = [...batches.values()].flatMap((batch) =>
        fileOfLines(batch.map((at) => entries[at])),
      );
      expect(balances(lines)).toEqual(balances(fileOfLines(booked(right))));
      const reversal = fileOfLines(corrections(right, undefined, said('void')));
      expect(balances([...lines, ...reversal])).toEqual({});
    });
    await fc.assert(property, seeded(process.env.KOPECK_LONG_TESTS === '1' ? 60 : 18));
  });
});
