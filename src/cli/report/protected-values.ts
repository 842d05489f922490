// Counts what a log already hides, by the traces that the actions leave.
import type { Rule } from '../../detect/policy.js';
import type { Engine } from '../../redact/engine.js';
import { chosen } from '../../rules/describe.js';
import { escapeRegExp } from '../../text/regexp.js';
import { findCandidates, FINGERPRINT } from '../../tokens/wire.js';

/** Anyone can make up the id in a token, so the number of ids is bounded. */
const MAX_IDS = 1000;
const OTHER_RULES = '(other rules)';
const TRACE = new RegExp(`ENC\\[v1:[\\w.:-]+\\]|\\[REDACTED:([\\w.-]{1,64})\\]|\\b${FINGERPRINT.source}\\b`, 'g');

/** What a rule's own replacement or mask looks like, where that can be told from other text. */
function traceOf({ id, action, replacement, mask }: Rule): { hint: string; pattern: RegExp } | undefined {
  if (action === 'replace' && !replacement.startsWith('[REDACTED:') && /^\W.{2,}\W$/.test(replacement))
    return { hint: replacement, pattern: new RegExp(escapeRegExp(replacement), 'g') };
  if (action !== 'mask') return undefined;
  const char = escapeRegExp(mask.char);
  const digits = (most: number): string => `(?:\\d[ -]?){0,${most}}`;
  const addresses: Readonly<Record<string, string>> = {
    ipv4: `\\d\\.\\d{1,3}\\.\\d{1,3}\\.${char}`,
    ipv6: `(?<![\\w:])(?:[\\da-fA-F]{1,4}:){1,3}:?${char}`,
  };
  const forms: Readonly<Record<string, string>> = {
    card: `(?<!\\d|${char})(?=(?:(?:\\d|${char})[ -]?){12})${digits(mask.prefix)}(?:${char}[ -]?){2,19}\\d{${mask.suffix}}(?!\\d|${char})`,
    domain: `${char}(?:@|%40)[\\w-]`,
    // The network pack has a rule for each kind of address.
    subnet: Object.hasOwn(addresses, id) ? addresses[id]! : Object.values(addresses).join('|'),
  };
  const form = forms[mask.card ? 'card' : (chosen(mask.keep) ?? '')];
  return form === undefined ? undefined : { hint: mask.char, pattern: new RegExp(form, 'g') };
}

export class ProtectedValues {
  readonly #counts = new Map<string, number>();
  readonly #traces = new Map<string, { id: string; hint: string; pattern: RegExp }>();
  /** Rules whose masked values can be told only by the name that they stand under. */
  readonly #maskedByName: readonly Rule[];
  /** A fingerprint does not say which rule made it. */
  readonly #hashed: string;

  constructor(private readonly engine: Engine) {
    const { rules } = engine.policy;
    for (const rule of rules) {
      const trace = traceOf(rule);
      if (!trace) continue;
      const twin = this.#traces.get(trace.pattern.source);
      this.#traces.set(trace.pattern.source, { ...trace, id: twin ? `${twin.id} or ${rule.id}` : rule.id });
    }
    this.#maskedByName = rules.filter((rule) => rule.action === 'mask' && !traceOf(rule));
    this.#hashed = rules.flatMap(({ id, action }) => (action === 'hash' ? id : [])).join(' or ') || OTHER_RULES;
  }

  get counts(): { rule: string; count: number }[] {
    const { engine } = this;
    return [...this.#counts].map(([id, count]) => ({ rule: engine.string(id, engine.policy.root), count }));
  }

  countIn(text: string): void {
    if (text.includes('ENC[') || text.includes('[REDACTED:') || text.includes('1fp')) {
      for (const [found, marked] of text.matchAll(TRACE)) {
        const [token] = findCandidates(found);
        if (!token?.damage) this.#add(token?.label.rule ?? marked ?? this.#hashed);
      }
    }
    for (const { id, hint, pattern } of this.#traces.values())
      if (text.includes(hint)) while (pattern.test(text)) this.#add(id);
    if (this.#maskedByName.some(({ mask }) => text.includes(mask.char))) this.#countByName(text);
  }

  #countByName(text: string): void {
    // The engine may come upon one value in several ways.
    const seen = new Set<string>();
    this.engine.findAll(text, {
      onMiss: (id, value, reason) => {
        const isMasked = reason === 'it is already masked' && this.#maskedByName.some((rule) => rule.id === id);
        if (isMasked && !seen.has(value)) this.#add(id);
        if (isMasked) seen.add(value);
      },
    });
  }

  #add(id: string): void {
    const key = this.#counts.has(id) || this.#counts.size < MAX_IDS ? id : OTHER_RULES;
    this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
  }
}
