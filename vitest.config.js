import { existsSync, readdirSync } from 'node:fs';
import { defaultExclude, defineConfig } from 'vitest/config';

// A folder with a package.json tests against libraries of its own, which `npm test` does without.
const withLibraries = readdirSync(new URL('test', import.meta.url))
  .filter((name) => existsSync(new URL(`test/${name}/package.json`, import.meta.url)))
  .map((name) => `test/${name}/**/*.test.ts`);

const project = (name, include, engine, more = {}) => ({
  test: {
    name,
    include,
    env: { LOGVEIL_REGEX_ENGINE: engine, LOGVEIL_KEY: '', LOGVEIL_KEY_FILE: '', LOGVEIL_RULES: '' },
    testTimeout: 120_000,
    ...more,
  },
});

export default defineConfig({
  test: {
    projects: [
      // In CI, asking for re2 by name makes every test fail if the native module did not load.
      project('re2', ['test/**/*.test.ts'], process.env.CI ? 're2' : '', {
        exclude: [...defaultExclude, 'test/package/**', ...withLibraries],
      }),
      project('re2js', ['test/{detect,packs,rules,properties}/**/*.test.ts'], 're2js'),
      project('libraries', withLibraries, '', { hookTimeout: 120_000 }),
      project('package', ['test/package/*.test.ts'], '', { testTimeout: 1_200_000, hookTimeout: 1_200_000 }),
    ],
  },
});
