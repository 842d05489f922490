// Dependencies load on first use: together they take longer to load than all of logveil.
// The build keeps this file CommonJS in both module formats, because only `require` loads synchronously.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Aes from '@noble/ciphers/aes.js';
import type * as Ajv from 'ajv';
import type * as Jsonc from 'jsonc-parser';
import type * as Luhn from 'luhn';
import type * as Re2js from 're2js';

/* @__NO_SIDE_EFFECTS__ */
function once<T>(load: () => T): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= load());
}

export const loadSchemaCheck = once(() => require('./schema-check.cjs') as Ajv.ValidateFunction);
export const loadJsonc = once(() => require('jsonc-parser') as typeof Jsonc);
export const loadLuhn = once(() => require('luhn') as typeof Luhn);
export const loadRe2js = once(() => require('re2js') as typeof Re2js);

export const loadGcm = once(() => {
  try {
    return (require('@noble/ciphers/aes.js') as typeof Aes).gcm;
  } catch {
    // The package is an ES module. Where `require` cannot load one, as under Jest, the build's copy serves.
    return (require('./copies/aes.cjs') as typeof Aes).gcm;
  }
});

export type NativeRe2 = new (source: string, flags: string) => RegExp;

export const loadNativeRe2 = once((): NativeRe2 | false => {
  try {
    // A name that bundlers cannot follow, since they cannot pack a native module.
    return require(['re', '2'].join('')) as NativeRe2;
  } catch {
    return false;
  }
});

/** False where winston is not installed. */
export const loadWinston = once((): unknown => {
  try {
    return require('winston') as unknown;
  } catch {
    return false;
  }
});
