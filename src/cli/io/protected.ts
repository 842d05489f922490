// The files that no command writes over: keys, rules, plug-ins and audit records.
// Those of this run are known by device and inode, so no path or link gets round it. Others are known by content.
import { realpathSync, statSync } from 'node:fs';
import { LogveilError } from '../../errors.js';
import { guardPlugIns } from '../../redact/plug-ins.js';
import { loadRules } from '../../rules/load.js';
import { AUDIT_FILE, KEY_FILE, kindByContent, PLUG_IN, RULE_FILE } from './own-files.js';

/** The flags of any command that name such a file. */
export interface ProtectingFlags {
  readonly keyFile?: string;
  readonly to?: string;
  readonly rules?: string;
  readonly plugin?: readonly string[];
  readonly audit?: string;
}

const kinds = new Map<string, string>();
const ruleSources: string[] = [];

/** Nothing for what is missing, or is no regular file. */
function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

export function protect(path: string | undefined, kind: string): void {
  const identity = path && identityOf(path);
  if (identity && !kinds.has(identity)) kinds.set(identity, kind);
}

/** The environment's files count also where a flag overrides them, or the command has no use for them. */
export function protectFilesOf({ keyFile, to, rules, plugin = [], audit }: ProtectingFlags): void {
  const { LOGVEIL_KEY_FILE, LOGVEIL_RULES } = process.env;
  for (const path of [keyFile, to, LOGVEIL_KEY_FILE]) protect(path, KEY_FILE);
  for (const path of plugin) protect(path, PLUG_IN);
  // A pipe can be read only once, and that is for the command to do.
  for (const source of [rules, LOGVEIL_RULES]) if (source && identityOf(source)) ruleSources.push(source);
  // An audit file that is named by a slip must stay known for what it is.
  if (audit !== undefined && !kindOf(audit)) protect(audit, AUDIT_FILE);
}

function protectRuleFiles(): void {
  for (const source of ruleSources.splice(0)) {
    try {
      loadRules(source, guardPlugIns({}, () => {}).vocabulary, (path) => protect(path, RULE_FILE));
    } catch {
      // Only the files matter here. A command that uses the rules reports their faults.
    }
  }
}

/** What a protected file is, as in "a key file". Nothing for any other. */
export function kindOf(path: string): string | undefined {
  const identity = identityOf(path);
  if (!identity) return undefined;
  protectRuleFiles();
  return kinds.get(identity) ?? kindByContent(realpathSync(path));
}

export function refuseProtected(path: string, except?: string): void {
  const kind = kindOf(path);
  if (kind && kind !== except)
    throw new LogveilError('options', `${path}: it is ${kind}, which logveil never writes over. Name another file.`);
}
