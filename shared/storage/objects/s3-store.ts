import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  PutObjectCommand,
  type PutObjectRequest,
  paginateListObjectsV2,
  type S3Client,
} from '@aws-sdk/client-s3';
import { errorCode, type StorageAction, type StorageError, storageError } from '../errors.js';
import { isSameContent, type ObjectStore } from './object-store.js';

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  csv: 'text/csv; charset=utf-8',
  html: 'text/html; charset=utf-8',
  json: 'application/json',
  pdf: 'application/pdf',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

const CONFLICT_ATTEMPTS = 5;
const CONFLICT_PAUSE_MS = 100;

type Condition = Pick<PutObjectRequest, 'IfMatch' | 'IfNoneMatch'>;

interface Tagged {
  readonly bytes: Uint8Array | undefined;
  readonly etag: string | undefined;
}

/** The objects of a bucket that lie under one prefix. */
export class S3Store implements ObjectStore {
  constructor(
    private readonly client: S3Client,
    private readonly bucket: string,
    private readonly prefix = '',
  ) {}

  async get(key: string): Promise<Uint8Array | undefined> {
    return (await this.read(key))?.bytes;
  }

  /** One version of an object, which must exist, whatever has been put over it since. */
  async getVersion(key: string, version: string): Promise<Uint8Array> {
    try {
      const request = { ...this.address(key), VersionId: version };
      const reply = await this.client.send(new GetObjectCommand(request));
      return (await reply.Body?.transformToByteArray()) ?? new Uint8Array();
    } catch (error) {
      throw this.failure('read', `${key}?versionId=${version}`, error);
    }
  }

  create(key: string, bytes: Uint8Array): Promise<boolean> {
    return this.put(key, bytes, { IfNoneMatch: '*' });
  }

  async replace(key: string, bytes: Uint8Array, expected?: Uint8Array): Promise<boolean> {
    if (!expected) {
      return this.put(key, bytes, {});
    }
    // An ETag is no digest of the content in a bucket that KMS encrypts, so it has to be read.
    const present = await this.read(key);
    return (
      isSameContent(present?.bytes, expected) && this.put(key, bytes, { IfMatch: present?.etag })
    );
  }

  async *list(folder: string): AsyncIterable<string> {
    const request = { Bucket: this.bucket, Prefix: this.prefix + folder };
    try {
      for await (const page of paginateListObjectsV2({ client: this.client }, request)) {
        yield* (page.Contents ?? []).map(({ Key = '' }) => Key.slice(this.prefix.length));
      }
    } catch (error) {
      throw this.failure('list', folder, error);
    }
  }

  async remove(key: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.address(key))).catch((error: unknown) => {
      throw this.failure('remove', key, error);
    });
  }

  private async read(key: string): Promise<Tagged | undefined> {
    try {
      const reply = await this.client.send(new GetObjectCommand(this.address(key)));
      return { bytes: await reply.Body?.transformToByteArray(), etag: reply.ETag };
    } catch (error) {
      if (errorCode(error) === 'NoSuchKey') {
        return undefined;
      }
      throw this.failure('read', key, error);
    }
  }

  /** False when the condition does not hold. */
  private async put(key: string, bytes: Uint8Array, condition: Condition): Promise<boolean> {
    const type = CONTENT_TYPES[key.slice(key.lastIndexOf('.') + 1)];
    const request = { ...this.address(key), ...condition, Body: bytes, ContentType: type };
    for (let attempt = 1; ; attempt += 1) {
      try {
        await this.client.send(new PutObjectCommand(request));
        return true;
      } catch (error) {
        if (errorCode(error) === 'PreconditionFailed') {
          return false;
        }
        // S3 answers 409 while another conditional write of the key is under way.
        if (errorCode(error) !== 'ConditionalRequestConflict' || attempt === CONFLICT_ATTEMPTS) {
          throw this.failure('write', key, error);
        }
        await sleep(CONFLICT_PAUSE_MS * attempt);
      }
    }
  }

  private address(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: this.prefix + key };
  }

  private failure(action: StorageAction, key: string, cause: unknown): StorageError {
    return storageError(action, `s3://${this.bucket}/${this.prefix}${key}`, cause);
  }
}
