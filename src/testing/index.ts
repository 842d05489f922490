/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace, @typescript-eslint/no-unused-vars
   -- this is how the test runners' matchers are extended */
import type {} from 'expect';
import type {} from 'vitest';
import type { LogMatchers } from './matchers.js';

export { captureLogs, type CapturedEvent, type LogCapture } from './capture.js';
export { matchers, type ExpectedEvent, type LeakOptions, type LogMatchers } from './matchers.js';

declare module 'vitest' {
  interface Matchers<T> extends LogMatchers {}
}

declare module 'expect' {
  interface Matchers<R> extends LogMatchers<R> {}
}

declare global {
  namespace jest {
    interface Matchers<R> extends LogMatchers<R> {}
  }
}
