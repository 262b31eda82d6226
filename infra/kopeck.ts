import { CfnOutput, Duration, Stack } from 'aws-cdk-lib';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { type IRuleTarget, Match, Rule } from 'aws-cdk-lib/aws-events';
import type { IGrantable } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { type FunctionName, VARIABLES } from '../functions/common/names.js';
import { InputError } from '../shared/basics/errors.js';
import { message } from '../shared/messages/message.js';
import { STACK_OUTPUTS } from '../shared/storage/stack-outputs.js';
import { allow, grantLookUp, grantNeeds } from './access.js';
import { Alarms } from './alarms.js';
import { DailyRun, type RunFunctions } from './daily-run.js';
import { OPERATOR_NEEDS, READER_NEEDS, SENDER_NEEDS } from './needs.js';
import { type KopeckProps, type StackSettings, settingsOf } from './props.js';
import { sourceEnvironment } from './source-environment.js';
import { Storage } from './storage.js';
import { objectCreated, Triggers } from './triggers.js';
import { Worker, type WorkerProps } from './worker.js';

export type { KopeckProps, RetentionProps, ScheduleProps, SourceProps } from './props.js';

/** One book of contracts in AWS: its ledger, its bucket, its daily run, its inbox and its alarms. */
export class Kopeck extends Construct {
  readonly table: ITable;
  readonly bucket: IBucket;
  readonly stateMachine: IStateMachine;
  readonly recalculateFunction: IFunction;
  readonly alarmTopic: ITopic;
  private readonly storage: Storage;
  private readonly settings: StackSettings;

  constructor(scope: Construct, id: string, props: KopeckProps = {}) {
    super(scope, id);
    this.refuseSecondBook();
    this.settings = settingsOf(props);
    this.storage = new Storage(this, 'Storage', props, this.settings);
    this.table = this.storage.table;
    this.bucket = this.storage.bucket;
    const { stateMachine } = new DailyRun(this, 'DailyRun', this.steps(props), this.settings);
    this.stateMachine = stateMachine;
    this.recalculateFunction = this.worker('recalculate', {
      description: 'Books what corrected inputs have changed',
      environment: { [VARIABLES.stateMachine]: stateMachine.stateMachineArn },
    });
    allow(this.recalculateFunction, ['states:StartExecution'], [stateMachine.stateMachineArn]);
    const triggers = new Triggers(this, 'Triggers', {
      bucket: this.bucket,
      inbox: this.worker('inbox', { description: 'Imports a file that was put under inbox/' }),
      stateMachine,
      schedule: this.settings.schedule,
    });
    const alarms = new Alarms(this, 'Alarms', { stateMachine, triggers, email: props.alarmEmail });
    this.alarmTopic = alarms.topic;
    this.addOutputs();
  }

  /** Reading the reports, and `kopeck download`. Not the ledger, the inbox or the work files. */
  grantReadReports(grantee: IGrantable): void {
    grantNeeds(grantee, this.storage, READER_NEEDS);
    grantLookUp(grantee, this.storage);
  }

  /** Putting files in the inbox, and reading their receipts. */
  grantSendFiles(grantee: IGrantable): void {
    grantNeeds(grantee, this.storage, SENDER_NEEDS);
  }

  /** Every command with `--stack`. */
  grantOperate(grantee: IGrantable): void {
    grantNeeds(grantee, this.storage, OPERATOR_NEEDS);
    grantLookUp(grantee, this.storage);
  }

  /** Sends S3's event for each revision of a notice. Its PDF is in place before its JSON. */
  onNotice(id: string, target: IRuleTarget): Rule {
    return this.onObject(id, 'notices/*.json', target);
  }

  /** Sends S3's event whenever a date has a new manifest. All that it names is in place by then. */
  onManifest(id: string, target: IRuleTarget): Rule {
    return this.onObject(id, 'runs/*/manifest.json', target);
  }

  private onObject(id: string, keys: string, target: IRuleTarget): Rule {
    const eventPattern = objectCreated(this.bucket, Match.wildcard(keys));
    return new Rule(this, id, { eventPattern, targets: [target] });
  }

  private worker(name: FunctionName, options: WorkerProps['options']): IFunction {
    return new Worker(this, name, { storage: this.storage, settings: this.settings, options })
      .function;
  }

  private steps(props: KopeckProps): RunFunctions {
    return {
      fetch: this.worker('fetch', {
        description: 'Downloads fixings and the curve',
        environment: sourceEnvironment(props),
        memorySize: 1024,
        // A download stops itself after five minutes.
        timeout: Duration.minutes(7),
        ...props.fetchNetwork,
      }),
      plan: this.worker('plan', { description: "Fixes a run's dates, and what it builds on" }),
      accrue: this.worker('accrue', { description: 'Books a shard, and writes its notices' }),
      publish: this.worker('publish', { description: 'Writes book-wide reports and the manifest' }),
    };
  }

  private refuseSecondBook(): void {
    const stack = Stack.of(this);
    const isOtherBook = (other: Construct): boolean =>
      other !== this && other instanceof Kopeck && Stack.of(other) === stack;
    if (stack.node.findAll().some(isOtherBook)) {
      throw new InputError(message('stack.second-book'));
    }
  }

  private addOutputs(): void {
    const values = {
      [STACK_OUTPUTS.table]: this.table.tableName,
      [STACK_OUTPUTS.bucket]: this.bucket.bucketName,
      [STACK_OUTPUTS.stateMachine]: this.stateMachine.stateMachineArn,
      [STACK_OUTPUTS.recalculate]: this.recalculateFunction.functionName,
    };
    for (const [key, value] of Object.entries(values)) {
      new CfnOutput(this, key, { key, value });
    }
  }
}
