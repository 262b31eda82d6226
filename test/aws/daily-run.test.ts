import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SqsQueue } from 'aws-cdk-lib/aws-events-targets';
import { Queue } from 'aws-cdk-lib/aws-sqs';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { Kopeck } from '../../infra/kopeck.js';
import { parseDay } from '../../shared/basics/day.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import { calculate } from '../../shared/operations/calc.js';
import { importBatch } from '../../shared/operations/importing/import-batch.js';
import { receiptSchema } from '../../shared/operations/inbox/receipt.js';
import { S3Store } from '../../shared/storage/objects/s3-store.js';
import { ROOT } from '../support/cli.js';
import { type RateServer, startRateServer } from '../support/rate-server.js';
import { pdfText } from '../support/read-documents.js';
import { s3Client } from '../support/s3-server.js';
import { batchOf } from '../support/test-book.js';
import { type Cloud, deploy, newRole } from './stand-ins/cloud.js';
import { statementsOf } from './stand-ins/policies.js';
import { STACK, synthesise, type Template } from './stand-ins/template.js';

/** The tests follow one book through its life, so they run in order. */

const QUARTER_END = '2024-09-30';
const examples = async (...folders) =>
  readInput({ files: await filesAt(folders.map((name) => join(ROOT, 'examples', name))) });
const NOTICE = `notices/credit-line/${QUARTER_END}`;

const UNPRICED = {
  id: 'unpriced',
  kind: 'loan',
  settlement: 'assumed',
  start: '2024-09-02',
  maturity: '2025-09-02',
  limit: { amount: 1000000 },
  interest: {
    dayCount: 'ACT/ACT',
    schedule: { every: 'quarter', due: 'last-business-day' },
    rate: { type: 'floating', index: 'HOUSE_RATE', spread: 1 },
  },
};

let rates: RateServer;
let template: Template;
let cloud: Cloud;

beforeAll(async () => {
  const { fixings } = await examples('market');
  const { curves } = await examples('fund');
  rates = await startRateServer({
    fixings: fixings.map(({ value }) => value),
    curves: curves.map(({ value }) => value),
  });
  template = synthesise((stack) => {
    const sources = { cbrUrl: rates.env.KOPECK_CBR_URL, moexUrl: rates.env.KOPECK_MOEX_URL };
    const book = new Kopeck(stack, 'Book', { shards: 2, sources });
    const target = new SqsQueue(new Queue(stack, 'Consumer'));
    book.onNotice('Notices', target);
    book.onManifest('Manifests', target);
    book.grantSendFiles(newRole(stack, 'Sender'));
  });
  cloud = await deploy(template);
  // The key rate is left out, so no figure can be right unless it is downloaded.
  await importBatch(cloud.stored.book, await examples('loans', 'fund', 'credit'), { source: 'a' });
  await cloud.stored.import({
    'unpriced.json': UNPRICED,
    'events.csv': 'contract,date,type,amount\nunpriced,2024-09-02,drawdown,1000000',
  });
}, 300_000);

afterAll(async () => {
  await Promise.all([cloud?.close(), rates?.close()]);
  template?.remove();
});

let since: { logs: number; invocations: number };
beforeEach(() => {
  since = { logs: cloud.lambdas.logs.length, invocations: cloud.lambdas.invocations.length };
});
afterEach(() => {
  cloud.gateway.shouldFail = () => false;
  expect(cloud.gateway.denied.splice(0)).toEqual([]);
});

const logs = () => cloud.lambdas.logs.slice(since.logs);
const invoked = (name) =>
  cloud.lambdas.invocations.slice(since.invocations).filter((one) => one.name === name);
const keysOf = (events) => events.map(({ detail }) => detail.object.key);

