import { spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  CARD,
  EMAIL,
  envWith,
  file,
  labelled,
  lacks,
  MASKED,
  redactor,
  revealer,
  SECRET,
  start,
} from '../../support/index.js';
import { app, REGISTER, run } from './support.js';

const WRITE = `const write = (...parameters) => process.stdout.write(...parameters);
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));`;
const started = (code) => start(['--require', REGISTER, app(WRITE + code).path]);

describe('starting', () => {
  test.each([
    ['--import', { flags: ['--import', 'logveil/register'] }],
    ['--require', { flags: ['--require', 'logveil/register'], name: 'app.cjs' }],
    ['NODE_OPTIONS', { flags: [], env: { NODE_OPTIONS: '--import logveil/register' } }],
  ])('%s redacts both streams', (_, options) => {
    const code = `console.log('paid ${CARD}'); console.error('to %s', '${EMAIL}');`;
    expect(run(code, options)).toMatchObject({ status: 0, out: `paid ${MASKED}\n`, err: 'to <email>\n' });
  });

  test.each([
    ['--require', { flags: ['--require', 'logveil/register', '--test'] }],
    ['NODE_OPTIONS', { flags: ['--test'], env: { NODE_OPTIONS: '--require logveil/register' } }],
  ])("%s reaches the report of Node's test runner", (_, options) => {
    const code = `require('node:test')('pays', () => { throw new Error('bad card ${CARD}') })`;
    const { status, out } = run(code, { name: 'z.test.cjs', ...options });
    expect([status, out.includes(`bad card ${MASKED}`), out.includes(CARD)]).toEqual([1, true, false]);
  });

  test('import and require give the one redactor in use', () => {
    const code = `import { redactor } from 'logveil/register';
      import { createRequire } from 'node:module';
      console.log('${CARD}');
      console.log(redactor === createRequire(import.meta.url)('logveil/register').redactor, redactor.stats().events);`;
    expect(run(code, { flags: ['--require', 'logveil/register'] }).out).toBe(`${MASKED}\ntrue 1\n`);
  });

  test('rules come from the environment', () => {
    const env = { LOGVEIL_RULES: file({ rules: [{ id: 'ticket', pattern: 'T-\\d+', action: 'encrypt' }] }, 'r.json') };
    expect(run(`console.log('T-41')`, { env }).out).toBe('<ticket>\n');
  });

  test('without a key, markers are written after one warning', () => {
    const { out, err } = run(`console.log('${EMAIL}')`, { env: { LOGVEIL_KEY: '' } });
    expect([out, err.match(/logveil has no key/g).length]).toEqual(['[REDACTED:email]\n', 1]);
  });

  test.each([
    [{ LOGVEIL_RULES: 'missing.json' }, 'missing.json'],
    [{ LOGVEIL_KEY: SECRET }, 'LOGVEIL_KEY'],
  ])('a bad setting stops the app before it starts (%#)', (env, cause) => {
    const { status, out, err } = run(`console.log('started')`, { env });
    expect([status, out, err.includes(cause), err.includes(SECRET)]).toEqual([1, '', true, false]);
  });
});

