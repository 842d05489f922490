import { rule } from './table.js';

rule(
  'email',
  String.raw`
  {"email":{"to":"«ida@example.com»","template":"welcome"}}
  {"emails":[{"value":"«ida@example.com»","type":"work"}]}
  {"email":"verified","emails":"read"}
  Message-ID: <CAF3x9=abc123DEF@mail.example.com>
  {"type":"email","from":"billing","to":"queue","email_opt_in":"later"}
  {"messageId":"<b71c-44e0-9a@mailer.shop.test>"}
  `,
);

rule(
  'phone',
  String.raw`
  {"cell":"«082 555 0143»"}
  {"phoneHome":"«21 55 01 43»"}
  {"phone":{"number":"«5550143»","type":"mobile"}}
  {"phone_numbers":[{"data":"«2025550143»","primary":true}]}
  {"telefonnummer":"«030 5550143»"}
  {"手机号":"«13155550143»"}
  her phone number is «21 55 01 43» now
  Tel. «030/5550143»
  call me on «9155 0143» today
  请拨打电话«13155550143»联系
  from «+376 312 345» and «+6834002»
  {"mobile":"iOS 17","cell":"B12","phoneNumberId":"106540352242922"}
  {"phoneVerifiedAt":"2026-03-09","phone":"landline"}
  {"links":{"phone_numbers":"/v1/Services/MG01/PhoneNumbers"}}
  {"phone_numbers":[{"id":"20417735","status":"in-use"}]}
  phone 2026-03-09 sync, mobile 10.20.30.40 up
  offset +1234567 bytes
  {"contact":"«9876543210»","wa_id":"«16315551234»"}
  {"contact":"48213"}
  {"constraints":{"isPhoneNumber":"must be a valid phone number"}}
  `,
);

rule(
  'person-name',
  String.raw`
  {"shipping":{"name":"«Ida Frost»","carrier":"UPS"}}
  {"customer":{"id":"c-1","name":"«Ida van der Meer»"}}
  {"name":"«Ida»","phone":null}
  {"name":[{"use":"official","family":"«Frost»"}]}
  {"name":{"first":"«Ida»","last":"«Frost»"}}
  {"accountHolder":"«Ida Frost»"}
  {"accountHolder":{"id":"AH1","name":"«Ida Frost»"}}
  {"vorname":"«Ida»","apellidos":"«Ruiz Vega»","氏名":"«山田 花子»"}
  {"lastName":"«Read»"}
  {"subject":{"reference":"Patient/7","display":"«Ida Frost»"}}
  select id from customers where name = '«Ida Frost»'
  {"client":{"name":"Google Chrome"}}
  {"name":"Medical Center","address":{"city":"Leeds"}}
  card[name]=«Ida+Frost»&card[exp_month]=9
  <billTo><name>«Ida Frost»</name></billTo>
  {"product":{"name":"Garden Chair"}}
  {"card":{"name":"Visa"}}
  {"customer":{"name":"Northwind Ltd"}}
  {"user":{"name":"deploy-bot"}}
  {"name":"TypeError","phone":null}
  {"full_name":"acme/widgets","legal_name":"no_match"}
  zName=«Ida+Frost»&zCard=4111111111111111&zSoftwareName=Shop+Connector
  CN=«Ida+Frost»&CARDNO=4111111111111111
  {"cn":"Example Root"}
  {"driver":{"name":"«Ida Frost»"}}
  {"driver":{"name":"Postgres Driver"}}
  {"customer":"«Ida Frost»","createdBy":"«Tom Reed»","recipient":"ops"}
  bill_name1=«Ida»&bill_name2=«Frost»
  {"name":"«Ida»","surname":"«Frost»"}
  {"emailAddress":{"displayName":"Email Address"}}
  <Attribute Name="urn:oid:2.5.4.42" FriendlyName="givenName"><AttributeValue>«Hanna»</AttributeValue></Attribute>
  {"employee":{"first":"«Ann»","last":"«Quill»"},"page":{"first":"Alpha","last":"Omega"}}
  {"dn":"uid=7,dc=example","sn":"«Farrow»","cn":"«Odile Farrow»","givenName":"«Odile»"}
  {"field":"lastName","from":"«Farrow»","to":"«Okafor»"}
  {"field":"status","from":"Open","to":"Paid"}
  {"where":[["lastName","=","«Farrow»"],["plan","in","gold"]]}
  {"where":{"lastName_contains":"«Farrow»","plan_not_in":"gold"}}
  GET /users?last_name__icontains=«Farrow»&q[first_name_cont]=«Odile»&page=2
  {"name":"«John Smith»","plan":"Gold"}
  {"AttentionName":"«Maria de Souza»","productName":"Oliver Twist","cityName":"Louis Trichardt"}
  {"name":"Martin Street"}
  {"customerInfo":{"name":"«Odile Farrow»"},"productInfo":{"name":"Blue Kettle"}}
  SHIPTONAME=«Odile+Farrow»&AMT=10.00
  {"billingfirstname":"«Odile»","classname":"Gold Plus"}
  {"dn":"cn=«Odile Farrow»,ou=people,dc=shop","group":"cn=Domain Admins,ou=groups,dc=shop"}
  {"cardholder":{"S":"«Odile Farrow»"}}
  {"columns":["id","last_name","plan"],"values":[[1,"«Farrow»","gold"],[2,"«Okafor»",null]]}
  {"fields":["id","last_name"],"data":[7,"«Farrow»"]}
  {"columns":["id","last_name"],"rows":[{"id":1,"last_name":"«Farrow»","plan":"gold"}]}
  {"columns":["id","plan"],"rows":[[1,"Gold Plus"]]}
  {"name":"Weekly Digest","email":true}
  {"name":"«Odile Farrow»","email":null}
  <Price><lastName>«Price»</lastName></Price> for <«Marrow»>, lastName=«Marrow»
  `,
);

