import { load } from 'cheerio';

/** An answer, with the questions that a person would ask of it. */
export class Page {
  #document;

  constructor(response, bytes) {
    this.status = response.status;
    this.headers = response.headers;
    this.location = response.headers.get('location');
    this.bytes = bytes;
    this.body = bytes.toString();
  }

  get $() {
    return (this.#document ??= load(this.body));
  }

  get json() {
    return JSON.parse(this.body);
  }

  get text() {
    return tidy(this.$('main').text());
  }

  get notice() {
    return this.texts('main .notice:not([hidden])')[0];
  }

  texts(selector) {
    return [...this.$(selector)].map((element) => tidy(this.$(element).text()));
  }

  attributes(selector, name) {
    return [...this.$(selector)].map((element) => this.$(element).attr(name));
  }

  errorFor(name) {
    return this.texts(`#${name}-error .validationError`).join(' ') || undefined;
  }

  valueOf(name) {
    const controls = this.$(`main [name="${name}"]`);
    return (controls.is('[type=radio], [type=checkbox]') ? controls.filter(':checked') : controls).val();
  }

  /** What a browser would send for the form that holds the field `name`. */
  formWith(name) {
    const form = this.$(`main [name="${name}"]`).closest('form');
    return Object.fromEntries(form.serializeArray().map((field) => [field.name, field.value]));
  }
}

function tidy(text) {
  return text.replace(/\s+/g, ' ').trim();
}
