import { expect, it } from 'vitest';
import { FUNCTION_NEEDS } from '../../../infra/needs.js';
import { isLike, statementsOf } from '../stand-ins/policies.js';
import { cloud, template } from './stack.js';

export function afterwards() {
  it('each function has used every action that its role has on the book', () => {
    for (const { Role } of template.all('Lambda::Function')) {
      const granted = statementsOf(template, Role)
        .flatMap(({ Action }) => Action)
        .filter((action) => /^(dynamodb|s3|states):/.test(action));
      const used = cloud.gateway.calls.filter(({ role }) => role === Role);
      // Listing is also what makes a missing object a 404, and a lost race is settled by GetItem.
      const needed = new Set([
        's3:ListBucket',
        'dynamodb:GetItem',
        ...used.map(({ action }) => action),
      ]);
      expect(new Set(granted), Role).toEqual(needed);
    }
  });

  it('every line that the functions wrote was JSON', () => {
    expect(cloud.lambdas.logs.filter((entry) => 'unstructured' in entry)).toEqual([]);
  });

  it.each(Object.entries(FUNCTION_NEEDS))(
    '%s has put each kind of item that it may',
    (name, { putsItems }) => {
      const put = cloud.gateway.calls
        .filter(
          ({ role, action }) =>
            role === cloud.roleOf(`Book${name}`) && action === 'dynamodb:PutItem',
        )
        .map(({ context }) => context['dynamodb:LeadingKeys']);
      expect(putsItems.filter((kind) => !put.some((partition) => isLike(partition, kind)))).toEqual(
        [],
      );
    },
  );
}
