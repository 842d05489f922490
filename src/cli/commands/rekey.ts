import type { Command } from 'commander';
import type { Passage } from '../../logs/log-reader.js';
import { LogRewriter } from '../../logs/log-rewriter.js';
import { TextStream } from '../../logs/text-stream.js';
import { createDryRun } from '../../redact/dry-run.js';
import { Rekeyer } from '../../reveal/rekey.js';
import { fingerprintsIn } from '../../reveal/search.js';
import { readKeyFile } from '../../tokens/keyring.js';
import { auditFlag, reasonFlag, startAudit, type AuditFlags } from '../audit.js';
import { ClosedTokens } from '../closed-tokens.js';
import { applied, Editor } from '../editor.js';
import { FILES, inPlaceFlag, keyFileFlag, outputFlag, requiredKeyring, type KeyFlags } from '../flags.js';
import { onInterruption } from '../interruption.js';
import type { Input } from '../io/inputs.js';
import { listForRewrite, rewriteAll, type RewriteFlags } from '../io/rewrite.js';
import { Tally } from '../tally.js';
import { example, EXIT_FINDINGS, plural, tell } from '../terminal.js';

interface RekeyFlags extends KeyFlags, RewriteFlags, AuditFlags {
  readonly to: string;
}

async function rekey(files: string[], flags: RekeyFlags): Promise<void> {
  const keyring = requiredKeyring(flags);
  const rekeyer = new Rekeyer(keyring, readKeyFile(flags.to));
  const inputs = listForRewrite(files, flags);
  const audit = startAudit(flags, inputs, keyring, 'rekey', { to: rekeyer.keyId });
  const closed = new ClosedTokens();
  const tally = new Tally<'token' | 'old fingerprint'>(audit);
  if (audit) onInterruption(() => audit.end('stopped', closed.count));
  // No rules are needed, but the reader is: a container's runtime may have split a token.
  const { engine } = createDryRun({ rules: { extends: [] } });
  let hasHashes = false;

  const filterFor = (input: Input): TextStream => {
    const editor = new Editor({ ...input, isTable: false }, closed, (text, _findings, tokens) => {
      hasHashes ||= fingerprintsIn(text).some(({ end }) => text.charAt(end) !== ']');
      return rekeyer.movesIn(text, tokens);
    });
    const rewrite = (passage: Passage): string => {
      editor.finish(passage);
      for (const { label, keepsFingerprint } of editor.editsOf(passage.findings)) {
        tally.add('token', label);
        if (keepsFingerprint) tally.add('old fingerprint');
      }
      return applied(passage.text, passage.findings);
    };
    return new TextStream(new LogRewriter(() => engine, { ...editor.options, rewrite }));
  };
  await rewriteAll(inputs, flags, { filterFor, tally, onDone: () => audit?.end('complete', closed.count) });

  tell(`Moved ${plural(tally.of('token'), 'token')} to key ${rekeyer.keyId}.`);
  if (tally.of('old fingerprint') > 0) {
    tell(
      `warning: ${plural(tally.of('old fingerprint'), 'searchable token')} kept the old fingerprint. ` +
        'Making it anew takes the fingerprint key, or the secret key, on both sides.',
    );
  }
  if (hasHashes)
    tell('warning: hashed values cannot be opened, so they stay. Keep the old fingerprint key to find them.');
  closed.summarise();
  if (closed.count > 0) process.exitCode = EXIT_FINDINGS;
}

export function addRekey(program: Command): void {
  program
    .command('rekey')
    .description('move tokens to another key, without writing a value anywhere')
    .argument('[file...]', FILES)
    .requiredOption('--to <keyfile>', 'the file with the key to move to, secret or public')
    .addOption(keyFileFlag())
    .addOption(outputFlag())
    .addOption(inPlaceFlag())
    .addOption(auditFlag())
    .addOption(reasonFlag())
    .addHelpText('after', example('logveil rekey --key-file old.key --to new.key --in-place logs/'))
    .action(rekey);
}
