// Picks, from the pieces of a pattern, the rarest set of literals of which every match must hold one.

/** A stretch of a pattern that `is` one of a few texts, or that only `holds` one of them somewhere. */
export type Piece = { readonly is: readonly string[] } | { readonly holds: readonly string[] };

const MAX_SPELLINGS = 100;
const RARE_ENOUGH = 7;

function extend(heads: readonly string[], piece: Piece): string[] | undefined {
  if (!('is' in piece) || heads.length * piece.is.length > MAX_SPELLINGS) return undefined;
  const spellings: string[] = [];
  for (const head of heads) for (const tail of piece.is) spellings.push(head + tail);
  return spellings;
}

/** All the texts that the pieces can match, if they are few. */
export function spellingsOf(pieces: readonly Piece[]): string[] | undefined {
  return pieces.reduce<string[] | undefined>((heads, piece) => heads && extend(heads, piece), ['']);
}

/** That of the commonest literal. Digits, folded to `0`, are everywhere in logs and count for less. */
function rarity(literals: readonly string[]): number {
  let least = Infinity;
  for (const literal of literals) {
    let sum = 0;
    for (let offset = 0; offset < literal.length; offset++) sum += literal[offset] === '0' ? 0.5 : 1;
    least = Math.min(least, sum);
  }
  return least;
}

export function requiredLiterals(pieces: readonly Piece[]): readonly string[] {
  let best: readonly string[] = [''];
  let bestRarity = 0;
  const consider = (literals: readonly string[]): void => {
    const found = rarity(literals);
    if (found > bestRarity) [best, bestRarity] = [literals, found];
  };
  for (let first = 0; first < pieces.length && bestRarity < RARE_ENOUGH; first++) {
    const piece = pieces[first]!;
    if ('holds' in piece) consider(piece.holds);
    let literals: string[] | undefined = [''];
    for (let last = first; last < pieces.length && bestRarity < RARE_ENOUGH; last++) {
      literals = extend(literals, pieces[last]!);
      if (!literals) break;
      consider(literals);
    }
  }
  return best;
}
