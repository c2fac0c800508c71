/** Who may use each route. A route that is missing here fails the test, so opening one is always a decision. */
export const ROUTE_ROLES = {
  anyone: `
    GET /  GET /home.htm  GET /home.xml  GET /article.htm  GET /article.xml  GET /articles/:slug
    POST /submitComment  GET /health  GET /login  POST /login  POST /logout  GET /setup  POST /setup
  `,
  author: `
    GET /welcome  GET /account  POST /account  GET /post.htm  POST /post.htm  GET /postSuccess.htm
    GET /articles/:id/edit  POST /articles/:id/edit  POST /articles/:id/delete
  `,
  editor: `
    GET /customer  GET /customer/create  POST /customer/create  GET /customer/:id  GET /customer/:id/edit
    POST /customer/:id/edit  POST /customer/:id/delete  POST /comments/:id/delete
  `,
  admin: `
  `,
};

export const routesFor = (role) => ROUTE_ROLES[role].match(/[A-Z]+ \S+/g) ?? [];
