// From --rules and --plugin to a redactor's options.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { causeOf, LogveilError } from '../errors.js';
import type { RedactorOptions } from '../redact/options.js';
import type { RuleFlags } from './flags.js';
import { tell } from './terminal.js';

type PlugInModule = Pick<RedactorOptions, 'validators' | 'actions'>;

async function importPlugIn(path: string): Promise<PlugInModule> {
  let loaded: PlugInModule & { default?: PlugInModule };
  try {
    loaded = (await import(pathToFileURL(resolve(path)).href)) as typeof loaded;
  } catch (error) {
    const cause = !existsSync(path)
      ? 'no such file'
      : error instanceof SyntaxError
        ? 'it has a syntax error'
        : causeOf(error);
    throw new LogveilError('options', `Cannot load the plug-in ${path}: ${cause}.`);
  }
  const { validators, actions } = { ...loaded.default, ...loaded };
  if (validators || actions) return { validators, actions };
  throw new LogveilError('options', `The plug-in ${path} exports neither "validators" nor "actions".`);
}

export async function ruleOptions({ rules, plugin = [] }: RuleFlags): Promise<RedactorOptions> {
  const validators = {};
  const actions = {};
  for (const path of plugin) {
    const loaded = await importPlugIn(path);
    Object.assign(validators, loaded.validators);
    Object.assign(actions, loaded.actions);
  }
  const told = new Set<string>();
  const onError = ({ message }: LogveilError): void => {
    if (!told.has(message)) tell(message);
    told.add(message);
  };
  return { rules, validators, actions, onError };
}
