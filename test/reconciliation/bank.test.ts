import { describe, expect, test } from 'vitest';
import { unpaidOn } from '../../shared/accrual/position.js';
import { replay } from '../../shared/accrual/replay.js';
import { parseDay } from '../../shared/basics/day.js';
import { MissingInputError } from '../../shared/basics/errors.js';
import { sumOf } from '../../shared/basics/fixed-point.js';
import { contractSchema } from '../../shared/contracts/contract.js';
import { eventName, eventSchema } from '../../shared/contracts/event.js';
import { Market } from '../../shared/market/market.js';
import { word } from '../../shared/messages/word.js';
import { citationsIn, numberKey } from '../../shared/reconciliation/bank/contract-numbers.js';
import { matchBankLines } from '../../shared/reconciliation/bank/matching.js';
import { faultsOf, file, like, read, values, warningsOf } from '../intake/files.js';
import { BANK, OURS, payment, receipt, statement, statementText } from '../intake/statements.js';

describe('a statement', () => {
  test.each(['win1251', 'cp866', 'utf8'])(
    'is read in %s, whatever its label says',
    async (encoding) => {
      const { bankLines } = await read(file('kl.txt', statementText([payment()]), encoding));
      expect(bankLines).toEqual([
        {
          origin: { file: 'kl.txt', row: 4 },
          value: {
            date: parseDay('2024-01-31'),
            direction: 'out',
            amount: 10_000n,
            number: '1',
            payer: { name: OURS[1], inn: OURS.ИНН, account: OURS.Счет },
            payee: { name: BANK[1], inn: BANK.ИНН, account: BANK.Счет },
            purpose: 'Проценты по договору № 1 от 15.01.2024',
          },
        },
      ]);
    },
  );

  test('takes repeated keys, numbered purposes, a tax number in the name and both dates', async () => {
    const odd = receipt({
      Сумма: ' 5\r\n\r\nСумма=5',
      ДатаСписано: '14.01.2024',
      ПлательщикИНН: '',
      Плательщик: 'ИНН 7700000002 ПАО «Банк»',
      НазначениеПлатежа: '',
      НазначениеПлатежа2: '№ 1',
      НазначениеПлатежа1: 'По договору',
    });
    expect(values((await read(statement([odd]))).bankLines)).toMatchObject([
      {
        direction: 'in',
        date: parseDay('2024-01-15'),
        amount: 500n,
        payer: { inn: BANK.ИНН },
        purpose: 'По договору № 1',
      },
    ]);
  });

  test('names every bad value, and a file that is cut short', async () => {
    const bad = [
      payment({ Сумма: '1.005' }),
      payment({ Сумма: '1\r\nСумма=2', ДатаСписано: '31.02.2024' }),
    ];
    expect(await faultsOf(statement(bad))).toEqual(
      like('row 6, Сумма: "1.005" is finer', 'Сумма: is given twice', 'ДатаСписано: "31.02.2024"'),
    );
    const text = statementText([payment()]);
    expect(await faultsOf(file('kl.txt', text.slice(0, -40)))).toEqual(like('cut short'));
    expect(await faultsOf(file('kl.txt', text.replace('КонецДокумента', '')))).toEqual(
      like('no КонецДокумента'),
    );
  });

  test('warns of an order that was never paid, and of a turnover that does not add up', async () => {
    const balances = ['СекцияРасчСчет', 'ВсегоСписано=200.00', 'КонецРасчСчет'];
    const text = statementText([payment(), payment({ ДатаСписано: '' })], balances);
    expect(await warningsOf(file('kl.txt', text))).toEqual(
      like(
        'ВсегоСписано: is 200.00, and the payments in the file add up to 100.00',
        'no money has moved',
      ),
    );
  });
});

