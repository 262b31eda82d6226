import {
  CloudFormationClient,
  DescribeStacksCommand,
  type Output,
} from '@aws-sdk/client-cloudformation';
import { InputError, messageOf } from '../basics/errors.js';
import { message } from '../messages/message.js';
import { awsStores } from './aws-stores.js';
import { errorCode, faultOf, StorageError } from './errors.js';
import { STACK_OUTPUTS } from './stack-outputs.js';
import type { Stores } from './stores.js';

async function outputsOf(stack: string): Promise<Output[]> {
  try {
    const reply = await new CloudFormationClient().send(
      new DescribeStacksCommand({ StackName: stack }),
    );
    return reply.Stacks?.[0]?.Outputs ?? [];
  } catch (error) {
    throw errorCode(error) === 'ValidationError'
      ? new InputError(message('stack.not-found', { stack, detail: messageOf(error) }))
      : new StorageError(message('stack.unreachable', { stack, cause: faultOf(error) }), {
          cause: error,
        });
  }
}

/** The table and the bucket of a deployed stack, reached with the caller's own credentials. */
export async function stackStores(stack: string): Promise<Stores> {
  const outputs = await outputsOf(stack);
  const outputNamed = (key: string): string => {
    const value = outputs.find((output) => output.OutputKey === key)?.OutputValue;
    if (value === undefined) {
      throw new InputError(message('stack.no-book', { stack, output: key }));
    }
    return value;
  };
  return awsStores(outputNamed(STACK_OUTPUTS.table), outputNamed(STACK_OUTPUTS.bucket));
}
