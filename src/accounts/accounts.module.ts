import { Module } from '@nestjs/common';
import { MailModule } from '../mail/index.js';
import { AccountController } from './account/account.controller.js';
import { OneTimeLinksRepository } from './one-time-links.repository.js';
import { PasswordLinksController } from './password-links/password-links.controller.js';
import { PasswordLinksService } from './password-links/password-links.service.js';
import { SetupController } from './setup/setup.controller.js';
import { SetupService } from './setup/setup.service.js';
import { AccessGuard } from './sign-in/access.guard.js';
import { IdentifyMiddleware } from './sign-in/identify.middleware.js';
import { SessionsRepository } from './sign-in/sessions.repository.js';
import { SessionsService } from './sign-in/sessions.service.js';
import { SignInController } from './sign-in/sign-in.controller.js';
import { TeamController } from './team/team.controller.js';
import { TeamService } from './team/team.service.js';
import { ApiTokensRepository } from './tokens/api-tokens.repository.js';
import { UsersRepository } from './users/users.repository.js';
import { UsersService } from './users/users.service.js';

@Module({
  imports: [MailModule],
  controllers: [
    AccountController,
    PasswordLinksController,
    SetupController,
    SignInController,
    TeamController,
  ],
  providers: [
    AccessGuard,
    ApiTokensRepository,
    IdentifyMiddleware,
    OneTimeLinksRepository,
    PasswordLinksService,
    SessionsRepository,
    SessionsService,
    SetupService,
    TeamService,
    UsersRepository,
    UsersService,
  ],
  exports: [UsersService],
})
export class AccountsModule {}
