import { expect, test } from 'vitest';
import { labelled, redactor } from '../support/index.js';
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

test('a key that ends in a backslash does not change the quotes of what replaces its list', () => {
  expect(labelled(redactor.text(String.raw`got {"Cookie\\":[]}`))).toBe(String.raw`got {"Cookie\\":"<cookie>"}`);
});
