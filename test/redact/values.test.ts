import { once } from 'node:events';
import { inspect, types } from 'node:util';
import { runInNewContext } from 'node:vm';
import axios from 'axios';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { CARD, EMAIL, labelled, MASKED, redactor, redactorWith, revealer, SECRET } from '../support/index.js';

function printings(value) {
  const attempt = (print) => {
    try {
      return print(value);
    } catch {
      return 'cannot be printed';
    }
  };
  return [(item) => inspect(item, { depth: 30, maxStringLength: null }), JSON.stringify, String]
    .map(attempt)
    .join('\n');
}

const LEAK = new RegExp([CARD, EMAIL, SECRET, 'hunter'].join('|'));

class Account {
  #email = EMAIL;
  password = SECRET;
  plan = 'team';
  get owner() {
    return this.#email;
  }
  describe() {
    return `${this.#email} on ${this.plan}`;
  }
  toString() {
    return `${this.plan}/${this.password}`;
  }
}

function changingGetter() {
  let reads = 0;
  return {
    plan: 'team',
    get note() {
      return reads++ ? EMAIL : 'fine';
    },
  };
}

test.each(
  Object.entries({
    'an error with a cause': () =>
      Object.assign(new TypeError(`team ${EMAIL}`, { cause: new Error(CARD) }), { password: SECRET }),
    'an aggregate error': () => new AggregateError([new Error(EMAIL)], 'team'),
    'an error from another realm': () => runInNewContext(`new Error('team ${EMAIL}')`),
    'a DOMException': () => new DOMException(`team ${EMAIL}`),
    'a class instance': () => new Account(),
    toJSON: () => ({ toJSON: () => ({ password: SECRET, plan: 'team' }) }),
    'toJSON that renames a field': () => ({
      password: SECRET,
      toJSON() {
        return { team: this.password };
      },
    }),
    toString: () => ({ toString: () => `team ${EMAIL}` }),
    'custom inspect': () => ({ [inspect.custom]: () => `team ${EMAIL}` }),
    'Symbol.toPrimitive': () => ({ [Symbol.toPrimitive]: () => `team ${EMAIL}` }),
    'a getter that changes': changingGetter,
    'a getter that throws': () => ({
      plan: 'team',
      get broken() {
        throw new Error(SECRET);
      },
    }),
    'a proxy': () =>
      new Proxy({ plan: 'team', note: EMAIL }, { get: (target, key) => (key === 'note' ? 'fine' : target[key]) }),
    'a map': () =>
      new Map([
        ['password', SECRET],
        [EMAIL, 'team'],
      ]),
    'a map that is a record': () => new Map(Object.entries({ name: 'password', value: SECRET, plan: 'team' })),
    'an error of a class with a getter': () =>
      new (class extends Error {
        get [Symbol.toStringTag]() {
          return EMAIL;
        }
      })('team'),
    'an error that prints itself': () => Object.assign(new Error('team'), { [inspect.custom]: () => EMAIL }),
    'a toString that repeats a short password': () => ({ password: 'hunter', toString: () => `team:hunter` }),
    'a set': () => new Set([EMAIL, 'team']),
    'a URL': () => new URL(`https://app:${SECRET}@example.com/team?token=${SECRET}`),
    URLSearchParams: () => new URLSearchParams({ password: SECRET, plan: 'team' }),
    Headers: () => new Headers({ authorization: SECRET, plan: 'team' }),
    'a buffer': () => Buffer.from(`team ${CARD}`),
    'a boxed string': () => Object(`team ${EMAIL}`),
    'a symbol key': () => ({ [Symbol('password')]: SECRET, plan: 'team' }),
    'a function with properties': () => Object.assign(() => {}, { password: SECRET, plan: 'team' }),
    'an object without a prototype': () => Object.assign(Object.create(null), { password: SECRET, plan: 'team' }),
    'a header list': () => ['X-Api-Key', SECRET, 'Plan', 'team'],
    'a name/value record': () => ({ value: SECRET, Name: 'DB_PASSWORD', plan: 'team' }),
    'sensitive keys': () => ({ [EMAIL]: 'team', [CARD]: 1 }),
  }),
)('%s shows nothing sensitive however it is printed, and keeps the rest', (_kind, make) => {
  const shown = printings(redactor.value(make()));
  expect(shown).not.toMatch(LEAK);
  expect(shown).toContain('team');
});

test.each(
  Object.entries({
    'an error': new RangeError('too far', { cause: new Error('why') }),
    'a class instance': new (class Point {
      x = 1;
      toString() {
        return 'point';
      }
    })(),
    'built-in objects': {
      at: new Date(0),
      url: new URL('https://example.com/a?b=1'),
      bytes: Buffer.of(1, 255),
      floats: Float64Array.of(1.5),
      map: new Map([[1, new Set([2])]]),
      pattern: /a/g,
    },
    subclasses: [
      new (class Day extends Date {})(0),
      new (class Index extends Map {})([[1, 2]]),
      Object.assign([1], { total: 5 }),
    ],
    primitives: [undefined, null, NaN, -0, 12n, Symbol.iterator, new Array(2), Math.max],
  }),
)('%s without anything sensitive prints as before', (_kind, value) => {
  expect(printings(redactor.value(value))).toBe(printings(value));
});

test('a stand-in keeps its class, and its getters and methods give redacted results', () => {
  const account = redactor.value(new Account());
  expect(account).toBeInstanceOf(Account);
  expect(labelled(`${account.owner}, ${account.describe()}`)).toBe('<email>, <email> on team');
});

