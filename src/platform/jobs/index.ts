export { Background } from './background.js';
export { ExpiredRowsRepository } from './expired-rows.repository.js';
