/** What search engines and link previews are told. A view without `meta` asks not to be indexed. */
export interface PageMeta {
  url: string;
  description?: string;
  image?: string;
  published?: string;
  jsonLd?: string;
}
