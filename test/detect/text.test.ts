import { expect, test } from 'vitest';
import { opened, redactor } from '../support/index.js';

// « » mark exactly what must become a token.
const NAMED_VALUES = [
  'cookie=«a=1;sid=abc» ok',
  'INFO Cookie: «flag; sid=abc» ok',
  'user fullName: «Ida J. McDonald» signed in',
  'user postcode: «SW1A 1AA» ok',
  'user dob: «3 March 1980» ok',
  'info: password: «correct horse» {"a":1}',
  'req {"value":"«abc»","msg":"Invalid value","path":"password"}',
  '<input value="«abc»" name="password">',
  'auth={"password":"«abc»"}',
  '["password"]=> string(3) "«abc»"',
  "field 'password': rejected value «[abc]»; codes",
  "CREATE USER app WITH PASSWORD '«abc1»'",
  'a,"{""password"":""«abc»"",""n"":1}",b',
  'body {"password":\n "«abc»"}',
  "<QueryDict: {'password': «['x']»}> ok",
  "{ m: 'a\\npassword: «abc»', b: 1 }",
  'Array ( [password] => «abc» [id] => 3 )',
  'Failed to verify token: «abc123» was refused',
  'User(name=ida, password=«two words», age=3)',
  "User{id=4, password='«a b»', role=ADMIN}",
  '{password=«abc def», user=x}',
  '#<User id: 1, password: "«a b»", role: 2>',
  '{:password=>"«a\\"b»", "api_key" => "«k1»", n: 1}',
  "Map(2) { 'password' => '«abc»', 'plan' => 'team' }",
  "[('Authorization', '«Bearer abc»'), ('Accept', 'x')]",
  "{'password': b'«abc»', 'x': None}",
  'password: «correct horse battery»\nuser: x',
  'db:\n  password: |\n    «one\n    two»\n  host: h',
  'secrets:\n  «- a1\n  - b2»\nnext: 1',
  'export DB_PASSWORD=«abc123» && run',
  'DB_PASSWORD=«two words»',
  'db.password = «two words»',
  'PGPASSWORD=«abc» psql -h db',
  'mysql --password=«abc» -u root',
  'run --api-key "«a b»" --x',
  'Password=«two words»;Server=x',
  'Server=db;Pwd=«{a;b}»;X=1',
  '<add key="Password" value="«abc»"/>',
  '<user password="«a&quot;b»" id="1"/>',
  '<password><![CDATA[«a<b»]]></password>',
  '<credentials>«<u>a</u><p>b</p>»</credentials><x/>',
  '&lt;password&gt;«abc»&lt;/password&gt; x',
  '<param name="password">«abc»</param>',
  'x "{\\\\\\"password\\\\\\":\\\\\\"«abc»\\\\\\",\\\\\\"n\\\\\\":1}"',
  'body {"password":"«abc def»',
  'user[password]=«abc»&x=1',
  'user%5Bpassword%5D=«a%26b»&x=1',
  '?q=%7B%22password%22%3A%22«a%20b»%22%7D&x=1',
  'u=%253Ftoken%253D«abc»%2526n%253D1 ok',
  "curl -H 'Authorization: «Bearer abc»' -H 'Cookie: «a=1; b=2»' http://x",
  'Set-Cookie: «sid=abc; Expires=Wed, 21 Oct 2026 07:28:00 GMT; HttpOnly»\r\nVary: x',
  'got Cookie: «a=1; b=2» from x',
  'Cookie: «a="x y"; b={"k":1}; c=3»\nHost: h',
  'sent Authorization: «Custom abc123def» twice',
  'first_name=«Mary Ann» last_name=«Smith» x=1',
  'phone=«+1 202 555 0143» ok=1',
  'street: «12 Mill Lane»\ncity: x',
  '(password=«abc») ok',
  'password=«a,b;c&d» ok',
  "password='«it's»' ok",
  "SET password = '«a''b»', x = 1",
  'password2=«abc» API key: «def»',
  '\u001b[31mpassword\u001b[0m=\u001b[32m«abc»\u001b[0m n=1',
  'name="password"\r\n\r\n«abc def»\r\n--b',
  '{"a":{"value":"«x»","name":"DB_PASSWORD"}}',
  '["--token","«abc»","--verbose"]',
  'the password is «hunter2»',
];

