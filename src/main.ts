import { reportFailure } from './failure.js';
import { serve } from './serve.js';

await serve().catch(reportFailure);
