import { defineConfig } from 'vitest/config';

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
      project('re2', ['test/**/*.test.ts'], process.env.CI ? 're2' : '', { exclude: ['test/package/**'] }),
      project('re2js', ['test/{detect,rules,properties}/*.test.ts'], 're2js'),
      project('package', ['test/package/*.test.ts'], '', { testTimeout: 1_200_000, hookTimeout: 1_200_000 }),
    ],
  },
});
