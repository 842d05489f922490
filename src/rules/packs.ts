// Imported, not read from disk, so that the packs survive bundling.
import credentials from '../../rules/credentials.json';
import defaultPack from '../../rules/default.json';
import nationalIds from '../../rules/national-ids.json';
import network from '../../rules/network.json';
import pci from '../../rules/pci.json';
import personal from '../../rules/personal.json';
import wholeMessage from '../../rules/whole-message.json';
import type { RuleFile } from './rule-file.js';

export const PACKS: ReadonlyMap<string, RuleFile> = new Map<string, RuleFile>([
  ['default', defaultPack],
  ['pci', pci],
  ['personal', personal],
  ['credentials', credentials],
  ['network', network],
  ['national-ids', nationalIds],
  ['whole-message', wholeMessage],
]);
