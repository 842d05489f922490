// Reads events into the tree of fields.
import type { Finding } from '../../detect/policy.js';
import { COVER, coverRedacted } from '../../detect/redacted.js';
import type { Engine } from '../../redact/engine.js';
import { eventIn } from '../../detect/json-in-text.js';
import { parseJson, type JsonNode } from '../../detect/syntax/json.js';
import { isJson, readString } from '../../text/json.js';
import { overlapping } from '../../text/span.js';
import { isData, kindOf, looksPersonal, looksPlain } from './kinds.js';
import { ANY_KEY, FieldTree, ITEM, type FieldNode } from './tree.js';

const MASKED_CARD = /(?<![\d*])\d{4}[\d ]{0,6}\*[* -]{3,}\d{4}(?![\d*])/;
const ALL_COVERED = new RegExp(`^(?:${COVER}+|${MASKED_CARD.source})$`);
/** The rule's id in a token or a marker. */
const LABEL = /(?<=ENC\[v1:|\[REDACTED:)[\w.-]{1,64}/g;

export class Survey {
  readonly tree = new FieldTree();
  events = 0;
  /** Lines that hold no JSON object. */
  skipped = 0;

  constructor(private readonly engine: Engine) {}

  add(text: string, findings: readonly Finding[]): void {
    // A collector may have put its own prefix before the event.
    const event = isJson(text) ? { start: 0, end: text.length, isValid: true } : eventIn(text);
    const json = event?.isValid ? text.slice(event.start, event.end) : '';
    const top = json ? parseJson(json, this.engine.maxDepth) : undefined;
    const events = (top?.kind === 'array' ? top.children : [top]).filter((node) => node?.kind === 'object');
    if (events.length === 0 && text.trim() !== '') this.skipped++;
    if (events.length > 0 && json !== text) findings = this.engine.findAll(json);
    this.events += events.length;
    for (const node of events) this.#visit(json, findings, node!, this.tree.root);
  }

  #visit(text: string, findings: readonly Finding[], node: JsonNode, field: FieldNode): void {
    field.seen++;
    if (node.children.length === 0 && field !== this.tree.root) this.#addValue(text, findings, node, field);
    for (const member of node.children) {
      const child = this.tree.child(field, member.key ? this.#nameOf(text, findings, member.key) : ITEM);
      this.#visit(
        text,
        findings,
        this.tree.isRest(field, child) ? { ...member, children: [], kind: 'deep' } : member,
        child,
      );
    }
  }

  #nameOf(text: string, findings: readonly Finding[], key: JsonNode): string {
    const name = readString(text, key).content;
    const holdsValue = overlapping(findings, key).some(({ start }) => start > key.start);
    return holdsValue || isData(name) ? ANY_KEY : name;
  }

  #addValue(text: string, findings: readonly Finding[], node: JsonNode, field: FieldNode): void {
    const { kind, start, end } = node;
    const isString = kind === 'string';
    const value = isString ? readString(text, node).content : text.slice(start, end);
    field.values++;
    const found = overlapping(findings, node);
    for (const { rule } of found) field.addRule(rule.id);
    if (value === '' || kind === 'object' || kind === 'array' || (kind === 'keyword' && value === 'null'))
      return void field.kinds.add('empty');

    const covered = isString ? coverRedacted(value, this.engine.policy) : value;
    // Only a label that the engine accepts is shown, or a look-alike could carry a value into the report.
    if (covered !== value)
      for (const { 0: id, index } of value.matchAll(LABEL)) if (covered[index] === COVER) field.addRule(id);
    if (MASKED_CARD.test(covered)) field.addRule('card');
    if (ALL_COVERED.test(covered)) return void field.kinds.add('hidden');

    const quote = Number(isString);
    if (!found.some((finding) => finding.start <= start + quote && finding.end >= end - quote)) field.clear++;
    const valueKind = kind === 'keyword' ? 'booleans' : kind === 'deep' ? 'text' : kindOf(value);
    field.kinds.add(valueKind);
    if (valueKind === 'words') field.addWord(value);
    if (/\s/.test(value)) field.phrases++;
    if (valueKind !== 'times' && looksPersonal(value)) field.personal++;
    if (valueKind !== 'times' && !looksPlain(value)) field.unusual++;
  }
}