/** The values that were logged for the very metric that an alarm watches. */
function seenBy(alarmName: string) {
  const alarm = template.one('CloudWatch::Alarm', alarmName);
  const { Namespace, MetricName, Dimensions } = alarm.Metrics?.[1].MetricStat.Metric ?? alarm;
  const isWatched = (entry) => (directive) =>
    directive.Namespace === Namespace &&
    directive.Metrics.some(({ Name }) => Name === MetricName) &&
    String(directive.Dimensions) === String(Dimensions.map(({ Name }) => Name)) &&
    Dimensions.every(({ Name, Value }) => entry[Name] === Value);
  return logs()
    .filter((entry) => entry._aws?.CloudWatchMetrics.some(isWatched(entry)))
    .map((entry) => entry[MetricName]);
}

function scheduledFor(time: string) {
  const { Input } = template.one('Scheduler::Schedule').Target;
  return JSON.parse(Input.replace('<aws.scheduler.scheduled-time>', time));
}

function failOnce(isMeant) {
  let hasFailed = false;
  cloud.gateway.shouldFail = (request) => {
    const fails = !hasFailed && isMeant(request);
    hasFailed ||= fails;
    return fails;
  };
}

async function put(name: string, content: string | Uint8Array) {
  const sender = s3Client(cloud.gateway.endpoint, cloud.roleOf('Sender'));
  await new S3Store(sender, cloud.bucket).replace(`inbox/${name}`, Buffer.from(content));
  return cloud.eventsOf('FileArrived').at(-1);
}

function deliver(event, changes = {}) {
  const detail = { ...event.detail, object: { ...event.detail.object, ...changes } };
  const body = JSON.stringify({ ...event, detail });
  return cloud.lambdas.invoke('inbox', { Records: [{ body }] });
}

async function receipt(name: string, version = 'latest') {
  const sender = s3Client(cloud.gateway.endpoint, cloud.roleOf('Sender'));
  const bytes = await new S3Store(sender, cloud.bucket).get(`receipts/${name}/${version}.json`);
  return receiptSchema.parse(JSON.parse(Buffer.from(bytes).toString()));
}

const keyRate = (rate: string) => `date,index,rate\n2024-09-16,KEY_RATE,${rate}\n`;

