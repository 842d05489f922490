import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import winston from 'winston';
import { redact } from '../../src/index.js';
import { CARD, labelled, linesOf, MASKED, opened, redactor, redactorWith, revealer, SECRET } from '../support/index.js';

const NAME = 'Tilda Marrow';
const SPACED = 'Heron Slate&"73"';

/** What the walk over an object and the reading of its JSON make of an event. They must agree. */
function bothWays(event, subject = redactor, show = labelled) {
  const walked = JSON.parse(show(JSON.stringify(subject.value(event))));
  expect(JSON.parse(show(subject.text(JSON.stringify(event))))).toEqual(walked);
  return walked;
}

function knowing(value, rule, options) {
  const subject = redactorWith(options);
  subject.remember(value, rule);
  return subject;
}

describe('within an event', () => {
  test.each([
    [
      'a sentence before it',
      { note: `no account for ${NAME}.`, fullName: NAME },
      { note: 'no account for <person-name>.' },
    ],
    ['a sentence after it', { password: SECRET, note: `bad (${SECRET})` }, { note: 'bad (<password>)' }],
    ['another case', { fullName: NAME, note: NAME.toUpperCase() }, { note: '<person-name>' }],
    ['another case beyond ASCII', { fullName: 'Éloï Жуков', note: 'éLOÏ ЖУКОВ' }, { note: '<person-name>' }],
    [
      'the value of a record alone',
      {
        cookies: [{ name: 'visitor', value: SECRET, domain: 'shop.example.com' }],
        note: `shop.example.com set ${SECRET}`,
      },
      { note: 'shop.example.com set <cookie>' },
    ],
    ['a key', { fullName: NAME, seen: { [NAME]: 2 } }, { seen: { '<person-name>': 2 } }],
    ['a number', { ssn: '536904399', ref: 536904399 }, { ref: '<us-ssn>' }],
    [
      'a list',
      { cvv: '7351', sent: [7351, '7351', 73510], total: 7351 },
      { sent: ['[REDACTED:cvv]', '[REDACTED:cvv]', 73510], total: 7351 },
    ],
    ['a form', { password: 'a b&c-d', sent: 'p=a+b%26c-d&q=1' }, { sent: 'p=<password>&q=1' }],
    ['a Basic credential', { password: SECRET, sent: `as ${btoa(`app:${SECRET}`)}` }, { sent: 'as <password>' }],
    ['JSON in a string', { password: SPACED, sent: JSON.stringify([SPACED]) }, { sent: '["<password>"]' }],
    ['a name in a text', { first: `password=${SECRET}`, note: `was ${SECRET}` }, { note: 'was <password>' }],
    ['a member of a hidden object', { credentials: { a: [SECRET] }, note: `was ${SECRET}` }, { note: 'was <secret>' }],
    [
      'what follows a scheme',
      { authorization: `Token ${SECRET}`, note: `was ${SECRET}` },
      { note: 'was <authorization>' },
    ],
    ['no dotted id', { lastName: 'Marrow', note: 'Marrow.Pay by Marrow.' }, { note: 'Marrow.Pay by <person-name>.' }],
    [
      'no name of a field',
      { password: 'old_password', seen: { old_password: null } },
      { seen: { old_password: null } },
    ],
    ['no run of zeros', { password: '00000000', id: '00000000-0000' }, { id: '00000000-0000' }],
    ['its own quotes', { cvv: '"7351"', note: 'value "7351" failed' }, { note: 'value "[REDACTED:cvv]" failed' }],
    [
      'no reason of an error',
      { secret: { a: ['Too small: expected 8 characters'] }, b: 'Too small: expected 8 characters' },
      { b: 'Too small: expected 8 characters' },
    ],
    ['no longer word', { lastName: 'Marrow', note: 'Marrowbone marrow' }, { note: 'Marrowbone marrow' }],
  ])('a value is hidden where it is repeated: %s', (_case, event, expected) => {
    expect(bothWays(event)).toMatchObject(expected);
  });

  test.each([
    ['replace', '[REDACTED:badge]'],
    ['drop', ''],
    ['mask', '******-****-52'],
    ['shout', 'HIDDEN'],
  ])('a repeat gets the action %s of its rule', (action, expected) => {
    const rules = {
      rules: [{ id: 'badge', fields: ['badge'], action, ...(action === 'mask' && { mask: { suffix: 2 } }) }],
    };
    const subject = redactorWith({ rules, actions: { shout: () => 'HIDDEN' } });
    expect(bothWays({ note: `<${SECRET}>`, badge: SECRET }, subject).note).toBe(`<${expected}>`);
  });

  test('a token holds no repeat of a value that is removed for good', () => {
    const event = { secret: { sent: ['7351'] }, cvv: '7351' };
    expect(bothWays(event, redactor, revealer.text).secret).toEqual({ sent: ['[REDACTED:cvv]'] });
  });

  test('a value that a reader cut short in a text is hidden whole, and revealed as it was', () => {
    const event = { note: `sent password=${SPACED} twice`, password: SPACED };
    expect(JSON.stringify(bothWays(event))).not.toContain('Slate');
    expect(bothWays(event, redactor, revealer.text)).toEqual(event);
  });

  test('a value cannot make a finding cross the quotes of JSON', () => {
    const event = { a: 'Left1', b: 'Right2', password: 'Left1","b":"Right2' };
    expect(bothWays(event)).toEqual({ ...event, password: '<password>' });
  });

  test('each finding is counted once, and nothing is carried to the next event', () => {
    const subject = redactorWith();
    subject.value({ note: `${NAME} paid with ${CARD}`, fullName: NAME });
    expect(subject.stats()).toMatchObject({ events: 1, findings: { 'person-name': 2, card: 1 } });
    expect(subject.text(NAME)).toBe(NAME);
  });

  test('an allowed path keeps its repeat', () => {
    const subject = redactorWith({ rules: { allow: { paths: ['shop'] } } });
    expect(bothWays({ shop: NAME, fullName: NAME }, subject).shop).toBe(NAME);
  });

  test('a large event finds each repeat', () => {
    const people = Array.from({ length: 300 }, (_, index) => ({
      fullName: `Person ${index}x`,
      note: `is Person ${index}x`,
    }));
    expect(new Set(bothWays(people).map(({ note }) => note))).toEqual(new Set(['is <person-name>']));
  });

  test('the message, the stack, the arguments and a finished line are covered', async () => {
    const { errors, printf, splat } = winston.format;
    const print = printf((info) => `${info.message} ${info.stack} ${info.password}`);
    for (const chain of [
      [redact(redactor), splat(), print],
      [errors({ stack: true }), splat(), print, redact(redactor)],
    ]) {
      const lines = await linesOf(chain, (logger) => {
        logger.error(Object.assign(new Error(`refused ${SECRET}`), { password: SECRET }));
        logger.info('refused %s', SECRET, { password: SECRET });
      });
      expect(lines.map((line) => labelled(line).slice(0, 18))).toEqual(Array(2).fill('refused <password>'));
      expect(lines.join()).not.toContain(SECRET);
    }
  });
});

