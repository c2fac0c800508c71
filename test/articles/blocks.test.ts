import { load } from 'cheerio';
import { aDocx, aPdf } from '../support/files.js';
import { anImage } from '../support/images.js';
import { anArticle, postArticle } from '../support/records.js';
import { addSubscribers, sendArticle } from '../support/sends.js';
import { startSite } from '../support/site.js';
import { startSmtp } from '../support/smtp.js';
import { xmlTexts } from '../support/xml.js';

const EVERYTHING = `<h2>Why so?</h2><h2>Why so?</h2><h2>Comments</h2>
<div class="callout tip evil"><p>Mind the quokka</p></div>
<p><a class="button" href="/subscribe">Join</a> <span class="math">a &lt; b^2</span><sup class="footnoteMark"><a href="#fn-1" id="ref-1">1</a></sup></p>
<div class="math">\\frac{1}{wombat}</div><p><span class="math">\\nonsense{&lt;b></span></p>
<details><summary>More</summary><p>Folded numbat</p></details>
<figure><video poster="https://other.example/p.png" autoplay><source src="/media/files/0123456789abcdef0123/our%20film.mp4"></video><figcaption>A dingo</figcaption></figure>
<p><iframe title="A talk" src="//www.youtube.com/embed/abcdefghijk?start=90"></iframe></p>
<iframe src="https://player.vimeo.com/video/123?h=abcdef12"></iframe>
<p>مرحبا!</p><ul><li>שלום</li><li>Hello</li></ul>
<ol class="footnotes"><li id="fn-1">An echidna</li></ol>`;
let site, smtp, editor, article;

beforeAll(async () => {
  smtp = await startSmtp();
  site = await startSite({ SMTP_URL: smtp.url });
  editor = await site.signedIn('editor');
  article = await postArticle(editor, { title: 'שלום עולם!', content: EVERYTHING });
});

it('shows each kind of block, and loads nothing from another site', async () => {
  const page = await site.visitor().get(article.path);

  expect(page.attributes('#articleContent h2', 'id')).toEqual(['why-so', 'why-so-2', 'comments-2']);
  expect(page.attributes('.callout', 'class')).toEqual(['callout tip']);
  expect([
    page.texts('math msup'),
    page.texts('math[display=block] mfrac'),
    page.texts('.math code'),
  ]).toEqual([['b2'], ['1wombat'], ['\\nonsense{<b>']]);
  expect(page.attributes('.footnotes .back', 'href')).toEqual(['#ref-1']);
  expect({ ...page.$('video').attr() }).toEqual({
    src: '/media/files/0123456789abcdef0123/our%20film.mp4',
    controls: '',
    preload: 'none',
  });
  expect(page.attributes('.embed > a', 'href')).toEqual([
    'https://www.youtube.com/watch?v=abcdefghijk&t=90',
    'https://vimeo.com/123/abcdef12',
  ]);
  expect(page.$('iframe, [style], [src^=http]')).toHaveLength(0);
});

it('saves the same when it is saved again', async () => {
  const { content } = (await editor.get(`/api/v1/articles/${article.id}`)).json;

  expect(
    (await editor.call('POST', '/api/v1/articles', anArticle({ content, status: 'draft' }))).json.content,
  ).toBe(content);
});

it.each(['quokka', 'wombat', 'numbat', 'dingo', 'echidna'])('finds the %s', async (word) => {
  expect((await site.visitor().get(`/search?q=${word}`)).texts('.result mark')).toEqual([word]);
});

it('gives feeds and mail forms that work there, and each block its direction', async () => {
  const feed = load(xmlTexts((await site.visitor().get('/feed.xml')).body, 'content:encoded')[0]);
  const [address] = await addSubscribers(editor, 1);
  await sendArticle(editor, article);
  const mail = await smtp.mailTo(address);

  for (const $ of [feed, load(mail.html)]) {
    expect($('video, math, iframe')).toHaveLength(0);
    expect([$('a[href$=".mp4"]').text(), $('a[href$=".mp4"]').attr('href')]).toEqual([
      '▶ our film.mp4',
      expect.stringMatching(/^http:/),
    ]);
    expect([$('p code').first().text(), $('pre').text()]).toEqual(['a < b^2', '\\frac{1}{wombat}']);
    expect([...$('ul, ul li, p:contains(مرحبا)')].map(({ attribs }) => attribs.dir)).toEqual([
      'rtl',
      'rtl',
      'rtl',
      'ltr',
    ]);
  }
  expect(mail.html).toMatch(/<h1 dir="rtl"[^]*class="button"[^>]*background[^]*<strong>More<\/strong>/);
  expect(mail.text).toMatch(/Folded numbat[^]*youtube\.com\/watch[^]*An echidna/);
  expect((await site.visitor().get(article.path)).attributes('h1, #articleContent ul li', 'dir')).toEqual([
    'auto',
    'rtl',
    'ltr',
  ]);
});

