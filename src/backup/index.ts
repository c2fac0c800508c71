export { BackupModule } from './backup.module.js';
export { Backups } from './backups.js';
