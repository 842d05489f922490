import { spawnSync } from 'node:child_process';
import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { generateKey } from '../../src/tokens/key-text.js';
import { CARD, CLI, EMAIL, envWith, file, folder, KEY, lacks, logveil, MASKED, redactor } from '../support/index.js';

const contents = (parent) =>
  Object.fromEntries(
    readdirSync(parent, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => [name, readFileSync(join(parent, name), 'latin1')]),
  );

/** The rule files and the audit file have contents that would not give them away. */
function project() {
  const cwd = folder();
  file(`${KEY}\n`, 'secret', cwd);
  file('{ "extends": ["./base.json"] }', 'team.json', cwd);
  file(`{ "description": "ask ${EMAIL}" }`, 'base.json', cwd);
  file(`// by ${EMAIL}\nexport const validators = {};`, 'plugin.mjs', cwd);
  file(`{"by":"${EMAIL}"}\n`, 'audit.jsonl', cwd);
  file(`${CARD}\n`, 'app.log', cwd);
  symlinkSync('.', join(cwd, 'here'));
  symlinkSync('secret', join(cwd, 'soft'));
  linkSync(join(cwd, 'base.json'), join(cwd, 'hard'));
  return cwd;
}

test.each([
  ['scrub --key-file secret app.log -o secret', 'a key file'],
  ['scrub app.log -o soft', 'a key file'],
  ['scrub --in-place app.log here/secret', 'a key file'],
  ['scrub --in-place . secret', 'a key file'],
  ['reveal app.log --audit secret --reason why', 'a key file'],
  ['scan app.log --html here/secret', 'a key file'],
  ['scrub --rules team.json app.log -o here/team.json', 'a rule file'],
  ['scrub --rules team.json app.log -o base.json', 'a rule file'],
  ['scrub --rules team.json --in-place hard', 'a rule file'],
  ['reveal app.log -o team.json', 'a rule file'],
  ['scan --plugin plugin.mjs app.log --html here/plugin.mjs', 'a plug-in'],
  ['reveal app.log -o plugin.mjs', 'a plug-in'],
  ['erase someone --in-place soft', 'a key file'],
  ['workbench --rules team.json --out hard', 'a rule file'],
  ['reveal app.log --audit audit.jsonl --reason why -o here/audit.jsonl', 'an audit file'],
])('%s is refused', (command, kind) => {
  const cwd = project();
  const before = contents(cwd);
  expect(logveil(command.split(' '), { cwd })).toMatchObject({ status: 2, err: expect.stringContaining(kind) });
  expect(contents(cwd)).toEqual(before);
});

test('the rules in the environment are protected from a command that does not use them', () => {
  const env = { ...envWith(), LOGVEIL_RULES: 'team.json' };
  expect(logveil(['reveal', 'app.log', '-o', 'base.json'], { cwd: project(), env })).toMatchObject({
    status: 2,
    err: expect.stringContaining('a rule file'),
  });
});

