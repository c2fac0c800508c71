import { placeOf } from '../../src/comments/comment.js';
import { postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

let site, admin, article;
const comment = (fields, visitor = site.visitor()) =>
  visitor.follow(visitor.submit('/submitComment', { articleId: article.id, ...fields }));
const shown = async () => (await site.visitor().get(article.path)).texts('.comment .plainText');

beforeAll(async () => {
  site = await startSite();
  admin = await site.signedIn('admin');
});
beforeEach(async () => (article = await postArticle(admin)));

it('keeps replies with their thread, badges staff, and keeps replies when their comment goes', async () => {
  const [replyLink] = (await comment({ comment: 'First', name: 'Pat' })).attributes(
    '.comment a[rel=nofollow]',
    'href',
  );
  await comment({ comment: 'Second' });
  const form = (await admin.get(replyLink)).formWith('comment');
  const page = await comment({ ...form, comment: 'Answer' }, admin);

  expect(await shown()).toEqual(['First', 'Answer', 'Second']);
  expect([page.texts('.badge.staff'), page.texts('.reply .badge.staff')]).toEqual([['Staff'], ['Staff']]);
  await admin.submit(`/comments/${form.parentId}/delete`);
  expect(await shown()).toEqual(['Answer', 'Second']);
  expect((await admin.submit('/submitComment', { ...form, comment: 'Late' })).valueOf('comment')).toBe(
    'Late',
  );
});

it('holds comments with links until they are approved or deleted in bulk, and drops those of robots', async () => {
  for (const number of [1, 2, 3]) {
    expect((await comment({ comment: `See https://example.com/${number}` })).notice).toMatch(
      /waits for approval/,
    );
  }
  await comment({ comment: 'Buy now', website: 'https://example.com' });
  const [third, ...others] = (await admin.get('/admin/comments')).attributes('input[name=ids]', 'value');
  expect([await shown(), others.length]).toEqual([[], 2]);

  await admin.submit('/admin/comments', [['action', 'approve'], ...others.map((id) => ['ids', id])]);
  await admin.submit('/admin/comments', { action: 'delete', ids: third });

  expect(await shown()).toEqual(['See https://example.com/1', 'See https://example.com/2']);
  expect((await admin.get('/admin/comments')).text).toContain('No comment is waiting');
});

it('holds all or closes all by a setting, and closes one article', async () => {
  const attempt = () =>
    site.visitor().submit('/submitComment', { articleId: article.id, comment: 'My words' });
  await admin.submit('/admin/settings', { commentRule: 'hold' });
  expect((await attempt()).location).toContain('held');
  await admin.submit('/admin/settings', { commentRule: 'closed' });
  expect((await attempt()).status).toBe(403);
  await admin.submit('/admin/settings', { commentRule: 'links' });

  article = await postArticle(admin, { commenting: 'closed' });

  expect((await attempt()).texts('.lead, .rescued')).toEqual(['Comments are closed.', 'My words']);
});

it('pages 5,000 comments, and leads a writer to the page of their own', async () => {
  for (let start = 0; start < 5000; start += 1000) {
    const stamps = Array.from({ length: 1000 }, (_, index) => ({
      id: `c${start + index}`,
      date: start + index,
    }));
    await site.database
      .insertInto('comments')
      .values(
        stamps.map((stamp) => ({
          ...stamp,
          articleId: article.id,
          place: placeOf(stamp),
          status: 'approved',
          isStaff: 0,
          name: '',
          comment: stamp.id,
        })),
      )
      .execute();
  }

  expect(await shown()).toHaveLength(50);
  expect((await comment({ comment: 'Mine' })).texts('#comments h2, .comment .plainText')).toEqual([
    '5,001 comments',
    'Mine',
  ]);
});