describe('a short or common value', () => {
  const subject = knowing({ password: 'admin', cvv: '200', secret: 'info' });

  test.each([
    ['signed in as admin today'],
    ['GET /admin/users 200 12ms'],
    ['[200] done, [info] failed (200)'],
    ['status=200 status="200" level="info"'],
    ['sent 1,200,000 bytes and 200,000 more'],
    ['{"level":"info","status":200,"statusCode":"200","size":200,"admin":true}'],
    ['sent {"admin":true}'],
    ['no user "«admin»" here'],
    ["row (7, «admin», 'a')"],
    ['7,«admin»,gold'],
    ['values (7, 200)', 'values (7, [REDACTED:cvv])'],
    ["code '200'", "code '[REDACTED:cvv]'"],
  ])('counts only as an item: %s', (text, expected = text) => {
    expect(opened(subject.text(text.replace(/[«»]/g, '')))).toBe(expected);
  });

  test.each(['payment declined', 'order 1234 refunded', '203.0.113.9', 'declined', 'ord_77Kq20', '48291377'])(
    'typing %j into a CVV field erases nothing for good',
    (cvv) => {
      const event = { note: `seen: ${cvv}`, list: [cvv] };
      expect(bothWays({ ...event, cvv }, redactor, revealer.text)).toEqual({ ...event, cvv: '[REDACTED:cvv]' });
      expect(bothWays(event, knowing({ cvv }), revealer.text)).toEqual(event);
    },
  );
});

