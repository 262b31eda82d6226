import { register } from 'node:module';
import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';

const dataUrl = (source: string) => `data:text/javascript,${encodeURIComponent(source)}`;

/** fauxqs imports node:sqlite, which Node 20 lacks, and uses it only to keep data on disk. */
const NO_SQLITE = `export const resolve = (name, context, next) =>
  next(name === 'node:sqlite' ? '${dataUrl('export class DatabaseSync {}')}' : name, context);`;

export function s3Client(endpoint: string, accessKeyId = 'test') {
  const credentials = { accessKeyId, secretAccessKey: 'test' };
  return new S3Client({ endpoint, region: 'us-east-1', credentials, forcePathStyle: true });
}

let loading: Promise<typeof import('fauxqs')> | undefined;

/** Each hook that is registered slows every later import, so there is only one. */
function loadServer() {
  if (!loading) {
    register(dataUrl(NO_SQLITE));
    loading = import('fauxqs');
  }
  return loading;
}

/** An S3 server on loopback, with one empty bucket in memory. */
export async function startS3(bucket: string) {
  const { buildApp } = await loadServer();
  const app = buildApp({ logger: false });
  const endpoint = await app.listen({ host: '127.0.0.1', port: 0 });
  const client = s3Client(endpoint);
  await client.send(new CreateBucketCommand({ Bucket: bucket }));
  const close = async () => {
    client.destroy();
    await app.close();
  };
  return { endpoint, client, close };
}
