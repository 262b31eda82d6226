import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import type { ReplayInputs } from '../../../shared/accrual/history.js';
import { formatDay, parseDay } from '../../../shared/basics/day.js';
import { localMoney } from '../../../shared/messages/locale.js';
import { message } from '../../../shared/messages/message.js';
import { noticeFigures } from '../../../shared/reports/notice/figures.js';
import {
  buildNotice,
  type NoticeRequest,
  noticeDetails,
  noticeSchema,
} from '../../../shared/reports/notice/notice.js';
import { noticePdf } from '../../../shared/reports/notice/pdf.js';
import { bond, inputs, loan, replayOn, type Terms } from '../../support/contracts.js';
import { inputsOf, sampleBook } from '../../support/generated-contracts.js';
import { pdfOverflows, pdfPages, pdfText } from '../../support/read-documents.js';
import { englishIn } from './english.js';

const lender = {
  name: 'ПАО «Банк»',
  inn: '0000000032',
  account: '40702810000000000003',
  bic: '040000001',
};
const passesSchema = new Ajv2020().compile(z.toJSONSchema(noticeSchema));

function drawn(terms: Terms = {}) {
  return inputs(loan({ number: '№ 12/2024', lender, ...terms }), ['2024-01-10 drawdown 3660000']);
}

function noticeOf(given: ReplayInputs, date: string, changes: Partial<NoticeRequest> = {}) {
  const dueDate = parseDay(date);
  const figures = noticeFigures(replayOn(given, date), dueDate);
  const { contract } = given;
  const notice = buildNotice({
    contract,
    dueDate,
    figures,
    revision: 1,
    issuedOn: dueDate,
    language: 'ru',
    ...changes,
  });
  expect(passesSchema(notice), JSON.stringify(passesSchema.errors)).toBe(true);
  return notice;
}

describe('the purpose text', () => {
  it('cites the contract and what is paid', () => {
    expect(noticeOf(drawn({ signed: '2024-01-09' }), '2024-01-31').purpose).toBe(
      'Оплата по договору № 12/2024 от 09.01.2024: проценты за 11.01.2024-31.01.2024. НДС не облагается.',
    );
    expect(noticeOf(drawn(), '2024-07-10', { language: 'en' }).purpose).toBe(
      'Payment under agreement No. 12/2024 dated 10 Jan 2024: principal 3660000.00, interest 12000.00 for 29 Jun 2024-10 Jul 2024. No VAT.',
    );
    expect(
      noticeOf(drawn({ number: undefined, title: 'Договор займа № 7' }), '2024-01-31').purpose,
    ).toContain('по договору займа № 7 от 10.01.2024');
    expect(noticeOf(inputs(bond({ isin: 'RU000A000001' })), '2024-02-09').purpose).toContain(
      'по облигациям ISIN RU000A000001: купонный доход',
    );
  });

  it('keeps the date and fits a payment order, however long the number', () => {
    const { purpose } = noticeOf(
      drawn({ number: 'Я'.repeat(500), settlement: 'recorded' }),
      '2024-07-10',
    );
    expect(purpose).toContain('от 10.01.2024');
    expect(purpose?.length).toBeLessThanOrEqual(210);
  });
});

describe('a revision', () => {
  const replaced = (total: bigint, paid?: bigint) => ({
    revision: 2,
    replaces: {
      revision: 1,
      total,
      paid,
      causes: [message('repricing.key-rate-rose', { from: '16.00', to: '18.00' })],
    },
  });

  it('states the difference, and asks for the whole of an unpaid bill', async () => {
    const notice = noticeOf(drawn(), '2024-01-31', replaced(2_000_000n, 0n));
    expect(notice).toMatchObject({ payable: '21000.00', replaces: { difference: '1000.00' } });
    const text = await pdfText(await noticePdf(notice));
    expect(text).toContain('заменяет редакцию 1');
    expect(text).toContain('+1 000,00 руб.');
    expect(text).toContain('ключевая ставка выросла с 16,00% до 18,00%');
    expect(englishIn(text, ['loan'])).toEqual([]);
    expect(notice.replaces).toMatchObject({
      causes: ['ключевая ставка выросла с 16,00% до 18,00%'],
      causeDetails: [{ code: 'repricing.key-rate-rose' }],
    });
  });

  it('asks only for the rest of a paid bill, and gives the waiver of a penalty it caused', async () => {
    const { revision, replaces } = replaced(2_000_000n, 2_000_000n);
    const penaltyCaused = {
      amount: 500n,
      from: parseDay('2024-02-01'),
      until: parseDay('2024-02-05'),
    };
    const notice = noticeOf(drawn(), '2024-01-31', {
      revision,
      replaces: { ...replaces, penaltyCaused },
    });
    expect(notice).toMatchObject({ total: '21000.00', payable: '1000.00' });
    expect(notice.purpose).toMatch(/^Доплата/);
    const text = await pdfText(await noticePdf(notice));
    expect(text).toContain('К доплате: 1 000,00 руб. Одна тысяча рублей 00 копеек');
    expect(text).toContain('contract,date,type,until loan,2024-02-01,penalty-waiver,2024-02-05');
  });

  it('states a refund', async () => {
    const notice = noticeOf(drawn(), '2024-01-31', replaced(2_500_000n, 2_500_000n));
    expect(notice).toMatchObject({ payable: '0.00', replaces: { refundable: '4000.00' } });
    expect(await pdfText(await noticePdf(notice))).toContain(
      'К возврату или зачёту: 4 000,00 руб.',
    );
  });

  it('withdraws a bill that is no longer due', async () => {
    const changes = {
      ...replaced(2_100_000n, 500_000n),
      figures: undefined,
      language: 'en',
    } as const;
    const notice = noticeOf(drawn(), '2024-01-31', changes);
    expect(notice).toMatchObject({ status: 'withdrawn', total: '0.00', lines: [] });
    const text = await pdfText(await noticePdf(notice));
    expect(text).toContain('This notice is withdrawn');
    expect(text).toContain('-21,000.00 RUB');
    expect(text).toContain('To be refunded or set off: 5,000.00 RUB');
    expect(text).not.toContain('Purpose');
  });

  it('is called for by new bank details, and not by other terms', () => {
    const details = noticeDetails(loan({ lender }), 'ru');
    expect(noticeDetails(loan({ lender: { ...lender, bic: '040000002' } }), 'ru')).not.toBe(
      details,
    );
    expect(noticeDetails(loan({ lender, maturity: '2025-01-10' }), 'ru')).toBe(details);
  });
});

