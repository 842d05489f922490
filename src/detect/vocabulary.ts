// The engine holds no words of its own. Those of a log's grammar are data too.
export { default as WORDS } from '../../rules/vocabulary/words.json';

/** The source of a pattern that matches one of some plain words. */
export const anyOf = (words: readonly string[]): string => `(?:${words.join('|')})`;
