import { texts } from './table.js';

// In JSON that stands in a line, a value ends with its string, and what follows is still read.
texts(String.raw`
  got {"body":"<password>«cut off»","pin":"‹pin:7391›","plan":"gold"} twice
  got {"note":"password='«abc»"} token=«swordfish»
  got {"line":"AUTH «Plover-52»","form":"card[name]=«Ida+Frost»&plan=gold"}
  got {"command":"sshpass -p","plan":"gold"}
  got {"a":"x > AUTH XOAUTH2 «dXNlcj1hcHABYXV0aD14AQE=»"} and {"b":"<addr1>«4»","plan":"gold"}
  got {"to":"\"«Frost, Jo»\" <«jo@example.com»>"}
`);
