import type { Visit } from '../http/index.js';
import type { MessageValues } from '../i18n/index.js';

/** The last argument that Handlebars gives to every helper. */
export interface HelperCall {
  hash: MessageValues;
  data: { root: { visit: Visit; values?: Record<string, unknown> } };
}

export function visitOf(call: HelperCall): Visit {
  return call.data.root.visit;
}
