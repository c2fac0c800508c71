import hbs from 'hbs';

const OPTIONAL = /\{\{!-- optional: ([\w ]+) --\}\}/;

/** Handlebars documents `nameLookup` as the way to change how fields are read, but has no types for it. */
interface Compiler {
  options: { optional?: string[] };
  compiler: unknown;
  nameLookup(parent: unknown, name: string, type: string): unknown;
}

/**
 * Makes reading a missing field an error, unless the template names it in `{{!-- optional: … --}}`. Handlebars' own
 * strict mode lets it pass in the arguments of helpers, which is where most fields are read.
 */
export function makeLookupsStrict(handlebars: typeof hbs.handlebars): void {
  const environment = handlebars as unknown as { JavaScriptCompiler: new () => Compiler };
  class StrictCompiler extends environment.JavaScriptCompiler {
    override compiler = StrictCompiler;

    override nameLookup(parent: unknown, name: string, type: string): unknown {
      const isChecked = ['context', 'data'].includes(type) && !this.options.optional?.includes(name);
      return isChecked
        ? ['helpers.givenField(', parent, `, ${JSON.stringify(name)}, {})`]
        : super.nameLookup(parent, name, type);
    }
  }
  environment.JavaScriptCompiler = StrictCompiler;

  const compile = handlebars.compile.bind(handlebars);
  handlebars.compile = (source: string, options) =>
    compile(source, { ...options, optional: OPTIONAL.exec(source)?.[1]?.split(' ') } as typeof options);
  handlebars.registerHelper('givenField', (parent: unknown, name: string): unknown => {
    if (!Object.hasOwn(Object(parent) as object, name)) {
      throw new Error(`A view reads "${name}", which it was not given.`);
    }
    return (parent as Record<string, unknown>)[name];
  });
}
