// logveil's own secret, grant and fingerprint keys. In a token, one key would give away another.
import { literals } from '../gate/shapes.js';
import type { Matcher, Rule } from '../policy.js';

const KEY = /lv[sgf]k1_[\w-]{20,}/g;

export const ownKeyMatcher = (rule: Rule): Matcher => ({
  rule,
  trigger: literals(['lvsk1_', 'lvgk1_', 'lvfk1_']),
  find(scan) {
    for (const { index, 0: key } of scan.text.matchAll(KEY))
      scan.report({ rule, start: index, end: index + key.length });
  },
});
