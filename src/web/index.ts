export { Allow, allowedRole, hasRole, type Role, ROLES, SignedIn, type User } from './access.js';
export { ApiDocsController } from './api/api-docs.controller.js';
export { Call } from './api/call.js';
export { type ApiTarget, Exchange } from './api/exchange.js';
export { isApi } from './api/is-api.js';
export { ApiController, INSTANT, oneOf, Operation, type Resource, TEXT } from './api/operation.js';
export { Background } from './background.js';
export { Cached, NeverStored } from './cache/cache-control.js';
export { PageCache } from './cache/page-cache.js';
export { Cookies } from './cookies.js';
export { ErrorPagesFilter } from './errors/error-pages.filter.js';
export { DeadLink, Forbidden, found, NotFound, Redirection, Refusal, ShowPage } from './errors/refusals.js';
export {
  Choice,
  EmailAddress,
  ImageAddress,
  Lines,
  MAX_LINE_LENGTH,
  Password,
  Text,
  TimeZone,
} from './fields/fields.js';
export { fitsInList, itemsOf, List, listAfterEdit, MAX_TAGS } from './fields/lists.js';
export { PageQuery, present } from './fields/page.query.js';
export { Parameter } from './fields/queries.js';
export { type FormScope, RawRule, Rule } from './fields/rule.js';
export { asLines, asOneLine, isAddress, isWebOrSiteAddress, lengthOf } from './fields/texts.js';
export { FormErrors, type Problem } from './forms/form-errors.js';
export { bind, FormValidator } from './forms/form-validator.js';
export { FormView, hasFormView } from './forms/form-view.js';
export { FormPipe } from './forms/form.pipe.js';
export { ImageUpload } from './forms/image-upload.js';
export { type Success, SuccessView } from './forms/success-view.js';
export { typedValues } from './forms/typed-values.js';
export { checkVersion, isStale, Version } from './forms/versions.js';
export { asJpeg, IMAGE_WIDTHS, imagePath, ImageStore, ownImage, srcsetOf } from './images.js';
export { type Limit, RateLimiter } from './limits/rate-limiter.js';
export { belowBasePath } from './requests/base-path.js';
export { readBody } from './requests/body.js';
export { ClientAddress } from './requests/client-address.js';
export { AcceptsCrossSite, CrossSiteGuard } from './requests/cross-site.guard.js';
export { ExpressServer } from './requests/express-server.js';
export { logRequests } from './requests/request-log.js';
export { securityHeaders } from './requests/security-headers.js';
export { MAX_UPLOAD_BYTES, readUploads, type Upload } from './requests/uploads.js';
export { CurrentLanguage } from './requests/visit.js';
export { VisitMiddleware } from './requests/visit.middleware.js';
export { Routes } from './routes.js';
export { type Link, SiteOutline } from './site-outline.js';
export { CurrentSite, type Site } from './site.js';
export { hashToken, newToken } from './tokens.js';
export { Urls } from './urls.js';
export { Assets } from './views/assets.js';
export { ViewEngine } from './views/view-engine.js';
export { WebModule } from './web.module.js';
export { cdata, element, escapeXml, Xml, XML_DECLARATION } from './xml.js';
