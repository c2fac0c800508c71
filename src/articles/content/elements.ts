const named = (names: string): Set<string> => new Set(names.split(' '));

export const BLOCKS = named(
  'p div h1 h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre hr figure figcaption table caption thead tbody tfoot tr th td details summary',
);

/** The elements that can stand in the middle of a word. */
export const INLINE = named(
  'a span strong b em i u s del ins sub sup mark small abbr cite q kbd samp var code ruby',
);
