import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports run one way, from the edges to the core.
const LAYERS = [
  ['cli', 'testing', 'workbench'],
  ['adapters'],
  ['logs'],
  ['redact', 'reveal'],
  ['rules'],
  ['detect'],
  ['tokens'],
  ['text'],
];

// What the workbench runs in a browser: detection, rule checking, and the way from findings to text.
const PORTABLE = {
  files: [
    'src/{detect,rules,text,logs,workbench}/**/*.ts',
    'src/errors.ts',
    'src/tokens/{wire,portable,key-shape}.ts',
    'src/redact/{actions,engine,keyless,monitor,near-misses,options,plug-ins,rewrite}.ts',
  ],
  ignores: ['src/rules/{load,watch}.ts', 'src/text/bytes.ts', 'src/logs/*-stream.ts'],
};
const IN_BROWSER = 'This file also runs in the workbench, where there is no Node.';

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    ...PORTABLE,
    rules: {
      // A rule of its own, since the layers below set `no-restricted-imports`.
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          paths: builtinModules.map((name) => ({ name, message: IN_BROWSER })),
          patterns: [
            { group: ['node:*'], message: IN_BROWSER },
            { regex: '/(?:load|watch|bytes|\\w+-stream)\\.js$', message: IN_BROWSER, allowTypeImports: true },
          ],
        },
      ],
      'no-restricted-globals': ['error', ...['Buffer', 'require'].map((name) => ({ name, message: IN_BROWSER }))],
      'no-restricted-properties': ['error', { object: 'process', property: 'getBuiltinModule', message: IN_BROWSER }],
    },
  },
  LAYERS.slice(1).map((folders, index) => {
    const above = LAYERS.slice(0, index + 1).flat();
    // Code only: the data in the top-level rules/ is open to all.
    const patterns = [{ regex: `^(?:\\.\\./)+(?:${above.join('|')})/.*\\.js$`, message: 'That is a higher layer.' }];
    return {
      files: folders.map((folder) => `src/${folder}/**`),
      rules: { 'no-restricted-imports': ['error', { patterns }] },
    };
  }),
);
