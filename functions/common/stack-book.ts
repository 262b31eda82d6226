import { assert } from '../../shared/basics/errors.js';
import type { Book } from '../../shared/operations/core/book.js';
import { bookOn } from '../../shared/operations/core/book.js';
import type { Host } from '../../shared/operations/core/invoke.js';
import { hostOf } from '../../shared/operations/core/invoke.js';
import { type AwsStores, awsStores } from '../../shared/storage/aws-stores.js';
import { VARIABLES } from './names.js';
import { logger } from './telemetry.js';

export function variable(name: string): string {
  const value = process.env[name];
  assert(value, `the stack sets ${name}`);
  return value;
}

export const stores: AwsStores = awsStores(variable(VARIABLES.table), variable(VARIABLES.bucket));

/** It outlives an invocation, so a warm function reads only the fixings that have changed. */
export const book: Book = bookOn(stores, {
  observer: {
    contractFailed: (contract, error) => logger.error('A contract failed', { contract, error }),
  },
});

export const host: Host = hostOf(book, { environment: process.env });