describe('the daily run', { timeout: 300_000 }, () => {
  it('books a quarter end, past a shard that fails once and a contract that fails for good', async () => {
    failOnce(({ action, key }) => action === 's3:PutObject' && key === `${NOTICE}/r1.pdf`);
    // It starts long after its time, and is still the run of that evening.
    const result = await cloud.execute(scheduledFor('2024-09-30T17:00:00Z'));

    expect(result).toMatchObject({ date: QUARTER_END, published: true, failed: 1 });
    expect(invoked('accrue').flatMap(({ reply }) => reply.errorType ?? [])).toEqual([
      'StorageError',
    ]);
    const manifest = await cloud.stored.report(result.manifest);
    expect(manifest.failed).toEqual([
      { id: 'unpriced', error: expect.stringContaining('HOUSE_RATE') },
    ]);
    expect(manifest.objects.map(({ key }) => key)).toEqual(
      expect.arrayContaining([
        `${NOTICE}/r1.pdf`,
        'reconciliation/credit-line/2024-09/r1.pdf',
        'statements/2024-Q3/r1.xlsx',
        `nav/example-fund/${QUARTER_END}/r1.json`,
        `journal/${QUARTER_END}/r1.csv`,
      ]),
    );
    expect(seenBy('FailedContracts')).toEqual([1]);
    expect(seenBy('NoRun')).toEqual([1]);
    expect(logs()).toContainEqual(
      expect.objectContaining({
        level: 'ERROR',
        service: STACK,
        execution: 'an-execution',
        runId: invoked('plan')[0].reply.result.runId,
        contract: 'unpriced',
      }),
    );
  });

  it('leaves the totals that the files give, and a notice that reads the same', async () => {
    const batch = await examples('market', 'loans');
    const { contracts } = await calculate(batch, parseDay(QUARTER_END));
    for (const { id, earned } of contracts) {
      expect((await cloud.stored.ledger(id)).totals).toEqual(earned);
    }
    const dues = contracts
      .find(({ id }) => id === 'credit-line')
      .dues.filter(({ date }) => date === QUARTER_END);
    const notice = await cloud.stored.report(`${NOTICE}/r1.json`);
    const amounts = (lines) => lines.map(({ kind, amount }) => `${kind} ${amount}`).sort();
    expect(dues).toHaveLength(3);
    expect(amounts(notice.lines)).toEqual(amounts(dues));
    const text = await pdfText(await cloud.stored.book.reports.get(`${NOTICE}/r1.pdf`));
    expect(text).toContain('Примерный завод');
    expect(text.replace(/[ ,.]/g, '')).toContain(notice.total.replace('.', ''));
  });

  it('tells consumers of each notice once, and of the manifest last', async () => {
    const notices = (await cloud.stored.keys('notices/')).filter((key) => key.endsWith('.json'));
    expect(keysOf(cloud.eventsOf('Notices')).sort()).toEqual(notices.sort());
    const manifest = `runs/${QUARTER_END}/manifest.json`;
    expect(keysOf(cloud.eventsOf('Manifests'))).toEqual([manifest]);
    expect(cloud.gateway.created.at(-1).key).toBe(manifest);
  });

  it('changes nothing when it is started twice', async () => {
    const before = await cloud.stored.keys();
    const result = await cloud.execute(scheduledFor('2024-09-30T17:00:00Z'));
    expect(result).toMatchObject({ date: QUARTER_END, published: false });
    expect(await cloud.stored.keys()).toEqual(before);
  });

  it('takes the day of its start in Moscow when it is given no date', async () => {
    const execution = { name: 'by-hand', startedAt: '2024-09-30T21:00:00.000Z', request: {} };
    const plan = await cloud.lambdas.invoke('plan', { execution, warnings: [] });
    expect(plan.date).toBe('2024-10-01');
  });

  it('goes on from a cursor when a shard is short of time', async () => {
    const invoke = (name, event) => cloud.lambdas.invoke(name, event, 60_000);
    const result = await cloud.execute({ date: '2024-10-01', offline: true }, { invoke });
    expect(invoked('fetch')).toEqual([]);
    expect(invoked('accrue').filter(({ reply }) => reply.result.cursor).length).toBeGreaterThan(2);
    expect(result).toMatchObject({ published: true, contracts: 9, failed: 1 });
    expect((await cloud.stored.ledger('credit-line')).entries.at(-1).date).toBe('2024-10-01');
  });

  it('goes on when the download step itself fails, and reports the rate that is overdue', async () => {
    cloud.gateway.shouldFail = ({ role }) => role === cloud.roleOf('fetch');
    const result = await cloud.execute({ date: '2024-10-07' });
    const { warnings, stale } = await cloud.stored.report(result.manifest);
    expect(invoked('fetch')).toHaveLength(5);
    expect(warnings).toContainEqual(expect.stringContaining('the download did not finish'));
    expect(stale).toContainEqual({ label: 'KEY_RATE', lastDate: QUARTER_END });
    expect(seenBy('StaleFixings')).toEqual([stale.length]);
  });

  it('plans again when another run publishes first', async () => {
    let rival: Promise<unknown> | undefined;
    const invoke = async (name, event) => {
      if (name === 'publish') {
        rival ??= cloud.stored.run('2024-10-08');
        await rival;
      }
      return cloud.lambdas.invoke(name, event);
    };
    const result = await cloud.execute({ date: '2024-10-09', offline: true }, { invoke });
    expect(invoked('plan')).toHaveLength(2);
    expect(result).toMatchObject({ date: '2024-10-09', published: true });
  });

  it('gives up when it is always overtaken', async () => {
    const stubs = { accrue: { cursor: null }, publish: { overtaken: true } };
    const invoke = async (name, event) => stubs[name] ?? cloud.lambdas.invoke(name, event);
    await expect(cloud.execute({ mode: 'recalculate' }, { invoke })).rejects.toThrow();
    expect(invoked('plan')).toHaveLength(5);
  });

  it('fails on a lasting fault, and the next run puts its committed reports in place', async () => {
    const input = { date: '2024-10-10', offline: true };
    cloud.gateway.shouldFail = ({ action, key }) =>
      action === 's3:PutObject' && key.startsWith('journal/');
    await expect(cloud.execute(input)).rejects.toThrow('journal/2024-10-10/r1.csv');
    expect(seenBy('NoRun')).toEqual([]);
    expect(await cloud.stored.keys('runs/2024-10-10/')).toEqual([]);

    cloud.gateway.shouldFail = () => false;
    expect(await cloud.execute(input)).toMatchObject({ manifest: 'runs/2024-10-10/r1.json' });
    expect(await cloud.stored.keys('journal/2024-10-10/')).toHaveLength(1);
  });

  it.each([
    [{ date: '2199-01-01' }, 'that is in the future'],
    [{ date: '2024-02-30' }, 'request.date'],
    [{ dat: '2024-10-10' }, '"dat"'],
    [{ mode: 'recalculate', contract: 'absent' }, 'there is no contract "absent"'],
  ])('refuses %j at once, with no retry', async (input, message) => {
    await expect(cloud.execute(input)).rejects.toThrow(message);
    expect(invoked('plan')).toHaveLength(1);
    expect(invoked('accrue')).toEqual([]);
  });
});

