// The browser's editor uses this file too, so it imports nothing of the server's.
import temml from 'temml';

const MAX_LENGTH = 5000;

/** MathML for TeX, or what is wrong with it. */
export function mathMlOf(tex: string, isBlock: boolean): { mathMl: string } | { problem: string } {
  if (tex.length > MAX_LENGTH) return { problem: `> ${MAX_LENGTH}` };
  try {
    const mathMl = temml.renderToString(tex, { displayMode: isBlock, annotate: true, throwOnError: true });
    // The content security policy allows no inline style, and an id could be one of the page's own.
    return {
      mathMl: mathMl
        .replace(/ style="[^"]*border:[^"]*"/g, ' data-boxed')
        .replace(/ (style|id)="[^"]*"/g, ''),
    };
  } catch (error) {
    return { problem: (error as Error).message };
  }
}
