import { launchServer, WITH_ADMIN } from '../support/program.js';

export const IS_FULL = process.env.DRILLS === 'full';

export const report = (figures) => process.stdout.write(`  ${figures}\n`);

/** The built server with its heap capped, and an admin who has a login and a token. */
export async function launchForDrill(settings = {}) {
  const server = await launchServer({
    ...WITH_ADMIN,
    TRUST_PROXY: 'true',
    LOG_LEVEL: 'error',
    NODE_OPTIONS: '--max-old-space-size=512',
    ...settings,
  });
  const admin = await server.admin();
  admin.headers.authorization = `Bearer ${(await admin.submit('/account/tokens')).attributes('#newToken', 'value')[0]}`;
  return { server, admin };
}

export async function everyItem(admin, path) {
  const items = [];
  for (let page = 1; ; page++) {
    const { json } = await admin.get(`${path}${path.includes('?') ? '&' : '?'}perPage=100&page=${page}`);
    if (items.push(...json.items) >= json.total) return items;
  }
}
