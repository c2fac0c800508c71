import { serveTasks } from '../../platform/config/index.js';
import { CONTENT_TASKS } from './content-tasks.js';

serveTasks(CONTENT_TASKS);
