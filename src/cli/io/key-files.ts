// Tells a file that keeps a key, perhaps its only copy, from a log into which a key has leaked.
import { basename } from 'node:path';
import { looksLikeKey } from '../../tokens/key-shape.js';

// The checksum is not asked for: a key with a slip in it can still be mended.
const BARE = String.raw`[\da-f]{64}|[\w+/-]{43}=?`;
const KEY = String.raw`["']?(?:lv[a-z]k1_[\w-]+|${BARE})["']?`;
const WHOLE_KEY = new RegExp(`^(?:LOGVEIL_KEY=)?${KEY}$`, 'i');
const KEY_SETTING = new RegExp(String.raw`lv[a-z]k1_[\w-]{43}|LOGVEIL_KEY[ =:]{1,9}${KEY}`, 'i');
const NAME_FOR_KEYS = /\.(?:keys?|env)(?:\.|$)/i;

/** A key that scrub removes by its prefix, also in base64, as a Kubernetes secret holds it. */
const PREFIXED_KEY = /lv[sgf]k1_[\w-]{20}|bHZ[znm]azFf[\w+/]{27}/;
/** Without a prefix, a key looks like any hash, so the file must also speak of keys. */
const BARE_KEYS = new RegExp(String.raw`(?<![\w+/-])(?:${BARE})(?![\w+/-])`, 'gi');
const KEY_VARIABLE = /logveil[_.-]?key/i;
const KEY_WORD = /(?<![a-z])(?:key|secret)s?(?![a-z])/i;

const MAX_NOTE_LENGTH = 4000;
const SETTINGS_NAME = /\.(?:json|ya?ml|toml|ini|conf|cfg|properties|xml|service|sh|tf|tfvars|md)$/i;
const LOG_NAME = /(?:^|[._-])(?:log|out|err|jsonl|ndjson)(?:[._-]\d[\d._-]*)?(?:\.gz)?$|^(?:syslog|messages)\b/i;
/** A time of day near the start, a level, or an event in JSON or logfmt. Settings put a name before a time. */
const LOG_LINE = new RegExp(
  [
    String.raw`^[^\s#;"'{<][^:="']{0,40}\d:\d\d:\d\d`,
    String.raw`^\[?(?:trace|debug|info|warn(?:ing)?|error|fatal)\b(?:\]|:? +[^\s=:]+ [^\s=#])`,
    String.raw`^\{.*"(?:level|severity|msg|message|log)":`,
    String.raw`^(?:time|ts|level)=\S+ \w+=`,
  ].join('|'),
  'i',
);
/** A note may date itself in a line or two. */
const MIN_LOG_LINES = 3;

function holdsOnlyKeys(text: string): boolean {
  const words = text.replace(/#.*|^export /gm, '').match(/[^\s,]+/g);
  return words?.every((word) => WHOLE_KEY.test(word)) ?? false;
}

function keepsKeyAmongText(text: string, name: string): boolean {
  if (LOG_NAME.test(name) || (text.length > MAX_NOTE_LENGTH && !SETTINGS_NAME.test(name))) return false;
  const speaksOfKeys = KEY_WORD.test(name) || KEY_VARIABLE.test(text);
  const hasKey = (line: string): boolean =>
    PREFIXED_KEY.test(line) || (speaksOfKeys && (line.match(BARE_KEYS)?.some(looksLikeKey) ?? false));
  const lines = text.split('\n');
  const others = lines.filter((line) => !LOG_LINE.test(line));
  return lines.length - others.length < MIN_LOG_LINES && others.some(hasKey);
}

/** For the whole text of a file. In doubt it keeps a key: a log can be scrubbed later, but a key cannot be made again. */
export function keepsKey(text: string, path: string): boolean {
  const name = basename(path);
  return (NAME_FOR_KEYS.test(name) && KEY_SETTING.test(text)) || holdsOnlyKeys(text) || keepsKeyAmongText(text, name);
}
