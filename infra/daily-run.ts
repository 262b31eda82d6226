import { Aws, Duration, Fn, Validations } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { LogGroup } from 'aws-cdk-lib/aws-logs';
import {
  Choice,
  Condition,
  DefinitionBody,
  Errors,
  Fail,
  type IChainable,
  JitterType,
  JsonPath,
  LogLevel,
  Map as MapState,
  Pass,
  Result,
  StateMachine,
  Succeed,
} from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import { Construct } from 'constructs';
import { message } from '../shared/messages/message.js';
import type { StackSettings } from './props.js';

/** The most iterations that an inline Map runs at once. */
const MOST_AT_ONCE = 40;
const MOST_PLANS = 5;

/** Long before the next evening's run. */
const RUN_TIMEOUT = Duration.hours(12);

export interface RunFunctions {
  readonly fetch: IFunction;
  readonly plan: IFunction;
  readonly accrue: IFunction;
  readonly publish: IFunction;
}

function isGiven(path: string, test: (path: string) => Condition): Condition {
  return Condition.and(Condition.isPresent(path), test(path));
}

/** Fetch, plan, accrue in shards, publish. A recalculation of the whole book skips the first. */
export class DailyRun extends Construct {
  readonly stateMachine: StateMachine;

  constructor(
    scope: Construct,
    id: string,
    private readonly steps: RunFunctions,
    private readonly settings: StackSettings,
  ) {
    super(scope, id);
    const plan = this.step('Plan', steps.plan, '$.plan');
    plan.next(this.shards()).next(this.publishing(plan));
    this.stateMachine = new StateMachine(this, 'StateMachine', {
      comment: "Kopeck's daily run, and the recalculation of a whole book",
      definitionBody: DefinitionBody.fromChainable(this.beginning().next(this.fetching(plan))),
      timeout: RUN_TIMEOUT,
      tracingEnabled: true,
      logs: { destination: this.newLogGroup(), level: LogLevel.ALL },
    });
    Validations.of(this.stateMachine.role).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason:
        "Log delivery and X-Ray take no resource. The other wildcards are its own functions' versions.",
    });
  }

  /** Under any other prefix, it would use up some of the account's small policy for log delivery. */
  private newLogGroup(): LogGroup {
    // The group outlives the stack, so a later stack of the same name needs another.
    const stackUuid = Fn.select(2, Fn.split('/', Aws.STACK_ID));
    return new LogGroup(this, 'Logs', {
      logGroupName: `/aws/vendedlogs/states/${Aws.STACK_NAME}-${stackUuid}`,
      retention: this.settings.retention.logs,
    });
  }

  /** Every step may be repeated. Only bad input is not worth it. */
  private step(name: string, lambdaFunction: IFunction, resultPath: string): LambdaInvoke {
    return new LambdaInvoke(this, name, {
      lambdaFunction,
      payloadResponseOnly: true,
      retryOnServiceExceptions: false,
      resultPath,
    })
      .addRetry({ errors: ['InputError'], maxAttempts: 0 })
      .addRetry({
        // An account with little concurrency makes a shard wait for another to end.
        errors: ['Lambda.TooManyRequestsException'],
        interval: Duration.seconds(10),
        maxDelay: Duration.minutes(5),
        maxAttempts: 20,
        jitterStrategy: JitterType.FULL,
      })
      .addRetry({
        errors: [Errors.ALL],
        interval: Duration.seconds(15),
        backoffRate: 3,
        maxAttempts: 4,
        jitterStrategy: JitterType.FULL,
      }) as LambdaInvoke;
  }

  private beginning(): Pass {
    const count = this.settings.shards;
    return new Pass(this, 'Begin', {
      parameters: {
        execution: {
          name: JsonPath.executionName,
          startedAt: JsonPath.executionStartTime,
          request: JsonPath.entirePayload,
        },
        shards: Array.from({ length: count }, (_, index) => ({ index, count })),
        warnings: [],
        coded: true,
        plans: { count: 1 },
      },
    });
  }

  private fetching(plan: IChainable): IChainable {
    const goOn = new Pass(this, 'Go on without it', {
      result: Result.fromArray([message('run.download-unfinished')]),
      resultPath: '$.warnings',
    });
    const fetch = this.step('Fetch', this.steps.fetch, '$.warnings');
    fetch.addCatch(goOn.next(plan), { resultPath: JsonPath.DISCARD });
    const isOffline = Condition.or(
      isGiven('$.execution.request.mode', (path) => Condition.stringEquals(path, 'recalculate')),
      isGiven('$.execution.request.offline', (path) => Condition.booleanEquals(path, true)),
    );
    return new Choice(this, 'Offline?').when(isOffline, plan).otherwise(fetch.next(plan));
  }

  private shards(): MapState {
    const accrue = this.step('Accrue', this.steps.accrue, '$.progress');
    // The Map gathers every shard's output into one payload, so the plan is left out of it.
    const done = new Succeed(this, 'Shard done', { outputPath: '$.progress' });
    const goesOn = new Choice(this, 'Short of time?')
      .when(Condition.isNull('$.progress.cursor'), done)
      .otherwise(accrue);
    return new MapState(this, 'Each shard', {
      itemsPath: '$.shards',
      itemSelector: {
        execution: JsonPath.stringAt('$.execution.name'),
        plan: JsonPath.objectAt('$.plan'),
        shard: JsonPath.objectAt('$$.Map.Item.Value'),
      },
      maxConcurrency: Math.min(this.settings.shards, MOST_AT_ONCE),
      resultPath: JsonPath.DISCARD,
    }).itemProcessor(accrue.next(goesOn));
  }

  private publishing(plan: IChainable): IChainable {
    const done = new Succeed(this, 'Done', { outputPath: '$.result' });
    const again = new Pass(this, 'Plan again', {
      parameters: { count: JsonPath.mathAdd(JsonPath.numberAt('$.plans.count'), 1) },
      resultPath: '$.plans',
    });
    const giveUp = new Fail(this, 'Give up', {
      error: 'Overtaken',
      cause: `Other runs published first ${MOST_PLANS} times in a row.`,
    });
    return this.step('Publish', this.steps.publish, '$.result').next(
      new Choice(this, 'Overtaken?')
        .when(Condition.booleanEquals('$.result.overtaken', false), done)
        .when(Condition.numberLessThan('$.plans.count', MOST_PLANS), again.next(plan))
        .otherwise(giveUp),
    );
  }
}
