// The flags that several commands share.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Option } from 'commander';
import { causeOf, LogveilError } from '../errors.js';
import type { RedactorOptions } from '../redact/options.js';
import { loadKeyring, missingKey, readKeyFile, type Keyring } from '../tokens/keyring.js';
import { tell } from './terminal.js';

export interface RuleFlags {
  readonly rules?: string;
  readonly plugin?: readonly string[];
}

export interface KeyFlags {
  readonly keyFile?: string;
}

export interface TableFlags {
  readonly table?: boolean;
}

type PlugInModule = Pick<RedactorOptions, 'validators' | 'actions'>;

export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export const rulesFlag = (): Option =>
  new Option('--rules <rules>', 'a pack or a rule file (default: LOGVEIL_RULES, else "default")');
export const pluginFlag = (): Option =>
  new Option('--plugin <file>', 'a module that exports validators or actions (repeatable)').argParser(collect);
export const keyFileFlag = (): Option =>
  new Option('--key-file <file>', 'the keys (default: LOGVEIL_KEY, else LOGVEIL_KEY_FILE)');
export const outputFlag = (): Option =>
  new Option('-o, --output <file>', 'write to this file, whole or not at all, with mode 0600; .gz compresses');
export const inPlaceFlag = (): Option =>
  new Option('--in-place', 'replace each file atomically, keeping its mode and compression').conflicts('output');
export const tableFlag = (): Option =>
  new Option('--table', 'the input is CSV or TSV with a header (default: files named .csv or .tsv)');

export const FILES = 'files or folders, also compressed (default: standard input)';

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

export const optionalKeyring = ({ keyFile }: KeyFlags): Keyring | undefined =>
  keyFile === undefined ? loadKeyring(undefined) : readKeyFile(keyFile);

export function requiredKeyring(flags: KeyFlags): Keyring {
  const keyring = optionalKeyring(flags);
  if (!keyring) throw missingKey();
  return keyring;
}
