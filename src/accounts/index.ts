export { AccountsModule } from './accounts.module.js';
export { SetupService } from './setup/setup.service.js';
export { AccessGuard } from './sign-in/access.guard.js';
export { IdentifyMiddleware } from './sign-in/identify.middleware.js';
export { UsersService } from './users/users.service.js';
export { PasswordLinksService } from './password-links/password-links.service.js';
export { InvitationForm } from './team/team.form.js';
export { UsersRepository } from './users/users.repository.js';
