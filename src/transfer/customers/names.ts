const PARTICLE = /^(van|von|vom|zu|de[lnr]?|della|d[aiou]s?|l[ae]|bin|al|ter|ten)$/i;
const SUFFIX = /^(jr|sr|ii|iii|iv|phd|md)\.?$/i;

/** Reads `Jo Doe` and `Doe, Jo`. A name without a space stays whole, since nothing shows where it would part. */
export function splitName(name: string): { firstName: string; lastName: string } {
  const [before = '', after = '', ...more] = name.split(',').map((part) => part.trim());
  if (before && after && more.length === 0 && !SUFFIX.test(after)) {
    return { firstName: after, lastName: before };
  }

  const words = name.split(/\s+/, 300);
  if (words.length === 1 || words.length === 300) return { firstName: name, lastName: '' };
  if (words.length === 2 && /^[\p{sc=Han}\p{sc=Hangul}]+$/u.test(words[0]!)) {
    return { firstName: words[1]!, lastName: words[0]! };
  }
  let start = words.length - (words.length > 2 && SUFFIX.test(words.at(-1)!) ? 2 : 1);
  while (start > 1 && PARTICLE.test(words[start - 1]!)) start--;
  return { firstName: words.slice(0, start).join(' '), lastName: words.slice(start).join(' ') };
}
