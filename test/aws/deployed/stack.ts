import { join } from 'node:path';
import { SqsQueue } from 'aws-cdk-lib/aws-events-targets';
import { Queue } from 'aws-cdk-lib/aws-sqs';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { Kopeck } from '../../../infra/kopeck.js';
import { readInput } from '../../../shared/intake/read-input.js';
import { filesAt } from '../../../shared/intake/read-paths.js';
import { ROOT } from '../../support/cli.js';
import { type RateServer, startRateServer } from '../../support/rate-server.js';
import { IS_LONG } from '../../support/test-book.js';
import { type Cloud, deploy, newRole } from '../stand-ins/cloud.js';
import { synthesise, type Template } from '../stand-ins/template.js';

export const EXAMPLES = IS_LONG
  ? ['loans', 'fund', 'credit']
  : ['loans/credit-line', 'loans/late-loan', 'credit'];
/** Those of the examples, and the unpriced one. */
export const CONTRACTS = IS_LONG ? 10 : 4;

export const QUARTER_END = '2024-09-30';
export const NOTICE = `notices/credit-line/${QUARTER_END}`;
export const UNPRICED = {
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

export const example = (path: string) => join(ROOT, 'examples', path);

export let rates: RateServer;
export let template: Template;
export let cloud: Cloud;
let since: { logs: number; invocations: number };

/** Deploys one stack for a file's tests. A test fails if a policy refuses any of its calls. */
export function useStack() {
  beforeAll(async () => {
    const { fixings } = await readInput({ files: await filesAt([example('market')]) });
    const { curves } = await readInput({ files: await filesAt([example('fund')]) });
    rates = await startRateServer({
      fixings: fixings.map(({ value }) => value),
      curves: curves.map(({ value }) => value),
    });
    template = synthesise((stack) => {
      const sources = { cbrUrl: rates.env.KOPECK_CBR_URL, moexUrl: rates.env.KOPECK_MOEX_URL };
      const book = new Kopeck(stack, 'Book', {
        shards: 2,
        sources,
        alarmEmail: 'treasury@example.com',
      });
      const target = new SqsQueue(new Queue(stack, 'Consumer'));
      book.onNotice('Notices', target);
      book.onManifest('Manifests', target);
      book.grantOperate(newRole(stack, 'Operator'));
      book.grantReadReports(newRole(stack, 'Reader'));
      book.grantSendFiles(newRole(stack, 'Sender'));
    });
    cloud = await deploy(template);
  });

  afterAll(async () => {
    await Promise.all([cloud?.close(), rates?.close()]);
    template?.remove();
  });

  beforeEach(() => {
    since = { logs: cloud.lambdas.logs.length, invocations: cloud.lambdas.invocations.length };
  });

  afterEach(() => {
    cloud.gateway.shouldFail = () => false;
    expect(cloud.gateway.denied.splice(0)).toEqual([]);
  });
}

export const logs = () => cloud.lambdas.logs.slice(since.logs);
export const invoked = (name) =>
  cloud.lambdas.invocations.slice(since.invocations).filter((one) => one.name === name);
export const keysOf = (events) => events.map(({ detail }) => detail.object.key);

/** The values that were logged for the very metric that an alarm watches. */
export function seenBy(alarmName: string) {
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

export function failOnce(isMeant) {
  let hasFailed = false;
  cloud.gateway.shouldFail = (request) => {
    const fails = !hasFailed && isMeant(request);
    hasFailed ||= fails;
    return fails;
  };
}
