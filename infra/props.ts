import { type SecretValue, Token } from 'aws-cdk-lib';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import type { IKey } from 'aws-cdk-lib/aws-kms';
import type { FunctionOptions } from 'aws-cdk-lib/aws-lambda';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import * as z from 'zod';
import { readDocument } from '../shared/basics/schema-faults.js';
import { issueText } from '../shared/basics/schema-issue.js';
import { message } from '../shared/messages/message.js';
import { PARTITION_COUNT } from '../shared/storage/contract-store.js';

/** A time of every day, in Moscow. */
export interface ScheduleProps {
  /** @default 20, since the exchange's curve closes at 18:49 */
  readonly hour?: number;
  /** @default 0 */
  readonly minute?: number;
  /** @default true */
  readonly enabled?: boolean;
}

/** Each defaults to the publisher's own address. */
export interface SourceProps {
  readonly cbrUrl?: string;
  readonly moexUrl?: string;
  readonly moexHistoryUrl?: string;
  /** PEM certificates to trust for the exchange alone. */
  readonly moexCa?: string;
}

export interface RetentionProps {
  /** Of the functions' and the state machine's logs, and the bucket's access logs. @default 13 months */
  readonly logs?: RetentionDays;
  /** How long a removed work file can still be brought back. @default 35 */
  readonly workFileDays?: number;
}

export interface KopeckProps {
  readonly schedule?: ScheduleProps;
  /** How many parts the book is accrued in, from 1 to 64. @default 8 */
  readonly shards?: number;
  /** Of each function that works on contracts. @default 2048 */
  readonly memoryMb?: number;
  /** Subscribed to the alarms' topic. */
  readonly alarmEmail?: string;
  readonly sources?: SourceProps;
  /** A proxy for the downloads. An address that holds a password must be a secret. */
  readonly proxy?: string | SecretValue;
  /** Where the downloads are made from, for a proxy that is reached only from inside a VPC. */
  readonly fetchNetwork?: Pick<FunctionOptions, 'vpc' | 'vpcSubnets' | 'securityGroups'>;
  readonly retention?: RetentionProps;
  /** For the table and the bucket. @default keys that AWS manages */
  readonly encryptionKey?: IKey;
  /** A restored table to use, in place of a new one. Its protection is then up to you. */
  readonly table?: ITable;
}

export interface StackSettings {
  readonly schedule: Required<ScheduleProps>;
  readonly retention: Required<RetentionProps>;
  readonly shards: number;
  readonly memoryMb: number;
}

function within(minimum: number, maximum: number): z.ZodType<number> {
  const whyNot = (value: unknown): string =>
    issueText(
      Token.isUnresolved(value)
        ? message('stack.unresolved-prop')
        : message('stack.prop-out-of-range', { text: String(value), minimum, maximum }),
    );
  return z.custom<number>(
    (value) => Number.isInteger(value) && Number(value) >= minimum && Number(value) <= maximum,
    { error: ({ input }) => whyNot(input) },
  );
}

const settingsSchema: z.ZodType<StackSettings> = z.object({
  schedule: z.object({ hour: within(0, 23), minute: within(0, 59), enabled: z.boolean() }),
  retention: z.object({ logs: z.custom<RetentionDays>(), workFileDays: within(1, 36_500) }),
  shards: within(1, PARTITION_COUNT),
  memoryMb: within(512, 10_240),
});

/** The props with their defaults. A bad one stops the synthesis, and not the first night's run. */
export function settingsOf(props: KopeckProps): StackSettings {
  const { hour = 20, minute = 0, enabled = true } = props.schedule ?? {};
  const { logs = RetentionDays.THIRTEEN_MONTHS, workFileDays = 35 } = props.retention ?? {};
  return readDocument(settingsSchema, {
    schedule: { hour, minute, enabled },
    retention: { logs, workFileDays },
    shards: props.shards ?? 8,
    memoryMb: props.memoryMb ?? 2048,
  });
}
