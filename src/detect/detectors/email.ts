import { codeAt, isAlphanumeric, isWordCharacter, matchesAt } from '../../text/characters.js';
import type { Matcher, Rule, Scan } from '../policy.js';
import { isSign, literals, many, sequence } from '../gate/shapes.js';
import { anyOf, WORDS } from '../vocabulary.js';

const MAX_DOMAIN = 253;
// Chinese, Japanese, Korean and Thai put no space between an address and the words around it.
const isUnspaced = (code: number): boolean => code >= 0x2e80 || (code >= 0xe00 && code < 0xe80);
const TOP_LEVEL = /^(?:xn--[a-z\d-]+|[^\d-]{2,})/i;
// File types and systemd unit types that are not also top-level domains.
const NOT_A_DOMAIN =
  /^(?:png|jpe?g|gif|svg|webp|avif|ico|css|[cm]?js|tsx?|json|tgz|patch|service|socket|slice|scope|timer)$/i;
// As in Java's Object@1b6d3586.toString.
const METHOD = /^(?:to|get|set|is|on)[A-Z]/;
const REMOTE_PATH = /:(?:[/~]|[\w.-]+\/[\w./-]*\.git\b)/y;

const AFTER_ID_HEADER = new RegExp(
  String.raw`\b${anyOf(WORDS.messageIdHeaders)}\W{1,5}?(?:<[^\s<>]+> )*<[^\s<>]*$`,
  'i',
);
const MADE_BY_MACHINE =
  /^(?=.*[a-z])(?=.*\d)(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24}|[\d.]*\d{13}\.)[\w.$-]*$/i;

const mayBeInLabel = (code: number): boolean => code === 45 || !isSign(code);

function startOfLocalPart(text: string, at: number, end: number): number {
  // The prefix of a string, as in Python's b'…' and SQL's N'…'.
  const prefix = text.charAt(end) === "'" ? /\b[bruNE]$/ : /\bb$/;
  const unspaced = isUnspaced(codeAt(text, at - 1));
  let start = at;
  for (; ; start--) {
    const code = codeAt(text, start - 1);
    const isApostrophe =
      code === 39 &&
      isAlphanumeric(codeAt(text, start - 2)) &&
      !prefix.test(text.slice(Math.max(0, start - 3), start - 1));
    const isSymbol = code === 46 || code === 95 || code === 45 || code === 43 || isApostrophe;
    if (!isSymbol && !(isWordCharacter(code) && (unspaced || !isUnspaced(code)))) break;
  }
  while (start < at && '.-+'.includes(text.charAt(start))) start++;
  return start;
}

/** The end of the last label that can be a top-level domain, or -1. */
function endOfDomain(text: string, start: number): number {
  const unspaced = isUnspaced(codeAt(text, start));
  let end = -1;
  for (let label = start; label - start < MAX_DOMAIN;) {
    let offset = label;
    for (let code; (code = codeAt(text, offset)) === 45 || (isWordCharacter(code) && (unspaced || !isUnspaced(code)));)
      offset++;
    if (offset === label) break;
    if (label === start && codeAt(text, offset) !== 46) break;
    const name = text.slice(label, offset);
    const topLevel = label > start ? TOP_LEVEL.exec(name)?.[0] : undefined;
    if (
      topLevel &&
      !NOT_A_DOMAIN.test(topLevel) &&
      !METHOD.test(topLevel) &&
      !isAlphanumeric(codeAt(name, topLevel.length))
    ) {
      end = label + topLevel.length;
    }
    if (text.charAt(offset) !== '.') break;
    label = offset + 1;
  }
  return end;
}

/** `git@host:team/app.git`, `ssh://deploy@host` and `left-pad@1.2.3-rc.final` name no mailbox. */
function isLookAlike(text: string, start: number, at: number, end: number): boolean {
  if (matchesAt(/v?\d+\.\d+\.\d/y, text, at + 1) || matchesAt(REMOTE_PATH, text, end)) return true;
  if (text.startsWith('git@', start) && text.charAt(end) === ':') return true;
  const inAuthority = /:\/\/(?:[\w.%@-]*:[^\s/?#"',;]*)?$/.test(text.slice(Math.max(0, start - 200), start));
  return inAuthority && !matchesAt(/[^\s/?#"',;@]{0,200}@/y, text, end);
}

/** A message's id, and the name of an SSH algorithm, only have the form of an address. */
function isNameOfThing({ text, place }: Scan, start: number, at: number, end: number): boolean {
  const local = text.slice(Math.max(start, at - 100), at);
  if (WORDS.algorithmDomains.includes(text.slice(at + 1, end)))
    return /[\d-]/.test(local) || WORDS.algorithmWords.includes(local);
  if (text.charAt(end) !== '>') return false;
  if (text.charAt(start - 1) === '<' && MADE_BY_MACHINE.test(local)) return true;
  return AFTER_ID_HEADER.test(`${place.name}: ${text.slice(Math.max(0, start - 400), start)}`);
}

export function emailDetector(rule: Rule): Matcher {
  return {
    rule,
    trigger: sequence(literals(['@']), many(mayBeInLabel), literals(['.'])),
    find(scan) {
      const { text } = scan;
      for (let at = -1; (at = text.indexOf('@', at + 1)) >= 0;) {
        const end = endOfDomain(text, at + 1);
        const start = end < 0 ? at : startOfLocalPart(text, at, end);
        if (start === at) continue;
        if (isLookAlike(text, start, at, end)) scan.miss?.(rule, { start, end }, 'it reads as a host or a version');
        else if (isNameOfThing(scan, start, at, end))
          scan.miss?.(rule, { start, end }, 'it names a message or an algorithm');
        else scan.report({ rule, start, end });
      }
    },
  };
}
