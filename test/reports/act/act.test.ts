import { Ajv2020 } from 'ajv/dist/2020.js';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import type { ReplayInputs } from '../../../shared/accrual/history.js';
import { accruedOn, outstandingOn } from '../../../shared/accrual/position.js';
import { replay } from '../../../shared/accrual/replay.js';
import { endOfMonth, parseDay, startOfMonth } from '../../../shared/basics/day.js';
import { formatMoney, parseMoney } from '../../../shared/basics/money.js';
import { message } from '../../../shared/messages/message.js';
import { type ActRequest, actSchema, buildAct } from '../../../shared/reports/act/act.js';
import { actFigures, actFingerprint } from '../../../shared/reports/act/figures.js';
import { actPdf, actXlsx } from '../../../shared/reports/act/render.js';
import { bond, inputs, loan, replayOn, type Terms } from '../../support/contracts.js';
import { generatedCase, inputsOf, seeded } from '../../support/generated-contracts.js';
import { pdfOverflows, pdfPages, pdfText, sheetRows } from '../../support/read-documents.js';

const passesSchema = new Ajv2020().compile(z.toJSONSchema(actSchema));
const EVENTS = ['2024-01-10 drawdown 3660000 tranche=A', '2024-02-09 prepayment 366000'];

function byTenor(events = EVENTS, terms: Terms = {}) {
  const rate = { type: 'by-tenor', index: 'OWN', spread: '0', tenors: [{ tenor: '1M' }] };
  const contract = loan({ lender: { name: '=1+1' }, interest: { rate }, ...terms });
  return inputs(contract, events, ['2024-01-10 OWN ON 10', '2024-01-10 OWN 1M 12']);
}

function figuresOf(given: ReplayInputs, monthEnd: string) {
  return actFigures(replayOn(given, monthEnd), parseDay(monthEnd));
}

function actOf(given: ReplayInputs, date: string, changes: Partial<ActRequest> = {}) {
  const monthEnd = parseDay(date);
  const figures = figuresOf(given, date);
  const { contract } = given;
  const act = buildAct({
    contract,
    monthEnd,
    figures,
    revision: 1,
    issuedOn: monthEnd,
    language: 'ru',
    ...changes,
  });
  expect(passesSchema(act), JSON.stringify(passesSchema.errors)).toBe(true);
  return act;
}

it('agrees with the books and with the month before, however far the history runs', async () => {
  const property = fc.property(generatedCase(), (generated) => {
    const given = inputsOf(generated);
    const long = replay(given, { asOf: parseDay(generated.lastDay) });
    const carried = new Map<string, string | undefined>();
    for (let end = endOfMonth(given.contract.start); end <= long.asOf; end = endOfMonth(end + 1)) {
      const figures = actFigures(long, end);
      const asOf = end - 2;
      expect(actFigures(replay(given, { asOf, through: end }), end)).toEqual(
        actFigures(replay(given, { asOf, through: end + 400 }), end),
      );
      if (!figures) {
        continue;
      }
      const { totals, tranches, balances } = figures;
      const accrued =
        accruedOn(long, 'interest', end) - accruedOn(long, 'interest', startOfMonth(end) - 1);
      expect(totals.interest).toBe(formatMoney(accrued));
      expect(totals.remainder).toBe(formatMoney(outstandingOn(long, 'principal', end)));
      const moved =
        parseMoney(totals.drawn) - parseMoney(totals.repaid) - parseMoney(totals.writtenOff ?? '0');
      expect(parseMoney(totals.broughtForward) + moved).toBe(parseMoney(totals.remainder));
      for (const { kind, closing } of balances) {
        expect(closing).toBe(formatMoney(outstandingOn(long, kind, end)));
      }
      const restarted = long.reratings.some(
        ({ reason, to }) =>
          reason === 'term-end' && to === startOfMonth(end) - 1 && long.maturity > to + 180,
      );
      for (const { tranche, earlierInterest, remainder } of tranches) {
        if (figures.layout === 'by-tenor' && carried.has(tranche)) {
          expect(earlierInterest).toBe(restarted ? '0.00' : carried.get(tranche));
        }
        carried.set(tranche, remainder.interest);
      }
    }
  });
  await fc.assert(property, seeded(process.env.KOPECK_LONG_TESTS === '1' ? 120 : 36));
});

