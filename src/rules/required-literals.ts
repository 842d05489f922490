// Picks, from the pieces of a pattern, the rarest set of literals of which every match must hold one.

/** A stretch of a pattern that is one of a few texts or, if not `isWhole`, only holds one of them somewhere. */
export interface Piece {
  readonly texts: readonly string[];
  readonly isWhole: boolean;
  /** That of its commonest text. */
  readonly rarity: number;
}

/** Stands in a literal for `\b`. */
export const BOUNDARY = '\b';

const MAX_SPELLINGS = 72;
const RARE_ENOUGH = 10;

/** Digits, folded to `0` and `1`, are everywhere in logs and count for half. */
function rarityOf(text: string): number {
  let rarity = 0;
  for (const character of text) rarity += character === BOUNDARY ? 0 : character === '0' || character === '1' ? 0.5 : 1;
  return rarity;
}

export function toPiece(texts: readonly string[], isWhole = true): Piece {
  const rarities = texts.map(rarityOf);
  return { texts, isWhole, rarity: rarities.reduce((least, rarity) => Math.min(least, rarity), Infinity) };
}

/** All the texts that the pieces can match, if they are few. */
export function spellingsOf(pieces: readonly Piece[]): readonly string[] | undefined {
  let spellings: readonly string[] = [''];
  for (const { texts, isWhole } of pieces) {
    if (!isWhole || spellings.length * texts.length > MAX_SPELLINGS) return undefined;
    spellings =
      texts.length === 1
        ? spellings.map((head) => head + texts[0])
        : spellings.flatMap((head) => texts.map((tail) => head + tail));
  }
  return spellings;
}

export function requiredLiterals(pieces: readonly Piece[]): readonly string[] {
  let best = { rarity: 0, start: 0, end: 0 };
  for (let start = 0; start < pieces.length && best.rarity < RARE_ENOUGH; start++) {
    let rarity = 0;
    let count = 1;
    for (let end = start; end < pieces.length && best.rarity < RARE_ENOUGH;) {
      const piece = pieces[end++]!;
      count *= piece.texts.length;
      if (end > start + 1 && (!piece.isWhole || count > MAX_SPELLINGS)) break;
      rarity += piece.rarity;
      if (rarity > best.rarity) best = { rarity, start, end };
      if (!piece.isWhole) break;
    }
  }
  return best.end === best.start + 1 ? pieces[best.start]!.texts : spellingsOf(pieces.slice(best.start, best.end))!;
}
