const SQLITE_CODES = /^SQLITE_(BUSY|LOCKED|FULL|IOERR|READONLY|CANTOPEN)/;
const NETWORK_CODES = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH)$/;
// Connection, resources, shutdown and system errors; read-only; lock not available; deadlock.
const POSTGRES_CODES = /^((08|53|57|58)\w{3}|25006|55P03|40P01)$/;
const POSTGRES_CLIENT_MESSAGES =
  /^Connection terminated|timeout exceeded when trying to connect|is not queryable/;

/** Whether the database is locked, full or away, so that the same request can succeed later. */
export function isUnavailable(error: unknown): boolean {
  const { code = '', message = '' } = (error ?? {}) as { code?: string; message?: string };
  return (
    [SQLITE_CODES, NETWORK_CODES, POSTGRES_CODES].some((codes) => codes.test(code)) ||
    POSTGRES_CLIENT_MESSAGES.test(message)
  );
}
