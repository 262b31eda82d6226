import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import type { Item } from './table.js';

/** An item as DynamoDB's protocol writes it. */
export type Attributes = Record<string, AttributeValue>;

export function keyOf(pk: string, sk: string): Attributes {
  return { pk: { S: pk }, sk: { S: sk } };
}

export function attributesOf({ pk, sk, format, hash, body }: Item): Attributes {
  return { ...keyOf(pk, sk), format: { N: String(format) }, hash: { S: hash }, body: { S: body } };
}

export function itemOf({ pk, sk, format, hash, body }: Attributes): Item {
  return {
    pk: pk?.S ?? '',
    sk: sk?.S ?? '',
    format: Number(format?.N),
    hash: hash?.S ?? '',
    body: body?.S ?? '',
  };
}
