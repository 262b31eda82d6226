import {
  type DynamoDBClient,
  GetItemCommand,
  PutItemCommand,
  type PutItemInput,
  QueryCommand,
} from '@aws-sdk/client-dynamodb';
import { errorCode, storageError } from '../errors.js';
import { attributesOf, itemOf, keyOf } from './dynamo-items.js';
import type { Item, Range, Table } from './table.js';

const KEY_IS_FREE: Partial<PutItemInput> = { ConditionExpression: 'attribute_not_exists(pk)' };

function stillHolds(hash: string): Partial<PutItemInput> {
  return {
    ConditionExpression: '#hash = :hash',
    ExpressionAttributeNames: { '#hash': 'hash' },
    ExpressionAttributeValues: { ':hash': { S: hash } },
  };
}

export class DynamoTable implements Table {
  constructor(
    private readonly client: DynamoDBClient,
    private readonly name: string,
  ) {}

  async get(pk: string, sk: string): Promise<Item | undefined> {
    const request = { TableName: this.name, Key: keyOf(pk, sk), ConsistentRead: true };
    const reply = await this.client.send(new GetItemCommand(request)).catch((error: unknown) => {
      throw storageError('read', `${this.name} ${pk} ${sk}`, error);
    });
    return reply.Item && itemOf(reply.Item);
  }

  async *query(pk: string, range: Range = {}): AsyncIterable<Item> {
    let startKey = range.after === undefined ? undefined : keyOf(pk, range.after);
    do {
      const command = new QueryCommand({
        TableName: this.name,
        KeyConditionExpression: 'pk = :pk',
        ExpressionAttributeValues: { ':pk': { S: pk } },
        ConsistentRead: true,
        ScanIndexForward: !range.newestFirst,
        Limit: range.pageSize,
        ExclusiveStartKey: startKey,
      });
      const page = await this.client.send(command).catch((error: unknown) => {
        throw storageError('read', `${this.name} ${pk}`, error);
      });
      yield* (page.Items ?? []).map(itemOf);
      startKey = page.LastEvaluatedKey;
    } while (startKey);
  }

  async put(item: Item, replacesHash?: string): Promise<boolean> {
    const condition = replacesHash === undefined ? KEY_IS_FREE : stillHolds(replacesHash);
    try {
      await this.client.send(
        new PutItemCommand({ ...condition, TableName: this.name, Item: attributesOf(item) }),
      );
      return true;
    } catch (error) {
      if (errorCode(error) === 'ConditionalCheckFailedException') {
        return false;
      }
      throw storageError('write', `${this.name} ${item.pk} ${item.sk}`, error);
    }
  }
}
