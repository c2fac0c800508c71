import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import mammoth from 'mammoth';
import { serveTasks } from '../../../platform/config/index.js';

const STYLES = [
  "p[style-name='Title'] => h1:fresh",
  "p[style-name='Quote'] => blockquote > p:fresh",
  "p[style-name='Intense Quote'] => blockquote > p:fresh",
  "p[style-name='Quotations'] => blockquote > p:fresh",
  "p[style-name='Block Quotation'] => blockquote > p:fresh",
  "p[style-name='Caption'] => figcaption:fresh",
  ...['Source Code', 'Preformatted Text', 'HTML Preformatted'].map(
    (name) => `p[style-name='${name}'] => pre:separator('\\n')`,
  ),
  ...['Verbatim Char', 'Source Text', 'HTML Code'].map((name) => `r[style-name='${name}'] => code`),
  'u => u',
];

// Each turns something that mammoth writes, in its one known form, into what articles hold.
const REWRITES: [RegExp, string][] = [
  [
    /<sup><a href="(#(?:foot|end)note-\d+)" id="([^"]+)">\[(\d+)\]<\/a><\/sup>/g,
    '<sup class="footnoteMark"><a href="$1" id="$2">$3</a></sup>',
  ],
  [/ ?<a href="#(?:foot|end)note-ref-\d+">↑<\/a>/g, ''],
  [/<ol>(?=<li id="(?:foot|end)note-)/, '<ol class="footnotes">'],
  // A picture in the format of older versions comes after its paragraph.
  [/(?<=^|<\/(?:p|h\d)>)<img [^>]*>/g, '<p>$&</p>'],
  [/<p>(<img [^>]*>)<\/p>(<figcaption>.*?<\/figcaption>)?/g, '<figure>$1$2</figure>'],
  [/<figcaption>((?:(?!<\/figcaption>).)*)<\/figcaption>(?!<\/figure>)/g, '<p>$1</p>'],
  [/<a id="_[^"]*"><\/a>/g, ''],
];

const tasks = {
  /** Writes its images into `folder`, and names each in the HTML by its number there. */
  async read({
    path,
    folder,
  }: {
    path: string;
    folder: string;
  }): Promise<{ html: string; hasFormulas: boolean }> {
    let count = 0;
    const convertImage = mammoth.images.imgElement(async (image) => {
      const src = `image-${++count}`;
      await writeFile(join(folder, src), await image.readAsBuffer());
      return { src };
    });
    const { value, messages } = await mammoth.convertToHtml(
      { path },
      { styleMap: STYLES, includeEmbeddedStyleMap: false, convertImage },
    );
    return {
      html: REWRITES.reduce((html, [pattern, replacement]) => html.replace(pattern, replacement), value),
      hasFormulas: messages.some(({ message }) => message.includes('oMath')),
    };
  },
};

serveTasks(tasks);

export type DocxTasks = typeof tasks;
