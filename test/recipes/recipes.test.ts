// Runs the code of docs/recipes.md as it stands there, followed by a few lines that use it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { CARD, EMAIL, envWith, file, folder, labelled, MASKED, SECRET } from '../support/index.js';

const SECTIONS = readFileSync('docs/recipes.md', 'utf8').split('\n## ');
const BODY = JSON.stringify({ card: CARD, email: EMAIL, password: SECRET });
const POST = `const post = (server, body = ${JSON.stringify(BODY)}) =>
  fetch('http://127.0.0.1:' + server.address().port + '/pay?email=${encodeURIComponent(EMAIL)}&page=2', {
    method: 'POST',
    headers: { 'content-type': 'application/json', connection: 'close' },
    body,
  }).then((response) => response.text());`;
const FAIL = `await new Promise(setImmediate); throw new Error('declined ' + body.card + ' for ' + body.password)`;
const FAILURE = `declined ${MASKED} for <password>`;

/** Gives all that the process wrote, which must hold nothing raw. */
function run(heading, use, { files = {}, env = {} } = {}) {
  const [, recipe] = /```js\n([^]*?)```/.exec(SECTIONS.find((section) => section.startsWith(heading)));
  // The recipes' own libraries are nearest, and the project's are one folder up.
  const outer = folder();
  const inner = join(outer, 'app');
  mkdirSync(inner);
  symlinkSync(resolve('node_modules'), join(outer, 'node_modules'));
  symlinkSync(resolve('test/recipes/node_modules'), join(inner, 'node_modules'));
  const all = { ...files, 'package.json': { type: 'module' }, 'app.js': `${recipe}\n${POST}\n${use}` };
  for (const [name, content] of Object.entries(all)) file(content, name, inner);
  const options = { cwd: inner, env: { ...envWith(), ...env }, encoding: 'utf8', timeout: 60_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['app.js'], options);
  const output = labelled(stdout + stderr);
  expect(output).not.toMatch(new RegExp(`${CARD}|ida\\.frost|${SECRET}`));
  expect(status, output).toBe(0);
  return output;
}

const eventsOf = (output) =>
  output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('Express with morgan', () => {
  const output = run(
    'Express',
    `routes.post('/pay', async ({ body }) => { ${FAIL} });
    const server = app.listen(0, '127.0.0.1', async () => {
      await post(server);
      await post(server, '{"card": ${CARD}');
      server.close();
    });`,
  );
  expect(eventsOf(output)).toMatchObject([
    { level: 'error', stack: expect.stringContaining(FAILURE) },
    { message: expect.stringContaining('"POST /pay?email=<email>&page=2 HTTP/1.1" 500') },
    { level: 'error', stack: expect.stringContaining('SyntaxError') },
    { message: expect.stringContaining(' 400 ') },
  ]);
});

test('Fastify', () => {
  const output = run(
    'Fastify',
    `app.post('/pay', async ({ body }) => { ${FAIL} });
    await app.listen({ port: 0, host: '127.0.0.1' });
    await post(app.server);
    await app.close();`,
  );
  expect(eventsOf(output).slice(1, 3)).toMatchObject([
    { req: { url: '/pay?email=<email>&page=2' } },
    { level: 50, msg: FAILURE, err: { message: FAILURE } },
  ]);
});

test('NestJS', () => {
  const module = `import { Body, Controller, Logger, Module, Post } from '@nestjs/common';
    @Controller() class Payments {
      @Post('pay') async pay(@Body() body) { new Logger('Payments').log(body); ${FAIL} }
    }
    @Module({ controllers: [Payments] }) export class AppModule {}`;
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  const output = run('NestJS', `await post(await app.listen(0, '127.0.0.1')); await app.close();`, {
    files: { 'app.module.js': transformSync(module, { loader: 'ts', tsconfigRaw }).code },
    env: { NO_COLOR: undefined },
  });
  for (const part of ['Nest application successfully started', '\x1b[32m', '<email>', FAILURE])
    expect(output).toContain(part);
});

test('TypeORM', () => {
  const output = run(
    'TypeORM',
    `import { DataSource, EntitySchema } from 'typeorm';
    const text = { type: 'text' };
    const columns = { id: { type: 'integer', primary: true }, card: text, email: text, password: text };
    const entities = [new EntitySchema({ name: 'customer', columns })];
    const source = await new DataSource({ type: 'sqljs', entities, synchronize: true, ...logging }).initialize();
    const customers = source.getRepository('customer');
    await customers.insert({ id: 1, ...${BODY} });
    await customers.insert({ id: 1, ...${BODY} }).catch(() => {});
    await customers.findBy({ password: '${SECRET}' });`,
  );
  const events = eventsOf(output);
  expect(events.find(({ sql }) => sql.startsWith('INSERT INTO "customer"')).parameters.slice(-3)).toEqual([
    MASKED,
    '<email>',
    '<password>',
  ]);
  expect(events.at(-1)).toMatchObject({ sql: expect.stringContaining('"password" = ?'), parameters: ['<password>'] });
});

test("Sentry's beforeSend", () => {
  const output = run(
    'Sentry',
    `const sent = [];
    const transport = () => ({ send: async (envelope) => (sent.push(envelope), {}), flush: async () => true });
    Sentry.init({ dsn: 'http://key@127.0.0.1/1', transport, sendClientReports: false, ...redacting });
    const { createServer } = await import('node:http');
    const { json } = await import('node:stream/consumers');
    const server = createServer(async (request, response) => {
      const body = await json(request);
      Sentry.setUser({ email: body.email });
      Sentry.addBreadcrumb({ message: 'charging ' + body.card, data: body });
      try { ${FAIL} } catch (error) { response.end(Sentry.captureException(error)) }
    });
    server.listen(0, '127.0.0.1', async () => {
      const id = await post(server);
      server.close();
      await Sentry.close();
      console.log(JSON.stringify({ id, envelope: sent.find(([, [[{ type }]]]) => type === 'event') }));
    });`,
  );
  const { id, envelope } = JSON.parse(output);
  const [header, [[, event]]] = envelope;
  expect(header).toMatchObject({ event_id: id, trace: { trace_id: event.contexts.trace.trace_id, public_key: 'key' } });
  expect(event).toMatchObject({
    event_id: id,
    user: { email: '<email>' },
    request: { url: expect.stringContaining('/pay?email=<email>&page=2') },
    exception: { values: [{ type: 'Error', value: FAILURE }] },
  });
  expect(event.breadcrumbs.at(-1)).toMatchObject({ message: `charging ${MASKED}`, data: { password: '<password>' } });
});
