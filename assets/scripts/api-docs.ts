const domNode = document.querySelector('#docs');

// Swagger UI would otherwise send the document to a validator on the web.
window.SwaggerUIBundle({ domNode, url: domNode.dataset.document, validatorUrl: null });
