// Loaded before the binary with --import. KILL_AT="after commit 3" sends the process SIGKILL once
// its third commit is done, so that a kill never depends on timing. The other steps are `placement`,
// which gives a finished file its name, and `removal`. A process that lives prints its counts.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import Database from 'better-sqlite3';

const counts = { commit: 0, placement: 0, removal: 0 };

function reach(point) {
  if (point === process.env.KILL_AT) {
    process.kill(process.pid, 'SIGKILL');
  }
}

function step(kind, work) {
  counts[kind] += 1;
  reach(`before ${kind} ${counts[kind]}`);
  try {
    return work();
  } finally {
    reach(`after ${kind} ${counts[kind]}`);
  }
}

const statements = Object.getPrototypeOf(new Database(':memory:').prepare('SELECT 1'));
const { run } = statements;
statements.run = function (...values) {
  const work = () => run.apply(this, values);
  return this.source === 'COMMIT' ? step('commit', work) : work();
};

// The promised forms are made synchronous too, so that all the steps before a kill are done.
const KINDS = { link: 'placement', rename: 'placement', rm: 'removal' };
for (const [name, kind] of Object.entries(KINDS)) {
  const original = fs[`${name}Sync`];
  fs[`${name}Sync`] = (path, ...rest) =>
    fs.existsSync(path) ? step(kind, () => original(path, ...rest)) : original(path, ...rest);
  fs.promises[name] = async (...values) => fs[`${name}Sync`](...values);
}
syncBuiltinESMExports();

process.on('exit', () => fs.writeSync(2, `\n${JSON.stringify(counts)}`));
