// Builds dist/esm and dist/cjs, each with its declarations, and the workbench's page.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { build } from 'rolldown';
import schemaCheck from './src/schema-check.cjs';
import { buildPage, noticesFor } from './src/workbench/page/build.mjs';

const entries = {
  index: 'src/index.ts',
  pino: 'src/adapters/pino.ts',
  recorder: 'src/adapters/winston/recorder.ts',
  otel: 'src/adapters/otel.ts',
  register: 'src/adapters/register/index.ts',
  testing: 'src/testing/index.ts',
};
const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...dependencies, ...peerDependencies });

const checkCode = standaloneCode(new Ajv({ code: { source: true } }), schemaCheck);
const precompiled = { name: 'precompiled', load: { filter: { id: /schema-check\.cjs$/ }, handler: () => checkCode } };

/** Bundles one entry into one file. `moved` says which imports stay imports, and of what. */
function bundle(input, file, format, moved = {}) {
  const resolveId = (source, importer) => {
    const name = Object.keys(moved).find((ending) => source.endsWith(ending));
    if (name) return { id: moved[name], external: true };
    return importer && packages.some((known) => source.startsWith(known)) ? { id: source, external: true } : null;
  };
  return build({
    input,
    platform: 'node',
    resolve: { mainFields: ['module', 'main'] },
    plugins: [{ name: 'externals', resolveId }, precompiled],
    optimization: { inlineConst: { mode: 'all' } },
    output: { file: `dist/${file}`, format, strict: true, comments: { legal: true, annotation: false, jsdoc: false } },
  });
}

const deferred = { '/deferred.js': '../deferred.cjs' };
rmSync('dist', { recursive: true, force: true });
await Promise.all([
  ...Object.entries(entries).flatMap(([name, input]) =>
    ['esm', 'cjs'].map((format) => bundle(input, `${format}/${name}.js`, format, deferred)),
  ),
  bundle('src/cli/main.ts', 'esm/cli.js', 'esm', deferred),
  bundle('src/deferred.ts', 'deferred.cjs', 'cjs', {
    'jsonc-parser': './copies/jsonc.cjs',
    'schema-check.cjs': './schema-check.cjs',
    'aes.cjs': './copies/aes.cjs',
  }),
  bundle('src/schema-check.cjs', 'schema-check.cjs', 'cjs'),
]);
const copies = await Promise.all([
  // An ES module only, which `require` cannot load under Jest. Elsewhere the installed package serves.
  bundle('node_modules/@noble/ciphers/aes.js', 'copies/aes.cjs', 'cjs'),
  // Its UMD build fails once an app bundles it ("Cannot find module './impl/format'"), and Node cannot load its ES build.
  bundle('node_modules/jsonc-parser/lib/esm/main.js', 'copies/jsonc.cjs', 'cjs'),
]);
const notices = noticesFor(copies.map(({ output }) => output[0]));
writeFileSync('dist/copies/NOTICE', `The build holds copies of these packages.\n\n${notices}`);
writeFileSync('dist/workbench.html', await buildPage([precompiled]));
chmodSync('dist/esm/cli.js', 0o755);

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(
  process.execPath,
  [tsc, '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'],
  { stdio: 'inherit' },
);
for (const format of ['esm', 'cjs'])
  cpSync('dist/types/src', `dist/${format}/types`, {
    recursive: true,
    filter: (path) => !/(?:cli|workbench)$/.test(path),
  });
rmSync('dist/types', { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
