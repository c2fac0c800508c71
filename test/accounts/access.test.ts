import { routesOf } from '../support/routes.js';
import { startSite } from '../support/site.js';
import { ROUTE_ROLES, routesFor } from './route-roles.js';

const RANKS = Object.keys(ROUTE_ROLES);
let site;

beforeAll(async () => (site = await startSite()));

it('knows the role of every registered route', () => {
  expect(routesOf(site)).toEqual(RANKS.flatMap(routesFor).sort());
});

it.each(RANKS)('lets %s through exactly where that role is enough', async (rank) => {
  const mistakes = [];
  for (const needed of RANKS) {
    for (const route of routesFor(needed)) {
      const visitor = rank === 'anyone' ? site.visitor() : await site.signedIn(rank);
      const [method, path] = route.replace(/:\w+/g, 'unknown').split(' ');
      const page = await visitor.request(method, path);
      const wasStopped =
        page.status === 401 ||
        page.location?.startsWith('/login?next=') ||
        page.body.includes('Your role does not allow');
      if (Boolean(wasStopped) !== RANKS.indexOf(rank) < RANKS.indexOf(needed) || page.status >= 500) {
        mistakes.push(`${route}: ${page.status}`);
      }
    }
  }

  expect(mistakes).toEqual([]);
});
