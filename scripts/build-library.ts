import { execFile } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

/** The package's entries, as plain modules with their types. `npm run typecheck` checks them. */
export async function buildLibrary(): Promise<void> {
  await rm('dist/lib', { recursive: true, force: true });
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  await promisify(execFile)(process.execPath, [compiler, '--project', 'tsconfig.build.json']);
}