describe('the inbox', () => {
  it('imports a contract, and leaves a receipt that its sender can read', async () => {
    await deliver(await put('loans/new.json', JSON.stringify({ ...UNPRICED, title: 'Новый' })));
    expect(await receipt('loans/new.json')).toMatchObject({
      status: 'imported',
      counts: { contracts: { changed: 1 } },
    });
    expect(seenBy('RefusedFiles')).toEqual([]);
  });

  it('refuses a bad file whole, and names its row', async () => {
    const before = (await cloud.stored.book.reference.load()).version;
    await deliver(await put('bad.csv', `${keyRate('19.10')}2024-09-17,KEY_RATE,lots\n`));
    expect(await receipt('bad.csv')).toMatchObject({
      status: 'refused',
      problems: [{ file: 'bad.csv', row: 3, field: 'rate' }],
    });
    expect((await cloud.stored.book.reference.load()).version).toBe(before);
    expect(seenBy('RefusedFiles')).toEqual([1]);
  });

  it('refuses a file that is too large without reading it, and passes over a folder', async () => {
    await deliver(await put('huge.csv', 'x'), { size: 2 ** 30, 'version-id': 'unreadable' });
    await deliver(await put('folder/', ''));
    expect((await receipt('huge.csv')).problems[0].message).toContain('larger than the limit');
    expect(await cloud.stored.keys('receipts/folder')).toEqual([]);
  });

  it('finds a file whether or not its event encodes the name', async () => {
    await deliver(await put('a+b 100%.csv', keyRate('19.00')));
    await deliver(await put('ставки 1.csv', keyRate('19.00')), {
      key: `inbox/${encodeURIComponent('ставки')}+1.csv`,
    });
    expect((await receipt('a+b 100%.csv')).status).toBe('imported');
    expect((await receipt('ставки 1.csv')).status).toBe('imported');
  });

  it('leaves a file to the queue when storage fails, and takes it at the next try', async () => {
    const event = await put('retried.csv', keyRate('19.05'));
    failOnce(({ action }) => action === 'dynamodb:PutItem');
    await expect(deliver(event)).rejects.toThrow('InjectedFault');
    expect(await cloud.stored.keys('receipts/retried.csv/')).toEqual([]);
    await deliver(event);
    expect((await receipt('retried.csv')).counts.fixings.changed).toBe(1);
  });

  it('lets neither a repeated nor a late event undo a correction', async () => {
    const first = await put('rates.csv', keyRate('19.10'));
    const late = await put('rates.csv', keyRate('19.20'));
    const last = await put('rates.csv', keyRate('19.50'));
    await deliver(first);
    await deliver(last);
    const { version } = await cloud.stored.book.reference.load();
    await deliver(late);
    await deliver(first);
    await deliver(last);
    expect((await cloud.stored.book.reference.load()).version).toBe(version);
    const receipts = await Promise.all(
      [first, late, last].map(({ detail }) => receipt('rates.csv', detail.object['version-id'])),
    );
    expect(receipts.map(({ status }) => status)).toEqual(['imported', 'refused', 'imported']);
    expect(await receipt('rates.csv')).toEqual(receipts[2]);
  });
});

