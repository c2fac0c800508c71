import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { parseEnv } from 'node:util';

import { IANAZone } from 'luxon';
import type { Config } from './config.js';
import { OperatorError } from './operator-error.js';
import { isEmail } from './validators.js';

type Environment = Record<string, string | undefined>;

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];
const PROXY_RANGES = ['loopback', 'linklocal', 'uniquelocal'];

/** The process's environment, over the `.env` file of the current folder. */
export function readEnvironment(): Environment {
  const file = existsSync('.env') ? parseEnv(readFileSync('.env', 'utf8').replace(/^\uFEFF/, '')) : {};
  return { ...file, ...process.env };
}

export function readConfig(environment: Environment): Config {
  function read<Value>(
    name: string,
    expected: string,
    parse: (text: string) => Value | undefined,
  ): Value | undefined {
    const text = environment[name];
    if (!text) return undefined;
    const value = parse(text);
    // The value is not repeated, since some hold passwords.
    if (value === undefined) throw new OperatorError(`${name} must be ${expected}.`);
    return value;
  }

  const port = read('PORT', 'a number from 1 to 65535', wholeNumber(1, 65535)) ?? 3000;
  const address =
    read('BASE_URL', 'an address like https://example.com/news', webAddress) ??
    new URL(`http://localhost:${port}`);
  const basePath = address.pathname.replace(/\/+$/, '');
  const email = read(
    'ADMIN_EMAIL',
    'an e-mail address',
    when((text) => isEmail(text, { require_tld: false })),
  );
  const password = read(
    'ADMIN_PASSWORD',
    '8 characters or more',
    when((text) => [...text].length >= 8),
  );
  if (!email !== !password) throw new OperatorError('ADMIN_EMAIL and ADMIN_PASSWORD must be set together.');

  return {
    port,
    host: environment.HOST || '127.0.0.1',
    baseUrl: address.origin + basePath,
    basePath,
    dataDir: resolve(environment.DATA_DIR || 'data'),
    databaseUrl: read(
      'DATABASE_URL',
      'an address like postgres://user:password@host/database',
      when((text) => /^postgres(ql)?:\/\//.test(text)),
    ),
    firstAdmin: email && password ? { email, password } : undefined,
    timeZone:
      read(
        'TIME_ZONE',
        'a time zone like Europe/Berlin',
        when((text) => IANAZone.isValidZone(text)),
      ) ?? 'UTC',
    trustProxy:
      read('TRUST_PROXY', 'true, false, a number of proxies, or their addresses', trustedProxies) ?? false,
    smtpUrl: read(
      'SMTP_URL',
      'an address like smtps://user:password@host:465',
      when((text) => /^smtps?:\/\/./.test(text) && URL.canParse(text)),
    ),
    mailFrom: read(
      'MAIL_FROM',
      'an address like News <news@example.com>',
      when((text) => /^([^<>\r\n]*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/.test(text)),
    ),
    pageCacheMb: read('PAGE_CACHE_MB', 'a whole number of megabytes, or 0', wholeNumber(0, 1_000_000)) ?? 64,
    logLevel:
      read(
        'LOG_LEVEL',
        `one of ${LOG_LEVELS.join(', ')}`,
        when((text) => LOG_LEVELS.includes(text)),
      ) ?? 'info',
  };
}

function when(isValid: (text: string) => boolean): (text: string) => string | undefined {
  return (text) => (isValid(text) ? text : undefined);
}

function wholeNumber(least: number, most: number): (text: string) => number | undefined {
  return (text) => (/^\d+$/.test(text) && +text >= least && +text <= most ? +text : undefined);
}

function webAddress(text: string): URL | undefined {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return undefined;
  const url = new URL(text);
  return url.search || url.hash || url.username || !/^[\w\-.~%/]*$/.test(url.pathname) ? undefined : url;
}

function trustedProxies(text: string): Config['trustProxy'] | undefined {
  if (/^(true|on)$/i.test(text)) return true;
  if (/^(false|off)$/i.test(text)) return false;
  if (/^\d+$/.test(text)) return Number(text);
  return text.split(',').every((entry) => isProxyRange(entry.trim())) ? text : undefined;
}

function isProxyRange(entry: string): boolean {
  const [address = '', mask] = entry.split('/');
  const family = isIP(address);
  if (!family) return PROXY_RANGES.includes(entry);
  return (
    mask === undefined || isIP(mask) === 4 || wholeNumber(1, family === 4 ? 32 : 128)(mask) !== undefined
  );
}
