import { CreateTableCommand, waitUntilTableExists } from '@aws-sdk/client-dynamodb';
import { AccountRootPrincipal, Role } from 'aws-cdk-lib/aws-iam';
import { StateMachine } from 'aws-local-stepfunctions';
import { openBook } from '../../../shared/operations/core/book.js';
import { startDatabase } from '../../support/dynamo-server.js';
import { S3Store } from '../../../shared/storage/objects/s3-store.js';
import { DynamoTable } from '../../../shared/storage/table/dynamo-table.js';
import { startS3 } from '../../support/s3-server.js';
import { driving } from '../../support/test-book.js';
import { startGateway } from './gateway.js';
import { startLambdas } from './lambdas.js';
import { isLike } from './policies.js';
import type { Template } from './template.js';

// The interpreter needs this, and Node 20 lacks it.
Promise.withResolvers ??= () => {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
};

export function newRole(stack, id: string) {
  return new Role(stack, id, { assumedBy: new AccountRootPrincipal() });
}

function tasksOf({ States }) {
  return Object.entries(States).flatMap(([name, state]) => [
    ...(state.Type === 'Task' ? [[name, state.Resource]] : []),
    ...(state.ItemProcessor ? tasksOf(state.ItemProcessor) : []),
  ]);
}

/** An EventBridge pattern against an event, for the kinds of test that the stack uses. */
export function matches(pattern, value) {
  if (!Array.isArray(pattern)) {
    return Object.entries(pattern).every(([field, inner]) => matches(inner, value?.[field]));
  }
  return pattern.some((test) =>
    typeof test === 'string' ? test === value : isLike(value, test.wildcard ?? `${test.prefix}*`),
  );
}

async function startTable(template: Template) {
  const database = await startDatabase();
  const { id, KeySchema, AttributeDefinitions, BillingMode } = template.one('DynamoDB::Table');
  const { client } = database;
  await client.send(
    new CreateTableCommand({ TableName: id, KeySchema, AttributeDefinitions, BillingMode }),
  );
  await waitUntilTableExists({ client, maxWaitTime: 60, minDelay: 0.05 }, { TableName: id });
  return { ...database, table: new DynamoTable(client, id) };
}

/** The template's resources, as stand-ins on loopback. */
export async function deploy(template: Template) {
  const bucket = template.outputs.KopeckBucket;
  const [database, s3] = await Promise.all([startTable(template), startS3(bucket)]);
  const gateway = await startGateway(template, { dynamodb: database.endpoint, s3: s3.endpoint });
  const lambdas = startLambdas(template, gateway.endpoint);
  const definition = JSON.parse(template.one('StepFunctions::StateMachine').DefinitionString);
  const tasks = tasksOf(definition);

  /** `invoke` may stand between a state and its function. Retries do not wait. */
  function execute(input, { invoke = lambdas.invoke } = {}) {
    const handlers = tasks.map(([state, arn]) => [
      state,
      (event) => invoke(lambdas.nameOf(arn), event),
    ]);
    const overrides = {
      taskResourceLocalHandlers: Object.fromEntries(handlers),
      retryIntervalOverrides: Object.fromEntries(tasks.map(([state]) => [state, 0])),
    };
    const context = { Execution: { Name: 'an-execution' } };
    return new StateMachine(definition).run(input, { overrides, context }).result;
  }

  /** S3's events so far that one of the template's rules would pass on. */
  function eventsOf(rule: string) {
    const { EventPattern } = template.one('Events::Rule', rule);
    const envelope = { source: 'aws.s3', 'detail-type': 'Object Created' };
    return gateway.created
      .map((object) => ({ ...envelope, detail: { bucket: { name: bucket }, object } }))
      .filter((event) => matches(EventPattern, event));
  }

  const reports = new S3Store(s3.client, bucket);
  const work = new S3Store(s3.client, bucket, 'work/');
  return {
    bucket,
    gateway,
    lambdas,
    execute,
    eventsOf,
    /** The book itself, reached past the gateway. */
    stored: driving(openBook({ table: database.table, reports, work })),
    roleOf: (id: string) => template.one('IAM::Role', id).id,
    async close() {
      lambdas.close();
      gateway.close();
      await Promise.all([database.close(), s3.close()]);
    },
  };
}

export type Cloud = Awaited<ReturnType<typeof deploy>>;
