import { describe, expect, it } from 'vitest';
import { about, message } from '../../shared/messages/message.js';
import { reworded } from '../../shared/messages/reword.js';
import { word, worded } from '../../shared/messages/word.js';
import { countedRu } from '../../shared/messages/wording.js';

const voided = worded(message('cause.contract-voided'));
const more = worded(message('more', { count: 2 }));
const [VOIDED, MORE] = ['договор аннулирован', 'и ещё 2'];

describe('a result in another language', () => {
  it('has the message or the error beside each code worded again, at any depth', () => {
    const { code, values } = voided;
    const result = {
      checks: [{ notes: [voided] }],
      failed: [{ id: 'a', error: voided.message, code, values }],
    };
    expect(reworded(result, 'ru')).toEqual({
      checks: [{ notes: [{ code, values, message: VOIDED }] }],
      failed: [{ id: 'a', error: VOIDED, code, values }],
    });
  });

  it.each([
    [{ cause: '', causeDetails: voided }, { cause: VOIDED }],
    [{ warnings: ['', ''], warningDetails: [voided, more] }, { warnings: [VOIDED, MORE] }],
    [{ doubtful: [''], doubtfulDetails: [more] }, { doubtful: [MORE] }],
    [{ grounds: '', groundDetails: [voided, more] }, { grounds: `${VOIDED}; ${MORE}` }],
    [{ warnings: [], warningDetails: [] }, { warnings: [] }],
  ])('has each field of prose worded from its details: %#', (result, expected) => {
    expect(reworded(result, 'ru')).toMatchObject(expected);
  });

  it('keeps the values of a message as they are', () => {
    const nested = worded(about('линия', voided));
    expect(reworded(nested, 'ru')).toEqual({ ...nested, message: `линия: ${VOIDED}` });
  });

  it('keeps what is no message, and a cause that format 1 stored', () => {
    const stored = worded(message('text', { text: 'the contract was voided' }));
    const result = {
      message: 'a note',
      code: '810',
      bank: 'a bank',
      bankDetails: { account: '40702810' },
      entries: [null, 1, { cause: stored.message, causeDetails: stored }],
    };
    expect(reworded(result, 'ru')).toEqual(result);
  });

  it('leaves the original as it was', () => {
    const result = { cause: voided.message, causeDetails: voided };
    const before = structuredClone(result);
    reworded(result, 'ru');
    expect(result).toEqual(before);
    expect(reworded(result, 'en')).toEqual(before);
  });
});

describe('Russian words', () => {
  it('write dates the Russian way, in a message within a message', () => {
    const closed = about('завод', message('close.closed-later', { through: '2024-09-30' }));
    expect(word(closed, 'ru')).toBe('завод: период уже закрыт по 30.09.2024, и открыть его нельзя');
  });

  it.each([
    '0 дней',
    '1 день',
    '2 дня',
    '5 дней',
    '11 дней',
    '14 дней',
    '21 день',
    '112 дней',
    '124 дня',
  ])('count %s', (text) =>
    expect(countedRu(Number.parseInt(text, 10), 'день', 'дня', 'дней')).toBe(text),
  );
});
