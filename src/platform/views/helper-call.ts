import type { MessageValues } from '../../i18n/index.js';
import type { Visit } from '../requests/visit.js';

/** The last argument that Handlebars gives to every helper. */
export interface HelperCall {
  hash: MessageValues;
  data: { root: { visit: Visit; values?: Record<string, unknown> } };
}

export function visitOf(call: HelperCall): Visit {
  return call.data.root.visit;
}
