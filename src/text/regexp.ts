/** The source of a pattern that matches a text as it is, in JavaScript and in RE2. Node 20 lacks `RegExp.escape`. */
export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
