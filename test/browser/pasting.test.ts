import { aDocx } from '../support/files.js';
import { anImage } from '../support/images.js';
import { scratchFile } from '../support/storage.js';
import { startSite } from '../support/site.js';
import { chooseFiles, contentOf, openEditor, paste, pasteImage } from './editor.js';

let ada, tab;

beforeAll(async () => {
  ada = await (await startSite()).signedIn('author');
});
beforeEach(async () => {
  tab = await openEditor(ada);
});
afterEach(() => expect(tab.problems).toEqual([]));

const html = (markup) => ({ 'text/html': markup, 'text/plain': 'The same without markup' });
const text = (plain) => ({ 'text/plain': plain });
const wordItem = (marker, words, level = 1, list = 0) =>
  `<p class=MsoListParagraph style='text-indent:-.25in;mso-list:l${list} level${level} lfo1'><![if !supportLists]><span style='font-family:Symbol'><span style='mso-list:Ignore'>${marker}<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;</span></span></span><![endif]>${words}<o:p></o:p></p>\n`;
// A page cannot put RTF on the system's clipboard, so this one paste is an event made by hand.
const pasteWithRtf = (data) =>
  tab.locator('.ProseMirror').evaluate((editor, entries) => {
    const clipboardData = new DataTransfer();
    for (const [type, text] of entries) clipboardData.setData(type, text);
    editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, Object.entries(data));
const MARK = '<sup class="footnoteMark"><a href="#fn" id="fn">1</a></sup>';

it.each([
  [
    'Google Docs',
    html(
      '<b style="font-weight:normal"><p><span style="font-weight:400">plain </span><span style="font-weight:700">bold</span><span style="font-style:italic"> it</span></p></b>',
    ),
    '<p>plain <strong>bold</strong><em> it</em></p>',
  ],
  [
    'Google Docs, with a heading, a link and a nested list',
    html(
      '<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1"><h2 dir="ltr"><span style="font-weight:700;color:#f00">Head</span></h2><br><ul><li dir="ltr" aria-level="1"><p role="presentation"><a href="https://www.google.com/url?q=https://example.com/&amp;sa=D"><span style="text-decoration:underline">One</span></a></p></li><ul><li aria-level="2"><p><span>x</span><span style="vertical-align:super">2</span></p></li></ul></ul></b><br class="Apple-interchange-newline">',
    ),
    '<h2>Head</h2>\n<ul><li><a href="https://example.com/">One</a><ul><li>x<sup>2</sup></li></ul></li></ul>',
  ],
  [
    'a Word list',
    html('<p style="mso-list:l0 level1 lfo1"><span style="mso-list:Ignore">·</span>One</p>'.repeat(2)),
    '<ul><li>One</li><li>One</li></ul>',
  ],
  [
    'Word, with levels, numbers and a footnote',
    html(
      `<html><head><style><!-- p.MsoNormal {margin:0} --></style></head><body><!--StartFragment-->${wordItem('1.', 'First')}${wordItem('o', 'Inner', 2)}${wordItem('2.', 'Second')}<p class=MsoNormal><o:p>&nbsp;</o:p></p><p class=MsoNormal><b>So</b> it\nis<a href="#_ftn1" name="_ftnref1"><span>[1]</span></a></p><div><div id=ftn1><p><a href="#_ftnref1" name="_ftn1">[1]</a> A source</p></div></div><!--EndFragment--></body></html>`,
    ),
    `<ol><li>First<ul><li>Inner</li></ul></li><li>Second</li></ol>\n<p><strong>So</strong> it is${MARK}</p>\n<ol class="footnotes"><li id="fn">A source</li></ol>`,
  ],
  [
    'LibreOffice',
    html(
      '<!DOCTYPE html><html><head><title></title><style>p { margin-bottom: 0.1in }</style></head><body lang="en-US" dir="ltr"><h3 class="western">Head</h3><p style="line-height: 100%"><font color="#c9211e"><i>Red</i></font> and <font face="Liberation Mono, monospace">ls</font><a class="sdfootnoteanc" name="sdfootnote1anc" href="#sdfootnote1sym"><sup>1</sup></a></p><div id="sdfootnote1"><p class="sdfootnote"><a class="sdfootnotesym" name="sdfootnote1sym" href="#sdfootnote1anc">1</a>Note</p></div></body></html>',
    ),
    `<h3>Head</h3>\n<p><em>Red</em> and <code>ls</code>${MARK}</p>\n<ol class="footnotes"><li id="fn">Note</li></ol>`,
  ],
  [
    'a spreadsheet',
    html(
      '<style>.xl65\n{font-weight:700;}</style><table width=128 style="width:96pt"><col width=64 span=2><tr height=20><td class=xl65>Item</td><td class=xl65>Price</td></tr><tr><td style="background:yellow">Tea</td><td align=right>007</td></tr></table>',
    ),
    '<table><thead><tr><th>Item</th><th>Price</th></tr></thead><tbody><tr><td>Tea</td><td>007</td></tr></tbody></table>',
  ],
  ['one cell', { 'text/html': '<table><tr><td>42</td></tr></table>', 'text/plain': '42\n' }, '<p>42</p>'],
  [
    'a web page',
    html(
      '<article><h2 style="color:red;font-weight:700" id="comments">Head<a href="#x"><svg></svg></a></h2><div class="x"><p style="font-weight:400">A <span class="katex"><math><semantics><mi>x</mi><annotation encoding="application/x-tex">x^2</annotation></semantics></math><span>x2</span></span><span style="display:none">secret</span></p></div><div class="highlight-source-js"><pre><span style="color:red">let</span> a\n  b</pre><button>Copy</button></div><iframe src="https://www.youtube.com/embed/abcdefghijk" title="Talk"></iframe><script>top.ran=1</script></article>',
    ),
    '<h2>Head</h2>\n<p>A <span class="math">x^2</span></p>\n<pre><code class="language-js">let a\n  b</code></pre>\n<figure class="embed"><a href="https://www.youtube.com/watch?v=abcdefghijk">Talk</a></figure>',
  ],
  [
    'VS Code',
    {
      'text/plain': '# no heading\nif a:\n    b',
      'text/html': '<div style="white-space: pre"><div>x</div></div>',
      'vscode-editor-data': '{"version":1,"mode":"python"}',
    },
    '<pre><code class="language-python"># no heading\nif a:\n    b</code></pre>',
  ],
  [
    'another editor for code',
    {
      'text/plain': 'a {\n  b\n}',
      'text/html':
        '<div style="font-family: Consolas, monospace;white-space: pre;"><div><span style="color:#f00">a {</span></div></div>',
    },
    '<pre><code>a {\n  b\n}</code></pre>',
  ],
  ['a shell command', text('ls *.md *.txt'), '<p>ls *.md *.txt</p>'],
  [
    'a script',
    text('# build it\nrm **/*.o **/*.a\n\n__init__ <b> `x`'),
    '<p># build it<br>rm **/*.o **/*.a</p>\n<p>__init__ &lt;b&gt; `x`</p>',
  ],
  [
    'a plain list',
    text('1. Open C:\\Users\\<name>\\.config\n2. See __init__.py'),
    '<ol>\n<li>Open C:\\Users\\&lt;name&gt;\\.config</li>\n<li>See __init__.py</li>\n</ol>',
  ],
  ['steps whose numbers skip', text('1. One\n5. Five'), '<p>1. One<br>5. Five</p>'],
  [
    'the address of a video',
    text('https://vimeo.com/123'),
    '<figure class="embed"><a href="https://vimeo.com/123">https://vimeo.com/123</a></figure>',
  ],
])('keeps the meaning of %s', async (_, clipboard, content) => {
  await paste(tab, clipboard);

  expect(await contentOf(tab)).toBe(content);
});

it('reads Markdown, and one undo gives the text as typed', async () => {
  await paste(tab, text('## Head\n- a\n\n```js\nx\n```'));
  expect(await contentOf(tab)).toMatch(
    /^<h2>Head<\/h2>\n<ul>\s*<li>a<\/li>\s*<\/ul>\n<pre><code class="language-js">x\n?<\/code><\/pre>$/,
  );

  await tab.keyboard.press('Control+Z');

  expect(await contentOf(tab)).toBe('<p>## Head<br>- a</p>\n<p>```js<br>x<br>```</p>');
});

it('pastes into the middle of a sentence, and as plain text with Shift', async () => {
  await tab.locator('.ProseMirror').pressSequentially('A .');
  await tab.keyboard.press('ArrowLeft');
  await paste(tab, html('<span style="font-style:italic">word</span>'));
  await paste(tab, { 'text/html': '<b>x</b>', 'text/plain': ' **as typed**' }, 'Control+Shift+V');

  expect(await contentOf(tab)).toBe('<p>A <em>word</em> **as typed**.</p>');
});

it('says what to do about an image that the clipboard only names', async () => {
  await paste(tab, html('<p>Before</p><img src="file:///C:/Temp/clip1.png">'));

  await tab.getByText('drop its file here').waitFor();
  expect(await contentOf(tab)).toBe('<p>Before</p>');
});

it.each([
  [
    'beside its name',
    async (image) => pasteImage(tab, image, '<p>Before</p><img src="file:///C:/Temp/clip1.png">'),
  ],
  [
    'in RTF',
    async (image) =>
      pasteWithRtf({
        ...html('<p>Before</p><img src="file:///C:/a.png">'),

        'text/rtf': `{\\rtf1{\\pict\\pngblip\\bliptag-5{\\*\\blipuid 00ff}${Buffer.from(await image.arrayBuffer()).toString('hex')}}}`,
      }),
  ],
  [
    'in the HTML',
    async (image) =>
      paste(
        tab,
        html(
          `<p>Before</p><img src="data:image/png;base64,${Buffer.from(await image.arrayBuffer()).toString('base64')}">`,
        ),
      ),
  ],
])('uploads an image that the clipboard has %s', async (_, pasteIt) => {
  await pasteIt(await anImage({ width: 40, height: 20 }));

  await tab.locator('.ProseMirror img[src^="/media/"]').waitFor();
  expect(await contentOf(tab)).toMatch(
    /^<p>Before<\/p>\n<figure><img src="\/media\/…"( alt="")?><\/figure>$/,
  );
});

it('makes the article of a dropped Word file', async () => {
  const path = scratchFile('story.docx', Buffer.from(await (await aDocx(await anImage())).arrayBuffer()));
  const browser = await tab.context().newCDPSession(tab);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await browser.send('Input.dispatchDragEvent', {
      type,
      x: 100,
      y: 400,
      data: { items: [], files: [path], dragOperationsMask: 1 },
    });
  }

  await tab.locator('.ProseMirror figure img').waitFor();
  expect(await tab.locator('#title').inputValue()).toBe('From Word');
  expect(await contentOf(tab)).toBe(
    `<p>One <strong>bold</strong>${MARK}</p>\n<figure><img src="/media/…"></figure>\n<ol class="footnotes"><li id="fn">A source</li></ol>`,
  );
});

it('takes a Markdown file with its image from the menu', async () => {
  await tab.locator('.ProseMirror').pressSequentially('/word');
  await chooseFiles(
    tab,
    () => tab.keyboard.press('Enter'),
    new File(['# Notes\n\n![A](photo.png)'], 'notes.md'),
    await anImage(),
  );

  expect([await tab.locator('#title').inputValue(), await contentOf(tab)]).toEqual([
    'Notes',
    '<figure><img src="/media/…" alt="A"></figure>',
  ]);
});
