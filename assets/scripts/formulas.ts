// A file of its own, which the editor loads when it meets its first formula.
export { mathMlOf } from '../../src/articles/content/formats/formulas.js';
