import type { ListedToken } from '../tokens/api-tokens.repository.js';

export interface AccountView {
  tokens: ListedToken[];
  /** Shown once, as it is made. */
  newToken: string | undefined;
  values: { endTokens?: 'yes' };
}

export function accountView(tokens: ListedToken[], newToken?: string): AccountView {
  return { tokens, newToken, values: { endTokens: 'yes' } };
}
