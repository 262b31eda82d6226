import { once } from 'node:events';
import { Agent, createServer, request as send } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { type Call, judgeBy } from './policies.js';
import { type Request, readRequest } from './requests.js';
import { STACK, type Template } from './template.js';

interface Reply {
  status: number;
  headers?: object;
  body?: string | Buffer;
}

const tag = (name: string, content: string) => `<${name}>${content}</${name}>`;

function failure({ service }: Request, status: number, code: string, message = code): Reply {
  const error = tag('Error', tag('Code', code) + tag('Message', message));
  const bodies = { s3: error, cloudformation: tag('ErrorResponse', error) };
  return { status, body: bodies[service] ?? JSON.stringify({ __type: code, message }) };
}

function describeStack(request: Request, outputs: Record<string, string>): Reply {
  const name = new URLSearchParams(String(request.body)).get('StackName');
  const stacks = { [STACK]: outputs, Other: { Unrelated: 'value' } };
  if (!(name in stacks)) {
    return failure(request, 400, 'ValidationError', `Stack with id ${name} does not exist`);
  }
  const members = Object.entries(stacks[name]).map(([key, value]) =>
    tag('member', tag('OutputKey', key) + tag('OutputValue', value)),
  );
  const stack = tag('member', tag('Outputs', members.join('')));
  const result = tag('DescribeStacksResult', tag('Stacks', stack));
  return { status: 200, body: tag('DescribeStacksResponse', result) };
}

/**
 * The one AWS endpoint that functions and commands are given. It records each call, refuses those
 * that the template's policies do not allow, and adds what fauxqs lacks: versions and events.
 */
export async function startGateway(template: Template, serverOf: (service: string) => string) {
  const isAllowed = judgeBy(template);
  const agent = new Agent({ keepAlive: true });
  const versions = new Map<string, Buffer>();
  const state = {
    calls: [] as Call[],
    denied: [] as Call[],
    /** The `detail.object` of S3's event for each put. */
    created: [] as { key: string; size: number; 'version-id': string; sequencer: string }[],
    executions: [] as { name: string; input: string }[],
    /** A call for which this is true fails, in a way that the SDK does not retry. */
    shouldFail: (_: Request) => false,
  };

  async function forward({ service, incoming, body }: Request): Promise<Reply> {
    const { method, headers, url: path } = incoming;
    const outgoing = send(serverOf(service), { method, headers, path, agent }).end(body);
    const [reply] = await once(outgoing, 'response');
    return { status: reply.statusCode, headers: reply.headers, body: await buffer(reply) };
  }

  async function s3(request: Request): Promise<Reply> {
    const { role, action, resource, key, body, url } = request;
    if (action === 's3:GetObjectVersion') {
      const content = versions.get(`${url.searchParams.get('versionId')} ${key}`);
      return content ? { status: 200, body: content } : failure(request, 404, 'NoSuchVersion');
    }
    const reply = await forward(request);
    if (action === 's3:PutObject' && reply.status === 200) {
      const sequencer = (state.created.length + 1).toString(16).toUpperCase();
      const version = `v${sequencer}`;
      versions.set(`${version} ${key}`, body);
      state.created.push({ key, size: body.length, 'version-id': version, sequencer });
    }
    const listing = { role, action: 's3:ListBucket', resource: resource.split('/')[0] };
    const isHidden = reply.status === 404 && !isAllowed(listing);
    return isHidden ? failure(request, 403, 'AccessDenied') : reply;
  }

  function startExecution({ body }: Request): Reply {
    const { name, input, stateMachineArn } = JSON.parse(String(body));
    state.executions.push({ name, input });
    return { status: 200, body: JSON.stringify({ executionArn: `${stateMachineArn}:${name}` }) };
  }

  const cloudformation = (request: Request) => describeStack(request, template.outputs);
  const services = { s3, dynamodb: forward, states: startExecution, cloudformation };

  async function answer(request: Request): Promise<Reply> {
    const { role, action, resource, context } = request;
    const call = { role, action, resource, context };
    state.calls.push(call);
    if (!isAllowed(call)) {
      state.denied.push(call);
      return failure(request, 403, 'AccessDenied');
    }
    return state.shouldFail(request)
      ? failure(request, 400, 'InjectedFault')
      : services[request.service](request);
  }

  const server = createServer(async (incoming, response) => {
    const { status, headers, body } = await answer(await readRequest(incoming));
    response.writeHead(status, { ...headers }).end(body);
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(state, {
    endpoint: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      agent.destroy();
      server.close().closeAllConnections();
    },
  });
}
