import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CARD, MASKED, SECRET } from '../../support/index.js';
import { run } from './support.js';

const ERROR = `new Error('bad card ${CARD}')`;
const REPORT = `Error: bad card ${MASKED}\n    at `;

test.each([
  ['an error at the top', `throw ${ERROR}`, REPORT],
  ['an error in a timer', `setTimeout(() => { throw ${ERROR} })`, REPORT],
  ['a rejection', `Promise.reject(${ERROR})`, REPORT],
  ['a rejected string', `Promise.reject('${CARD}')`, MASKED],
  ['a thrown string', `throw 'bad card ${CARD}'`, `bad card ${MASKED}\n`],
  ['a thrown object', `throw { password: '${SECRET}' }`, "{ password: '<password>' }"],
  ['a thrown null', 'throw null', 'null'],
  ['a frozen error', `throw Object.freeze(new SyntaxError('${CARD}'))`, `SyntaxError: ${MASKED}`],
  ['a cause', `throw new Error('failed', { cause: Object.assign(${ERROR}, { password: '${SECRET}' }) })`, '[cause]'],
  ['an error event', `process.stdin.emit('error', ${ERROR})`, "Emitted 'error' event"],
  ['a syntax error in a module', `const card = ${CARD} ${CARD};`, `app.mjs:1\nconst card = ${MASKED}`],
  ['bad JSON', `JSON.parse('x ${CARD}')`, 'SyntaxError: Unexpected token'],
  ['a stack overflow', '(function again() { again() })()', 'RangeError'],
  [
    'an error in a worker',
    `import { Worker } from 'node:worker_threads'; new Worker("throw ${ERROR}", { eval: true })`,
    REPORT,
  ],
  ['a handler that throws', `process.on('uncaughtException', () => { throw ${ERROR} }); throw 1`, REPORT],
  ['an exit listener that throws', `process.on('exit', () => { throw ${ERROR} })`, REPORT],
  [
    'an exit listener that sets the code',
    `process.on('exit', (code) => { console.log(code); process.exitCode = 9 }); throw ${ERROR}`,
    REPORT,
  ],
  [
    'a monitor',
    `process.on('uncaughtExceptionMonitor', (_, origin) => console.log(origin)); Promise.reject(${ERROR})`,
    REPORT,
  ],
  ['a stream that is silenced', `process.stderr.write = () => true; throw ${ERROR}`, REPORT],
])('%s is reported without its values, and ends as it would', (_, code, report) => {
  const { status, out, err } = run(code);
  expect(err).not.toMatch(new RegExp(`${CARD}|${SECRET}|logveil:rethrown`));
  expect(err.split(report)).not.toHaveLength(1);
  expect(err.split(`\nNode.js ${process.version}\n`)).toHaveLength(2);
  expect(run(code, { flags: [] })).toMatchObject({ status, out });
});

test('an error in a CommonJS app is reported too', () => {
  const { status, err } = run(`throw ${ERROR}`, { flags: ['--require', 'logveil/register'], name: 'app.cjs' });
  expect([status, err.startsWith(REPORT)]).toEqual([1, true]);
});

test.each([
  ['an exception handler', `process.on('uncaughtException', see); throw ${ERROR}`],
  ['a rejection handler', `process.on('unhandledRejection', see); Promise.reject(${ERROR})`],
  ['a capture callback', `process.setUncaughtExceptionCaptureCallback(see); throw ${ERROR}`],
  [
    'a domain',
    `(await import('node:domain')).create().on('error', see).run(() => setTimeout(() => { throw ${ERROR} }))`,
  ],
  [
    "a worker's listener",
    `new (await import('node:worker_threads')).Worker("throw ${ERROR}", { eval: true }).on('error', see)`,
  ],
])('%s gets the error as it was, and the app goes on', (_, code) => {
  const see = `const see = ({ message }) => setTimeout(() => console.log(message.endsWith('${CARD}')));`;
  expect(run(see + code)).toMatchObject({ status: 0, out: 'true\n', err: '' });
});

test('no listener is added', () => {
  const code = `console.log(['uncaughtException', 'unhandledRejection', 'SIGTERM'].map((name) => process.listenerCount(name)))`;
  expect(run(code).out).toBe('[ 0, 0, 0 ]\n');
});

test("Node's own flags keep their meaning", () => {
  const withFlag = (flag) => run(`Promise.reject(${ERROR})`, { flags: [flag, '--import', 'logveil/register'] });
  expect(withFlag('--unhandled-rejections=warn')).toMatchObject({ status: 0, err: expect.stringContaining(REPORT) });
  const { cwd } = withFlag('--report-uncaught-exception');
  expect(readdirSync(cwd).filter((name) => name.startsWith('report.'))).toHaveLength(1);
});
