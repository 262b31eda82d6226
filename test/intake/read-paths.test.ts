import { rmSync, symlinkSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../shared/intake/limits.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import { scratchFolder } from '../support/cli.js';
import { LOAN, values } from './files.js';

const readAt = async (paths) => readInput({ files: await filesAt(paths) });
const fine = (contract) => `contract,date,type\n${contract},2024-01-15,fine`;
const STRANGERS = {
  'README.md': '# Loans',
  'expected.json': '[{"id":"a"}]',
  'notes.txt': 'Call the bank',
  'scan.pdf': '%PDF',
};

test('a folder is read in order, to any depth, and what is no input is named', async () => {
  const folder = scratchFolder({
    ...STRANGERS,
    'z.csv': fine('z'),
    'b/c.CSV': fine('c'),
    'a.yml': LOAN,
    '.kopeck/x.csv': '?',
    '~$z.xlsx': '?',
  });
  const batch = await readAt([folder]);
  expect(values(batch.events).map((event) => event.contract)).toEqual(['c', 'z']);
  expect(batch.contracts).toHaveLength(1);
  expect(batch.warnings.map((warning) => basename(warning.file)).sort()).toEqual(
    Object.keys(STRANGERS),
  );
});

test('a file that is reached twice is read once', async () => {
  const folder = scratchFolder({ 'a.csv': fine('a') });
  symlinkSync(folder, join(folder, 'loop'));
  expect((await readAt([folder, join(folder, 'a.csv')])).events).toHaveLength(1);
});

test.each(Object.keys(STRANGERS))('%s is an error when it is named', async (name) => {
  const folder = scratchFolder(STRANGERS);
  await expect(readAt([join(folder, name), folder])).rejects.toThrow(name);
});

test.each([
  ['a.yaml', 'id: a'],
  ['a.json', '{"id":"a","start":"2024-01-15"}'],
  ['a.json', '{"kind":"loan",'],
  ['a.csv', 'x,y\n1,2'],
  ['a.xlsx', ''],
])('a faulty %s is an error even in a folder', async (name, text) => {
  await expect(readAt([scratchFolder({ [name]: text })])).rejects.toThrow(name);
});

test('missing and oversized files are reported together', async () => {
  const folder = scratchFolder({ 'big.csv': '' });
  truncateSync(join(folder, 'big.csv'), LIMITS.fileBytes + 1);
  await expect(readAt([join(folder, 'none.csv'), folder])).rejects.toThrow(
    /none.csv: there is no such file.*\n.*big.csv: the file is larger/,
  );
});

test('a set of files that is too large is refused before any is loaded', async () => {
  const names = ['a', 'b', 'c', 'd', 'e'].map((name) => `${name}.csv`);
  const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, ''])));
  for (const name of names) {
    truncateSync(join(folder, name), LIMITS.fileBytes);
  }
  await expect(readAt([folder])).rejects.toMatchObject({
    message: 'this set of files is larger than the limit of 200 MB; split it',
  });
});

test('a file that goes between the listing and its turn is a problem of that file', async () => {
  const folder = scratchFolder({ 'a.csv': fine('a') });
  const files = await filesAt([folder]);
  rmSync(join(folder, 'a.csv'));
  await expect(readInput({ files })).rejects.toMatchObject({
    problems: [{ file: join(folder, 'a.csv'), code: 'path.not-found' }],
  });
});
