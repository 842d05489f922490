// Installs the package outside the checkout and uses it as its users would.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { envWith, labelled } from '../support/index.js';

const root = mkdtempSync(join(tmpdir(), 'logveil-package-'));
const app = join(root, 'app');
const tool = (name) => resolve('node_modules/.bin', name);
const pinned = (...names) =>
  names.map((name) => `${name}@${JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).version}`);
const { packages } = JSON.parse(readFileSync('test/recipes/package-lock.json', 'utf8'));
const OPENTELEMETRY = ['api', 'sdk-logs', 'sdk-trace-node'].map(
  (name) => `@opentelemetry/${name}@${packages[`node_modules/@opentelemetry/${name}`].version}`,
);
const blocksOf = (path) => [...readFileSync(path, 'utf8').matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code);
let tarball;

function run(cwd, command, ...parameters) {
  const { status, stdout, stderr } = spawnSync(command, parameters, { cwd, env: envWith(), encoding: 'utf8' });
  expect(status, `${command} failed:\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function write(name, content, cwd = app) {
  writeFileSync(join(cwd, name), content);
  return name;
}

function install(cwd, ...parameters) {
  mkdirSync(cwd);
  write('package.json', '{ "private": true }', cwd);
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...parameters);
}

function runsTheReadme(cwd) {
  const logged = run(cwd, 'node', write('readme.mjs', blocksOf('README.md')[0], cwd));
  expect(labelled(logged)).toContain('paid with 4111 11** **** 1111, receipt to <email>');
  expect(run(cwd, 'npx', '--no', 'logveil', 'reveal', write('app.log', logged, cwd))).toContain(
    'receipt to ida@example.com',
  );
}

beforeAll(() => {
  run('.', 'npm', 'pack', '--pack-destination', root);
  tarball = join(root, readdirSync(root)[0]);
  // Without install scripts, native re2 is not built, so all of this also runs on re2js.
  install(
    app,
    '--ignore-scripts',
    tarball,
    ...pinned('winston', 'pino', 'jest', 'vitest', '@types/node'),
    ...OPENTELEMETRY,
  );
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

const USE = `console.log(createRedactor({ rules: process.argv[2] }).text('4111111111111111 CUST-00421337 +44 20 7946 0958'))`;
const RULES = resolve('examples/logveil.rules.json');
const USED = '411111******1111 <customer-number> <phone>\n';

test("from the tarball, it runs the README's example and the command", () => runsTheReadme(app));

test('from a git URL, it does the same', () => {
  const repository = join(root, 'repository');
  for (const path of run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n'))
    cpSync(path, join(repository, path));
  run(repository, 'git', 'init', '--quiet');
  run(repository, 'git', 'add', '.');
  run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--quiet',
    '--message',
    'Snapshot',
  );
  install(join(root, 'from-git'), `git+file://${repository}`, ...pinned('winston'));
  runsTheReadme(join(root, 'from-git'));
});

test.each([[[]], [['--no-experimental-require-module']]])(
  'every entry loads by require, with the flags %j',
  (flags) => {
    const code = `for (const entry of ['otel', 'pino', 'recorder', 'testing']) require('logveil/' + entry); const { createRedactor } = require('logveil'); ${USE}`;
    expect(labelled(run(app, 'node', ...flags, write('use.cjs', code), RULES))).toBe(USED);
  },
);

test.each([
  [
    '--import',
    'mjs',
    `import { redactLogs, redactSpans } from 'logveil/otel'; import { redactor } from 'logveil/register';`,
  ],
  [
    '--require',
    'cjs',
    `const { redactLogs, redactSpans } = require('logveil/otel'); const { redactor } = require('logveil/register');`,
  ],
])('register and otel load with %s', (flag, extension, imports) => {
  const code = `${imports}
    console.log('4111111111111111', typeof redactSpans);
    redactLogs({ onEmit: ({ body }) => console.log(body.startsWith('ENC[')) }, redactor).onEmit({ body: 'ida@example.com', attributes: {} });`;
  expect(run(app, 'node', flag, 'logveil/register', write(`entries.${extension}`, code))).toBe(
    '411111******1111 function\ntrue\n',
  );
});

test('a bundler keeps a bare import of register', () => {
  const entry = write('bare.mjs', `import 'logveil/register'; console.log('4111111111111111');`);
  run(app, tool('esbuild'), entry, '--bundle', '--platform=node', `--outfile=${join(root, 'bare.cjs')}`);
  expect(run(root, 'node', 'bare.cjs')).toBe('411111******1111\n');
});

