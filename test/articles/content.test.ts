import { load } from 'cheerio';
import fc from 'fast-check';
import { fromParse5 } from 'hast-util-from-parse5';
import { parse } from 'parse5';
import { cleanHtml } from '../../src/articles/content/clean-html.js';
import { parseHtml } from '../../src/articles/content/parse-html.js';
import { serialize } from '../../src/articles/content/tree.js';

const clean = (html) => serialize(cleanHtml(html));

it.each([
  '<h2>Heading</h2>',
  '<ul><li>One</li></ul>',
  '<p><a href="https://example.com/?a=1">link</a> <a href="../up">up</a> <img src="/a.png" alt="A"></p>',
  '<table><tbody><tr><td colspan="2">Cell</td></tr></tbody></table>',
  '<blockquote><p>Quote</p></blockquote>',
  '<pre><code class="language-js">a\n\n  b</code></pre>',
])('keeps %s', (html) => expect(clean(html)).toBe(html));

it.each([
  ['<p onclick="x()" style="color:red">a</p><script>x()</script>', '<p>a</p>'],
  ['<a href=" Java\tScript:x()">a</a>', '<p><a>a</a></p>'],
  ['<img src="data:text/html,x" onerror="x()">a', '<p>a</p>'],
  ['<p id="mainContent">a</p></div></main>', '<p>a</p>'],
  ['while i<n, stop\n\nNext', '<p>while i&lt;n, stop</p>\n<p>Next</p>'],
  ['if i<n and j>0', '<p>if i&lt;n and j>0</p>'],
  ['<b>a</b> <a href="x>b</a> c', '<p><b>a</b> &lt;a href="x>b&lt;/a> c</p>'],
  ['<b>a</b> <!-- b', '<p><b>a</b> &lt;!-- b</p>'],
  ['one\ntwo\n\n1 < 2', '<p>one<br>two</p>\n<p>1 &lt; 2</p>'],
])('makes %s safe', (html, safe) => expect(clean(html)).toBe(safe));

it('lets nothing that runs through, however markup is mixed', () => {
  const pieces =
    '<p> </p> <svg> <math> <mtext> <table> <td> <style> </style> <script> </script> <noscript> </noscript> <template> <form> <!-- --> <![CDATA[ " > <img/src=x/onerror=x()> <a/href=javascript:x()> <a/title=" <iframe/src=javascript:x()> <textarea> text'.split(
      ' ',
    );
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), (markup) => {
      const $ = load(clean(markup.join('')));
      expect($('script, style, svg, math, iframe, form, [onerror], [href^="javascript"]')).toHaveLength(0);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('parses exactly as parse5 does without its shortcut for plain text', () => {
  const pieces = [
    'a b',
    ' ',
    '\r\n',
    '\n',
    '&amp;',
    '&',
    '<',
    '🎉',
    'é',
    '\0',
    '<p>',
    '<b>',
    '</b>',
    '<pre>',
    '<table>',
    '<td>',
    '</table>',
    '<select>',
    '<svg>',
    '<!--',
    '-->',
    'long '.repeat(20_000),
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 10 }), (markup) => {
      markup.push('<i>--></i>');
      const [stock] = fromParse5(parse(`<!doctype html><body>${markup.join('')}`)).children.slice(-1);
      expect(serialize(parseHtml(markup.join('')))).toBe(
        serialize({ type: 'root', children: stock.children[1].children }),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});
