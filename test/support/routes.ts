/** Every registered route, like `GET /customer/:id`. */
export function routesOf(site) {
  const layers = site.app
    .getHttpAdapter()
    .getInstance()
    .router.stack.filter((layer) => layer.route);
  return [
    ...new Set(
      layers.flatMap(({ route }) =>
        Object.keys(route.methods).map((method) => `${method.toUpperCase()} ${route.path}`),
      ),
    ),
  ].sort();
}
