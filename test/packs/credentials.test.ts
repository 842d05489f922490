import { rule } from './table.js';

rule(
  'password',
  String.raw`
  {"PASSWORD_FOR_REPLICA":"«Plover-Dune-52»"}
  {"DB_PASSWORD_PROD":"«swordfish»"}
  {"wachtwoord":"«tulp»","パスワード":"«sakura»"}
  {"sms_code":"«483920»","channel":"sms"}
  {"mfa":{"code":"«483920»"}}
  «483920» is your Example login code
  your confirmation code is «483 920»
  sshpass -p «Plover-52» ssh -p 2222 host
  mongosh --host db -u app -p "«Plover-52»" shop
  sqlcmd -S db -U sa -P «Plover-52» -Q go
  ldapsearch -x -D cn=app -w «Plover-52» -b dc=example
  keytool -list -storepass «Plover-52» -v
  ALTER USER app IDENTIFIED BY «Plover_52» ACCOUNT UNLOCK
  > AUTH XOAUTH2 «dXNlcj1hcHABYXV0aD14AQE=»
  C: a2 LOGIN app «Plover-52»
  > PASS «Plover-52»
  redis> AUTH «Plover-52»
  zip -r -P «Plover-52» a.zip logs
  sqlplus app/«Plover-52»@db
  htpasswd -bc users app «Plover-52»
  {"password":"«$2b$12$madeUpSaltMadeUpSaltMadeUpHashMadeUpHash0123456789abc»"}
  smtp: AUTH attempt 2
  {"password_changed_by":"admin2","passwordEncoding":"base64"}
  8=FIX.4.4|35=BE|554=«Plover-52»|925=«Plover-53»|10=071|
  {"passwordUpdatedAt":"2026-03-09T10:00:00Z","passwordPolicy":"min-12+digit","passwordMaxAge":"90d"}
  {"passwordFile":"/run/secrets/db1","passwordHasher":"argon2id"}
  {"password":"required","select":{"password":0}}
  {"confirmationCode":"HX7K2P","otpTimeout":30000,"statusCode":"483920"}
  docker run -p 8080:80 app
  docker login --password-stdin registry.example.com
  250-AUTH PLAIN LOGIN XOAUTH2
  PASS src/cart2.test.js
  --- PASS: TestCart2 (0.01s)
  the fault was identified by monitoring
  CREATE USER 'app'@'%' IDENTIFIED BY '«Wren\'s (nest)»'
  CREATE USER app IDENTIFIED BY '«Wren''s nest»' PASSWORD EXPIRE
  SET PASSWORD FOR 'app'@'%' = '«Example-1»'
  ssh-keygen -t ed25519 -N '«Example-1»' -f id
  {"PASSWORD_STAGING":"«swordfish»","senha_atual":"«andorinha»"}
  {"password":"********"}
  {"password":"${'$'}{DB_PASSWORD}"}
  Your Acme code is «482913»
  CREATE ROLE app WITH LOGIN PASSWORD '«swordfish»'
  PRAGMA key = '«swordfish»'; PRAGMA journal_mode = 'wal'
  SELECT pgp_sym_decrypt(note, '«swordfish»'), AES_ENCRYPT('text', '«marlin»') FROM notes
  SELECT id FROM users WHERE digest = crypt('«swordfish»', digest)
  MIGRATE 10.0.0.2 6379 k 0 5000 AUTH «swordfish»
  net use Z: \\files\share «Plover-52» /user:app
  net user app «Plover-52» /add
  echo app:«swordfish» | chpasswd
  echo «swordfish» | docker login --password-stdin -u app
  ConvertTo-SecureString "«swordfish»" -AsPlainText -Force
  machine api.example.com login app password «Plover-52»
  authenticating with password «Plover-52»
  password policy v2 applied with password rules
  {"securityQuestion":{"id":3,"answer":"«Biscuit»"}}
  {"field":"password","old":"«swordfish»","new":"«marlin»"}
  sqlcmd -U sa -P "«Str0ng horse battery»" -Q "select 1"
  sshpass -p '«two words»' ssh host
  HELLO 3 AUTH worker «zebra!Quilt4»
  验证码：«662019»，5分钟内有效
  {"DB_PASSWORD_PROD":"«w1nter is*here»","password_attempt":"«hunter gatherer9»"}
  {"passwordFeedback":"Too short!","passwordRequirement":"at least 8 characters","renderPass":"shadow"}
  `,
);

rule(
  'password-hash',
  String.raw`
  row «$argon2id$v=19$m=65536,t=3,p=4$bWFkZXVwc2FsdA$bWFkZS11cC1oYXNoLWJ5dGVz» read
  app:«$6$madeUpSalt$madeUpHash0123456789abcdefghij./»:19000:0
  {"hash":"«pbkdf2_sha256$600000$madeUpSalt$bWFkZS11cC1oYXNoLWJ5dGVz=»"}
  got «{SSHA}bWFkZS11cC1oYXNoLWJ5dGVzLTAx» back
  {"hash":"9f86d081884c7d659a2feaa0c55ad015"}
  at com.example.Outer$1$2.run(Outer.java:41)
  `,
);