describe('the figures', () => {
  it('price a repaid part for its whole life, and take off what was billed', () => {
    expect(figuresOf(byTenor(), '2024-02-29')?.tranches).toEqual([
      {
        tranche: 'A',
        drawnOn: '2024-01-10',
        broughtForward: '3660000.00',
        drawn: '0.00',
        earlierInterest: '21000.00',
        parts: [
          {
            type: 'repayment',
            date: '2024-02-09',
            amount: '366000.00',
            days: 30,
            rate: '12.00',
            interest: '3600.00',
          },
        ],
        repaid: '366000.00',
        remainder: { amount: '3294000.00', days: 50, rate: '10.00', interest: '45000.00' },
        interest: '27600.00',
      },
    ]);
  });

  it('count the remainder’s days by the day count that each was under', () => {
    const amendments = [{ from: '2024-02-01', interest: { dayCount: 'ACT/360' } }];
    // 21 days at 1,000.00, and 29 at 3,660,000 × 10% / 360.
    expect(figuresOf(byTenor([EVENTS[0]], { amendments }), '2024-02-29')?.tranches).toMatchObject([
      { earlierInterest: '21000.00', remainder: { days: 50, interest: '50483.33' } },
    ]);
  });

  it('start the days again when the term is extended within a month', () => {
    const given = byTenor([EVENTS[0]], { maturity: '2024-02-19', extension: 'yearly' });
    expect(figuresOf(given, '2024-02-29')?.tranches).toMatchObject([
      {
        earlierInterest: '21000.00',
        parts: [{ type: 'extension', days: 40, interest: '48000.00' }],
        repaid: '0.00',
        remainder: { days: 10, interest: '10000.00' },
        interest: '37000.00',
      },
    ]);
  });

  it('tell apart two tranches that had one name', () => {
    const events = [
      EVENTS[0],
      '2024-01-15 prepayment 3660000',
      '2024-01-21 drawdown 366000 tranche=A',
    ];
    const interest = figuresOf(byTenor(events), '2024-01-31')?.tranches.map((own) => own.interest);
    expect(interest).toEqual(['6000.00', '1000.00']);
  });

  it('begin with an opening position', () => {
    const opening = { date: '2024-02-20', principal: '3660000', accruedInterest: '20000' };
    expect(figuresOf(inputs(loan({ opening })), '2024-02-29')?.balances).toEqual([
      {
        kind: 'principal',
        opening: '3660000.00',
        added: '0.00',
        paid: '0.00',
        closing: '3660000.00',
      },
      {
        kind: 'interest',
        opening: '20000.00',
        added: '9000.00',
        paid: '29000.00',
        closing: '0.00',
      },
    ]);
  });

  it('are absent for a bond, and after the month of full repayment', () => {
    expect(figuresOf(inputs(bond()), '2024-02-29')).toBeUndefined();
    expect(figuresOf(byTenor(), '2024-07-31')?.totals.remainder).toBe('0.00');
    expect(figuresOf(byTenor(), '2024-08-31')).toBeUndefined();
  });

  it('keep their fingerprint over the month’s last days off, unless something happens', () => {
    const on = (asOf: string, events: string[]) => {
      const figures = actFigures(
        replayOn(byTenor(events), asOf, '2024-04-30'),
        parseDay('2024-03-31'),
      );
      return figures && actFingerprint(figures);
    };
    expect(on('2024-04-01', EVENTS)).toBe(on('2024-03-29', EVENTS));
    expect(on('2024-04-01', [...EVENTS, '2024-03-30 prepayment 1'])).not.toBe(
      on('2024-03-29', EVENTS),
    );
  });
});

