// When the readers are worth calling: a text holds a name that may select a value, or a grammar's own sign.
import { isAlphanumeric, isBlank, isDigit, isLetter } from '../../text/characters.js';
import { findByName } from '../find-by-name.js';
import { among, either, isSign, literals, many, one, optional, sequence, spelledOut, words } from '../gate/shapes.js';
import type { Matcher } from '../policy.js';
import { READERS } from '../syntax/index.js';
import { isQuote } from '../syntax/pair.js';
import { WORDS } from '../vocabulary.js';
import type { Selectors } from './selectors.js';
import { Sieve } from './sieve.js';

const isJoiningSign = among('-._');
const COUNTER = many((code) => isDigit(code) || isJoiningSign(code));
const REST_OF_NAME = many((code) => isAlphanumeric(code) || isJoiningSign(code) || code > 127);
const isBeforeName = (code: number): boolean => !isAlphanumeric(code);
const BLANK = one(isBlank);

/** What shows that a word is a name and not prose. A key in quotes may end in any signs. */
const BINDER = either(
  sequence(COUNTER, one(among('=:[](<>*{'))),
  sequence(COUNTER, many(among(')')), BLANK, many(isBlank), one(among('=:<>!{-'))),
  sequence(COUNTER, one(among(')')), many(among(')')), one(among('=<>!'))),
  sequence(
    many((code) => isDigit(code) || (isSign(code) && !isQuote(code) && code !== 92)),
    one(isQuote),
  ),
);

/** What may follow a name and leave its meaning as it is: `_eq`, `__c`. */
const SUFFIX = either(
  sequence(literals(['_']), literals(WORDS.operators)),
  sequence(literals(['__']), literals(WORDS.customFieldSuffixes)),
);

/** A flag, or a tag with attributes, has its sign before the name. */
const FLAG_OR_TAG = sequence(
  either(
    sequence(
      one((code) => !isAlphanumeric(code)),
      literals(['-']),
    ),
    literals(['<']),
  ),
  one(isLetter),
  REST_OF_NAME,
  optional(sequence(literals([':']), REST_OF_NAME)),
  one((code) => code <= 32),
);

/** In a record without quotes, such as `field=pin value=1`, nothing sets the name apart from prose. */
const RECORD_VALUE = sequence(
  one(isBeforeName),
  spelledOut([...WORDS.recordValues, ...WORDS.recordContents]),
  optional(BLANK),
  one(among('=:')),
);

/** Whichever of these is called, all the readers read. */
export function nameMatchers(selectors: Selectors, others: readonly Matcher[]): Matcher[] {
  for (const { labels } of others) if (labels) selectors.hint(labels.names, labels.sign);
  // A selector that asks for no name at all may find something in any text.
  if (selectors.nameless.some(({ under, beside }) => !under && !beside?.names)) {
    return [{ trigger: literals(['']), find: findByName }];
  }
  const { end, whole, anywhere, parent } = selectors.spelled;
  const parents = sequence(words([...parent]), optional(sequence(many(isSign), literals(WORDS.parentEndings))));
  // A word that must be the whole name, such as `id`, may also follow its parent in one.
  const beforeWhole = either(
    one(isBeforeName),
    sequence(
      parents,
      many((code) => isSign(code) || isDigit(code)),
    ),
  );
  const name = either(words([...end]), parents, sequence(beforeWhole, spelledOut([...whole])));
  const sieve = new Sieve(selectors);
  const triggers: Omit<Matcher, 'find'>[] = [
    { trigger: sequence(name, BINDER), confirm: (text, hits) => sieve.passesNames(text, hits) },
    {
      trigger: sequence(words([...anywhere]), REST_OF_NAME, BINDER),
      confirm: (text, hits) => sieve.passesWords(text, hits),
    },
    { trigger: FLAG_OR_TAG, confirm: (text, hits) => hits.some((hit) => sieve.isKnown(text, hit - 1)) },
    {
      trigger: sequence(SUFFIX, BINDER),
      confirm: (text, hits) => hits.some((hit) => sieve.isKnown(text, text.lastIndexOf('_', hit - 2))),
    },
    { trigger: RECORD_VALUE, confirm: (text) => sieve.passesRecords(text) },
    ...READERS.flatMap((reader) =>
      reader.trigger ? [{ trigger: reader.trigger, confirm: reader.confirm ?? reader.isIn }] : [],
    ),
  ];
  return triggers.map((trigger) => ({ ...trigger, find: findByName }));
}