describe('remember', () => {
  test.each([
    ['as it is', SPACED],
    ['percent-encoded', encodeURIComponent(SPACED)],
    ['encoded twice', encodeURIComponent(encodeURIComponent(SPACED))],
    ['in a form', new URLSearchParams({ a: SPACED }).toString().slice(2)],
    ['escaped', JSON.stringify(SPACED).slice(1, -1)],
    ['in a table', SPACED.replaceAll('"', '""')],
    ['with entities', SPACED.replace('&', '&amp;').replaceAll('"', '&quot;')],
    ...['a', 'ab', 'abc'].map((user) => [`after the user ${user}`, btoa(`${user}:${SPACED}`)]),
    ['as a user without a password', btoa(`${SPACED}:`)],
  ])('a value is found %s', (_case, written) => {
    expect(opened(knowing({ password: SPACED }).text(`got ${written} here`))).toBe(`got «${written}» here`);
  });

  test.each([
    ['an environment', { HOME: '/home/shop', DATABASE_URL: `postgres://app:${SECRET}@db/shop` }],
    ['a raw form', `user=1&password=${SECRET}`],
    ['a buffer of JSON', Buffer.from(JSON.stringify({ token: SECRET }))],
    ['headers', new Headers({ cookie: `theme=dark; sid=${SECRET}` })],
    ['a Basic header', { authorization: `Basic ${btoa(`app:${SECRET}`)}` }],
    ['a value with its rule', SECRET, 'secret'],
    ['a list with its rule', [{ a: SECRET }], 'secret'],
  ])('it takes %s, and counts nothing', (_case, value, rule) => {
    const subject = knowing(value, rule);
    expect(subject.stats()).toMatchObject({ events: 0, findings: {}, failures: 0 });
    expect(opened(subject.text(`/home/shop dark ${SECRET}`))).toBe(`/home/shop dark «${SECRET}»`);
  });

  test('a name is found in a script without spaces, and a long value when it is cut short', () => {
    const long = Array.from({ length: 60 }, (_, index) => `k${index}`).join('-');
    const subject = knowing({ fullName: '山田太郎', secret: long });
    expect(labelled(subject.text(`顧客山田太郎様 ${long.slice(0, 150)}...`))).toBe('顧客<person-name>様 <secret>...');
  });

  test('a secret that is JSON is found whole and by its members, and a line of it stays JSON', () => {
    const json = JSON.stringify({ k: SECRET });
    const subject = knowing({ SERVICE_CREDENTIALS: json });
    expect(subject.value([json, `was ${SECRET}`]).map(labelled)).toEqual(['<secret>', 'was <secret>']);
    expect(labelled(subject.text(json))).toBe('{"k":"<secret>"}');
  });

  test('a second redaction changes nothing', () => {
    const subject = knowing({ secret: 'REDACTED', token: 'person-name', fullName: NAME });
    const once = subject.text(`${NAME} cvv=123 ${CARD}`);
    expect(labelled(once)).toBe(`<person-name> cvv=[REDACTED:cvv] ${MASKED}`);
    expect(subject.text(once)).toBe(once);
  });

  test('it outlives a reload, and follows the rule as it then is', () => {
    const rules = { rules: [{ id: 'badge', fields: ['badge'] }] };
    const subject = knowing({ badge: SECRET }, undefined, { rules });
    rules.rules[0].action = 'replace';
    expect(subject.reload()).toBe(true);
    expect(subject.text(SECRET)).toBe('[REDACTED:badge]');
  });

  test.each([
    ['an unknown rule', SECRET, 'pasword', 'Did you mean "password"?'],
    ['swapped arguments', 'secret', SECRET, 'not in force'],
    [
      'too many values',
      [SECRET, ...Array.from({ length: 10_000 }, (_, index) => `value-${index}`)],
      'secret',
      'limit of 10000',
    ],
    ['too much text', [SECRET, 'x-'.repeat(2_000_000)], 'secret', 'limit of'],
    [
      'a getter that throws',
      {
        token: SECRET,
        get broken() {
          throw new Error(SECRET);
        },
      },
      undefined,
      'could not read',
    ],
  ])('onError is told of %s, and nothing shows a value', (_case, value, rule, message) => {
    const errors = [];
    const subject = knowing(value, rule, { onError: (error) => errors.push(error) });
    expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
    const engine = subject[Symbol.for('logveil.engine')]();
    expect(inspect([errors, subject, subject.stats(), engine.memory], { depth: 9, showHidden: true })).not.toContain(
      SECRET,
    );
    if (value !== 'secret') expect(subject.text(SECRET)).not.toContain(SECRET);
  });
});

describe('scope', () => {
  const hidden = (subject) =>
    ['First-1', 'Second-2', 'Third-3'].filter((value) => subject.text(value) !== value).join();

  test('an inner scope sees the outer one and the process, and each ends', async () => {
    const subject = knowing('First-1', 'secret');
    const seen = await subject.scope(async () => {
      subject.remember('Second-2', 'secret');
      const inner = await subject.scope(async () => {
        await sleep(1);
        subject.remember('Third-3', 'secret');
        return hidden(subject);
      });
      return [inner, hidden(subject), hidden(redactor)];
    });
    expect([...seen, hidden(subject)]).toEqual(['First-1,Second-2,Third-3', 'First-1,Second-2', '', 'First-1']);
  });

  test('a value outlasts any number of empty scopes inside its own', () => {
    const nest = (depth) => (depth === 0 ? hidden(redactor) : redactor.scope(() => nest(depth - 1)));
    expect(redactor.scope(() => (redactor.remember('First-1', 'secret'), nest(200)))).toBe('First-1');
  });

  test('an object that prints itself later still hides the values of its scope', () => {
    const copy = redactor.scope(
      () => (redactor.remember(SECRET, 'secret'), redactor.value({ toString: () => SECRET })),
    );
    expect(labelled(String(copy))).toBe('<secret>');
  });

  test('it passes on what the function throws, and refuses what is no function', () => {
    expect(() => redactor.scope(() => JSON.parse(''))).toThrow(SyntaxError);
    expect(() => redactor.scope()).toThrow('takes a function');
  });
});
