import { Module } from '@nestjs/common';
import { AccountController } from './account/account.controller.js';
import { OneTimeLinksRepository } from './one-time-links.repository.js';
import { SetupController } from './setup/setup.controller.js';
import { SetupService } from './setup/setup.service.js';
import { AccessGuard } from './sign-in/access.guard.js';
import { IdentifyMiddleware } from './sign-in/identify.middleware.js';
import { SessionsRepository } from './sign-in/sessions.repository.js';
import { SessionsService } from './sign-in/sessions.service.js';
import { SignInController } from './sign-in/sign-in.controller.js';
import { UsersRepository } from './users/users.repository.js';
import { UsersService } from './users/users.service.js';

@Module({
  controllers: [AccountController, SetupController, SignInController],
  providers: [
    AccessGuard,
    IdentifyMiddleware,
    OneTimeLinksRepository,
    SessionsRepository,
    SessionsService,
    SetupService,
    UsersRepository,
    UsersService,
  ],
  exports: [UsersService],
})
export class AccountsModule {}