describe('the PDF', () => {
  it('shows the parties, the amount in figures and words, and the calculation', async () => {
    const notice = noticeOf(drawn(), '2024-01-31');
    const text = await pdfText(await noticePdf(notice));
    expect(text).toContain('ПАО «Банк» ИНН 0000000032 Р/с 40702810000000000003 БИК 040000001');
    expect(text).toContain('К оплате: 21 000,00 руб. Двадцать одна тысяча рублей 00 копеек');
    expect(text).toContain(notice.purpose);
    expect(text).toContain('11.01.2024 31.01.2024 21 366 3 660 000,00 10,00 21 000,00');
  });

  it('is made from the JSON alone', async () => {
    const notice = noticeOf(drawn(), '2024-01-31');
    const stored = noticeSchema.parse(JSON.parse(JSON.stringify(notice)));
    expect(await noticePdf(stored)).toEqual(await noticePdf(notice));
  });

  it('repeats the header of a long table, and loses no row', async () => {
    const fixings = Array.from(
      { length: 190 },
      (_, at) => `${formatDay(parseDay('2024-01-09') + at)} RUONIA 15.${at % 10}`,
    );
    const rate = { type: 'floating', index: 'RUONIA', spread: '2' };
    const given = inputs(
      loan({ interest: { schedule: { every: 'year' }, rate } }),
      ['2024-01-10 drawdown 3660000'],
      fixings,
    );
    const pages = await pdfPages(
      await noticePdf(noticeOf(given, '2024-07-10', { language: 'en' })),
    );
    expect(pages.length).toBeGreaterThan(3);
    for (const [at, page] of pages.entries()) {
      expect(page).toContain('From To Days Basis Balance');
      expect(page).toContain(`Page ${at + 1} of ${pages.length}`);
    }
    expect(pages.join(' ').match(/ 1 366 3,660,000\.00 /g)).toHaveLength(182);
  });

  it('keeps any name as text, and on the page', async () => {
    const name = `=1+1 <b> ${'Ш'.repeat(1900)} конец`;
    const given = drawn({
      id: '../x',
      title: name,
      lender: { name, bank: name },
      borrower: { name: 'a\nb' },
    });
    const bytes = await noticePdf(noticeOf(given, '2024-01-31'));
    expect(await pdfText(bytes)).toMatch(/=1\+1 <b> .*конец/);
    expect(await pdfOverflows(bytes)).toEqual([]);
  });

  it('shows every amount of every kind of contract, with no English in a Russian one', async () => {
    const book = await sampleBook(process.env.KOPECK_LONG_TESTS === '1' ? 30 : 10);
    for (const [at, generated] of book.entries()) {
      const given = inputsOf(generated);
      const last = replayOn(given, generated.lastDay).dues.findLast((due) => due.workings);
      const language = at % 3 ? 'ru' : 'en';
      const notice = noticeOf(given, formatDay(last?.date ?? given.contract.start), { language });
      const bytes = await noticePdf(notice);
      const text = await pdfText(bytes);
      const shown = notice.lines.flatMap((line) => [line, ...(line.calculation?.rows ?? [])]);
      for (const amount of [notice.total, notice.payable, ...shown.map((item) => item.amount)]) {
        expect(text).toContain(localMoney(amount, language).replaceAll('\u00a0', ' '));
      }
      expect(await pdfOverflows(bytes)).toEqual([]);
      const typed = [notice.contract, ...shown.flatMap((item) => item.tranche ?? [])];
      expect(englishIn(text, typed).length > 0, text).toBe(language === 'en');
    }
  });
});

it.each([
  ['month-start', true],
  ['daily', false],
])('a notice under a %s reset says whether the index is read on the 1st', async (reset, isSaid) => {
  const rate = { type: 'floating', index: 'KEY_RATE', spread: '2', reset };
  const fixings = [{ index: 'KEY_RATE', date: '2023-12-18', rate: '16' }];
  const given = inputs(loan({ interest: { rate } }), ['2024-01-10 drawdown 3660000'], fixings);
  const text = await pdfText(await noticePdf(noticeOf(given, '2024-01-31')));
  expect(text.includes('на первое число месяца')).toBe(isSaid);
});