test('an ordinary error is copied as a real error of its class, and stack traces stay on', () => {
  class Declined extends RangeError {}
  const { stackTraceLimit } = Error;
  const copy = redactor.value(Object.assign(new Declined(EMAIL), { code: 'E_CARD' }));
  expect([types.isNativeError(copy), Object.getPrototypeOf(copy)]).toEqual([true, Declined.prototype]);
  expect(Object.keys(copy)).toEqual(['code']);
  expect(labelled(copy.stack)).toMatch(/^RangeError: <email>\n.*values\.test/);
  expect(Error.stackTraceLimit).toBe(stackTraceLimit);
});

test('a date or a buffer is a plain value to a rule that looks into objects', () => {
  const rules = { rules: [{ id: 'visit', containers: ['visit'] }] };
  const copy = redactorWith({ rules }).value([
    { visit: new Date(0) },
    { visit: Buffer.from('x') },
    { visit: { a: 1 } },
  ]);
  expect(labelled(JSON.stringify(copy))).toBe('[{"visit":"<visit>"},{"visit":"<visit>"},{"visit":{"a":1}}]');
});

test('bind parameters in an object take the names of their columns', () => {
  const copy = redactor.value({ sql: 'UPDATE users SET password = :a, plan = :b', params: { a: SECRET, b: 'team' } });
  expect(labelled(JSON.stringify(copy.params))).toBe('{"a":"<password>","b":"team"}');
});

test("the bytes in a buffer's JSON are read as text", () => {
  const asJson = (text) => Buffer.from(text).toJSON();
  expect(redactor.value(asJson(`paid with ${CARD}`))).toEqual(asJson(`paid with ${MASKED}`));
  const line = JSON.stringify(redactor.value(asJson(`${EMAIL} paid with ${CARD}`)));
  expect(labelled(line)).toBe('{"type":"Buffer","data":"<email>"}');
  expect(JSON.parse(revealer.text(line))).toEqual(asJson(`${EMAIL} paid with ${MASKED}`));
});

test('toJSON works from the real properties', () => {
  const user = {
    email: EMAIL,
    toJSON() {
      return { domain: this.email.split('@')[1] };
    },
  };
  expect(JSON.stringify(redactor.value(user))).toBe('{"domain":"example.com"}');
});

test('records that refer to each other, and print only their ids, stay far from the limit', () => {
  const records = Array.from({ length: 30 }, (_, id) => ({ toJSON: () => ({ id }) }));
  for (const record of records) record.others = [...records];
  expect(JSON.stringify(redactor.value({ record: records[0], after: 1 }))).toBe('{"record":{"id":0},"after":1}');
});

test('keys that redact alike keep both values', () => {
  expect(redactor.value({ [CARD]: 1, '4111110000091111': 2 })).toEqual({ [MASKED]: 1, [`${MASKED} (2)`]: 2 });
});

test('a token holds no card or CVV of the object that it hides', () => {
  const line = JSON.stringify(redactor.value({ secret: { cvv: 737, ref: Number(CARD), to: EMAIL } }));
  expect(JSON.parse(revealer.text(line))).toEqual({ secret: { cvv: '[REDACTED:cvv]', ref: MASKED, to: EMAIL } });
});

test('a cycle is cut, and a shared object is redacted at each place', () => {
  const shared = { number: '9999111111111112' };
  const event = { card: shared, order: shared };
  event.self = event;
  expect(redactor.value(event)).toEqual({ card: { number: '999911******1112' }, order: shared, self: '[Circular]' });
});

test('a real Express request and a real failed axios request leak nothing', async () => {
  let request;
  const app = express().use(express.json(), (req, res) => {
    request = redactor.value(req);
    res.status(500).cookie('sid', SECRET).json({ email: EMAIL });
  });
  const server = app.listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const options = {
    proxy: false,
    headers: { Authorization: `Bearer ${SECRET}`, Cookie: `sid=${SECRET}` },
    params: { token: SECRET },
    auth: { username: 'app', password: SECRET },
  };
  const error = await axios
    .post(`http://127.0.0.1:${server.address().port}/pay`, { ref: CARD, password: SECRET }, options)
    .catch(redactor.value);

  expect(printings([request, request.headers, request.query, request.get('cookie')])).not.toMatch(LEAK);
  expect([request.method, request.body.ref]).toEqual(['POST', MASKED]);
  expect(printings(error)).not.toMatch(LEAK);
  expect(JSON.parse(JSON.stringify(error))).toMatchObject({ code: 'ERR_BAD_RESPONSE', status: 500 });
});

test('past a limit, that part becomes a marker that names it', () => {
  const small = redactorWith({ limits: { depth: 2, stringLength: 30, values: 6 } });
  expect(small.value({ a: { b: { c: 1 } }, long: 'x'.repeat(31) })).toEqual({
    a: { b: '[REDACTED:depth-limit]' },
    long: '[REDACTED:string-limit]',
  });
  expect(small.text('{"a":{"b":{"c":"x@y.org"}}}')).toBe('{"a":{"b":"[REDACTED:depth-limit]"}}');
  expect(small.value(new Array(1e9).fill(1, 0, 9))).toEqual([1, 1, 1, 1, 1, '[REDACTED:value-limit]']);
  expect(small.stats().limitHits).toEqual({ depth: 2, stringLength: 1, values: 1 });
});

test('a subtree that is referenced 2^50 times is read a bounded number of times', () => {
  let reads = 0;
  let tree = {
    get to() {
      return (reads++, EMAIL);
    },
  };
  for (let level = 0; level < 50; level++) tree = [tree, tree];
  expect(JSON.stringify(redactorWith({ limits: { values: 10_000 } }).value(tree))).toContain('[REDACTED:value-limit]');
  expect(reads).toBeLessThan(200);
});
