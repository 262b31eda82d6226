import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { kopeck, ROOT, scratchFolder } from '../support/cli.js';
import { DEMO_DATE, example } from './homes.js';

/** Has Node name on standard error each module that it imports. */
function importLogger() {
  const folder = scratchFolder({
    'register.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
    'hooks.mjs': `import { writeSync } from 'node:fs';
      export function load(url, context, next) { writeSync(2, url + '\\n'); return next(url, context); }`,
  });
  return { NODE_OPTIONS: `--import=${pathToFileURL(join(folder, 'register.mjs'))}` };
}

it.each(['calc', 'schedule'])(
  '%s on files loads no other command, no SQLite and no AWS code',
  async (name) => {
    const args = [name, example('loans/late-loan'), '--date', DEMO_DATE];
    const { status, stderr } = await kopeck(args, { env: importLogger() });
    expect(status, stderr).toBe(0);
    // Chunks that a dynamic import loads are named after their module.
    expect(stderr.match(/(?<=dist\/cli\/)(?!chunk)[a-z-]+(?=-)/g)).toEqual([name]);
    expect(stderr).not.toMatch(/sqlite|classic-level|@aws-sdk|undici|pdfkit/);
  },
);

it('the Lambda bundles hold no native code', () => {
  const folder = join(ROOT, 'dist/functions');
  const bundles = readdirSync(folder).filter((name) => name.endsWith('.mjs'));
  const isNative = (name: string) =>
    /better-sqlite3|classic-level|\.node["']/.test(readFileSync(join(folder, name), 'utf8'));
  expect(bundles.length).toBeGreaterThan(0);
  expect(bundles.filter(isNative)).toEqual([]);
});
