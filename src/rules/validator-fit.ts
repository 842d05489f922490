// Whether the part of a pattern that is hidden has room for what its validator needs.
import { shapeOf } from './pattern-shape.js';
import { compileWhole, toCommonSyntax, WHOLE_CLASS } from './regex.js';

/** The fewest and the most. */
type Count = readonly [number, number];

const KINDS = { digits: /\d/, letters: /[a-z]/i, 'letters and digits': /[a-z\d]/i, dots: /\./, colons: /:/ };
type Kind = keyof typeof KINDS;

const exactly = (count: number): Count => [count, count];
const onlyDigits = (count: number): Partial<Record<Kind, Count>> => ({ digits: exactly(count), letters: exactly(0) });

const NEEDS: Readonly<Record<string, Partial<Record<Kind, Count>>>> = {
  luhn: { digits: [2, Infinity] },
  card: { digits: [12, 19] },
  iban: { 'letters and digits': [15, 33], letters: [2, Infinity] },
  mac: { 'letters and digits': exactly(12) },
  ipv4: { dots: exactly(3), letters: exactly(0) },
  ipv6: { colons: [2, 8] },
  'us-ssn': onlyDigits(9),
  'uk-nino': { digits: exactly(6), letters: exactly(3) },
  'uk-nhs': onlyDigits(10),
  'ca-sin': onlyDigits(9),
  'in-aadhaar': onlyDigits(12),
  'br-cpf': onlyDigits(11),
  'cn-resident-id': { 'letters and digits': exactly(18) },
  'es-dni': { 'letters and digits': exactly(9), letters: [1, 2] },
  'fr-nir': { 'letters and digits': exactly(15) },
  'it-codice-fiscale': { 'letters and digits': exactly(16) },
  'nl-bsn': onlyDigits(9),
  'au-tfn': onlyDigits(9),
};

const SAMPLE_CHARACTERS = [...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)), 'é'];
const REPEAT = /^(?:([*+?])|\{(0|[1-9]\d*)(,(0|[1-9]\d*)?)?\})\??$/;
const TOKEN = new RegExp(
  [
    WHOLE_CLASS.source,
    /\(\?[imsU-]*\)|\((?:\?[imsU-]*:|\?P?<\w+>)?/.source,
    REPEAT.source.slice(1, -1),
    /\\[pPx]\{[^}]*\}|\\[pP].|\\x..|\\[0-7]{1,3}|\\?./.source,
  ].join('|'),
  'gs',
);

/** How many characters of a kind the whole match can hold, and then each group. The pattern must be valid. */
function countsIn(pattern: string, kind: RegExp): Count[] {
  const tokens = toCommonSyntax(pattern).match(TOKEN) ?? [];
  const groups: Count[] = [];
  let next = 0;

  function atom(token: string): Count {
    if (/^(?:[$^]|\\[bBAz]|\(.*\))$/.test(token)) return exactly(0);
    if (token.startsWith('(')) return alternatives(!token.endsWith(':'));
    const matched = SAMPLE_CHARACTERS.filter(compileWhole(token));
    const ofKind = matched.filter((character) => kind.test(character)).length;
    return [Number(ofKind > 0 && ofKind === matched.length), Number(ofKind > 0)];
  }

  function sequence(): Count {
    const parts: Count[] = [];
    for (let token; (token = tokens[next]) && token !== '|' && token !== ')';) {
      next++;
      const [isRepeat, sign, from, comma, to] = REPEAT.exec(token) ?? [];
      const [min, max] = isRepeat ? (parts.pop() ?? exactly(0)) : atom(token);
      const least = sign ? Number(sign === '+') : Number(from ?? 1);
      const most = sign === '?' ? 1 : sign || comma ? Number(to ?? Infinity) : least;
      parts.push([min * least, max * most || 0]);
    }
    return parts.reduce(([min, max], part) => [min + part[0], max + part[1]], exactly(0));
  }

  function alternatives(captures: boolean): Count {
    const index = captures ? groups.push(exactly(0)) - 1 : -1;
    const branches = [sequence()];
    while (tokens[next++] === '|') branches.push(sequence());
    const count = branches.reduce(([min, max], branch) => [Math.min(min, branch[0]), Math.max(max, branch[1])]);
    if (captures) groups[index] = count;
    return count;
  }

  alternatives(true);
  return groups;
}

const inWords = ([min, max]: Count): string =>
  max === 0 ? 'no' : min === max ? `${min}` : max === Infinity ? `at least ${min}` : `${min} to ${max}`;

/** Why a built-in validator can never pass on what the pattern gives it, if that is so. */
export function misfitOf(pattern: string, validator: string): string | undefined {
  const { group } = shapeOf(pattern);
  for (const [kind, needed] of Object.entries(Object.hasOwn(NEEDS, validator) ? NEEDS[validator]! : {})) {
    const held = countsIn(pattern, KINDS[kind as Kind])[group]!;
    if (held[1] < needed[0] || held[0] > needed[1]) {
      const given = group > 0 ? 'it sees only the part in ( ), which' : 'it sees the whole match, which';
      return `it needs ${inWords(needed)} ${kind}, but ${given} has ${inWords(held).replace(/^no$/, 'none')}`;
    }
  }
  return undefined;
}
