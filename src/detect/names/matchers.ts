// When the readers are worth calling: a text holds a name that may select a value, or a grammar's own sign.
import { isAlphanumeric, isDigit } from '../../text/characters.js';
import { findByName } from '../find-by-name.js';
import { among, either, isSign, literals, many, one, sequence, words } from '../gate/shapes.js';
import type { Matcher } from '../policy.js';
import { READERS } from '../syntax/index.js';
import type { Selectors } from './selectors.js';
import { isQuote } from '../syntax/pair.js';
import { Sieve } from './sieve.js';

/** A hit is one character past the name and any counter, as in `password_2=`. A key in quotes may end in any signs. */
const NAME_END = either(
  sequence(
    many((code) => isDigit(code) || code === 45 || code === 46 || code === 95),
    one(among('=:[](){<>,;/* \t\r\n')),
  ),
  sequence(
    many((code) => isDigit(code) || (isSign(code) && !isQuote(code) && code !== 92)),
    one(isQuote),
  ),
);

const REST_OF_NAME = many((code) => isAlphanumeric(code) || code === 45 || code === 46 || code === 95 || code > 127);

/** Whichever of these is called, all the readers read. */
export function nameMatchers(selectors: Selectors, others: readonly Matcher[]): Matcher[] {
  for (const { labels } of others) if (labels) selectors.hint(labels.names, labels.sign);
  // A selector that asks for no name at all may find something in any text.
  if (selectors.nameless.some(({ under, beside }) => !under && !beside?.names)) {
    return [{ trigger: literals(['']), find: findByName }];
  }
  const sieve = new Sieve(selectors);
  const triggers: Omit<Matcher, 'find'>[] = [
    {
      trigger: sequence(words([...selectors.spelled.atEnd]), NAME_END),
      confirm: (text, hits) => sieve.passes(text, hits),
    },
    {
      trigger: sequence(words([...selectors.spelled.anywhere]), REST_OF_NAME, NAME_END),
      confirm: (text, hits) => sieve.passesAnywhere(text, hits),
    },
    ...READERS.flatMap((reader) => (reader.trigger ? [{ trigger: reader.trigger, confirm: reader.isIn }] : [])),
  ];
  return triggers.map((trigger) => ({ ...trigger, find: findByName }));
}
