// What a key looks like. People paste one where a path or a name belongs, and no message may repeat it.

const PREFIXED = /lv[a-z]k1_[\w-]*/;
// Bare spellings count unless a path goes on after them, as it does after a container's id.
const HEX = /(?<![\da-fA-F])[\da-fA-F]{60,}(?![\w/-]|\.\w)/;
const PADDED = /[\w+/-]{43}=(?![\w+/-])/;
// 43 random characters hold about 17 capitals. A path of that length holds few.
const UNPADDED = /(?<![\w+-])(?=[\w+/-]{43}(?![\w+/-]|\.\w))(?=(?:[a-z\d_+/-]*[A-Z]){5})[\w+/-]{43}/;

const KEY_SHAPED = new RegExp([PREFIXED, HEX, PADDED, UNPADDED].map(({ source }) => source).join('|'), 'g');

/** Whether a text holds something shaped like a key, in any spelling that logveil accepts. */
export const looksLikeKey = (text: string): boolean => text.search(KEY_SHAPED) >= 0;

/** The text with `(a key)` in place of everything that is shaped like one. */
export const hideKeys = (text: string): string => text.replace(KEY_SHAPED, '(a key)');
