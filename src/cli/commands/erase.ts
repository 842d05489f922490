import type { Command } from 'commander';
import { marker } from '../../detect/redacted.js';
import type { Passage } from '../../logs/log-reader.js';
import { LogRewriter } from '../../logs/log-rewriter.js';
import { TextStream } from '../../logs/text-stream.js';
import type { Engine } from '../../redact/engine.js';
import { hiddenBeside } from '../../reveal/erase.js';
import { joined, type Occurrence, type ValueSearch } from '../../reveal/search.js';
import { auditFlag, reasonFlag, startAudit, type AuditFlags } from '../audit.js';
import { ClosedTokens } from '../closed-tokens.js';
import { applied, asFinding, Editor, type Edit } from '../editor.js';
import {
  FILES,
  inPlaceFlag,
  keyFileFlag,
  outputFlag,
  pluginFlag,
  requiredKeyring,
  rulesFlag,
  tableFlag,
  type KeyFlags,
  type RuleFlags,
} from '../flags.js';
import { onInterruption } from '../interruption.js';
import type { Input } from '../io/inputs.js';
import { listForRewrite, rewriteAll, type RewriteFlags } from '../io/rewrite.js';
import { Tally } from '../tally.js';
import { example, EXIT_FINDINGS, plural, tell } from '../terminal.js';
import { startSearch, VALUE } from '../value-search.js';

interface EraseFlags extends KeyFlags, RuleFlags, RewriteFlags, AuditFlags {
  readonly lines?: boolean;
}

interface Job {
  readonly search: ValueSearch;
  readonly engine: Engine;
  readonly lines: boolean;
  readonly closed: ClosedTokens;
  readonly tally: Tally<Occurrence['form']>;
}

const toEdit = (occurrence: Occurrence): Occurrence & Edit => ({ ...occurrence, replacement: marker(occurrence.rule) });

function eraser(input: Input, { search, engine, lines, closed, tally }: Job): TextStream {
  // The first lines of the rows that hold the value. A row may go on over further lines.
  const rows = new Set<number>();
  let rowGoesOn = false;
  const editor = new Editor(input, closed, (text, findings, tokens, line) => {
    const found = search.in(text, findings, tokens);
    if (!lines || found.length === 0) return found.map(toEdit);
    if (input.isTable) rows.add(line);
    return joined([...found, ...hiddenBeside(text, found, false)]).map(toEdit);
  });

  function rewrite(passage: Passage): string {
    let { findings } = passage;
    const takesAll = lines && (rows.delete(passage.line) || rowGoesOn || findings.length > 0);
    rowGoesOn = takesAll && input.isTable && passage.continues === true;
    // A stored line holds more than one text: other cells, or a wrapper's own fields.
    if (takesAll) {
      const others = hiddenBeside(passage.text, findings, true).map((other) => asFinding(toEdit(other)));
      findings = [...findings, ...others].sort((a, b) => a.start - b.start);
    }
    editor.finish(passage, !takesAll);
    for (const { form, label } of editor.editsOf(findings)) tally.add(form, label);
    return applied(passage.text, findings);
  }
  return new TextStream(new LogRewriter(() => engine, { ...editor.options, rewrite }));
}

async function erase(value: string, files: string[], flags: EraseFlags): Promise<void> {
  const keyring = requiredKeyring(flags);
  const inputs = listForRewrite(files, flags);
  const { search, engine } = await startSearch(value, inputs, keyring, flags);
  // The record of an erasure must not be the one place where the person stays.
  const without = (text: string): string => applied(text, search.in(text, [], []).map(toEdit).map(asFinding));
  const audit = startAudit(
    { ...flags, reason: flags.reason && without(flags.reason) },
    inputs.map((input) => ({ ...input, path: input.path && without(input.path) })),
    keyring,
    'erase',
  );
  const closed = new ClosedTokens();
  const tally = new Tally<Occurrence['form']>(audit);
  const erased = (): Record<'tokens' | 'fingerprints' | 'clear', number> => ({
    tokens: tally.of('token'),
    fingerprints: tally.of('fingerprint'),
    clear: tally.of('clear'),
  });
  if (audit) onInterruption(() => audit.end('stopped', closed.count, { erased: erased() }));

  await rewriteAll(inputs, flags, {
    filterFor: (input) => eraser(input, { search, engine, lines: flags.lines ?? false, closed, tally }),
    tally,
    onDone: () => audit?.end('complete', closed.count, { erased: erased() }),
  });
  const { tokens, fingerprints, clear } = erased();
  tell(
    `Erased ${plural(tokens + fingerprints + clear, 'value')}: ${plural(tokens, 'token')}, ` +
      `${plural(fingerprints, 'fingerprint')} and ${clear} in the clear. ` +
      `${plural(closed.count, 'token')} could not be opened${closed.count > 0 ? ', and may hold the value' : ''}.`,
  );
  if (closed.count > 0) process.exitCode = EXIT_FINDINGS;
}

export function addErase(program: Command): void {
  program
    .command('erase')
    .description("replace each token, fingerprint and plain occurrence of a value by its rule's marker, for good")
    .argument('<value>', VALUE)
    .argument('[file...]', FILES)
    .option('--lines', 'also erase every other token and fingerprint on those lines')
    .addOption(keyFileFlag())
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addOption(tableFlag())
    .addOption(outputFlag())
    .addOption(inPlaceFlag())
    .addOption(auditFlag())
    .addOption(reasonFlag())
    .addHelpText('after', example('logveil erase - --lines --in-place logs/ < subject.txt'))
    .action(erase);
}