it.each([
  ['## Head\n\n- a\n- [x] b', '<h2>Head</h2>\n<ul>\n<li>a</li>\n<li>☑ b</li>\n</ul>'],
  ['```js\n$$\na < b\n$$\n```', '<pre><code class="language-js">$$\na &lt; b\n$$\n</code></pre>'],
  [
    '$$\na \\\\ b_1 * c_2\n$$\n\n$`x`$ costs $5 or $6',
    '<div class="math">a \\\\ b_1 * c_2</div>\n<p><span class="math">x</span> costs $5 or $6</p>',
  ],
  [
    '> [!WARNING]\n> Hot\n> > Quoted',
    '<div class="callout warning"><p>Hot</p>\n<blockquote>\n<p>Quoted</p>\n</blockquote>\n</div>',
  ],
  [
    '![Alt](/a.png "Caption")',
    '<figure><img src="/a.png" alt="Alt"><figcaption>Caption</figcaption></figure>',
  ],
  [
    'A[^n]\n\n[^n]: B',
    '<p>A<sup class="footnoteMark"><a href="#fn-n" id="fnref-n">1</a></sup></p>\n<ol class="footnotes">\n<li id="fn-n">\n<p>B</p>\n</li>\n</ol>',
  ],
  ['A List<String>, <kbd>Esc</kbd>', '<p>A List&lt;String>, <kbd>Esc</kbd></p>'],
  ['[x](javascript:y()) <script>z()</script>', '<p><a>x</a> </p>'],
  [`${'word '.repeat(5000)}**far**`, `<p>${'word '.repeat(5000)}<strong>far</strong></p>`],
])('takes Markdown in the form and the API (%#)', async (content, html) => {
  const fields = anArticle({ content, contentFormat: 'markdown', status: 'draft' });
  const { id } = await postArticle(editor, fields);

  expect((await editor.get(`/api/v1/articles/${id}`)).json.content).toBe(html);
  expect((await editor.call('POST', '/api/v1/articles', fields)).json.content).toBe(html);
});

describe('a dropped document', () => {
  const drop = (file, companion) =>
    editor.upload('/admin/documents', { file, ...(companion && { companion }) });

  it('comes from Word with its title, footnote and picture', async () => {
    const { title, content, notes } = (await drop(await aDocx(await anImage()))).json;
    const $ = load(content);

    expect([title, $('strong').text(), $('.footnoteMark').text(), $('.footnotes').text(), notes]).toEqual([
      'From Word',
      'bold',
      '1',
      'A source',
      [],
    ]);
    expect((await site.visitor().get($('figure img').attr('src'))).status).toBe(200);
  });

  it.each(['utf8', 'utf16le'])(
    'comes from Markdown in %s with its front matter and images, and names what is missing',
    async (encoding) => {
      const inline = Buffer.from(await (await anImage({ background: 'red' })).arrayBuffer()).toString(
        'base64',
      );
      const text = `\ufeff---\r\ntitle: 2024\r\ndescription: Kurz\r\ntags: [a, Grüße]\r\n---\r\n![](img/My%20Photo.png)\r\n\r\n![](gone.png)\r\n\r\n![](data:image/png;base64,${inline})`;
      const { json } = await drop(
        new File([Buffer.from(text, encoding)], 'a.md'),
        await anImage({ name: 'my photo.png' }),
      );

      expect(json).toMatchObject({
        title: '2024',
        summary: 'Kurz',
        tags: ['a', 'Grüße'],
        notes: [expect.stringContaining('“gone.png”')],
      });
      expect(json.content.match(/src="\/media\//g)).toHaveLength(2);
    },
  );

  it.each([
    '---\rtitle: Köln\rdate: 2020\r---\rText',
    '---\ntitle:\u00a0Köln\ndate:\u00a02020\n---\u00a0\nText',
  ])('finds the front matter of %j, and names what it does not take', async (text) => {
    expect((await drop(new File([text], 'a.md'))).json).toMatchObject({
      title: 'Köln',
      content: '<p>Text</p>',
      notes: [expect.stringContaining('not taken: date')],
    });
  });

  it('is refused by its content, with the cause', async () => {
    const docx = await aDocx(await anImage());

    expect((await drop(aPdf(100, 'a.docx'))).text).toMatch(/has the type PDF/);
    expect((await drop(new File([docx.slice(0, 900)], 'cut.docx'))).status).toBe(422);
  });
});
