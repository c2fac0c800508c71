import { find } from './shared/find.js';

declare const SwaggerUIBundle: (options: object) => void;

const domNode = find('#docs');

// Swagger UI would otherwise send the document to a validator on the web.
SwaggerUIBundle({ domNode, url: domNode.dataset.document, validatorUrl: null });
