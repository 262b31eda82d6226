import { Duration, TimeZone, Validations } from 'aws-cdk-lib';
import { type EventPattern, Match, Rule } from 'aws-cdk-lib/aws-events';
import { SqsQueue } from 'aws-cdk-lib/aws-events-targets';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import {
  ContextAttribute,
  Schedule,
  ScheduleExpression,
  ScheduleTargetInput,
} from 'aws-cdk-lib/aws-scheduler';
import { StepFunctionsStartExecution } from 'aws-cdk-lib/aws-scheduler-targets';
import { Queue, QueueEncryption, type QueueProps } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { INBOX_PREFIX } from '../shared/storage/bucket-layout.js';
import type { StackSettings } from './props.js';
import { FUNCTION_TIMEOUT } from './worker.js';

const QUEUE: QueueProps = {
  encryption: QueueEncryption.SQS_MANAGED,
  enforceSSL: true,
  retentionPeriod: Duration.days(14),
};

/** S3's event for each new object whose key passes a test. */
export function objectCreated(bucket: IBucket, key: string[]): EventPattern {
  return {
    source: ['aws.s3'],
    detailType: ['Object Created'],
    detail: { bucket: { name: [bucket.bucketName] }, object: { key } },
  };
}

export interface TriggersProps {
  readonly bucket: IBucket;
  readonly inbox: IFunction;
  readonly stateMachine: IStateMachine;
  readonly schedule: StackSettings['schedule'];
}

/** What starts work: the evening's schedule, and a file in the inbox. */
export class Triggers extends Construct {
  /** What EventBridge could not hand over. It takes only a standard queue. */
  readonly undelivered: Queue;
  /** Files whose import kept failing. A FIFO queue's dead letters need a FIFO queue. */
  readonly unimported: Queue;

  constructor(scope: Construct, id: string, props: TriggersProps) {
    super(scope, id);
    this.undelivered = this.deadLetters('Undelivered', {});
    this.unimported = this.deadLetters('Unimported', { fifo: true });
    this.runEachEvening(props);
    this.importEachFile(props);
  }

  private deadLetters(id: string, props: QueueProps): Queue {
    const queue = new Queue(this, id, { ...QUEUE, ...props });
    Validations.of(queue).acknowledge({
      id: 'AwsSolutions-SQS3',
      reason: 'It is itself a dead-letter queue, and has an alarm.',
    });
    return queue;
  }

  private runEachEvening({ schedule, stateMachine }: TriggersProps): void {
    new Schedule(this, 'Schedule', {
      description: "Starts Kopeck's daily run",
      enabled: schedule.enabled,
      schedule: ScheduleExpression.cron({
        hour: String(schedule.hour),
        minute: String(schedule.minute),
        timeZone: TimeZone.EUROPE_MOSCOW,
      }),
      target: new StepFunctionsStartExecution(stateMachine, {
        input: ScheduleTargetInput.fromObject({ scheduledTime: ContextAttribute.scheduledTime }),
        deadLetterQueue: this.undelivered,
        maxEventAge: Duration.hours(1),
      }),
    });
  }

  /** One message group and batches of one, so that files are imported one at a time. */
  private importEachFile({ bucket, inbox }: TriggersProps): void {
    const queue = new Queue(this, 'Arrivals', {
      ...QUEUE,
      fifo: true,
      contentBasedDeduplication: true,
      // AWS advises six time-outs, but here every later file would wait that long for a retry.
      visibilityTimeout: FUNCTION_TIMEOUT.plus(Duration.minutes(1)),
      deadLetterQueue: { queue: this.unimported, maxReceiveCount: 4 },
    });
    new Rule(this, 'FileArrived', {
      description: "A file was put in Kopeck's inbox",
      eventPattern: objectCreated(bucket, Match.prefix(INBOX_PREFIX)),
      targets: [
        new SqsQueue(queue, { messageGroupId: 'inbox', deadLetterQueue: this.undelivered }),
      ],
    });
    inbox.addEventSource(new SqsEventSource(queue, { batchSize: 1 }));
  }
}
