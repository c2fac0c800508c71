import { anImage } from '../support/images.js';
import { postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';
import { contentOf, openEditor, paste, pasteImage, publish } from './editor.js';

const FIGURE = '<figure><img src="/a.png"><figcaption>Words</figcaption></figure>';
const noted = (words, note) =>
  `<p>${words}<sup class="footnoteMark"><a href="#fn-1" id="fnref-1">1</a></sup></p>\n<ol class="footnotes"><li id="fn-1">${note}</li></ol>`;
let ada, tab;

beforeAll(async () => {
  ada = await (await startSite()).signedIn('author');
});
afterEach(() => expect(tab.problems).toEqual([]));

async function edit(content) {
  const article = await postArticle(ada, { content });
  tab = await openEditor(ada, article.editPath);
  return article;
}
/** At a human pace: just after it gets the focus, the editor takes a jump to the start for a quirk of the browser. */
async function moveCursor(selector, ...keys) {
  await tab.locator(`.ProseMirror ${selector}`).first().click();
  for (const key of [...keys, 'Shift']) {
    await tab.waitForTimeout(400);
    await tab.keyboard.press(key);
  }
}
async function switchSource() {
  if (!(await tab.locator('.sidePanel').isVisible())) await tab.locator('.panelSwitch').click();
  await tab.locator('.sourceSwitch').click();
}
async function pasteSlowImage(meanwhile) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await tab.route('**/inline', (route) => released.then(() => route.continue()));
  await Promise.all([
    tab.waitForRequest('**/inline'),
    pasteImage(tab, await anImage({ width: 40, height: 20 })),
  ]);
  await meanwhile();
  release();
}

it('sends what it shows after Back', async () => {
  const { id } = await edit('Mine');
  await tab.locator('.ProseMirror').fill('Mine, edited');
  await publish(tab);
  await ada.call('PATCH', `/api/v1/articles/${id}`, { content: 'Theirs' });

  await tab.goBack();

  await tab.locator('.ProseMirror', { hasText: 'Theirs' }).waitFor();
  expect(await contentOf(tab)).toBe('<p>Theirs</p>');
});

it('puts a slow upload where it was begun, and leaves a later selection alone', async () => {
  await edit('One\n\nTwo');
  await moveCursor('p', 'End');

  await pasteSlowImage(() => moveCursor('p:last-child', 'End', 'Shift+Home'));

  expect(await contentOf(tab)).toBe('<p>One</p>\n<figure><img src="/media/…" alt=""></figure>\n<p>Two</p>');
  expect(await tab.evaluate(() => String(getSelection()))).toBe('Two');
});

it('keeps edits to the source when an upload ends, and when they are undone only those go', async () => {
  await edit('One');
  await pasteSlowImage(async () => {
    await switchSource();
    await tab.locator('#content').fill('<p>One</p><p>Typed as source</p>');
  });
  expect(await contentOf(tab)).toMatch(/(?=[^]*<figure>)[^]*Typed as source/);

  await switchSource();
  const before = await contentOf(tab);
  await tab.locator('#content').fill('<p>Oops</p>');
  await switchSource();
  await tab.locator('.ProseMirror').press('Control+Z');
  expect(await contentOf(tab)).toBe(before);
});

it.each([FIGURE, `<figure class="gallery">${FIGURE}</figure>`])(
  'lets nothing typed or pasted in a caption change %s',
  async (content) => {
    await edit(content);
    await moveCursor('figcaption', 'Home');

    await tab.keyboard.type('## ');
    for (const keys of ['Control+Alt+2', 'Control+Alt+c', 'Control+Shift+8']) await tab.keyboard.press(keys);
    await paste(tab, { 'text/plain': 'A\n\nB ' });

    expect(await contentOf(tab)).toBe(content.replace('Words', '## A<br>B Words'));
  },
);

it('copies the words of a caption without their image', async () => {
  await edit(FIGURE);
  await moveCursor('figcaption', 'End', 'Shift+Home', 'Control+C');
  await moveCursor('> p', 'Control+V');

  expect(await contentOf(tab)).toBe(`${FIGURE}\n<p>Words</p>`);
});

it('takes a footnote along into another article', async () => {
  const target = await postArticle(ada, { content: noted('Here', 'Own note') });
  await edit(noted('There', 'Copied note'));
  await moveCursor('p', 'Home', 'Shift+End');
  await tab.keyboard.press('Control+C');
  await tab.goto(ada.url + target.editPath);

  await moveCursor('p', 'Home');
  await tab.keyboard.press('Control+V');

  expect(await tab.locator('.ProseMirror > p').first().innerText()).toMatch(/^There1Here2/);
  expect(await tab.locator('.footnotes li').allInnerTexts()).toEqual(['Copied note', 'Own note']);
  expect(await contentOf(tab)).not.toContain('data-note');
});