rule(
  'secret',
  String.raw`
  {"API_KEY_LIVE":"«f3a91c07be5d4482»"}
  {"GITHUB_TOKEN_CI":"«f3a91c07be5d4482»"}
  {"env":{"MAPS_KEY":"«f3a91c07be5d4482»"}}
  {"PARTNER_KEY":"«Zq8Lm3Vx7RtK1Nw5Hc9Bd2FyQ4»"}
  {"tokens":["«f3a91c07be5d4482»"]}
  <merchantKey>«heron»</merchantKey>
  {"kind":"Secret","data":"«bWFkZS11cA==»"}
  aws configure set aws_secret_access_key «f3a91c07be5d4482»
  GET /bot7000000123:«AAmadeUpTokenMadeUpTokenMadeUpTok01»/getMe 200
  {"kind":"ConfigMap","data":{"mode":"fast"}}
  {"links":{"credentials":"https://api.example.com/v2/Credentials"},"secretLocation":"eu-west-1"}
  {"grant_type":"authorization_code","code":"«f3a91c07be5d4482»"}
  {"secretName":"shop-db-credentials-2","secretArn":"arn:aws:kms:eu-west-1:1:key/1a2b"}
  {"tokenId":"f3a91c07be5d4482","tokenExpiry":"2026-03-09T10:00:00Z","maxTokens":4096}
  {"NextToken":"f3a91c07be5d4482","next_page_token":"f3a91c07be5d4482"}
  {"idempotencyKey":"Zq8Lm3Vx7RtK1Nw5Hc9Bd2FyQ4","key":"reports/2026/March-Summary1.csv"}
  {"authorizationCode":"A1B2C3","secrets":"read","apiKey":"missing"}
  {"JWT_SECRET_OLD":"«swordfish»"}
  {"secretTest":"passed"}
  Signature: keyId="k1", signature="«ZXhhbXBsZTFzaWduYXR1cmU=»"
  {"password":"required","checkKey":"«f3a91c07be5d4482»","cacheKey":"a3a91c07be5d4481"}
  {"giftCard":{"code":"«ABCD1234EFGH5678»","balance":20},"coupon":{"code":"SUMMER2026SALE20"}}
  using api key «f3a91c07be5d4482aa17» for tenant 7
  Incorrect API key provided: «f3a91c07be5d4482aa17».
  secret my-app-production-database-creds not found
  token bucket refill 1500 per 60s
  {"expires_in":3600,"token_type":"bearer","logged_in":true}
  `,
);

rule(
  'url-secret',
  String.raw`
  GET /cb?state=k2&code=«4%2F0Ab3xQ9mT7vLk2Zp» 302
  GET /file?Expires=1900000500&Signature=«Jd8Pq2Lx7Vb4Nc9Tz1Rk» 200
  GET /password/reset/«5d8e1f7a3c9b40e6a2d7» 200
  GET /accounts/reset/MTI/«c4xk2p-5d8e1f7a3c9b40e6a2d7»/ 200
  GET /shop?code=WINTER2026&key=price 200
  GET /verify-email/already-confirmed-page 200
  POST /hooks/«xk3j9d8s7f6g5h4j3k2l1m0nqp» 200
  GET /v1/webhooks/we_1Mr5jULkdIwHu7ix1ibLTM0x 200
  `,
);

rule(
  'authorization',
  String.raw`
  {"authorization":{"scheme":"Custom","value":"«f3a91c07be5d4482»"}}
  {"authorization":{"id":"iauth_1","amount":1250,"status":"pending"}}
  `,
);

rule(
  'cookie',
  String.raw`
  GET /cart?sid=«f3a91c07be5d4482» 200
  curl -b '«sid=f3a9; theme=dark»' localhost
  {"sessionId":"«20417735981234»"}
  {"sessionId":4107,"sid":"SM5d8e1f7a3c9b40e6a2d7","cookie":"^0.7.1"}
  `,
);

rule(
  'seed-phrase',
  String.raw`
  {"seed":"«amber birch cedar delta ember fable grove haven ivory jolly koala lunar»"}
  my recovery phrase is «amber birch cedar delta ember fable grove haven ivory jolly koala lunar».
  {"seed":"20417735","phrase":"thank you"}
  {"mnemonic":"MOV"}
  `,
);

rule(
  'vendor-key',
  String.raw`
  POST https://example.webhook.office.com/webhookb2/a/IncomingWebhook/«5d8e1f7a3c9b40e6a2d7f18c4b93e05a/b1» failed
  POST https://hooks.zapier.com/hooks/catch/1234/«ab3xq9m»/ failed
  {"BILLING_KEY":"«sk_test_notARealKey0Zq8Lm3Vx7RtK1Nw5»"}
  GET /api/webhooks/1042/deliveries 200
  `,
);

rule('jwt', 'GET /reset-password/«eyJhbGciOiJub25lIn0.eyJzdWIiOiIxIn0.ZXhhbXBsZQ» 200');
rule('private-key', '{"kty":"EC","crv":"P-256","x":"f83OJ3D2xF1Bg8vub9tL","d":"«Example0Private1Part2Ab»"}');
rule('private-key', '{"q":"Example0Search1Term2Ab","d":3}');
