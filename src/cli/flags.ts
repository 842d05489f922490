// The flags that several commands share.
import { Option } from 'commander';
import { loadKeyring, missingKey, readKeyFile, type Keyring } from '../tokens/keyring.js';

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

export const optionalKeyring = ({ keyFile }: KeyFlags): Keyring | undefined =>
  keyFile === undefined ? loadKeyring(undefined) : readKeyFile(keyFile);

export function requiredKeyring(flags: KeyFlags): Keyring {
  const keyring = optionalKeyring(flags);
  if (!keyring) throw missingKey();
  return keyring;
}