test.each([
  ['1', 'по договору № 1 от 20.10.2017', true],
  ['1', 'по дог. N1от 20.10.17', true],
  ['1', 'по договору займа 1.', true],
  ['1', 'транш № 2 по кредитной линии №1, без НДС', true],
  ['КЛ-17/045', 'Выдача кл–17/045', true],
  ['K-17', 'по договору № К-17', true],
  ['1', 'по договору № 12', false],
  ['1', 'по договору № 21', false],
  ['1', 'по договору № 1/2', false],
  ['1', 'по договору № 1-А', false],
  ['1', 'по договору № 2-1', false],
  ['1', 'по счёту № 1', false],
  ['1', 'транш № 1 по договору № 2', false],
  ['1', 'по доп. соглашению № 1', false],
  ['1', 'по договору аренды № 1', false],
  ['1', 'за 1 квартал', false],
  ['1', 'по договору 1 000 руб.', false],
  ['КЛ-17/045', 'по ВКЛ-17/045', false],
])('number %s in "%s": %s', (number, purpose, isCited) => {
  expect(citationsIn(purpose)(numberKey({ id: 'a', number }))).toBe(isCited);
});

describe('matching', () => {
  const loan = (terms = {}) =>
    contractSchema.parse({
      kind: 'loan',
      id: 'a',
      title: 'Кредитный договор № 1 от 15.01.2024',
      lender: { name: 'Банк', inn: BANK.ИНН },
      settlement: 'recorded',
      start: '2024-01-15',
      maturity: '2025-01-15',
      // 100 roubles a day on a million, so January's 16 days make 1,600.
      interest: {
        dayCount: 'ACT/365',
        schedule: { every: 'month' },
        rate: { type: 'fixed', rate: '3.65' },
      },
      ...terms,
    });
  const event = (date, type, amount) => eventSchema.parse({ contract: 'a', date, type, amount });
  const DRAWN = event('2024-01-15', 'drawdown', '1000000');

  function replayedDue(contract, events, asOf) {
    const { dues } = replay({ contract, events, market: new Market() }, { asOf });
    return sumOf(dues, (due) => (due.date <= asOf ? unpaidOn(due, asOf) : 0n));
  }

  async function match(
    files,
    { contracts = [loan()], stored = [DRAWN], dueOn = replayedDue } = {},
  ) {
    const eventsOf = (id) => stored.filter((each) => each.contract === id);
    const result = matchBankLines((await read(files)).bankLines, { contracts, eventsOf, dueOn });
    return {
      events: values(result.events).map(
        (each) => `${each.contract}: ${word(eventName(each), 'en')}`,
      ),
      confirmed: result.confirmed.length,
      doubtful: result.doubtful.map(({ message }) => message),
      unrelated: result.unrelated,
    };
  }
  const NOTHING = { events: [], confirmed: 0, doubtful: [], unrelated: 0 };

  test('makes a drawdown and a payment, in order of date, and counts the rest', async () => {
    const rent = payment({
      ПолучательИНН: '5000000000',
      НазначениеПлатежа: 'Аренда по договору № 1',
    });
    expect(
      await match(statement([payment({ Сумма: '1600' }), rent, receipt()]), { stored: [] }),
    ).toEqual({
      ...NOTHING,
      events: ['a: drawdown of 1000000.00 on 2024-01-15', 'a: payment of 1600.00 on 2024-01-31'],
      unrelated: 1,
    });
  });

  test("turns the direction round in a lender's books", async () => {
    const contracts = [
      loan({ side: 'lender', lender: undefined, borrower: { name: 'Б', inn: BANK.ИНН } }),
    ];
    const { events } = await match(statement([payment()]), { contracts, stored: [] });
    expect(events).toEqual(['a: drawdown of 100.00 on 2024-01-31']);
  });

  test('tells № 1 from № 12, and one company of a group from another', async () => {
    const sister = loan({ id: 'c', borrower: { name: 'Сестра', inn: '5000000000' } });
    const contracts = [loan({ id: 'b', number: '12' }), sister, loan()];
    const lines = [receipt(), receipt({ Номер: '2', НазначениеПлатежа: 'По договору №12' })];
    const { events } = await match(statement(lines), { contracts, stored: [] });
    expect(events).toEqual(like('a: drawdown', 'b: drawdown'));
  });

  test('counts two equal payments twice, and overlapping statements once', async () => {
    const [one, two] = [payment(), payment({ Номер: '2' })];
    const files = [statement([one], '1.txt'), statement([one, two, two], '2.txt')];
    expect((await match(files)).events).toHaveLength(3);
    const stored = [DRAWN, event('2024-01-31', 'payment', '100')];
    expect(await match(files, { stored })).toMatchObject({ confirmed: 1, events: { length: 2 } });
  });

  test('adds nothing when the book has the lines, even as a prepayment or a sweep', async () => {
    const stored = [
      DRAWN,
      event('2024-01-31', 'prepayment', '100'),
      event('2024-01-31', 'sweep', '100'),
    ];
    const lines = [receipt(), payment(), payment({ Номер: '2' })];
    expect(await match(statement(lines), { stored })).toEqual({ ...NOTHING, confirmed: 3 });
  });

  test('lists a payment above what the earlier lines left due', async () => {
    const lines = [payment({ Сумма: '1000' }), payment({ Номер: '2', Сумма: '600.01' })];
    expect(await match(statement(lines))).toMatchObject({
      events: ['a: payment of 1000.00 on 2024-01-31'],
      doubtful: like('above the 600.00 due on "a"'),
    });
  });

  test('never books a line on the counterparty’s name alone', async () => {
    const contracts = [loan({ lender: { name: BANK[1] } })];
    expect(await match(statement([receipt()]), { contracts, stored: [] })).toEqual({
      ...NOTHING,
      doubtful: like('do not have the tax numbers'),
    });
  });

  test('gives a doubt its code, its place and its Russian', async () => {
    const { bankLines } = await read(statement([payment({ Сумма: '2000' })]));
    const book = { contracts: [loan()], eventsOf: () => [DRAWN], dueOn: replayedDue };
    const [doubt] = matchBankLines(bankLines, book).doubtful;
    expect(doubt).toMatchObject({ row: 4, values: { reason: { code: 'bank-line.above-due' } } });
    expect(word(doubt, 'ru').replaceAll('\u00a0', ' ')).toBe(
      'списание 2 000,00 от 31.01.2024, получатель ПАО "Банк" («Проценты по договору № 1 от 15.01.2024»): сумма больше, чем причитается по договору «a» (1 600,00); внесите её вручную как платёж или досрочное погашение',
    );
  });

  const failing = () => {
    throw new MissingInputError({ code: 'text', values: { text: 'there is no fixing' } });
  };
  const perTranche = { schedule: { every: 'month' }, rate: { type: 'per-tranche' } };
  test.each([
    ['cites none', [payment({ НазначениеПлатежа: 'Комиссия' })], {}],
    ['more than one contract', [payment()], { contracts: [loan(), loan({ id: 'b' })] }],
    ['more than one contract', [payment({ НазначениеПлатежа: 'По договорам № 1, 2' })], {}],
    [
      'do not have the tax numbers',
      [receipt()],
      { contracts: [loan({ lender: { name: 'Банк' } })] },
    ],
    ['takes its dues as paid', [payment()], { contracts: [loan({ settlement: 'assumed' })] }],
    ['is in USD', [payment()], { contracts: [loan({ currency: 'USD' })] }],
    ['needs terms', [receipt()], { contracts: [loan({ interest: perTranche })], stored: [] }],
    [
      'opening position',
      [payment()],
      { contracts: [loan({ opening: { date: '2024-02-01', principal: '1' } })] },
    ],
    ['a prepayment', [payment({ НазначениеПлатежа: 'Досрочное погашение по договору № 1' })], {}],
    [
      'a refund',
      [receipt({ Сумма: '5', НазначениеПлатежа: 'Возврат процентов по договору № 1' })],
      {},
    ],
    ['may be the drawdown', [receipt({ ДатаПоступило: '14.01.2024' })], {}],
    ['may be the drawdown', [receipt({ Сумма: '400000' }), receipt({ Сумма: '600000' })], {}],
    ['there is no fixing', [payment()], { dueOn: failing }],
  ])('lists, and does not guess: %s', async (reason, lines, book) => {
    const doubtful = like(...lines.map(() => reason));
    expect(await match(statement(lines), book)).toEqual({ ...NOTHING, doubtful });
  });
});
