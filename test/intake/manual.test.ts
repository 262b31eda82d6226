import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EVENT_WORDS, eventsLayout } from '../../shared/intake/tables/events.js';
import { REGISTER_COLUMNS } from '../../shared/intake/tables/register-columns.js';
import { file, read, values } from './files.js';

const page = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8');
const manual = page('files') + page('register');

test("the manual's examples are read cleanly", async () => {
  const examples = [...manual.matchAll(/```(csv|yaml)\r?\n(.*?)```/gs)].filter(
    ([, , text]) => !text.includes('constants:'),
  );
  const batch = await read(examples.map(([, type, text], at) => file(`${at}.${type}`, text)));
  expect(values(batch.contracts).map(({ id }) => id)).toEqual([
    '007',
    'fixed-1',
    'line-2',
    'deposit-3',
  ]);
  expect(values(batch.events).map(({ amount }) => amount)).toEqual([
    150_000_050n,
    50_000_000n,
    2_500_000_000n,
    1_000_000_000n,
  ]);
  expect(batch.warnings).toEqual([]);
});

test('the manual names every column and type, in both languages', () => {
  const columns = [
    ...eventsLayout.columns,
    ...REGISTER_COLUMNS.filter(({ name }) => !/^borrower./.test(name)),
  ];
  const words = [
    ...columns.flatMap(({ name, headings }) => [`\`${name}\``, headings[0]]),
    ...EVENT_WORDS.names.flatMap((name) => [`\`${name}\``, EVENT_WORDS.spellings[name][0]]),
  ];
  expect(words.filter((word) => !manual.includes(word))).toEqual([]);
});
