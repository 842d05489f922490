import { texts } from '../table.js';

texts(String.raw`
  <a><password value="«abc»"/><b password='«x y»' c="d">text</b></a>
  <s:card xmlns:s="urn:x"><s:name>«Ida Frost»</s:name><s:brand>Visa</s:brand></s:card>
  <product><name>Blue Shirt</name></product>
  <key>password</key><string>«abc»</string><key>plan</key><string>gold</string>
  <user>⏎  <apiKey>⏎    «abc»⏎  </apiKey>⏎  <plan>team</plan>⏎</user>
  <accountHolder><id>AH7</id><status>suspended</status></accountHolder>
  <form><br><input name=password value=«abc»><input name=plan value=gold></form>
  body <password>«cut off»
`);