describe('what is written', () => {
  test.each([
    ['a printed object', `console.log({ password: '${SECRET}', id: 7 })`, "{ password: '<password>', id: 7 }\n"],
    [
      'a statement over several lines',
      `console.log("INSERT INTO users (id, password)\\nVALUES (1,\\n'${SECRET}')")`,
      "INSERT INTO users (id, password)\nVALUES (1,\n'<password>')\n",
    ],
    [
      'a quoted value over two lines',
      `console.log('password: "a b\\nc d" ok')`,
      'password: "<password>\n<password>" ok\n',
    ],
    ['JSON after a line of text', `console.log('got\\n{"card":${CARD}}')`, `got\n{"card":"${MASKED}"}\n`],
    ['a split card', `write('paid 4111 1111'); write(' 1111 1111\\n')`, 'paid 4111 11** **** 1111\n'],
    ['an id that is cut', `write('id 9'); write('${CARD}\\na\\n')`, `id 9${CARD}\na\n`],
    ['single characters', `for (const one of 'to ${EMAIL}\\n') write(one)`, 'to <email>\n'],
    ['awaited halves', `for (const half of ['41111111', '11111111']) await new Promise((r) => write(half, r))`, MASKED],
    ['halves with a pause', `write('41111111'); await pause(120); write('11111111\\n')`, `${MASKED}\n`],
    [
      'a value long after its name',
      `write('password='); await pause(200); write('${SECRET}\\n')`,
      'password=<password>\n',
    ],
    [
      'a card whose start was shown',
      `write('41111111'); for (let tick = 0; tick < 20; tick++) await pause(30); write('11111111 ok')`,
      '41111111[REDACTED:card] ok',
    ],
    ['bytes', `write(new TextEncoder().encode('${CARD}\\r\\n'))`, `${MASKED}\r\n`],
    [
      'a split character',
      `for (const byte of Buffer.from('€ jörg@example.com 🙂\\n')) write(Buffer.of(byte))`,
      '€ <email> 🙂\n',
    ],
    ['an encoded string', `write(Buffer.from('${CARD}').toString('hex'), 'hex')`, MASKED],
    ['text with a zero byte', `write(Buffer.from('name=\\0 paid ${CARD}\\n'))`, `name=\0 paid ${MASKED}\n`],
    ['the last chunk', `write('41111111'); process.stdout.end('11111111')`, MASKED],
    [
      'a progress bar',
      `write('\\r1%'); await pause(80); write('\\r${CARD}'); write('\\rdone\\n')`,
      `\r1%\r${MASKED}\rdone\n`,
    ],
    [
      'a corked stream',
      `process.stdout.cork(); write('${CARD}\\n'); write('a\\n'); process.stdout.uncork()`,
      `${MASKED}\na\n`,
    ],
  ])('%s', (_, code, expected) => {
    expect(run(WRITE + code)).toMatchObject({ status: 0, out: expected, err: '' });
  });

  test.each([
    ['at once', 'console.log(value)'],
    ['a line at a time', `for (const line of value.split('\\n')) console.log(line)`],
  ])('values over several lines, written %s', (_, print) => {
    const { privateKey } = generateKeyPairSync('ed25519');
    const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
    const document = JSON.stringify({ password: [SECRET], user: { id: 7 } }, null, 2);
    const { out, bytes } = run(`for (const value of ${JSON.stringify([pem, document])}) ${print}`);
    expect([out.includes(pem.split('\n')[1]), out.includes(SECRET)]).toEqual([false, false]);
    expect(JSON.parse(revealer.text(`${bytes}`.slice(bytes.indexOf('{'))))).toEqual(JSON.parse(document));
  });

  test.each([
    ['console.log', `console.log({ password: '${SECRET}', card: ${CARD}, to: '${EMAIL}' })`],
    ['debug', `(await import('debug')).default('shop')('%o', { password: '${SECRET}', card: ${CARD} })`],
    ['console.table', `console.table([{ card: ${CARD}, password: '${SECRET}' }])`],
    ['pino', `(await import('pino')).default().info({ password: '${SECRET}' }, '${CARD}')`],
    ['a warning', `process.emitWarning('card ${CARD}')`],
    [
      'a closed winston logger',
      `const logger = (await import('winston')).createLogger(); logger.close(); logger.info('${CARD}', { password: '${SECRET}' })`,
    ],
  ])('%s leaks nothing, in colour', (_, code) => {
    const { out, err } = run(code, {
      env: { DEBUG: 'shop', DEBUG_COLORS: '1', FORCE_COLOR: '1', NO_COLOR: undefined },
    });
    expect(out + err).toContain(MASKED);
    expect(out + err).not.toMatch(new RegExp(`${CARD}|${SECRET}|${EMAIL}`));
  });

  test.each([
    ['an image', Buffer.from(`\x89PNG\r\n\x1a\n\0\0\0\rtEXt ${CARD} \xff`, 'latin1')],
    ['an archive', gzipSync(`${CARD}\n`.repeat(3), { level: 0 })],
    ['Latin-1 text', Buffer.from('caf\xe9\nna\xefve \xc3', 'latin1')],
    [
      'redacted lines',
      Buffer.from(`${redactor.text(`{"card":"${CARD}","password":"${SECRET}"}`)}\npassword=[REDACTED:password]\n`),
    ],
  ])('%s passes untouched, and in its place', (_, bytes) => {
    const code = `${WRITE} write('a'); write(Buffer.from('${bytes.toString('hex')}', 'hex')); write('b');`;
    expect(run(code).bytes).toEqual(Buffer.concat([Buffer.from('a'), bytes, Buffer.from('b')]));
  });

  test('Latin-1 and UTF-16 text is redacted in its own encoding', () => {
    for (const encoding of ['latin1', 'utf16le'] as const) {
      const { bytes } = run(`process.stdout.write('é ${CARD}\\n', '${encoding}')`);
      expect(bytes.toString(encoding)).toBe(`é ${MASKED}\n`);
    }
  });

  test('a line over the limit becomes a marker', () => {
    const { out } = run(`console.log('${CARD}'.padEnd(2 ** 24 + 1)); console.log('next')`);
    expect(out.slice(0, 100)).toBe('[REDACTED:string-limit]\nnext\n');
  });

  test.each([
    ['a file', `new Worker(new URL(import.meta.url))`],
    ['evaluated code', `new Worker(work, { eval: true })`],
    ['code without the flag', `new Worker(work, { eval: true, execArgv: [] })`],
  ])('a worker thread that runs %s', (_, create) => {
    const work = `console.error('${EMAIL}'); process.stdout.write('41111111', () => process.stdout.write('11111111'));`;
    const code = `import { isMainThread, Worker } from 'node:worker_threads';
      const work = ${JSON.stringify(work)};
      if (isMainThread) ${create}; else eval(work);`;
    expect(run(code)).toMatchObject({ status: 0, out: MASKED, err: '<email>\n' });
  });
});

