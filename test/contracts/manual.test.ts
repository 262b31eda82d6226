import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse as parseYaml } from 'yaml';
import * as z from 'zod';
import { contractSchema } from '../../shared/contracts/contract.js';
import { eventSchema } from '../../shared/contracts/event.js';
import { settingsSchema } from '../../shared/contracts/settings.js';

const manual = readFileSync('docs/contracts.md', 'utf8');

/** Every field name and every fixed value in a JSON Schema. */
function wordsOf(node: unknown): string[] {
  if (typeof node !== 'object' || node === null) {
    return [];
  }
  const { properties = {}, enum: values = [] } = node as { properties?: object; enum?: string[] };
  return [...Object.keys(properties), ...values, ...Object.values(node).flatMap(wordsOf)];
}

it('names every field and value of contracts, events and settings', () => {
  const quoted = manual.match(/`[^`\n]+`/g) ?? [];
  const named = new Set(quoted.flatMap((text) => text.split(/[^\w$/-]+/)));
  const words = [contractSchema, eventSchema, settingsSchema].flatMap((schema) =>
    wordsOf(z.toJSONSchema(schema, { io: 'input' })),
  );
  expect(words).toContain('fallbackFrom');
  expect(words.filter((word) => !named.has(word))).toEqual([]);
});

it('shows valid documents', () => {
  const kinds = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text = '']) => {
    const document = parseYaml(text, { schema: 'failsafe' });
    return (document.kind === 'settings' ? settingsSchema : contractSchema).parse(document).kind;
  });
  expect(kinds).toEqual(['loan', 'loan', 'settings']);
});
