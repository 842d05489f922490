// Builds dist/esm and dist/cjs, each with its declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const entries = {
  index: 'src/index.ts',
  pino: 'src/adapters/pino.ts',
  recorder: 'src/adapters/recorder.ts',
  testing: 'src/testing/index.ts',
};
const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const external = Object.keys({ ...dependencies, ...peerDependencies });

// Both formats share one CommonJS file that loads the large dependencies on first use.
const deferred = {
  name: 'deferred',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/deferred\.js$/ }, () => ({ path: '../deferred.cjs', external: true })),
};
const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({ ...common, entryPoints: ['src/rules/deferred.ts'], format: 'cjs', outfile: 'dist/deferred.cjs', external }),
  build({
    ...common,
    entryPoints: { ...entries, cli: 'src/cli/main.ts' },
    format: 'esm',
    outdir: 'dist/esm',
    splitting: true,
    external,
    plugins: [deferred],
  }),
  // @noble/ciphers is an ES module only, which `require` cannot load everywhere, so this format holds a copy.
  build({
    ...common,
    entryPoints: entries,
    format: 'cjs',
    outdir: 'dist/cjs',
    external: external.filter((name) => name !== '@noble/ciphers'),
    plugins: [deferred],
  }),
]);
chmodSync('dist/esm/cli.js', 0o755);

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(
  process.execPath,
  [tsc, '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'],
  { stdio: 'inherit' },
);
for (const format of ['esm', 'cjs'])
  cpSync('dist/types/src', `dist/${format}/types`, { recursive: true, filter: (path) => !path.endsWith('cli') });
rmSync('dist/types', { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

const licence = (path) => readFileSync(`node_modules/${path}`, 'utf8');
writeFileSync(
  'dist/NOTICE',
  `The build holds copies of these packages.\n\n# @noble/ciphers\n\n${licence('@noble/ciphers/LICENSE')}\n\n# jsonc-parser\n\n${licence('jsonc-parser/LICENSE.md')}`,
);