describe('known values', () => {
  const SCOPED = `import { redactor } from 'logveil/register'; ${WRITE}
    const knowing = (password, work) => redactor.scope(() => (redactor.remember({ password }), work()));`;

  test.each([
    [
      'a line',
      `knowing('${SECRET}', () => console.log('a ${SECRET}')); console.log('${SECRET}')`,
      `a <password>\n${SECRET}\n`,
    ],
    [
      'text that a timer writes',
      `write('a '); knowing('${SECRET}', () => write('${SECRET} ')); await pause(200)`,
      'a <password> ',
    ],
    ['text that is written at exit', `knowing('${SECRET}', () => write('${SECRET}')); process.exit()`, '<password>'],
    [
      'a line from two scopes',
      `knowing('${SECRET}', () => write('${SECRET} ')); knowing('Heron-Cliff-9', () => console.log('Heron-Cliff-9'))`,
      '<password> <password>\n',
    ],
    [
      'the lines of an open document',
      `knowing('${SECRET}', () => console.log('{\\n  "a": "${SECRET}"')); console.log('}')`,
      '{\n  "a": "<password>"\n}\n',
    ],
  ])('apply to %s from their scope', (_, code, expected) => {
    expect(run(SCOPED + code).out).toBe(expected);
  });

  test('a worker thread has scopes of its own, and writes what it holds when it exits', () => {
    const code = `${SCOPED} import { isMainThread, Worker } from 'node:worker_threads';
      if (isMainThread) new Worker(new URL(import.meta.url));
      else knowing('${SECRET}', () => (console.log('a'), console.log('b'), write('${SECRET}'), process.exit()));`;
    expect(run(code).out).toBe('a\nb\n<password>');
  });

  test.each([
    ['thrown out of it', `knowing('${SECRET}', fail)`],
    ['awaited outside it', `await knowing('${SECRET}', async () => fail(await pause(1)))`],
    ['thrown in its timer', `knowing('${SECRET}', () => setTimeout(fail)); knowing('other', () => {})`],
    ['rejected in it', `knowing('${SECRET}', async () => fail(await pause(1))); knowing('other', () => {})`],
  ])('of a scope apply to the report of an error that is %s', (_, code) => {
    const { err } = run(`${SCOPED} const fail = () => { throw new Error('no ${SECRET}') }; ${code}`);
    expect(err.split('\n')[0]).toBe('Error: no <password>');
  });

  test('that a printed error holds by name are hidden in its message', () => {
    const { err } = run(`const error = Object.assign(new Error('no ${SECRET}'), { password: '${SECRET}' });
      console.error('failed:', error); throw error;`);
    expect(err.match(/Error: no .*/g)).toEqual(['Error: no <password>', 'Error: no <password>']);
  });
});

