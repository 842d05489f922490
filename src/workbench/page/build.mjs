// Builds the workbench as one HTML file. `logveil workbench` only adds the rule file to it.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { build } from 'rolldown';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

/** The folders of the packages that have code in a chunk. */
const packagesIn = ({ modules }) =>
  Object.entries(modules).flatMap(
    ([id, { renderedLength }]) =>
      (renderedLength > 0 && /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0]) || [],
  );

/** The licence of each package that has code in these chunks. */
export function noticesFor(chunks) {
  const notices = [...new Set(chunks.flatMap(packagesIn))].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} has no licence file, so it cannot be bundled.`);
    return `# ${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`;
  });
  return notices.join('\n');
}

async function script(entry, plugins) {
  const { output } = await build({
    input: `src/workbench/page/${entry}`,
    platform: 'browser',
    plugins,
    resolve: { mainFields: ['module', 'main'], conditionNames: ['import', 'default'] },
    // Only the page's own files do anything by being imported.
    treeshake: { moduleSideEffects: [{ test: /^(?!.*[/\\]workbench[/\\]page[/\\])/, sideEffects: false }] },
    transform: { target: 'es2023', define: { 'process.env.LOGVEIL_REGEX_ENGINE': '"re2js"' } },
    external: [/^node:/, 'winston', /copies\//],
    write: false,
    output: { format: 'iife', minify: true, comments: false },
  });
  const [chunk] = output;
  if (chunk.imports.length > 0) throw new Error(`The workbench cannot import ${chunk.imports.join(', ')}.`);
  // Either would change where the browser takes the script to end.
  return { ...chunk, modules: chunk.modules, code: chunk.code.replace(/<(?=\/script|!--)/gi, '\\x3c') };
}

export async function buildPage(plugins) {
  const [engine, page] = await Promise.all(['worker.ts', 'main.ts'].map((entry) => script(entry, plugins)));
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(page.code).digest('base64')}'`,
    // The worker is made from text in the page, and is bound by this policy too.
    'worker-src blob:',
    // CodeMirror writes its own styles. With no source for images or fonts, a style can fetch nothing.
    "style-src 'unsafe-inline'",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const licences = `# logveil\n\n${readFileSync('LICENSE', 'utf8')}\n${noticesFor([engine, page])}`;
  const parts = {
    policy: policy.join('; '),
    style: `<style>\n${read('style.css')}</style>`,
    scripts: `<script id="engine" type="text/plain">${engine.code}</script>\n<script>${page.code}</script>`,
    licences: `<script id="licences" type="text/plain">\n${licences}</script>`,
  };
  return read('index.html').replace(/(?:<!--)?\{\{(\w+)\}\}(?:-->)?/g, (slot, name) => parts[name] ?? slot);
}
