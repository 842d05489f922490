import { texts } from '../table.js';

texts(String.raw`
  To: «Ida van der Frost» <«ida@example.com»>, "«Frost, Jo»" <«jo@example.com»>
  Sending <«ida@example.com»> now
  Message sent: <3f2b9c1e-77aa-4d10-b2c4-5e6f7a8b9c0d@example.com>
  In-Reply-To: <a1@mx.example.com> and aes256-gcm@openssh.com
  got {"to":"<«ida@example.com»>","cc":["x", "<«jo@example.com»>"]}
`);