rule(
  'birth-date',
  String.raw`
  {"geburtsdatum":"«09.03.1984»"}
  {"birthInfo":"«1984-03-09»"}
  person[dob][day]=«1»&person[dob][year]=«1984»&type=custom
  she was born on «09/03/1984» in Leeds
  she was born on «May 4, 1980», and he has DOB «4th Sept 1979»
  {"date_of_birth":"partial_match","birthDateUpdated":"2026-03-09"}
  `,
);

rule(
  'postal-address',
  String.raw`
  {"address":{"line1":"«Rose Cottage»","city":"Leeds","country":"GB"}}
  {"address":"«Calle Mayor 14, 2º»"}
  {"address":"«Rose Cottage»","city":"Leeds"}
  {"addresses":[{"number":"«1091»","type":"home"}]}
  {"billing_zip":"«K1A 0B1»"}
  {"plz":"«53111»","住所":"«東京都港区1-2-3»"}
  <ship-to><addr1>«4 Mill Lane»</addr1></ship-to>
  {"address":"10.0.0.7:443","mac_address":"c4:6e:33:26:36:e4"}
  {"address":"0x52908400098527886E0F7030069857D2E4169EE7"}
  {"line":42,"zip":"logs.zip","postal_code":"match"}
  <billaddr1>«9 Fen Row»</billaddr1><shipzip>«97218»</shipzip>
  {"via":"«Via Po 3»","cap":"«10124»","comune":"Torino"}
  {"via":"1.1 edge proxy","cap":"5000"}
  {"street":"«Fen Row»","apartment":"«4B»"}
  {"suite":"checkout","passed":12}
  SHIPTOSTREET2=«Apt+312»&SHIPTOZIP=«10210»&SHIPTOCITY=Leeds
  {"address":{"firstLine":"«Hauptstrasse 5»","flat_number":"«4»","city":"Bonn"}}
  `,
);

