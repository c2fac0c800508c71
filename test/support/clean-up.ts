import { countCleanUps, runCleanUps } from './later.js';

let ofTheFile = 0;

beforeEach(() => {
  ofTheFile = countCleanUps();
});
afterEach(() => runCleanUps({ keep: ofTheFile }));
afterAll(() => runCleanUps({ keep: 0 }));