const SHAPES = [
  'call «+4915112345678»',
  '«+44 20 7946 0958» 1234',
  'tel:«+12025550143»',
  'redis://:«p/ss#1»@host:6379/0',
  'smtp://«joe@example.com»:«pw»@host:25',
  'https://«ghp_aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa»@example.com/x',
  "<«a@example.com»>, «o'neil@example.co.uk».",
  'メールは«ida@example.com»です',
  '«ida@xn--bcher-kva.example»',
  'to=«ida&#64;example.com»',
  'u=«ida%2540example.com»&x',
  'iban «de89 3704 0044 0532 0130 00» ok',
  '-----BEGIN RSA PRIVATE KEY-----\n«MIIabc+/\nQUJD»\n-----END RSA PRIVATE KEY----- done',
  'k="-----BEGIN PRIVATE KEY-----\\n«MIIabc\\nQUJD»\\n-----END PRIVATE KEY-----\\n" x',
  'password=«ENC[v1:password:0a1b2c3d:AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA]»',
];

const HARMLESS = [
  'Failed to refresh token: socket hang up',
  'Cannot load credentials: ENOENT: no such file',
  'Failed to send email: 550 mailbox is full',
  'WHERE email = $1 AND password = ? AND token = :token',
  'job email:send completed',
  '[["lastName","ASC"]]',
  'Missing option --token for this command',
  'secret "db" not found',
  'balance +12345678',
  'java.lang.Object@1b6d3586.toString',
  'Usage: login <password> <host>',
  '<password/> <b>x</b>',
  'Enter password:',
  '"Enter password:" shown',
  'token: null',
  'password=&user=x',
  'password= user=x',
  'failed to send email: connection refused',
  '{"required":["email","name"]}',
  'cat: /etc/passwd: No such file',
  'Token::new() failed',
  'password=****',
  'lat +51.507351',
  '[12/Mar/2026:10:00:00 +0100] x',
  'user@10.0.0.1',
  'scp app@build.example.com:/srv/x .',
  'getty@tty1.service started',
  'id de89370400440532013000ab',
  'max_tokens=10 tokenType=opaque spin=left',
];

test.each([...NAMED_VALUES, ...SHAPES])('hides the whole value and nothing else in %j', (expected) => {
  const redacted = redactor.text(expected.replace(/[«»]/g, ''));
  expect(opened(redacted)).toBe(expected);
  expect(redactor.text(redacted)).toBe(redacted);
});

test.each(HARMLESS)('leaves %j alone', (text) => {
  expect(redactor.text(text)).toBe(text);
});

test.each([
  ['body {"pin":1234,"n":1}', 'body {"pin":"[REDACTED:pin]","n":1}'],
  ['said "{\\"pin\\":1234}" ok', 'said "{\\"pin\\":\\"[REDACTED:pin]\\"}" ok'],
  ['[4111111111111111.0,-1]', '["411111******1111.0",-1]'],
  ['{"4111111111111111":1}', '{"411111******1111":1}'],
])('keeps the JSON in %j valid', (text, expected) => {
  expect(redactor.text(text)).toBe(expected);
});

test('irreversible rules run inside a value that is then encrypted', () => {
  expect(opened(redactor.text('secret={"cvv":"737","pan":"4111111111111111"} ok'))).toBe(
    'secret=«{"cvv":"[REDACTED:cvv]","pan":"411111******1111"}» ok',
  );
  expect(opened(redactor.text('password=4111111111111111'))).toBe('password=«411111******1111»');
});
