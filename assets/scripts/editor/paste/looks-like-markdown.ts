const SURE_SIGNS = [
  /^(```|~~~)[\w+#-]* *\n[^]*?^\1/m,
  /^\|? *:?-{3,}:? *\|[ :|-]*$/m,
  /(?<![\w\]])\[[^[\]\n]+\]\((https?:\/\/|[/#.]|[\w-]+[./])[^\s()]*( "[^"\n]*")?\)/,
  /^#{2,6} \S/m,
  /^([-*+]|\d+\.) \S.*\n+ *([-*+]|\d+\.) \S/m,
  /(?<![\w*/])\*\*\p{L}([^*\n/]*[^\s*/])?\*\*(?![\w*/])/u,
  /^\[\^[^\]\n]+\]: /m,
  /^# \S.*\n\n/,
];
// These also occur in shell scripts, mail and notes.
const WEAK_SIGNS = [/^# \S/m, /^[-*+] \S/m, /^> \S/m, /(?<!\S)`[^`\n]+`(?!\w)/];
const SCRIPT_OR_DIFF = /^(#!|diff --git |--- \S.*\n\+\+\+ )/;

export function looksLikeMarkdown(text: string): boolean {
  const start = text.slice(0, 20_000);
  const isThere = (sign: RegExp): boolean => sign.test(start);
  return !SCRIPT_OR_DIFF.test(start) && (SURE_SIGNS.some(isThere) || WEAK_SIGNS.filter(isThere).length >= 3);
}
