// Reads a valid RE2 pattern for what the gate and the checks need. Whatever it does not know counts as
// "could be anything", which costs time and never a match.
import { fold } from '../detect/gate/alphabet.js';
import { isDigit, isUpper } from '../text/characters.js';
import { toCommonSyntax } from './regex.js';
import { BOUNDARY, requiredLiterals, spellingsOf, toPiece, type Piece } from './required-literals.js';

export interface PatternShape {
  /** Every match holds one of these, up to the gate's folding. */
  readonly literals: readonly string[];
  /** Or one of these, where a word starts. */
  readonly wordStarts: readonly string[];
  /** Every match also holds each of these signs. */
  readonly signs: readonly string[];
  readonly matchesEmpty: boolean;
  /** The group to hide, or 0 for the whole match. */
  readonly group: number;
}

interface Part {
  readonly pieces: readonly Piece[];
  readonly optional: boolean;
  /** It holds a class or a repeat, so it is more than a choice of fixed words. */
  readonly varies: boolean;
}

interface Capture {
  readonly named: boolean;
  holdsValue: boolean;
}

const SIGNS = /[!-/:-@[-`{-~]/g;
const MAX_CLASS = 8;
const MAX_COPIES = 12;
const ANYTHING = toPiece([''], false);
const ANY_CHARACTER: Part = { pieces: [ANYTHING], optional: false, varies: true };
const DIGIT: Part = { pieces: [toPiece(['0'])], optional: false, varies: true };
const NOTHING: Part = { pieces: [], optional: true, varies: false };
const WORD_BOUNDARY: Part = { ...NOTHING, pieces: [toPiece([BOUNDARY])] };
const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, v: 11, f: 12, r: 13 };
const CLASSES: Readonly<Record<string, number[]>> = { d: [48], s: [9, 10, 12, 13, 32] };

class Reader {
  readonly captures: Capture[] = [];
  #offset = 0;

  /** Capitals are kept where case matters throughout, since they are rarer. */
  readonly #mindsCase: boolean;

  constructor(private readonly source: string) {
    this.#mindsCase = !/\(\?[msU-]*i/.test(source);
  }

  alternatives(): Part {
    const branches = [this.#sequence()];
    while (this.#take(/\|/y)) branches.push(this.#sequence());
    if (branches.length === 1) return branches[0]!;
    const spellings = branches.map(({ pieces }) => spellingsOf(pieces));
    const piece: Piece = spellings.every((found) => found !== undefined)
      ? toPiece(spellings.flat())
      : toPiece(
          branches.flatMap(({ pieces }) => requiredLiterals(pieces)),
          false,
        );
    return {
      pieces: [piece],
      optional: branches.some((part) => part.optional),
      varies: branches.some((part) => part.varies),
    };
  }

  #take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.#offset;
    const match = sticky.exec(this.source);
    if (match) this.#offset = sticky.lastIndex;
    return match;
  }

  #sequence(): Part {
    const parts: Part[] = [];
    while (!'|)'.includes(this.source.charAt(this.#offset))) {
      const firstCapture = this.captures.length;
      let part = this.#atom();
      // RE2 lets a repeat follow a flag such as (?i), and applies it to what came before.
      for (let repeat; (repeat = this.#take(/(?:\(\?[imsU-]*\))*(?:([*+?])|\{(0|[1-9]\d*)(,(0|[1-9]\d*)?)?\})\??/y));) {
        const [, sign, from, comma, to] = repeat;
        const min = sign ? Number(sign === '+') : Number(from);
        part = repeated(part, min, sign === '?' ? 1 : sign || comma ? Number(to ?? Infinity) : min);
        for (const capture of this.captures.slice(firstCapture)) capture.holdsValue = false;
      }
      parts.push(part);
    }
    return {
      pieces: parts.flatMap(({ pieces }) => pieces),
      optional: parts.every((part) => part.optional),
      varies: parts.some((part) => part.varies),
    };
  }

  #atom(): Part {
    // A run of plain characters, short of the last one if a repeat or a flag follows.
    const run = this.#take(/[\w #=:/-]+(?![*+?{(])/y)?.[0];
    if (run)
      return {
        pieces: [toPiece([(this.#mindsCase ? run : run.toLowerCase()).replace(/\d/g, '0')])],
        optional: false,
        varies: false,
      };
    // Most classes are plainly too wide to be worth reading.
    if (this.#take(/\[(?:\\w|A-Z|a-z)[\w .+/~-]*\]/y)) return ANY_CHARACTER;
    if (this.#take(/\\b/y)) return WORD_BOUNDARY;
    if (this.#take(/[$^]|\\[BAz]|\(\?[imsU-]*\)/y)) return NOTHING;
    if (this.#take(/\./y)) return ANY_CHARACTER;
    const group = this.#take(/\((?:(\?[imsU-]*:)|(\?P?<\w+>))?/y);
    if (group) {
      const capture = { named: group[2] !== undefined, holdsValue: false };
      if (!group[1]) this.captures.push(capture);
      const inner = this.alternatives();
      this.#take(/\)/y);
      capture.holdsValue = inner.varies;
      return inner;
    }
    if (this.#take(/\\d/y)) return DIGIT;
    const varies = /^(?:\[|\\[ds])/.test(this.source.slice(this.#offset, this.#offset + 2));
    const codes = this.#take(/\[/y) ? this.#class() : this.#character();
    // Folded, a zero stands for every digit.
    const narrow = (code: number): number =>
      this.#mindsCase && isUpper(code) && !codes!.includes(code + 32)
        ? code
        : codes!.includes(48) && isDigit(code)
          ? 48
          : fold(code);
    const folded = codes && [...new Set(codes.map(narrow))];
    if (!folded || folded.length > MAX_CLASS || folded.includes(BOUNDARY.charCodeAt(0))) return ANY_CHARACTER;
    return { pieces: [toPiece(folded.map((code) => String.fromCharCode(code)))], optional: false, varies };
  }

  /** The code units that one character or escape can be. Nothing if they are many, or take two units. */
  #character(): number[] | undefined {
    if (this.#take(/\\[pP](?:\{[^}]*\}|.)|\\[wWDSC]|\\[0-7]{1,3}/y)) return undefined;
    const [, hex, escaped, plain] = this.#take(/\\x(\{\w+\}|\w\w)|\\(.)|(.)/suy)!;
    if (escaped && CLASSES[escaped]) return CLASSES[escaped];
    const code = hex
      ? parseInt(hex.replace(/[{}]/g, ''), 16)
      : (CONTROLS[escaped ?? ''] ?? (escaped ?? plain)!.codePointAt(0)!);
    return code > 0xffff ? undefined : [code];
  }

  #class(): number[] | undefined {
    let known = !this.#take(/\^/y);
    const codes: number[] = [];
    do {
      // After a class such as `\d`, a dash is no range.
      const isClass = /^(?:\[:\^?[a-z]+:\]|\\[dswp])/i.test(this.source.slice(this.#offset, this.#offset + 12));
      const from = this.#take(/\[:\^?[a-z]+:\]/y) ? undefined : this.#character();
      const to = !isClass && this.#take(/-(?!\])/y) ? this.#character() : from;
      if (!from || !to || to[0]! - from[0]! > 9) known = false;
      else if (to === from) codes.push(...from);
      else for (let code = from[0]!; code <= to[0]!; code++) codes.push(code);
    } while (!this.#take(/\]/y));
    return known ? codes : undefined;
  }
}

function repeated({ pieces, optional }: Part, min: number, max: number): Part {
  const copies = (count: number, of = pieces): Piece[] =>
    ([] as Piece[]).concat(...Array<readonly Piece[]>(count).fill(of));
  const once = max > min && max - min <= 2 ? spellingsOf(pieces) : undefined;
  const part = { optional: optional || min === 0, varies: true };
  if (max <= MAX_COPIES && (max === min || once)) {
    return { ...part, pieces: [...copies(min), ...copies(max - min, [toPiece(['', ...(once ?? [])])])] };
  }
  // The required copies touch both what comes before and what comes after.
  const edge = pieces.length === 1 && pieces[0] === ANYTHING ? [] : copies(Math.min(min, MAX_COPIES));
  return { ...part, pieces: [...edge, ANYTHING, ...edge] };
}

export function shapeOf(pattern: string): PatternShape {
  const reader = new Reader(toCommonSyntax(pattern));
  const { pieces, optional } = reader.alternatives();
  const { captures } = reader;
  // In `(CUST|MEM)-\d{8}` the brackets only group, and hiding them alone would leak the number.
  const soleGroup = captures.length === 1 && captures[0]!.holdsValue ? 1 : 0;
  const required = requiredLiterals(pieces);
  const startsWord = (literal: string): boolean => literal.startsWith(BOUNDARY) && /^.\w/s.test(literal);
  // Telling apart the digits that a literal starts with would multiply the gate's states in every number.
  const plain = (literal: string): string =>
    literal.replaceAll(BOUNDARY, '').replace(/^\d+/, ({ length }) => '0'.repeat(length));
  return {
    literals: required.filter((literal) => !startsWord(literal)).map(plain),
    wordStarts: required.filter(startsWord).map(plain),
    signs: [...new Set(pieces.flatMap(({ texts }) => (texts.length === 1 && texts[0]!.match(SIGNS)) || []))],
    matchesEmpty: optional,
    group: captures.findIndex(({ named }) => named) + 1 || soleGroup,
  };
}
