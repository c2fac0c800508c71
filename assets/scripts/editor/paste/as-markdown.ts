const SURE_SIGNS = [
  /^(```|~~~)[\w+#-]* *\n[^]*?^\1/m,
  /^\|? *:?-{3,}:? *\|[ :|-]*$/m,
  /(?<![\w\]])\[[^[\]\n]+\]\((https?:\/\/|[/#.]|[\w-]+[./])[^\s()]*( "[^"\n]*")?\)/,
  /^#{2,6} \S/m,

  /(?<![\w*/])\*\*\p{L}([^*\n/]*[^\s*/])?\*\*(?![\w*/])/u,
  /^\[\^[^\]\n]+\]: /m,
  /^# \S.*\n\n/,
];
// These also occur in shell scripts, mail and notes.
const WEAK_SIGNS = [/^# \S/m, /^[-*+] \S/m, /^> \S/m, /(?<!\S)`[^`\n]+`(?!\w)/];
const LIST = /^([-*+]|\d+\.) \S.*\n+ *([-*+]|\d+\.) \S/m;
const SCRIPT_OR_DIFF = /^(#!|diff --git |--- \S.*\n\+\+\+ )/;

/** The text as Markdown, or undefined if it is none. */
export function asMarkdown(text: string): string | undefined {
  const start = text.slice(0, 20_000);
  const isThere = (sign: RegExp): boolean => sign.test(start);
  if (isThere(SCRIPT_OR_DIFF)) return undefined;
  if (SURE_SIGNS.some(isThere) || WEAK_SIGNS.filter(isThere).length >= 3) return text;
  return isThere(LIST) && keepsItsNumbers(text)
    ? text.replace(/^( *(?:[-*+]|\d+\.) )|`[^`\n]+`|[\\<_*&~#>[\]]/gm, literally)
    : undefined;
}

// People type lists who have never heard of Markdown, so in one that has no other sign every symbol means itself.
function literally(match: string, marker?: string): string {
  return marker || match.length > 1 ? match : `\\${match}`;
}

function keepsItsNumbers(text: string): boolean {
  const numbers = Array.from(text.matchAll(/^(\d+)\. /gm), ([, number]) => Number(number));
  return numbers.every((number, index) => index === 0 || number === 1 || number === numbers[index - 1]! + 1);
}