rule(
  'bank-account',
  String.raw`
  {"accountNumber":"«0012-345678»","accountType":"savings"}
  {"bacs":[{"account":"«31926819»","sort_code":"«60-16-13»"}]}
  {"kontonummer":"«532013000»"}
  <echeck><accNum>«4099999992»</accNum><checkNum>1042</checkNum></echeck>
  x_bank_acct_num=«15378535»&x_bank_acct_type=CHECKING
  checkaccount=«15378535»&amount=10.00
  my account number is «15378535» thanks
  {"account":"111122223333","accountId":"20417735"}
  {"accountNumber":"A00000001","account_number_last4":"6789"}
  {"accountNumber":"4111111111111111"}
  ckaba=«011000015»&ckacct=«62001234»&ckaccttype=1
  <DbtrAcct><Id><Othr><Id>«62001234»</Id></Othr></Id></DbtrAcct>
  {"pix_key":"«123.456.789-09»","vpa":"«ida.f@okbank»","nuban":"«0123456789»"}
  {"pix_key":"email","vpa":"enabled"}
  {"accountNumber":{"S":"«000738291645»"},"balance":{"N":"100250"}}
  {"where":{"routingNumber":{"in":["«021000021»"]}}}
  {"accountNumber":{"last4":"1645","length":"12"}}
  <BANKACCTFROM><BANKID>«314074269»</BANKID><ACCTID>«123456789»</ACCTID><ACCTTYPE>CHECKING</ACCTTYPE></BANKACCTFROM>
  `,
);

rule('iban', '{"accountNumber":"«GB82WEST12345698765432»"}');
rule('us-ssn', '{"taxId":"«536-22-8741»"}');

rule(
  'tax-id',
  String.raw`
  {"tax_id":"«12-3456789»"}
  {"tax_ids":[{"type":"eu_vat","value":"«DE123456789»"}]}
  {"cpf":"«529.982.247-25»"}
  his tax id is «12-3456789» today
  {"tax_id":"txr_1Mo4","tax_id_provided":true,"taxCode":"TX-100"}
  {"taxId":"«OT#12345»"}
  `,
);

rule(
  'passport',
  String.raw`
  {"passport":{"number":"«C01X00T47»","country":"DE"}}
  passport_no=«533380006»&step=2
  shown passport «X4410297» at the desk
  {"passport":"^0.7.0","passportStatus":"valid"}
  passport strategy local failed
  {"mrz":"«P<UTOQUILL<<ANN<<<<<<<<<<<<<<<<<<<<<<<<<<<<<»"}
  `,
);

rule(
  'driving-licence',
  String.raw`
  {"driversLicenseNumber":"«F255-9215-0094»","driversLicenseState":"WI"}
  {"license":"Apache-2.0"}
  checked driver's license «D1234567» today
  Driver's license: «S530-4417-9902»
  `,
);

rule(
  'identity-number',
  String.raw`
  {"national_id":"«8001015009087»"}
  {"identification":{"number":"«19119119100»"}}
  {"document":"«85351346893»"}
  {"bankIdentificationNumber":"411111","documentNumber":"INV-0000001"}
  {"身份证号":"«11010519491231002X»"}
  {"document":"terms.pdf","id_number_provided":true}
  {"type":"passport","number":"«X4410297»"}
  {"type":"invoice","number":"X4410297"}
  {"identifier":[{"use":"usual","system":"urn:oid:1.2.36.146.595.217.0.1","value":"«12345678»"}]}
  {"identifier":{"type":"order","value":"12345678"}}
  {"sin":"«046 454 286»"}
  {"sin":"0.8414709848"}
  {"pan":"«ABCDE1234F»"}
  nino=«JT 48 21 77 C» checked
  <Dbtr><Id><PrvtId><Othr><Id>«19121212-1212»</Id></Othr></PrvtId></Id></Dbtr>
  `,
);

rule(
  'unnamed-value',
  String.raw`
  Failing row contains («7, Frost, null»).
  Unexpected token 'W', ..."«assword": Wren nest»"... is not valid JSON
  Unexpected token '<', "<!DOCTYPE "... is not valid JSON
  invalid input syntax for type date: "«31/02/1984»"
  invalid input syntax for type uuid: "abc"
  invalid input syntax for type integer: "NaN"
  value "«53622874199»" is out of range for type integer
  Conversion failed when converting the varchar value '«swordfish»' to data type int.
  Executed DbCommand (3ms) [Parameters=[@p0='«swordfish»' (Size = 4000), @p1='?' (Size = 20)], CommandType='Text']
  {"UpdateExpression":"SET #a = :p","ExpressionAttributeValues":{":p":"«swordfish»"}}
  the right syntax to use near '«'swordfish', status = 'ok'»' at line 1
  the right syntax to use near 'FORM orders' at line 1
  `,
);
