import { runCleanUps } from './later.js';

afterAll(runCleanUps);