describe('a recalculation', { timeout: 300_000 }, () => {
  const recalculate = (event) => cloud.lambdas.invoke('recalculate', event);
  const contractsIn = ({ corrections }) => [
    ...new Set(corrections.map(({ contract }) => contract)),
  ];

  it('shows in a dry run what the corrected rate would change, and writes nothing', async () => {
    const { calls } = cloud.gateway;
    const from = calls.length;
    const preview = await recalculate({ dryRun: true });
    expect(contractsIn(preview)).toContain('credit-line');
    expect(contractsIn(preview).length).toBeGreaterThan(1);
    expect(calls.slice(from).filter(({ action }) => /Put|Delete|Start/.test(action))).toEqual([]);
  });

  it('refuses a misspelt field, which would have made it real', async () => {
    await expect(recalculate({ dryrun: true })).rejects.toThrow('"dryrun"');
    expect(cloud.gateway.executions).toEqual([]);
  });

  it('corrects one contract at once, and reissues its notice', async () => {
    const result = await recalculate({ contract: 'credit-line' });
    expect(contractsIn(result)).toEqual(['credit-line']);
    const market = readFileSync(join(ROOT, 'examples/market/key-rate.csv'), 'utf8');
    const corrected = await batchOf({
      'a.csv': market.replace('16,KEY_RATE,19.00', '16,KEY_RATE,19.50'),
    });
    const batch = { ...(await examples('loans/credit-line')), fixings: corrected.fixings };
    const [{ earned }] = (await calculate(batch, parseDay('2024-10-10'))).contracts;
    expect((await cloud.stored.ledger('credit-line')).totals).toEqual(earned);
    expect(keysOf(cloud.eventsOf('Notices'))).toContain(`${NOTICE}/r2.json`);
  });

  it('corrects the whole book through the state machine, with no download', async () => {
    const { executionArn } = await recalculate({});
    const [{ name, input }] = cloud.gateway.executions;
    expect(executionArn).toContain(name);
    const result = await cloud.execute(JSON.parse(input));
    expect(result).toMatchObject({ mode: 'recalculate', published: true });
    expect(invoked('fetch')).toEqual([]);
    expect(seenBy('NoRun')).toEqual([]);
    expect((await recalculate({ dryRun: true })).corrections).toEqual([]);
  });
});

describe('in the end', () => {
  it('the ledger and the reports agree with a replay, once the missing rate has come', async () => {
    await deliver(await put('house.csv', 'date,index,rate\n2024-09-01,HOUSE_RATE,10\n'));
    expect(await cloud.execute({ date: '2024-10-10', offline: true })).toMatchObject({ failed: 0 });
    expect(await cloud.stored.mismatches()).toEqual([]);
  });

  it('each function has used every action that its role has on the book', () => {
    for (const { Role } of template.all('Lambda::Function')) {
      const granted = statementsOf(template, Role)
        .flatMap(({ Action }) => Action)
        .filter((action) => /^(dynamodb|s3|states):/.test(action));
      const used = cloud.gateway.calls.filter(({ role }) => role === Role);
      // Listing is also what makes a missing object a 404, and a lost race is settled by GetItem.
      const needed = new Set([
        's3:ListBucket',
        'dynamodb:GetItem',
        ...used.map(({ action }) => action),
      ]);
      expect(new Set(granted), Role).toEqual(needed);
    }
  });

  it('every line that the functions wrote was JSON', () => {
    expect(cloud.lambdas.logs.filter((entry) => 'unstructured' in entry)).toEqual([]);
  });
});
