import { expect, it } from 'vitest';
import { bookingWarnings } from '../../shared/accrual/booking-warnings.js';
import { forecast } from '../../shared/accrual/forecast.js';
import type { ReplayInputs } from '../../shared/accrual/history.js';
import { summarise, summarySchema } from '../../shared/accrual/summary.js';
import { parseDay } from '../../shared/basics/day.js';
import { eventName } from '../../shared/contracts/event.js';
import type { Language } from '../../shared/messages/locale.js';
import { word } from '../../shared/messages/word.js';
import { bond, event, inputs, loan, replayOn } from '../support/contracts.js';

const DRAWN = '2024-01-10 drawdown 1000';

function warnings(given: ReplayInputs, from: string, asOf: string, language: Language = 'en') {
  return bookingWarnings(forecast(given, parseDay(asOf)), given.market, parseDay(from)).map(
    (warning) => word(warning, language).replaceAll('\u00a0', ' '),
  );
}

it('warns of a breach, and says how to waive it', () => {
  const given = inputs(loan({ limit: { amount: '600' } }), [DRAWN]);
  expect(warnings(given, '2024-01-10', '2024-01-11')).toEqual([
    'loan: the drawdown of 1000.00 on 2024-01-10 breaks the terms: it takes the sum of all drawdowns to 1000.00, over the limit of 600.00 by 400.00 (if the parties agreed to it, add "waived: yes" to its row)',
  ]);
  expect(warnings(given, '2024-01-10', '2024-01-11', 'ru')).toEqual([
    'loan: выдача на 1 000,00 от 10.01.2024 нарушает условия договора: сумма всех выдач достигает 1 000,00 и превышает лимит 600,00 на 400,00 (если стороны это согласовали, укажите в строке события «waived: да»)',
  ]);
});

it('warns when only the forecast lacks an input', () => {
  const rate = { type: 'floating', index: 'KEY_RATE', spread: '1' };
  const given = inputs(loan({ interest: { rate } }), [DRAWN]);
  expect(warnings(given, '2024-01-10', '2024-01-10', 'ru')).toEqual([
    expect.stringContaining(
      'платежи рассчитать нельзя: нет значения ключевой ставки ни на 11.01.2024',
    ),
  ]);
});

it.each([
  ['2024-01-10 buy quantity=5', 'buy of 5 on 2024-01-10', 'покупка 5 шт. от 10.01.2024'],
  ['2024-01-10 no-extension', 'no-extension on 2024-01-10', 'отказ от пролонгации от 10.01.2024'],
])('names the event %s', (line, en, ru) => {
  const name = eventName(event(line));
  expect([word(name, 'en'), word(name, 'ru')]).toEqual([en, ru]);
});

it('summarises within its schema', () => {
  for (const given of [inputs(loan(), [DRAWN]), inputs(bond())]) {
    const summary = summarise(replayOn(given, '2024-03-01'));
    expect(summarySchema.parse(summary)).toEqual(summary);
  }
});
