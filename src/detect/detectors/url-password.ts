import { endOfMatch, matchesAt } from '../../text/characters.js';
import type { Matcher, Rule } from '../policy.js';
import { literals } from '../gate/shapes.js';

const MAX_LENGTH = 2048;
const USER = /[^\s:/?#"<>\\[]{0,256}:/y;
const PORT = /\d{1,5}(?:[/?,;)\]]|$)/y;

/** People do not escape passwords, so one runs to the last `@` before the path that follows a host. */
function endOfPassword(text: string, start: number): number {
  let lastAt = -1;
  for (let offset = start; offset < text.length && offset - start < MAX_LENGTH; offset++) {
    const character = text.charAt(offset);
    if (character <= ' ' || character === '"' || (character === ':' && text.startsWith('//', offset + 1))) break;
    if (character === '@') lastAt = offset;
    else if (lastAt >= 0 && '/?,;'.includes(character) && /^@[\w.:[\]-]*$/.test(text.slice(lastAt, offset))) break;
  }
  return lastAt;
}

export function urlPasswordDetector(rule: Rule): Matcher {
  return {
    rule,
    trigger: literals(['://']),
    confirm: (text, hits) => text.includes('@', hits[0]),
    find(scan, hits) {
      const { text } = scan;
      for (const hit of hits) {
        const start = hit >= 3 && text.startsWith('://', hit - 3) ? endOfMatch(USER, text, hit) : -1;
        const end = start < 0 || matchesAt(PORT, text, start) ? -1 : endOfPassword(text, start);
        if (end > start) scan.report({ rule, start, end });
      }
    },
  };
}
