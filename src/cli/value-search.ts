// What find and erase share: from their arguments to a search.
import type { Engine } from '../redact/engine.js';
import { LineRevealer } from '../reveal/revealer.js';
import { ValueSearch } from '../reveal/search.js';
import { asKeySource, type Keyring } from '../tokens/keyring.js';
import type { RuleFlags } from './flags.js';
import { valueFrom, type Input } from './io/inputs.js';
import { dryRunFor } from './rule-set.js';
import { tell } from './terminal.js';

export const VALUE = 'the value, or - to read it from standard input';

export async function startSearch(
  argument: string,
  inputs: readonly Input[],
  keyring: Keyring,
  flags: RuleFlags,
): Promise<{ search: ValueSearch; engine: Engine }> {
  const revealer = new LineRevealer({ key: asKeySource(keyring) });
  const { engine } = await dryRunFor(flags);
  const keys = keyring.fingerprintKeys();
  if (keys.length === 0 && engine.policy.rules.some(({ action }) => action === 'hash'))
    tell('warning: a grant cannot make fingerprints, so hashed values are not found. Add the fingerprint key.');
  const value = await valueFrom(argument, inputs);
  if (value.trim().includes('\n')) tell('warning: the lines given count as one value. For a list, run once for each.');
  return { search: new ValueSearch(value, engine, keys, revealer), engine };
}
