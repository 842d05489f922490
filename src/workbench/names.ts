// Which name a selection is, or stands under. The readers know each syntax, so words are tried on them as names.
import { squeeze } from '../detect/names/fields.js';
import type { Span } from '../text/span.js';
import type { Excerpt } from './excerpt.js';
import { holderOf, touching } from './spans.js';

export interface Name {
  readonly name: string;
  /** Much more than the selection stands under it. */
  readonly isWide?: boolean;
}

const WORD = /\p{L}[\p{L}\p{M}\p{N}]*(?:[_-]+[\p{L}\p{M}\p{N}]+)*/gu;
const QUOTED_WORDS = /(?<=["',;\t]|^)\p{L}+(?: \p{L}+){1,3}(?=["',;\t:]|\\"|$)/gmu;
const COMPOUND = /^\p{Ll}+[\p{Lu}_]/u;
const MAX_TRIED = 60;

/**
 * Readers also take a list's item for the name of the next, and `Frost is here` for a name and a value. A word goes
 * into the rule file only if it is plainly a name, and no key such as `MBR-204817` that is a value itself.
 */
function isPlainlyName({ text, header }: Excerpt, { start, end }: Span): boolean {
  const word = text.slice(start, end);
  const [before, after] = [text.slice(Math.max(0, start - 3), start), text.slice(end, end + 6)];
  if (word.length > 64 || /\d{3}|\d\D+\d|[^\p{L}\p{M}\p{N} ._-]/u.test(word)) return false;
  // The end of a host's name, before its port.
  if (before.endsWith('.') && /^:\d/.test(after)) return false;
  const isAssigned = /^\\*["'`\]]{0,2} ?(?:[:=]|%3D)/i.test(after);
  const isColumn =
    end <= header.length || (/[(,] ?["`]?$/.test(before) && /^["`]?[,)]/.test(after) && !/^\p{Lu}/u.test(word));
  return isAssigned || isColumn || /(?:--|<)$/.test(before) || COMPOUND.test(word);
}

/** The selection is a name if a rule for it finds a value on its line, or below it in a table. */
export function selectedName(excerpt: Excerpt): Name | undefined {
  const { text, selection, header, value } = excerpt;
  const name = value.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}]+$/gu, '');
  const start = selection.start + value.indexOf(name);
  const end = start + name.length;
  // In `signed by ida: done` and `ida.example.com:443`, the colon does not make a name of what the user wants hidden.
  const opensEntry = /(?:^|[\n{,;(])[ \t]*$/.test(text.slice(0, start).slice(-80));
  const isProse = /^ ?:/.test(text.slice(end, end + 2)) && (name.includes('.') || !(opensEntry || COMPOUND.test(name)));
  if (isProse || !isPlainlyName(excerpt, { start, end })) return undefined;
  const lineEnd = start < header.length ? -1 : text.indexOf('\n', selection.end);
  const after = { start: selection.end, end: lineEnd < 0 ? text.length : lineEnd };
  return touching(excerpt.marksBy({ fields: [name] }), after).length > 0 ? { name } : undefined;
}

/** The name under which the least else stands. */
export function nameOfValue(excerpt: Excerpt): Name | undefined {
  const { text, selection, header, value } = excerpt;
  const distance = ({ start }: Span): number =>
    start < header.length ? 0 : start < selection.start ? selection.start - start : 4 * (start - selection.start);
  const words = [...text.matchAll(QUOTED_WORDS), ...text.matchAll(WORD)]
    .map(({ 0: word, index }) => ({ word, start: index, end: index + word.length }))
    .filter((span) => isPlainlyName(excerpt, span) && !squeeze(span.word).includes(squeeze(value)))
    .sort((a, b) => distance(a) - distance(b));
  const fits = [...new Set(words.map(({ word }) => word))].slice(0, MAX_TRIED).flatMap((name) => {
    const mark = holderOf(excerpt.marksBy({ fields: [name] }), selection);
    return mark ? { name, length: mark.end - mark.start } : [];
  });
  // `number` fits wherever `member number` does, and selects far more.
  const [best] = fits.sort((a, b) => a.length - b.length || b.name.length - a.name.length);
  return best && { name: best.name, isWide: best.length > value.length + 8 };
}
