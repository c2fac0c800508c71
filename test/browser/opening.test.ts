import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'cheerio';
import { postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';
import { exported, importInto } from '../support/transfer.js';
import { openEditor } from './editor.js';

// A folder of exports from other programs, all of whose articles are then opened too.
const SAMPLES = process.env.EDITOR_SAMPLES;
let site, ada, tab;

beforeAll(async () => {
  site = await startSite();
  ada = await site.signedIn('admin');
  tab = await openEditor(ada);
  await tab.route(/^(?!http:\/\/127\.0\.0\.1)/, (route) => route.abort());
  await tab.route('**/admin/drafts/**', (route) => route.abort());
});

function meaningOf(html) {
  const $ = load(html.replace(/<\/?(p|div|li|h\d|br|t[dh]|fig\w+|d[dt]|blockquote|[ou]l|pre)\b/g, ' $&'));
  const all = (selector, ...names) =>
    [...$(selector)].map((element) => names.map((name) => element.attribs[name]).join());
  return {
    text: $.text().replace(/\s+/g, ' ').trim(),
    links: all('a[href]:not([href=""])', 'href').filter((href, at, links) => href !== links[at - 1]),
    media: all('[src]', 'src', 'alt'),
  };
}

/** Opens an article, and has every block written anew by cutting and pasting all. Gives the number of HTML blocks. */
async function expectNothingLost({ id, content }) {
  await tab.goto(`${site.url}/articles/${id}/edit`);
  await tab.locator('.ProseMirror').waitFor();
  expect(await tab.locator('#content').inputValue()).toBe(content);
  const blocks = await tab.locator('.htmlBlock').count();
  await tab.locator('.ProseMirror').evaluate(({ editor }) => {
    const { doc, tr, schema } = editor.state;
    editor.view.dispatch(tr.replaceWith(0, doc.content.size, schema.nodeFromJSON(doc.toJSON()).content));
    editor.commands.insertContentAt(0, '<p>Added</p>');
  });
  const { json } = await ada.call('PATCH', `/api/v1/articles/${id}`, {
    content: await tab.locator('#content').inputValue(),
    title: 'Opened',
    status: 'draft',
  });

  expect(meaningOf(json.content)).toEqual(meaningOf(`<p>Added</p>${content}`));
  return { blocks, saved: json.content.replace(/^<p>Added<\/p>\n?/, '') };
}

it.each([
  [
    '<h2 id="anchor">A</h2>\n<p lang="de">H<sub>2</sub>O <abbr title="007">B</abbr> <del>C</del><span id="here"></span></p>',
    0,
  ],
  [
    '<figure class="wide"><a href="/big"><img src="/a.png" alt="A" width="50"></a><figcaption>By <a href="/x">me</a></figcaption></figure>',
    0,
  ],
  [
    '<figure class="gallery"><figure><img src="/a.png"></figure><figure><img src="/b.png"><figcaption>B</figcaption></figure></figure>',
    0,
  ],
  [
    '<table><caption>Prices</caption><thead><tr><th scope="col" colspan="2">A</th></tr></thead><tbody><tr><td>B</td><td>C</td></tr></tbody><tfoot><tr><td>D</td><td>E</td></tr></tfoot></table>',
    0,
  ],
  [
    '<dl><dt>A</dt><dd>B</dd></dl>\n<ol reversed start="3"><li>C<ul><li><a href="/x"><code>D</code></a></li></ul></li></ol>',
    0,
  ],
  [
    '<details open><summary>A</summary><div class="callout tip"><p>B <span class="math">x</span></p></div></details>\n<pre><code class="language-js">a\n\n  b</code></pre>',
    0,
  ],
  ['<p>Before</p>\n<p><ruby>漢<rt>kan</rt></ruby></p>\n<pre>a <b>b</b></pre>\n<p>After</p>', 2],
])('opens %s with %i HTML blocks, and saves it as it was', async (content, blocks) => {
  const { id } = await postArticle(ada, { content });

  expect(await expectNothingLost({ id, content })).toEqual({ blocks, saved: content });
  expect(tab.problems).toEqual([]);
});

it('opens every imported article, and nine in ten without an HTML block', async () => {
  await importInto(site, '', { path: join(process.cwd(), 'data/samples/articles') });
  for (const name of SAMPLES && existsSync(SAMPLES) ? readdirSync(SAMPLES, { recursive: true }) : []) {
    if (/(wxr|ghost|peers).*(?<!expected)\.(xml|json)$/.test(name)) {
      await importInto(site, '', { path: join(SAMPLES, name) }).catch(({ reason }) =>
        expect(reason).toBeDefined(),
      );
    }
  }
  const articles = (await exported(site, 'articles')).filter(({ title }) => title !== 'Opened');
  const withBlocks = [];

  for (const article of articles) {
    if ((await expectNothingLost(article)).blocks > 0) withBlocks.push(article.title);
  }

  if (SAMPLES) {
    console.log(
      `${articles.length - withBlocks.length} of ${articles.length} open with no HTML block. The others:`,
      withBlocks,
    );
  }
  expect(withBlocks.length / articles.length).toBeLessThanOrEqual(0.1);
}, 600_000);
