// A seeded site: the same articles and customers on every machine.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

const COMMON =
  `the of and to a in is that it for was on are as with they at be this have from or one had by but not what all were when
  we there can an your which their said if do will each about how up out them then many some so these would other into has more
  two like see time could no make than first been its who now people my made over did down only way find use may water long
  little very after words called just where most know get through back much before go good new write our used me too any day
  same right look think also around another came come work three must because does part even place well such here take why
  things help put years different away again off went old number great tell small every found still between name should home
  big give air line set own under read last never left end along while might next sound below saw something thought both few
  those always show large often together asked house world going want school important until form food keep children side
  without once life enough took sometimes four head above kind began almost live page got earth need far hand high year light
  country system program question company market network machine power energy report design study change problem service`.split(
    /\s+/,
  );
const SYLLABLES = [
  'b',
  'c',
  'd',
  'f',
  'g',
  'h',
  'j',
  'k',
  'l',
  'm',
  'n',
  'p',
  'r',
  's',
  't',
  'v',
  'w',
  'st',
  'br',
  'ch',
].flatMap((start) => ['a', 'e', 'i', 'o', 'u', 'an', 'er', 'ol'].map((end) => start + end));

export function randomFrom(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

function invented(count, seed) {
  const random = randomFrom(seed);
  const words = new Set();
  while (words.size < count) {
    words.add(
      Array.from(
        { length: 2 + Math.floor(random() * 2.4) },
        () => SYLLABLES[Math.floor(random() * SYLLABLES.length)],
      ).join(''),
    );
  }
  return [...words];
}

const capital = (text) => text[0].toUpperCase() + text.slice(1);

/** Real words at the head, invented ones in the tail. */
export const WORDS = [...COMMON, ...invented(30_000, 1)];
export const FIRST_NAMES = invented(2000, 2).map(capital);
export const LAST_NAMES = invented(30_000, 3).map(capital);

/** Draws by Zipf's law: the nth entry comes about 1/n as often as the first. */
export const zipf = (list, random) => list[Math.floor((list.length + 1) ** random()) - 1];

export const slugOf = (number) => `story-${number}`;

export function articleOf(number) {
  const random = randomFrom(Math.imul(number + 1, 2654435761));
  const words = (count) => capital(Array.from({ length: count }, () => zipf(WORDS, random)).join(' '));
  const paragraphs = [];
  while (paragraphs.join('').length < 3850) {
    paragraphs.push(Array.from({ length: 4 }, () => `${words(8 + Math.floor(random() * 10))}.`).join(' '));
  }
  return {
    number,
    slug: slugOf(number),
    title: `${words(6)} ${number}`,
    summary: `${words(22)}.`,
    paragraphs,
    html: paragraphs.map((text) => `<p>${text}</p>`).join('\n'),
    date: new Date(Date.UTC(2020, 0, 1) + number * 1800_000).toISOString().slice(0, 19).replace('T', ' '),
    tags: [...new Set([0, 1].map(() => zipf(WORDS.slice(300, 400), random)))],
    comments: Array.from({ length: Math.floor(random() * 4) }, () => ({
      name: zipf(FIRST_NAMES, random),
      text: `${words(20)}.`,
    })),
  };
}

export function customerOf(number) {
  const random = randomFrom(Math.imul(number + 1, 2246822519));
  const [first, last] = [zipf(FIRST_NAMES, random), zipf(LAST_NAMES, random)];
  return {
    first,
    last,
    email: `${first}.${last}${number}@example.com`.toLowerCase(),
    phone: `030 ${Math.floor(random() * 9e7) + 1e7}`,
    tag: zipf(WORDS.slice(300, 320), random),
  };
}

export function writeWxr(path, count) {
  return writeLines(
    path,
    count,
    '<rss><channel><link>https://old.example</link><wp:wxr_version>1.2</wp:wxr_version>\n',
    '</channel></rss>\n',
    (number) => {
      const { title, summary, html, date, slug, tags, comments } = articleOf(number);
      const thread = comments.map(
        ({ name, text }, id) =>
          `<wp:comment><wp:comment_id>${id + 1}</wp:comment_id><wp:comment_author>${name}</wp:comment_author><wp:comment_content>${text}</wp:comment_content><wp:comment_approved>1</wp:comment_approved></wp:comment>`,
      );
      return `<item><title>${title}</title><link>https://old.example/${slug}/</link><dc:creator>Ada</dc:creator><excerpt:encoded>${summary}</excerpt:encoded><content:encoded><![CDATA[${html}]]></content:encoded><wp:post_id>${number}</wp:post_id><wp:post_date_gmt>${date}</wp:post_date_gmt><wp:post_name>${slug}</wp:post_name><wp:status>publish</wp:status>${tags.map((tag) => `<category>${tag}</category>`).join('')}${thread.join('')}</item>\n`;
    },
  );
}

export function writeCsv(path, count) {
  return writeLines(
    path,
    count,
    'First name,Last name,Email,Phone,Tags\n',
    '',
    (number) => `${Object.values(customerOf(number)).join()}\n`,
  );
}

function writeLines(path, count, head, foot, lineOf) {
  function* lines() {
    yield head;
    for (let number = 0; number < count; number++) yield lineOf(number);
    yield foot;
  }
  return pipeline(lines(), createWriteStream(path));
}

/** Paragraphs with a little markup, of just under `bytes`. */
export function prose(bytes) {
  const random = randomFrom(4);
  const words = (count) => Array.from({ length: count }, () => zipf(WORDS, random)).join(' ');
  let html = '';
  while (html.length < bytes - 2000) html += `<p>${words(40)} <em>${words(3)}</em> ${words(40)}.</p>`;
  return html;
}
