import { forPlainFields, PLAIN_FIELDS } from '../../customers/index.js';
import { fold } from '../../platform/i18n/index.js';

/** What a column can hold, with the headings that say so once they are folded and only letters are left. */
const HEADINGS = {
  firstName: 'firstname|first|givenname|forename|fname|vorname|prenom|名|名字',
  lastName: 'lastname|last|familyname|surname|lname|nachname|familienname|zuname|姓|姓氏',
  name: '(full|display|contact|customer|member|subscriber)?name|customer|kunde|kundenname|vollstandigername|anzeigename|ansprechpartner|kontakt|姓名|全名|名称|联系人|客户|客户名称|客户姓名',
  email:
    '(primary|secondary|work|home|business|personal|other|contact|customer|subscriber|your)?e?mail(address|adresse|value)?(work|home|privat|geschaftlich)?|(电子)?(邮箱|邮件)(地址)?|电邮|電子郵件(地址)?',
  phone:
    '(primary|work|home|business|mobile|cell|other|car|contact|companymain)?(phone|telephone|tel)(number|no|nr|value)?|mobile?(number)?|cell|' +
    '(mobil|haupt|weiteres|auto)?telefon(nummer|nr|geschaftlich|privat|firma)?|handy(nummer)?|mobilnummer|rufnummer|(联系|移动|住宅|商务|办公|主要|其他)?(电话|電話|手机)(号码|号)?',
  ...forPlainFields((name) => `${name.toLowerCase()}|${PLAIN_FIELDS[name].headings}`),
  gender: 'gender|sex|geschlecht|anrede|性别',
  notes: 'notes?|comments?|remarks?|notiz(en)?|bemerkung(en)?|anmerkung(en)?|kommentar|备注|附注',
  tags: 'tags?|labels?|groups?|groupmembership|categor(y|ies)|kategorien?|schlagworter|gruppen?|标签|分组|类别',
  newsletter:
    'newsletter(status)?|subscribed|consent|optin|accepts(email)?marketing|abonniert|einwilligung|订阅|已订阅|订阅状态|邮件通讯',
  stillSubscribed: 'subscribedtoemails',
  status: '(subscription|subscriber|member|emailmarketing)?status',
  optIn: 'confirmtime',
  optOut:
    'unsub(scribed?)?(time|at|date)?|optout|optedout(ofemail)?|donote?mail|emaildisabled|cleantime|abgemeldet(am)?|退订|已退订',
  createdAt: 'created(at)?|createdate|dateadded|erstellt(am)?|创建时间',
};

export type Target = keyof typeof HEADINGS | '';

export const TARGETS = ['', ...Object.keys(HEADINGS)] as Target[];

const PATTERNS = Object.entries(HEADINGS).map(
  ([target, source]) => [target as Target, new RegExp(`^(${source})$`)] as const,
);

export function targetOf(heading: string): Target {
  const letters = heading.length > 60 ? '' : fold(heading).replace(/\(.*\)|\P{L}/gu, '');
  return PATTERNS.find(([, pattern]) => pattern.test(letters))?.[0] ?? '';
}
