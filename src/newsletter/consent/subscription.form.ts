import { EmailAddress, Text } from '../../web/index.js';

export class SubscriptionForm {
  @EmailAddress({ missing: 'user.missingEmail' })
  emailAddress!: string;

  @Text()
  firstName?: string;

  @Text()
  lastName?: string;
}