describe('the stream behaves as before', () => {
  test('callbacks come once each, in order, and never at once', () => {
    const code = `${WRITE} const calls = [];
      write('a', () => calls.push(1)); write('b\\n', 'utf8', () => calls.push(2)); write(Buffer.of(0, 255), () => calls.push(3));
      write('', () => calls.push(4)); calls.push(0); process.on('exit', () => console.error(calls.join()));`;
    expect(run(code).err).toBe('0,1,2,3,4\n');
  });

  test('a bad chunk throws the usual error', () => {
    const code = `for (const parameters of [[7], [null], ['a', 'ebcdic']])
      try { process.stdout.write(...parameters) } catch ({ code }) { console.log(code) }`;
    expect(run(code).out).toBe(run(code, { flags: [] }).out);
  });

  test('both streams keep their order in one file', () => {
    const path = file('');
    const descriptor = openSync(path, 'w');
    run(`${WRITE} write('a'); console.error('b'); process.stderr.write('c'); console.log('{'); console.error('d')`, {
      stdio: ['ignore', descriptor, descriptor],
    });
    closeSync(descriptor);
    expect(readFileSync(path, 'utf8')).toBe('ab\nc{\nd\n');
  });

  test('a full pipe pushes back, then drains', async () => {
    const child = started(`let lines = 1;
      while (write('paid ${CARD}\\n')) lines++;
      process.stdout.once('drain', () => write('drained'));
      console.error(lines);`);
    const lines = Number(await once(child.stderr, 'data'));
    expect(await text(child.stdout)).toBe(`${`paid ${MASKED}\n`.repeat(lines)}drained`);
  });

  test('a reader that leaves does not crash console.log', async () => {
    const child = started(`console.log('a'); await new Promise((r) => process.stdin.on('end', r).resume());
      console.log('{'); await pause(200);`);
    await once(child.stdout, 'data');
    await once(child.stdout.destroy(), 'close');
    child.stdin.end();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test.each([
    ['Your name', 'await new Promise((resolve) => process.stdin.once("data", resolve))'],
    ['Go on? [y/N] ', 'fs.readFileSync(0)'],
    ['Sizes: [\n  1,\nWhich? ', 'fs.readFileSync(0)'],
  ])('the prompt %j appears before its answer', async (prompt, read) => {
    const child = started(`import fs from 'node:fs'; write(${JSON.stringify(prompt)}); ${read}; console.log(' ok');`);
    expect(`${await once(child.stdout, 'data')}`).toBe(prompt);
    child.stdin.end('y');
    expect(await text(child.stdout)).toBe(' ok\n');
  });

  test.skipIf(lacks('script'))('a terminal stays a terminal', () => {
    const { path } = app(`console.log(String(process.stdout.isTTY), '${EMAIL}'); throw new Error('${CARD}')`);
    const command = `'${process.execPath}' --require '${REGISTER}' '${path}'`;
    const { status, stdout } = spawnSync('script', ['-qec', command, '/dev/null'], { env: envWith() });
    expect([status, labelled(`${stdout}`)]).toEqual([1, expect.stringContaining(`true <email>\r\nError: ${MASKED}`)]);
  });
});

describe('nothing is lost', () => {
  const HALVES = `write('41111111'); write('11111111')`;
  test.each([
    ['the end', HALVES, 0],
    ['process.exit', `${HALVES}; process.exit(3)`, 3],
    ['a crash', `${HALVES}; throw new Error()`, 1],
    ['an exit listener', `process.on('exit', () => { ${HALVES} })`, 0],
    ['an exit listener that exits', `process.on('exit', () => { ${HALVES}; process.exit(4) })`, 4],
    ['an exit without listeners', `process.removeAllListeners('exit'); ${HALVES}`, 0],
    [
      'a hook after the listeners',
      `const { reallyExit } = process; process.reallyExit = () => { write('${CARD}'); reallyExit(5) }; process.exit()`,
      5,
    ],
  ])('at %s', (_, code, status) => {
    expect(run(WRITE + code)).toMatchObject({ status, out: MASKED });
  });

  test.each([
    ['process.exit', 'fill(); process.exit(3)', 3],
    ['a crash', 'fill(); throw new Error()', 1],
    ['the end', `process.on('exit', fill)`, 0],
    ['an exit in the middle of a batch', `process.stdout.cork(); fill(); process.stdout.uncork(); process.exit()`, 0],
  ])('at %s with a full pipe', async (_, ending, status) => {
    const child = started(`function fill() {
        for (let line = 0; line < 5000; line++) console.log('%s é ${CARD} %s', line, '.'.repeat(100));
        write('last'); console.error('full');
      } ${ending}`);
    const exited = once(child, 'exit');
    await once(child.stderr, 'data');
    const lines = Array.from({ length: 5000 }, (_, line) => `${line} é ${MASKED} ${'.'.repeat(100)}\n`);
    const output = await text(child.stdout);
    expect([output.length, output === `${lines.join('')}last`]).toEqual([lines.join('').length + 4, true]);
    expect(await exited).toEqual([status, null]);
  });

  test('a reader that never reads does not keep the process alive', async () => {
    const child = started(`console.log('a line\\n'.repeat(300_000)); process.exit(3)`);
    expect(await once(child, 'exit')).toEqual([3, null]);
  });
});
