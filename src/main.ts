import { reportFailure } from './commands/failure.js';
import { serve } from './commands/serve.js';

await serve().catch(reportFailure);
