import { expect, test } from 'vitest';
import { opened, redactor } from '../support/index.js';
import { rule } from './table.js';

const removes = { removes: true };

rule(
  'cvv',
  String.raw`
  {"cvdValue":"«737»","cvdIndicator":"1"}
  {"card_ccv2":"«737»"}
  {"CVV2_VALUE":"«7373»"}
  {"cvcForRetry":"«737»"}
  {"codigoSeguridad":"«737»"}
  {"card":{"code":"«737»","brand":"visa"}}
  {"cvn":"«737»","cvnResult":"M"}
  {"number":"4111111111111111","code":"«737»"}
  {"pan":"4111111111111111","verification":"«737»"}
  ssl_cvv2cvc2=«737»&ssl_cvv2cvc2_indicator=1
  CardNum=4111111111111111&CVNum=«737»&Amount=100
  UMcard=4111111111111111&UMcvv2=«737»
  x_card_code=«737»&x_amount=100
  cardcvv=«737»&total=100
  <cardValidationNum>«737»</cardValidationNum>
  <CardSecValInd>1</CardSecValInd><CardSecVal>«737»</CardSecVal>
  <VerificationStr2>«737»</VerificationStr2>
  <c:cvNumber>«737»</c:cvNumber>
  <cvd_info><cvd_indicator>1</cvd_indicator><cvd_value>«737»</cvd_value></cvd_info>
  {"cvc_check":"pass","cvv":"M","cvc":"required"}
  {"cvvResponseCode":"200","cvvLength":3}
  {"code":"402","message":"declined"}
  {"cid":"1042","plan":"team"}
  {"cardCodeMask":"999"}
  {"number":"4111111111111111","currencyCode":"840","responseCode":"100","amount":1250}
  {"pan":"4111111111111111","verification_no":"«737»","mcc":"5411"}
  {"ccvv":"«737»"}
  {"ccCode":"840"}
  {"csv":"«737»","cardNumber":"4111111111111111"}
  cvc_failures_total=1043 cvv_check_latency_ms=212
  `,
  removes,
);

rule(
  'pin',
  String.raw`
  {"pinConfirmation":"«4821»"}
  {"newPinValue":"«4821»"}
  {"pin":"blocked","pinAttempts":3,"pinned":1204}
  `,
  removes,
);

rule(
  'track-data',
  String.raw`
  card[emv_auth_data]=«9F2608C2C12B098F3DA6E3»&amount=100
  {"magData":"«opaque swipe 41»"}
  {"magstripe":"enabled"}
  `,
  removes,
);

rule(
  'cryptogram',
  String.raw`
  {"cavv":"«AAABBEg0VhI0VniQEjRWAAAAAAA=»","cavvAlgorithm":"3","eci":"05"}
  {"onlinePaymentCryptogram":"«Af9x/QwAA/DjmU65oyc1MAABAAA=»"}
  {"authentication_value":"«kBMaEAgAa1B2c3D4e5F6g7H8i9J0»"}
  {"application_cryptogram":"«9A41C07E55D2B3F8»"}
  <ucaf><authenticationData>«jJJLtQa+Iws8AREAEbjsA1MAAAA=»</authenticationData></ucaf>
  <AAV>«jJJLtQa+Iws8AREAEbjsA1MAAAA=»</AAV>
  three_d_secure[cryptogram]=«AgAAAAAAAIR8CQrXcIhbQAAAAAA%3D»&amount=100
  {"cryptogramType":"CRYPTOGRAM_3DS","cavvResultCode":"2","cryptogram":"not_provided"}
  `,
  removes,
);

test('a mistyped card is masked beside an expiry month', () => {
  expect(redactor.value({ number: '4111111111111112', exp_month: 9 }).number).toBe('411111******1112');
  expect(redactor.value({ number: '4111111111111112', page: 9 }).number).toBe('4111111111111112');
});

test.each([
  ['(7, 4111111111111111, 737)', '(«7, 411111******1111, [REDACTED:cvv]»)'],
  ['(7, gold, 737)', '(«7, gold, 737»)'],
])('the failing row %s loses its short numbers only beside a card', (row, expected) => {
  expect(opened(redactor.text(`Failing row contains ${row}.`))).toBe(`Failing row contains ${expected}.`);
});
