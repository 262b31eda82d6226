import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { S3Client } from '@aws-sdk/client-s3';
import { INBOX_PREFIX, RECEIPTS_PREFIX, WORK_PREFIX } from './bucket-layout.js';
import { S3Store } from './objects/s3-store.js';
import type { Stores } from './stores.js';
import { DynamoTable } from './table/dynamo-table.js';

/** An on-demand table throttles for a while when its traffic more than doubles. */
const MAXIMUM_ATTEMPTS = 10;
const TIMEOUTS = { connectionTimeout: 5_000, requestTimeout: 30_000, throwOnRequestTimeout: true };

export interface AwsStores extends Stores {
  readonly inbox: S3Store;
  readonly receipts: S3Store;
}

/** The region, credentials and any endpoint come from the SDK's usual settings. */
export function awsStores(tableName: string, bucket: string): AwsStores {
  const config = { maxAttempts: MAXIMUM_ATTEMPTS, requestHandler: TIMEOUTS };
  const s3 = new S3Client(config);
  return {
    table: new DynamoTable(new DynamoDBClient(config), tableName),
    reports: new S3Store(s3, bucket),
    work: new S3Store(s3, bucket, WORK_PREFIX),
    refusesOverwrites: true,
    inbox: new S3Store(s3, bucket, INBOX_PREFIX),
    receipts: new S3Store(s3, bucket, RECEIPTS_PREFIX),
  };
}
