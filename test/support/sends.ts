import { postArticle } from './records.js';
import { until } from './until.js';

export async function addSubscribers(editor, count, fields = {}) {
  const addresses = Array.from({ length: count }, (_, index) => `reader${index}@example.com`);
  for (const emailAddress of addresses) {
    await editor.follow(
      editor.submit('/customer/create', { emailAddress, newsletter: 'subscribed', ...fields }),
    );
  }
  return addresses.sort();
}

/** Posts an article and sends it. Gives the path of the send's page. */
export async function sendArticle(editor, fields, tag = '') {
  const { id } = await postArticle(editor, fields);
  const { location } = await editor.submit('/admin/newsletter/send', { articleId: id, tag });
  return location.slice(location.indexOf('/admin/'));
}

/** Waits for a send to have a status, and gives its page with the counts of sent, waiting, failed and skipped. */
export function whenSend(editor, path, status = 'Done') {
  return until(async () => {
    const page = await editor.get(path);
    return (
      page.texts('#status')[0] === status &&
      Object.assign(page, { counts: page.texts('.figures dd').map(Number) })
    );
  });
}
