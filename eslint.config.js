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
  LAYERS.slice(1).map((folders, index) => ({
    files: folders.map((folder) => `src/${folder}/**`),
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: LAYERS.slice(0, index + 1)
            .flat()
            .map((above) => `../**/${above}/*`),
        },
      ],
    },
  })),
);
