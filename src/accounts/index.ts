export { AccountsModule } from './accounts.module.js';
export { SetupService } from './setup/setup.service.js';
export { AccessGuard } from './sign-in/access.guard.js';
export { IdentifyMiddleware } from './sign-in/identify.middleware.js';
export { UsersService } from './users/users.service.js';
