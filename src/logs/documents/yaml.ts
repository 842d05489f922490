// YAML's blocks, mappings and lists. `name:` and `name: value` are also how ordinary lines look, so such a line is never
// held: the document opens at the line after it, and looks back.
import type { Place } from '../../detect/names/place.js';
import { indentOf, MAX_LEVELS, MAX_OPENING, startsEntry } from './document.js';
import type { Document, Level, LookBack, Opening, Verdict } from './document.js';

const KEY = /^[ \t]*(?:- +){0,9}("[^"]{1,200}"|'[^']{1,200}'|[^\s"'#:[{<-][^\s:]{0,200}(?: [^\s:]{1,40}){0,2}):(?: |$)/;
/** What ends a line whose value follows: the name, then perhaps a tag, an anchor, a block's sign and a comment. */
const NO_VALUE = /:(?: +[!&]\S*){0,2}(?: +[|>][\d+-]{0,2})?(?: +#.*)?$/;
const BLOCK = /: (?:[!&]\S{1,80} )?[|>][\d+-]{0,2}(?: +#.*)?$/;
const ITEM = /^[ \t]*-(?: |$)/;
const COMMENT = /^[ \t]*(?:#|$)/;
/** So many `name: value` lines at the margin are a log again. */
const MAX_FLAT_LINES = 30;

/** A list may stand at the indent of its name. */
const depthOf = (line: string): number => indentOf(line) + (ITEM.test(line) ? 1 : 0);
const endOf = (line: string): string => line.slice(-MAX_OPENING);

class Yaml implements Document {
  readonly levels: (Level & { depth: number })[] = [];
  /** It has names below names, so it is more than a message with an indented rest. */
  #isNested = false;
  #flatLines = 0;

  constructor(lines: readonly string[]) {
    for (const line of lines) this.#follow(line);
  }

  take(line: string): Verdict {
    if (COMMENT.test(line)) return this.#isNested || !line.startsWith('#') ? 'more' : 'none';
    const depth = depthOf(line);
    if (depth < 2 && startsEntry(line) && !(this.#isNested && /^\w+:(?: \w+)?$/.test(line) && isSetting(line)))
      return 'none';
    if (depth === 0 && !(this.#isNested && KEY.test(line) && this.#flatLines < MAX_FLAT_LINES)) return 'none';
    this.#follow(line);
    return this.levels.length < MAX_LEVELS ? 'more' : 'last';
  }

  around(line: string): readonly Level[] {
    const depth = COMMENT.test(line) ? Infinity : depthOf(line);
    return this.levels.filter((level) => level.depth < depth);
  }

  #follow(line: string): void {
    if (COMMENT.test(line)) return;
    const depth = depthOf(line);
    while ((this.levels.at(-1)?.depth ?? -1) >= depth) this.levels.pop();
    this.levels.push({ opening: line.slice(0, MAX_OPENING), closing: '', depth });
    this.#isNested ||= depth > 0 && KEY.test(line);
    this.#flatLines = depth === 0 ? this.#flatLines + 1 : 0;
  }
}

/** `debug: true` is a setting, and `debug: started` a log entry. */
const isSetting = (line: string): boolean => /:(?: true| false| \d+)?$/.test(line);

/** Opens at a line, with the lines up to its parent and the mapping that this is part of. */
function openAfter(line: string, lookBack: LookBack, parent: number): Opening {
  const lines = [line];
  for (let text; (text = lookBack(lines.length)) !== undefined; lines.unshift(text)) {
    if (lines.length > parent && !COMMENT.test(text) && (!KEY.test(text) || startsEntry(text))) break;
  }
  return { document: new Yaml(lines), behind: lines.length - 1 };
}

/** The name that ends a line or starts it. */
function nameIn(line: string): string | undefined {
  const end = NO_VALUE.exec(endOf(line));
  const name = end ? /[^\s:]*(?: [^\s:]+)?$/.exec(end.input.slice(0, end.index).slice(-80))![0] : KEY.exec(line)?.[1];
  return name?.replace(/["']/g, '');
}

export function openYaml(line: string, lookBack: LookBack, root: Place): Opening | undefined {
  // At the margin, only a block's sign or a name in lower case can open anything.
  if (!/^[\sa-z-]/.test(line) && !BLOCK.test(endOf(line))) return undefined;
  const key = KEY.exec(line)?.[1];
  // Some logs start every line with a dash. Had this been a list, its first item would have opened it.
  if (key === undefined && line.startsWith('- ') && lookBack(1)?.startsWith('- ') && !BLOCK.test(endOf(line)))
    return undefined;
  const depth = depthOf(line);
  if (depth > 0 && !COMMENT.test(line)) {
    let parent = 1;
    while (COMMENT.test(lookBack(parent) ?? '.')) parent++;
    const above = lookBack(parent) ?? '';
    const name = depthOf(above) < depth ? nameIn(above) : undefined;
    const isItem = ITEM.test(line) && /^\s*[a-z][\w.-]*:$/.test(above);
    const isMember = (key !== undefined || isItem) && NO_VALUE.test(endOf(above));
    if (name !== undefined && (isMember || root.namedBy(name))) return openAfter(line, lookBack, parent);
  }
  if (BLOCK.test(endOf(line)) || (key !== undefined && ITEM.test(line))) return openAfter(line, lookBack, 0);
  if (key === undefined || !root.child(key).looksAround) return undefined;
  // `value: …` after `name: …`
  const opening = openAfter(line, lookBack, 0);
  return opening.behind > 0 ? { ...opening, isComplete: true } : undefined;
}