test('the root entry loads neither winston, pino nor the command line', () => {
  const code = `require('logveil').redact(); console.log(Object.keys(require.cache).join())`;
  expect(run(app, 'node', '-e', code)).not.toMatch(/node_modules\/(?:winston|pino|commander|cli-progress)\//);
  expect(readFileSync(join(app, 'node_modules/logveil/dist/esm/index.js'), 'utf8')).not.toMatch(
    /from "(?:winston|pino|commander)"/,
  );
});

test.each(['cjs', 'esm'])('esbuild bundles it into one %s file that runs alone', (format) => {
  const bundle = join(root, `bundle.${format === 'esm' ? 'mjs' : 'cjs'}`);
  run(
    app,
    tool('esbuild'),
    write('entry.mjs', `import { createRedactor } from 'logveil'; ${USE}`),
    '--bundle',
    '--platform=node',
    `--format=${format}`,
    `--outfile=${bundle}`,
  );
  expect(labelled(run(root, 'node', bundle, RULES))).toBe(USED);
});

const MATCHER_TEST = `expect.extend(matchers);
  test('logs', () => {
    const logger = winston.createLogger({ format: winston.format.combine(winston.format(redact())(), redact(), winston.format.json()) });
    const logs = captureLogs(logger);
    logger.info('to ida@example.com');
    expect(logs).toHaveLogged({ message: 'to ENC[' }, { count: 1 });
    expect(logs).not.toLeak();
  });`;

test('the matchers work under Jest', () => {
  const imports = `const winston = require('winston'); const { redact } = require('logveil'); const { captureLogs, matchers } = require('logveil/testing');`;
  expect(
    JSON.parse(run(app, 'npx', '--no', '--', 'jest', '--json', write('logs.test.js', imports + MATCHER_TEST)))
      .numPassedTests,
  ).toBe(1);
});

test.each([
  ['node16', 'node16', 'cts', '@jest/globals'],
  ['node16', 'node16', 'mts', 'vitest'],
  ['bundler', 'esnext', 'ts', 'vitest'],
])('the types hold with %s resolution, module %s, in a .%s file with %s', (resolution, module, extension, runner) => {
  const code = `import { expect, test } from '${runner}'; import winston from 'winston'; import { pino } from 'pino';
    import { createRedactor, redact } from 'logveil'; import { pinoHooks } from 'logveil/pino';
    import { FlightRecorder } from 'logveil/recorder'; import { captureLogs, matchers } from 'logveil/testing';
    import { redactLogs, redactSpans } from 'logveil/otel'; import { redactor } from 'logveil/register';
    import * as sdkLogs from '@opentelemetry/sdk-logs'; import * as sdkTrace from '@opentelemetry/sdk-trace-node';
    pino({ hooks: pinoHooks(createRedactor()) });
    const exporter = new sdkLogs.InMemoryLogRecordExporter();
    new sdkLogs.LoggerProvider({ processors: [redactLogs(new sdkLogs.BatchLogRecordProcessor({ exporter }), redactor)] });
    new sdkTrace.NodeTracerProvider({ spanProcessors: [redactSpans(new sdkTrace.NoopSpanProcessor(), { key: false })] });
    // @ts-expect-error an exporter is no processor
    redactLogs(exporter);
    winston.createLogger({ format: redact(), transports: [new FlightRecorder({ transport: new winston.transports.Console() })] });
    // @ts-expect-error an unknown option
    redact({ keys: '' });
    ${MATCHER_TEST}`;
  const flags = [
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--esModuleInterop',
    '--target',
    'es2022',
    '--types',
    'node',
    '--module',
    module,
    '--moduleResolution',
    resolution,
  ];
  expect(run(app, tool('tsc'), ...flags, write(`types.${extension}`, code))).toBe('');
});

test("the manual's code runs", () => {
  const blocks = blocksOf('docs/library.md');
  expect(blocks.length).toBeGreaterThan(3);
  for (const code of blocks) {
    if (code.includes("from 'vitest'")) run(app, 'npx', '--no', '--', 'vitest', 'run', write('manual.test.mjs', code));
    else run(app, 'node', write('manual.mjs', code));
  }
});

test('publint and Are The Types Wrong find nothing', () => {
  expect(run('.', tool('publint'), 'run', tarball, '--strict')).not.toMatch(/Warnings|Errors/);
  expect(run('.', tool('attw'), tarball)).toContain('No problems found');
});