describe('the documents', () => {
  it('hold the table as numbers and dates in the sheet', async () => {
    const sheets = await sheetRows(
      await actXlsx(actOf(byTenor(), '2024-02-29', { language: 'en' })),
    );
    const filled = sheets['Tranches and interest'].map((row) =>
      row.filter((cell) => cell !== null),
    );
    expect(filled[2]).toEqual(['Lender: =1+1']);
    expect(filled[4]).toHaveLength(15);
    expect(filled.slice(5, 9)).toEqual([
      [
        'A',
        new Date('2024-01-10'),
        3660000,
        0,
        21000,
        new Date('2024-02-09'),
        366000,
        30,
        12,
        3600,
      ],
      ['remainder', 50, 3294000, 10, 45000],
      ['Tranche total', 3660000, 0, 21000, 366000, 3600, 3294000, 45000, 27600],
      ['Grand total', 3660000, 0, 21000, 366000, 3600, 3294000, 45000, 27600],
    ]);
    expect(sheets.Balances.at(-1)).toEqual(['Interest', 0, 27600, 27600, 0]);
  });

  it('hold the table, the debt in words and both signatures in the PDF', async () => {
    const text = await pdfText(await actPdf(actOf(byTenor(), '2024-02-29')));
    expect(text).toContain('Акт сверки расчётов за февраль 2024 г.');
    expect(text).toContain(
      'Всего 3 660 000,00 0,00 21 000,00 366 000,00 3 600,00 3 294 000,00 45 000,00 27 600,00',
    );
    expect(text).toContain('Три миллиона двести девяносто четыре тысячи рублей 00 копеек');
    expect(text).toMatch(/От кредитора.*От заёмщика/);
  });

  it('show a write-off, an accepted difference and a refund in columns of their own', async () => {
    const events = [
      '2024-01-10 drawdown 3660000 tranche=A',
      '2024-01-20 write-off 1830000 kind=principal',
      '2024-01-25 write-off 1000 kind=interest',
      '2024-01-31 billed 14500.05 kind=interest',
      '2024-01-31 payment 15000',
      '2024-01-31 refund 400',
    ];
    const given = inputs(loan({ settlement: 'recorded' }), events);
    const text = await pdfText(await actPdf(actOf(given, '2024-01-31', { language: 'en' })));
    for (const row of [
      'Grand total 0.00 3,660,000.00 0.00 1,830,000.00 1,830,000.00 10.00 15,500.00',
      'Principal 0.00 3,660,000.00 0.00 0.00 1,830,000.00 0.00 1,830,000.00',
      'Interest 0.00 15,500.00 0.05 14,500.05 1,000.00 0.00 0.00',
      'Credit (reduces the debt) 0.00 499.95 0.00 0.00 0.00 400.00 99.95',
    ]) {
      expect(text).toContain(row);
    }
    expect(JSON.stringify(figuresOf(given, '2024-02-29'))).not.toMatch(
      /writtenOff|accepted|refunded/,
    );
  });

  it('fit many tranches of trillions on their pages', async () => {
    const events = Array.from(
      { length: 40 },
      (_, at) => `2024-01-10 drawdown 999999999999.99 tranche=${'Ж'.repeat(50)}${at}`,
    );
    const bytes = await actPdf(
      actOf(
        byTenor([
          ...events,
          '2024-02-09 prepayment 2500000000000',
          '2024-02-12 write-off 2500000000000 kind=principal',
        ]),
        '2024-02-29',
      ),
    );
    expect((await pdfPages(bytes))[1]).toMatch(/^Транш Дата/);
    expect(await pdfOverflows(bytes)).toEqual([]);
  });

  it('say that an act is withdrawn, and why', async () => {
    const replaces = {
      revision: 1,
      causes: [message('journal.currency-changed', { from: 'RUB', to: 'CNY' })],
    };
    const act = actOf(byTenor(), '2024-02-29', { figures: undefined, revision: 2, replaces });
    const sheet = JSON.stringify(await sheetRows(await actXlsx(act)));
    for (const text of [sheet, await pdfText(await actPdf(act))]) {
      expect(text).toContain('Акт отозван');
      expect(text).toContain('валюта договора изменена с RUB на CNY');
    }
    expect(act.replaces?.causeDetails).toMatchObject(replaces.causes);
  });
});

it('shows all capitalised interest as one tranche, and as a move from interest to principal', async () => {
  const contract = loan({ side: 'lender', product: 'deposit', interest: { capitalise: 'yes' } });
  const figures = figuresOf(inputs(contract, ['2024-01-10 drawdown 3660000']), '2024-02-29');
  // 29 days at 10% on 3,681,000.
  expect(figures.tranches).toMatchObject([
    { remainder: { amount: '3660000.00' } },
    { capitalised: true, broughtForward: '21000.00', drawn: '29166.39' },
  ]);
  expect(figures.balances).toMatchObject([
    { kind: 'principal', added: '0.00', capitalised: '29166.39', closing: '3710166.39' },
    {
      kind: 'interest',
      added: '29166.39',
      capitalised: '-29166.39',
      paid: '0.00',
      closing: '0.00',
    },
  ]);
  const day = parseDay('2024-02-29');
  const act = buildAct({
    contract,
    monthEnd: day,
    figures,
    revision: 1,
    issuedOn: day,
    language: 'ru',
  });
  expect(passesSchema(act)).toBe(true);
  expect(await pdfText(await actPdf(act))).toMatch(
    /капитализация.*задолженность банка.*От вкладчика/s,
  );
});
