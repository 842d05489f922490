import { texts } from '../table.js';

// ´ stands for a backtick.
texts(String.raw`
  name=plan value=gold name=password value=«abc» name=x value=y
  value=gold name=plan value=«abc» name=password
  name="«Ida Frost»" email=«ida@example.com» plan=gold
  cardno=4111111111111111&cid=‹cvv:739›&amount=18.00
  individual[dob][year]=«1984»&individual[plan]=gold
  items[0][name]=Blue+Shirt&customer[email]=«ida@example.com»
  <- "email=«a%40b.co»&name=«Ida+Frost»"
  name: «Ida van Frost», email: «ida@example.com»
  failed to fetch token: connect ECONNREFUSED 10.0.0.1:443
  **password:** «abc» and **token**: «def»
  phone: «(03) 5550 8142» ok
  false '--password=«it'\''s two»' --verbose
  { data: ´{"password":"«a \\"b\\", c»","plan":"gold"}´ }
  { authorization: [Array], password: [Object], host: [Array] }
  [ { message: 'it\'s "x"', context: { label: 'password', value: '«a»' } }, { context: { label: 'state', value: 'new' } } ]
  errors: { password: [ 'is too short' ], cvv: 'required' }
  {"errors":{"nested":{"cvv":["Invalid length: Expected 4 but received 3"]}},"nested":{"password":"«is not this»"}}
  {"errors":{"cvv":["‹cvv:Invalid type: Expected number but received '739'›"],"plan":["Invalid type: got 'gold'"]}}
  {⏎  "password" [1]: "«fir-9»",⏎  "cvv" [2, 3]: "‹cvv:739›",⏎  "plan" [4]: "gold",⏎  "pin" [5]: -- missing --⏎}
  Last_Name__c=«Frost» Plan__c=Gold
  env:⏎  - name: DB_PASSWORD⏎# old⏎    value: «abc»⏎  - name: REGION⏎    value: north
  billing_details:⏎  name: «Ida Frost»⏎product:⏎  name: Blue Shirt
  mutation ($email: String!, $pw: String!) { login(email: $email, password: $pw) }
  type '{ email: string; password: string; }' and arn:aws:secretsmanager:x:1:secret:shop/db
  Invalid token: jwt expired
  Cookie: «[REDACTED:email]; sid=abc»
  Cookie: «[REDACTED:cookie]; sid=abc»
  password: «[REDACTED:email] horse battery»
  password=«[REDACTED:password]-rest» ok
  Authorization: Bearer [REDACTED:jwt]
  SSN: «536221987» on file
  BEGIN:VCARD⏎FN:«Odile Farrow»⏎BDAY:«19840312»⏎END:VCARD
  {⏎  payload: '{\n' +⏎    '  "billing_details": {\n' +⏎    '    "name": "«Marisol Okonkwo»",\n' +⏎    '    "plan": "Gold Plus"\n' +⏎    '  }\n' +⏎    '}'⏎}
  { columns: [ 'id', 'password' ], rows: [ [ 1, '«swordfish»' ], [ 2, '«marlin»' ] ] }
  { taxId: { S: '«536904127»' }, orderId: { S: '536904128' } }
  BillingAddress1=«12 high street»&BillingCity=Leeds&password=«two words»&plan=gold
  password=«abc» failed for /login?a=1&b=2
`);
