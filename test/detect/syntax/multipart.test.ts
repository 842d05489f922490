import { texts } from '../table.js';

texts(String.raw`
  --b7␍⏎Content-Disposition: form-data; name=password␍⏎␍⏎«one␍⏎--two»␍⏎--b7␍⏎Content-Disposition: form-data; name="plan"␍⏎␍⏎team␍⏎--b7--
  {"_streams":["--b\r\nContent-Disposition: form-data; name=\"secret\"\r\n\r\n","«abc»",null]}
  _streams: [⏎ '--b\r\n' +⏎ 'Content-Disposition: form-data; name="secret"\r\n' +⏎ '\r\n',⏎ '«abc»',⏎ [Function: bound ] ]
`);
