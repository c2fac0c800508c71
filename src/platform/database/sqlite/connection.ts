import type { DatabaseConnection } from 'kysely';

export function connectionOf(executeQuery: DatabaseConnection['executeQuery']): DatabaseConnection {
  return {
    executeQuery,
    streamQuery: () => {
      throw new Error('Read in batches: an open cursor would hold the connection.');
    },
  };
}
