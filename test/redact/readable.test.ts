import { join } from 'node:path';
import { expect, test } from 'vitest';
import winston from 'winston';
import { redact } from '../../src/index.js';
import { CARD, file, folder, labelled, linesOf, MASKED, redactorWith, revealer, SECRET } from '../support/index.js';

const LISTED = ['message', 'req.method', 'items[*].sku'];
const subject = redactorWith({ rules: { readable: LISTED } });

/** The line that winston writes with the format, and the one that scrubbing makes of its plain line. */
async function bothLines(event, redactor = subject) {
  const log = (logger) => logger.info(structuredClone(event));
  const [redacted] = await linesOf([redact(redactor), winston.format.json()], log);
  const [plain] = await linesOf([winston.format.json()], log);
  return [redacted, redactor.text(plain)];
}

test('what is not listed is encrypted, a subtree as one token, and the rules still apply', async () => {
  const event = {
    message: `paid ${CARD}`,
    req: { method: 'POST', at: new Date(0), size: 12 },
    items: [{ sku: 'L-77', engraving: 'for Nell' }],
    extra: { deep: [{ cvv: '7351', ref: CARD, note: 'ring twice' }] },
    password: SECRET,
  };
  for (const line of await bothLines(event)) {
    expect(JSON.parse(labelled(line))).toEqual({
      level: 'info',
      message: `paid ${MASKED}`,
      req: { method: 'POST', at: '<unlisted>', size: '<unlisted>' },
      items: [{ sku: 'L-77', engraving: '<unlisted>' }],
      extra: '<unlisted>',
      password: '<password>',
    });
    expect(JSON.parse(revealer.text(line))).toMatchObject({
      req: { size: 12 },
      extra: { deep: [{ cvv: '[REDACTED:cvv]', ref: MASKED, note: 'ring twice' }] },
    });
  }
});

test.each([
  ['readable', { readable: LISTED }],
  ['a path of **', { rules: [{ id: 'rest', paths: ['**'], allow: { paths: [...LISTED, 'level'] } }] }],
  [
    'the whole-message pack',
    { extends: 'whole-message', rules: [{ id: 'whole-message', allow: { paths: ['message'] } }] },
  ],
])('under %s, a named value inside a token is known, and a merely unlisted one is not', async (_case, rules) => {
  const event = { message: 'Tilda Marrow took Premium Gold', user: { fullName: 'Tilda Marrow', plan: 'Premium Gold' } };
  const redactor = redactorWith({ rules });
  for (const line of await bothLines(event, redactor))
    expect(JSON.parse(labelled(line)).message).toBe('<person-name> took Premium Gold');
  redactor.remember(event.user);
  expect(labelled(redactor.value({ message: event.message }).message)).toBe('<person-name> took Premium Gold');
});

test('a value that is named inside an unlisted text is known', async () => {
  for (const line of await bothLines({ message: `bad ${SECRET}`, sent: `password=${SECRET}` }))
    expect(JSON.parse(labelled(line)).message).toBe('bad <password>');
});

test('an unlisted token holds no repeat of a CVV', async () => {
  for (const line of await bothLines({ message: 'x', cvv: '7351', sent: ['7351', 'gold'] }))
    expect(JSON.parse(revealer.text(line)).sent).toEqual(['[REDACTED:cvv]', 'gold']);
});

test('the lists of extended files add up', () => {
  const parent = folder();
  file({ readable: ['a'] }, 'base.json', parent);
  file({ extends: './base.json', readable: ['b'] }, 'team.json', parent);
  const copy = redactorWith({ rules: join(parent, 'team.json') }).value({ a: 1, b: 2, c: 3 });
  expect(labelled(JSON.stringify(copy))).toBe('{"a":1,"b":2,"c":"<unlisted>"}');
});

test('the list also holds for an event behind a prefix', () => {
  const line = (nick) => `10:00:00 INFO {"req":{"method":"GET"},"nick":"${nick}"}`;
  const redacted = subject.text(line('Nelly'));
  expect(labelled(redacted)).toBe(line('<unlisted>'));
  expect(subject.text(redacted)).toBe(redacted);
  expect(revealer.text(redacted)).toBe(line('Nelly'));
});

test.each([
  ['{"message":"a","nick":"Nelly"} +2ms', '{"message":"a","nick":"<unlisted>"} +2ms'],
  ['web | {"message":"a","nick":"Nelly","b":"cut', 'web | <unlisted>'],
  ['{\n  "message": "a",\n  "nick": "Nelly",', '<unlisted>'],
])('an event with text after it, or cut off, does not count as the message: %j', (line, expected) => {
  const redacted = subject.text(line);
  expect(labelled(redacted)).toBe(expected);
  expect(subject.text(redacted)).toBe(redacted);
  expect(revealer.text(redacted)).toBe(line);
});

test('an object that winston puts under message is not listed with it', async () => {
  for (const line of await bothLines({ nick: 'Nelly', tags: ['a'] }))
    expect(JSON.parse(labelled(line)).message).toEqual({ nick: '<unlisted>', tags: '<unlisted>' });
});
