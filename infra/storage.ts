import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import {
  AttributeType,
  BillingMode,
  type ITable,
  Table,
  TableEncryption,
} from 'aws-cdk-lib/aws-dynamodb';
import { AnyPrincipal, Effect, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { IKey } from 'aws-cdk-lib/aws-kms';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import {
  BlockPublicAccess,
  Bucket,
  BucketEncryption,
  type BucketProps,
  type CfnBucket,
  type LifecycleRule,
  ObjectOwnership,
} from 'aws-cdk-lib/aws-s3';
import { S3_SERVER_ACCESS_LOGS_USE_BUCKET_POLICY } from 'aws-cdk-lib/cx-api';
import { Construct } from 'constructs';
import { WORK_PREFIX } from '../shared/storage/bucket-layout.js';
import { PARTS_FOLDER } from '../shared/storage/stores.js';
import { WRITTEN_ONCE } from './needs.js';
import type { KopeckProps, StackSettings } from './props.js';

/** A failed execution can be redriven for 14 days, and would then read its parts. */
const PARTS_KEPT = Duration.days(15);

const PRIVATE: BucketProps = {
  blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
  objectOwnership: ObjectOwnership.BUCKET_OWNER_ENFORCED,
  encryption: BucketEncryption.S3_MANAGED,
  enforceSSL: true,
  minimumTLSVersion: 1.2,
  removalPolicy: RemovalPolicy.RETAIN,
};

/** Other work files never expire: they are format 1's, or what a repair has set aside. */
function lifecycleRules({ retention }: StackSettings): LifecycleRule[] {
  return [
    { prefix: WORK_PREFIX + PARTS_FOLDER, expiration: PARTS_KEPT },
    {
      prefix: WORK_PREFIX,
      noncurrentVersionExpiration: Duration.days(retention.workFileDays),
      expiredObjectDeleteMarker: true,
    },
    { abortIncompleteMultipartUploadAfter: Duration.days(7) },
  ];
}

/** The ledger and the bucket. Both outlive the stack. */
export class Storage extends Construct {
  readonly table: ITable;
  readonly bucket: Bucket;
  readonly key: IKey | undefined;

  constructor(scope: Construct, id: string, props: KopeckProps, settings: StackSettings) {
    super(scope, id);
    // Whatever the app's own flags say, since access control lists are turned off.
    this.node.setContext(S3_SERVER_ACCESS_LOGS_USE_BUCKET_POLICY, true);
    this.key = props.encryptionKey;
    this.table = props.table ?? this.newTable();
    this.bucket = new Bucket(this, 'Bucket', {
      ...PRIVATE,
      ...(this.key && {
        encryption: BucketEncryption.KMS,
        encryptionKey: this.key,
        bucketKeyEnabled: true,
      }),
      versioned: true,
      lifecycleRules: lifecycleRules(settings),
      serverAccessLogsBucket: this.newAccessLogs(settings),
    });
    // The bucket's own prop for this would add a custom resource, with a function and a role.
    (this.bucket.node.defaultChild as CfnBucket).notificationConfiguration = {
      eventBridgeConfiguration: { eventBridgeEnabled: true },
    };
    this.protectRecords();
  }

  private newTable(): Table {
    return new Table(this, 'Table', {
      partitionKey: { name: 'pk', type: AttributeType.STRING },
      sortKey: { name: 'sk', type: AttributeType.STRING },
      billingMode: BillingMode.PAY_PER_REQUEST,
      encryption: this.key ? TableEncryption.CUSTOMER_MANAGED : TableEncryption.AWS_MANAGED,
      encryptionKey: this.key,
      pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
      deletionProtection: true,
      removalPolicy: RemovalPolicy.RETAIN,
    });
  }

  private newAccessLogs({ retention: { logs } }: StackSettings): Bucket {
    const bucket = new Bucket(this, 'AccessLogs', {
      ...PRIVATE,
      lifecycleRules: logs === RetentionDays.INFINITE ? [] : [{ expiration: Duration.days(logs) }],
    });
    Validations.of(bucket).acknowledge({
      id: 'AwsSolutions-S1',
      reason: 'It holds the access logs, and logging their delivery would never end.',
    });
    bucket.policy?.applyRemovalPolicy(RemovalPolicy.RETAIN);
    return bucket;
  }

  /** These bind every caller, an administrator's command line included. */
  private protectRecords(): void {
    const { bucket } = this;
    const everyone = { effect: Effect.DENY, principals: [new AnyPrincipal()] };
    bucket.addToResourcePolicy(
      new PolicyStatement({
        ...everyone,
        sid: 'OnlyWorkFilesAreDeleted',
        actions: ['s3:DeleteObject', 's3:DeleteObjectVersion'],
        notResources: [bucket.arnForObjects(`${WORK_PREFIX}*`)],
      }),
    );
    bucket.addToResourcePolicy(
      new PolicyStatement({
        ...everyone,
        sid: 'ReportsAreWrittenOnce',
        actions: ['s3:PutObject'],
        resources: WRITTEN_ONCE.map((keys) => bucket.arnForObjects(keys)),
        conditions: { Null: { 's3:if-none-match': 'true' } },
      }),
    );
    bucket.policy?.applyRemovalPolicy(RemovalPolicy.RETAIN);
  }
}
