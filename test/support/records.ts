let serial = 0;

export function anArticle(fields = {}) {
  return {
    title: `Article ${++serial}`,
    author: 'Ada',
    summary: 'In short',
    content: '<p>At length</p>',
    ...fields,
  };
}

export async function postArticle(writer, fields) {
  const article = anArticle(fields);
  const success = await writer.follow(writer.submit('/post.htm', article));
  const [view, edit] = success
    .attributes('.outcome .actions a', 'href')
    .map((href) => href.slice(href.search(/\/(articles|pages|admin)\//)));
  return { ...article, id: edit.split('/')[2], path: view, editPath: edit, success };
}

/** Adds a customer, and gives the path of their page. */
export async function addCustomer(editor, fields) {
  await editor.follow(editor.submit('/customer/create', fields));
  const [href] = (await editor.get('/customer?sort=added&order=desc')).attributes('.recordName', 'href');
  return href.slice(href.indexOf('/customer/'));
}
