import { EmailAddress, Text } from '../../platform/forms/index.js';

export class SubscriptionForm {
  @EmailAddress({ missing: 'user.missingEmail' })
  emailAddress!: string;

  @Text()
  firstName?: string;

  @Text()
  lastName?: string;
}