test('an audit file is protected in the run that creates it, and in later runs that do not name it', () => {
  const cwd = project();
  const input = redactor.text(EMAIL);
  for (const flags of [['--audit', 'new.jsonl', '--reason', 'why'], []]) {
    expect(logveil(['reveal', ...flags, '-o', 'here/new.jsonl'], { cwd, input }).status).toBe(2);
    expect(contents(cwd)['new.jsonl']).toMatch(/^\{"event":"start".*\n\{"event":"end".*"stopped".*\n$/);
  }
});

test('a folder run leaves keys in every form, rules and plug-ins alone, and says so', () => {
  const cwd = project();
  const other = generateKey();
  const keys = {
    retired: `# ${EMAIL}, 2025\r\n${other}\r\n"${'ab'.repeat(32)}"\r\n`,
    notepad: Buffer.from(`\ufeff${other}\r\n`, 'utf16le'),
    base64: Buffer.alloc(32, 7).toString('base64'),
    mistyped: other.slice(0, -2),
    raw: Buffer.from(Array.from({ length: 32 }, (_, index) => (index * 37 + 11) % 256)),
    'copy.gz': gzipSync(other),
    '.env': `PORT=80\nLOGVEIL_KEY=${other}\n`,
    'old.key': `the key until May:\n${other}\n`,
  };
  for (const [name, content] of Object.entries(keys)) file(content, name, cwd);
  file(`started with ${other}\n`, 'leak.log', cwd);
  const before = contents(cwd);
  const command = 'scrub --key-file secret --rules team.json --plugin plugin.mjs --in-place .';
  const { status, err } = logveil(command.split(' '), { cwd });
  const after = contents(cwd);
  expect(status).toBe(0);
  expect(Object.keys(after).filter((name) => after[name] !== before[name])).toEqual([
    'app.log',
    'audit.jsonl',
    'leak.log',
  ]);
  for (const name of Object.keys(keys)) expect(err).toContain(`${name}: left alone, since it is a key file`);
});

const RETIRED = generateKey();
const HEX = 'c4'.repeat(32);

test('a small file that keeps a key among other text is left alone and named', () => {
  const keepers = {
    'key.txt': `Production, from ${EMAIL}\n${RETIRED}\n`,
    'dated.txt': `2025-03-01 10:00:00 rotated\n${RETIRED}\n`,
    'stamped.txt': `${RETIRED} 10:00:00\n`,
    'key.json': JSON.stringify({ created: '2025-03-01T10:00:00Z', key: RETIRED }),
    'old-key.json': JSON.stringify({ secret: HEX }),
    'secret.yaml': `stringData:\n  LOGVEIL_KEY: ${RETIRED}\n`,
    'sealed.yaml': `data:\n  current: ${Buffer.from(RETIRED).toString('base64')}\n`,
    'pod.yaml': `env:\n  - name: LOGVEIL_KEY\n    value: "${HEX}"\n`,
    'compose.yml': `${'# a long file\n'.repeat(1000)}environment:\n  - LOGVEIL_KEY=${RETIRED}\n`,
    'app.service': `[Service]\nEnvironment=LOGVEIL_KEY=${RETIRED}\n`,
    'grant.txt': `For support: ${logveil(['key', 'grant', 'email']).out}`,
    'notes.gz': gzipSync(`until May: ${RETIRED}\n`),
  };
  const cwd = folder();
  for (const [name, content] of Object.entries(keepers)) file(content, name, cwd);
  const before = contents(cwd);
  const { status, err } = logveil(['scrub', '--in-place', '.'], { cwd });
  expect(status).toBe(0);
  for (const name of Object.keys(keepers)) expect(err).toContain(`${name}: left alone, since it is a key file`);
  for (const name of ['key.txt', 'key.json', 'secret.yaml', 'app.service'])
    expect(logveil(['scrub', '--in-place', name], { cwd }).status).toBe(2);
  expect(contents(cwd)).toEqual(before);
});

test('a log into which a key leaked is scrubbed, and each file that loses a key is named', () => {
  const logs = {
    'app.log.1': `PORT=80\nLOGVEIL_KEY=${RETIRED}\n`,
    'clock.txt': `Mar  1 10:00:00 web app[7]: using ${RETIRED}\n`,
    'iso.txt': `2025-03-01T10:00:00Z using ${RETIRED}\n`,
    'level.txt': `info: started with ${RETIRED}\n`,
    'events.json': `{"level":30,"env":{"LOGVEIL_KEY":"${HEX}"}}\n`,
    'dump.txt': `${'[10:00:00] tick\n'.repeat(3)}  KEY: '${RETIRED}'\n`,
    'long.txt': `${'tick\n'.repeat(1000)}${RETIRED}\n`,
    'named.log': `password=${RETIRED}\n`,
    'removed.log': `{"cvv":"${RETIRED}"}\n`,
    'encoded.log': `got ${Buffer.from(RETIRED).toString('base64')}\n`,
  };
  const cwd = folder();
  for (const [name, content] of Object.entries(logs)) file(content, name, cwd);
  file(`${CARD} has the hash ${HEX}\n`, 'hashes.txt', cwd);
  const { status, err } = logveil(['scrub', '--in-place', '.'], { cwd });
  const after = contents(cwd);
  expect([status, after['hashes.txt']]).toEqual([0, `${MASKED} has the hash ${HEX}\n`]);
  for (const name of Object.keys(logs))
    expect(after[name]).toContain(name === 'encoded.log' ? btoa('[REDACTED:logveil-key]') : '[REDACTED:');
  expect(err.match(/\S+(?=: removed 1 logveil key for good)/g)).toEqual(Object.keys(logs).sort());
  expect(err + Object.values(after).join()).not.toContain(RETIRED.slice(6));
  expect(logveil(['scrub', '--in-place', '.'], { cwd })).toMatchObject({ status: 0, err: '' });
});

test('a key among the logs does not reach the output', () => {
  const parent = folder();
  file('ab'.repeat(32), 'a.key', parent);
  file('plain\n', 'b.log', parent);
  expect(logveil(['reveal', parent])).toMatchObject({
    status: 0,
    out: 'plain\n',
    err: expect.stringMatching(/a\.key/),
  });
});

test('--in-place follows no link out of the folder, unless its target is named too', () => {
  const cwd = folder();
  for (const name of ['logs', 'logs-old']) mkdirSync(join(cwd, name));
  const paths = ['logs/b.log', 'logs-old/x.log', 'logs-old/y.log'].map((name) => file(CARD, name, cwd));
  const texts = () => paths.map((path) => readFileSync(path, 'utf8'));
  symlinkSync('b.log', join(cwd, 'logs/a-current'));
  symlinkSync('../logs-old/x.log', join(cwd, 'logs/file'));
  symlinkSync('../logs-old', join(cwd, 'logs/folder'));
  expect(logveil(['scrub', '--in-place', 'logs'], { cwd }).err).toMatch(/file: left alone.*\n.*folder: left alone/);
  expect(texts()).toEqual([MASKED, CARD, CARD]);
  expect(logveil(['scrub', '--in-place', 'logs', 'logs-old/x.log'], { cwd }).status).toBe(0);
  expect(texts()).toEqual([MASKED, MASKED, CARD]);
});

test.skipIf(lacks('mkfifo')).each([
  ['a pipe', '"$@" --audit >(cat >&2); wait'],
  ['a named pipe', 'mkfifo fifo; cat fifo >&2 & "$@" --audit fifo; wait'],
  ['standard error', '"$@" --audit /dev/stderr'],
])('--audit writes to %s', (_, script) => {
  const command = [process.execPath, CLI, 'reveal', '--reason', 'why', file(redactor.text(EMAIL))];
  const options = { cwd: folder(), env: envWith(), encoding: 'utf8' } as const;
  expect(spawnSync('bash', ['-ec', script, '-', ...command], options)).toMatchObject({
    status: 0,
    stdout: EMAIL,
    stderr: expect.stringMatching(/^\{"event":"start".*\n\{"event":"end".*\n$/),
  });
});
