import { ModulesContainer } from '@nestjs/core';

/** Each provider of the application once, for finding those that carry a decorator. */
export function providersIn(modules: ModulesContainer): object[] {
  const instances = [...modules.values()].flatMap(({ providers }) =>
    [...providers.values()].map(({ instance }): unknown => instance),
  );
  return [...new Set(instances)].filter(
    (instance): instance is object => typeof instance === 'object' && instance !== null,
  );
}
