import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { envWith, file, folder, labelled } from '../../support/index.js';

export const REGISTER = resolve('dist/cjs/register.js');

/** Saves an app in a folder where logveil and some loggers are installed, as links. */
export function app(code, name = 'app.mjs') {
  const cwd = folder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/logveil'));
  for (const name of ['debug', 'pino', 'winston'])
    symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name));
  return { cwd, path: file(code, name, cwd) };
}

/** Runs an app to its end. In `out` and `err`, each token is shown as <its rule>. */
export function run(code, { flags = ['--import', 'logveil/register'], name = 'app.mjs', env = {}, ...options } = {}) {
  const { cwd, path } = app(code, name);
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, path], {
    cwd,
    env: { ...envWith(), ...env },
    maxBuffer: 2 ** 28,
    timeout: 60_000,
    ...options,
  });
  return { status, cwd, bytes: stdout, out: labelled(`${stdout}`), err: labelled(`${stderr}`) };
}
