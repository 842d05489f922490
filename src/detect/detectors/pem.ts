// Private keys in PEM and OpenPGP armour, also when the end line is missing.
import { endOfMatch, matchesAt } from '../../text/characters.js';
import type { Matcher, Rule } from '../policy.js';
import { literals } from '../gate/shapes.js';

const BEGIN = /-{4,5} ?BEGIN [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)? ?-{4,5}/g;
const HEADER = String.raw`(?:Proc-Type|DEK-Info|Version|Comment): [^\r\n\\"]{0,200}`;
// Line breaks may be real, escaped, flattened to spaces, or printed by util.inspect as 'one\n' + 'two'.
const GAP = /(?:\s|\\{1,8}[nr]|' \+\s{1,200}'){0,400}/y;
const ROW = new RegExp(String.raw`${HEADER}|(?:[A-Za-z\d+/=\ufdd0]|\\/){1,4096}`, 'y');
const END = /-{4,5} ?END /y;
const WORD = /[A-Z]?[a-z]{1,15}(?![A-Za-z\d+/=])/y;

/** In a stream: a line that carries on a key, perhaps after the prefix that each line of the log has. */
const CONTINUATION = new RegExp(
  String.raw`^\s*$|${HEADER}|(?<=^\s*)[A-Za-z\d+/=]+(?=\s*$)|(?<![A-Za-z\d+/=])(?:[A-Za-z\d+/]{40,}={0,2}|[A-Za-z\d+/]+={1,2}(?=\s*$|\\n))`,
);

export function pemDetector(rule: Rule): Matcher {
  return {
    rule,
    trigger: literals(['PRIVATE KEY']),
    find(scan) {
      const { text } = scan;
      for (const begin of text.matchAll(BEGIN)) {
        const bodyStart = begin.index + begin[0].length;
        const start = endOfMatch(GAP, text, bodyStart);
        let end = start;
        let next = start;
        for (let row; !matchesAt(END, text, next) && (row = endOfMatch(ROW, text, next)) >= 0;) {
          if (matchesAt(WORD, text, next) && !matchesAt(END, text, endOfMatch(GAP, text, row))) break;
          end = row;
          next = endOfMatch(GAP, text, row);
        }
        if (!matchesAt(END, text, next)) scan.continues?.(rule, CONTINUATION);
        if (end > start && !/^[\s\ufdd0]*$/.test(text.slice(start, end))) scan.report({ rule, start, end });
      }
    },
  };
}
