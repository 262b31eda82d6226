import { expect, it } from 'vitest';
import * as z from 'zod';
import { day, money, name, positiveRate, wholeNumber } from '../../shared/basics/fields.js';
import { check, readDocument } from '../../shared/basics/schema-faults.js';
import { issueText } from '../../shared/basics/schema-issue.js';
import { message } from '../../shared/messages/message.js';
import { word } from '../../shared/messages/word.js';

const tagged = z.discriminatedUnion('вид', [z.object({ вид: z.literal('заём') })]);
const ownWords = { error: issueText(message('rate.not-positive')) };

it.each([
  [z.string(), undefined, 'field.missing'],
  [z.string(), 5, 'value.wrong-form'],
  [z.int(), 1.5, 'value.wrong-form'],
  [z.object({}), [], 'value.wrong-form'],
  [z.union([day, z.array(day)]), {}, 'value.wrong-form'],
  [z.union([day, z.array(day)]), '32.01.2024', 'date.unreadable'],
  [z.xor([z.string(), z.string()]), 'а', 'value.not-allowed'],
  [z.enum(['да']), undefined, 'field.missing-choice'],
  [z.enum(['да']), [], 'value.not-a-choice'],
  [tagged, { вид: 'займ' }, 'value.not-a-choice'],
  [z.strictObject({ срок: day }), { сорк: 1 }, 'field.unknown'],
  [z.array(day).min(1), [], 'list.too-short'],
  [z.array(z.int()).max(1), [1, 2], 'list.too-long'],
  [z.tuple([z.int()]), [1, 2], 'list.too-long'],
  [z.string().min(1), '', 'text.empty'],
  [z.string().min(3), 'а', 'text.too-short'],
  [z.string().max(1), 'аб', 'text.too-long'],
  [z.int().positive(), 0, 'number.too-small'],
  [z.int().max(3), 4, 'number.too-large'],
  [z.int().multipleOf(5), 4, 'number.not-a-multiple'],
  [z.iso.date(), 'вчера', 'text.unlike-example'],
  [z.string().regex(/^[0-9]$/), 'а', 'text.unlike-pattern'],
  [z.string().startsWith('я'), 'а', 'text.wrong-beginning'],
  [z.string().endsWith('я'), 'а', 'text.wrong-ending'],
  [z.uuid(), 'а', 'value.not-allowed'],
  [z.record(z.string().max(1), z.int()), { аб: 1 }, 'text.too-long'],
  [z.string().refine(() => false), 'а', 'value.not-allowed'],
  [z.int().min(1, ownWords), 0, 'rate.not-positive'],
  [money, 0.1, 'number.float'],
  [money, '-1', 'number.negative'],
  [money, '0.001', 'amount.finer-than-kopeck'],
  [positiveRate, '0', 'rate.not-positive'],
  [wholeNumber(1, 12), '13', 'number.out-of-range'],
  [day, '1989-12-31', 'date.out-of-range'],
  [name, ' ', 'name.empty-or-unprintable'],
])('gives one code, and Russian with no English in it: %#', (schema, value, code) => {
  const { faults } = check(schema, value);
  expect(faults.map((fault) => fault.message.code)).toEqual([code]);
  expect(word(faults[0].message, 'ru')).not.toMatch(/[a-z]/i);
});

it('words a fault in both languages, with its suggestion and its dates', () => {
  const schema = z.strictObject({ kind: z.enum(['loan', 'bond']), start: day });
  const { faults } = check(schema, { kind: 'laon', start: '03/04/2024' });
  expect(faults.map((fault) => word(fault.message, 'en'))).toEqual([
    '"laon" is not one of loan, bond; did you mean "loan"?',
    '"03/04/2024" is ambiguous: it could be 2024-04-03 or 2024-03-04; write one of those',
  ]);
  expect(faults.map((fault) => word(fault.message, 'ru'))).toEqual([
    '«laon» не входит в число допустимых значений: loan, bond; возможно, имелось в виду «loan»',
    '«03/04/2024» можно прочесть двояко: 03.04.2024 или 04.03.2024; напишите одну из этих дат',
  ]);
});

it('throws every fault with its place', () => {
  const schema = z.object({ dates: z.array(day), id: name });
  expect(() => readDocument(schema, { dates: [null] }, { file: 'input' })).toThrow(
    'input, dates.0: found "null", expected a single value\ninput, id: is missing',
  );
});
