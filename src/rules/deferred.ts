// Large dependencies load on first use: ajv alone takes longer to load than all the rest.
// The build keeps this file CommonJS in both module formats, because only `require` loads synchronously.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Ajv from 'ajv';
import type * as Re2js from 're2js';

export const loadAjv = (): typeof Ajv => require('ajv') as typeof Ajv;

export const loadRe2js = (): typeof Re2js => require('re2js') as typeof Re2js;

export type NativeRe2 = new (source: string, flags: string) => RegExp;

export function loadNativeRe2(): NativeRe2 | undefined {
  try {
    // A name that bundlers cannot follow, since they cannot pack a native module.
    return require(['re', '2'].join('')) as NativeRe2;
  } catch {
    return undefined;
  }
}
