import { openTab } from './browser.js';

export async function openEditor(writer, path = '/post.htm', options = {}) {
  const tab = await openTab({ permissions: ['clipboard-read', 'clipboard-write'], ...options }, writer);
  // Listening from the start, so that no chooser opens before it is awaited.
  tab.on('filechooser', () => {});
  await tab.goto(writer.url + path);
  await tab.locator('.ProseMirror').waitFor();
  return tab;
}

/** What the form would send, with the ids and sizes of uploads and footnotes taken out. */
export async function contentOf(tab) {
  await tab.locator('.publish:enabled').waitFor();
  return (await tab.locator('#content').inputValue())
    .replace(/\/media\/(files\/)?[0-9a-f]{20}[^"]*/g, '/media/…')
    .replace(/(fn|footnote)[\w-]*(?=")(?<!footnote(s|Mark))/g, 'fn');
}

/** Puts data on the system's clipboard as another program would, and presses the keys. */
export async function paste(tab, data, keys = 'Control+V') {
  await tab.evaluate((entries) => {
    const write = (event) => {
      for (const [type, text] of entries) event.clipboardData.setData(type, text);
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener('copy', write, { once: true, capture: true });
  }, Object.entries(data));
  await tab.locator('.ProseMirror').focus();
  await tab.keyboard.press('Control+C');
  await tab.keyboard.press(keys);
}

export async function pasteImage(tab, image, html) {
  await tab.evaluate(
    ([bytes, html]) => {
      const png = new Blob([new Uint8Array(bytes)], { type: 'image/png' });
      return navigator.clipboard.write([
        new ClipboardItem({
          'image/png': png,
          ...(html && { 'text/html': new Blob([html], { type: 'text/html' }) }),
        }),
      ]);
    },
    [[...new Uint8Array(await image.arrayBuffer())], html],
  );
  await tab.locator('.ProseMirror').focus();
  await tab.keyboard.press('Control+V');
}

export async function chooseFiles(tab, action, ...files) {
  const [chooser] = await Promise.all([tab.waitForEvent('filechooser'), action()]);
  const given = await Promise.all(
    files.map(async (file) => ({
      name: file.name,
      mimeType: '',
      buffer: Buffer.from(await file.arrayBuffer()),
    })),
  );
  await Promise.all([tab.waitForResponse(/\/admin\/(media|documents)/), chooser.setFiles(given)]);
  await tab.locator('.publish:enabled').waitFor();
}

export async function publish(tab, answer = 'Publish now') {
  await tab.locator('.publish').click();
  await Promise.all([
    tab.waitForEvent('load'),
    tab.locator('dialog').getByRole('button', { name: answer }).click(),
  ]);
}
