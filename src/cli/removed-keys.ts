// Says which files lose one of logveil's keys to an in-place scrub, since nothing brings it back.
import type { Finding } from '../detect/policy.js';
import type { Passage } from '../logs/log-reader.js';
import { LogRewriter } from '../logs/log-rewriter.js';
import { TextStream } from '../logs/text-stream.js';
import type { Engine } from '../redact/engine.js';
import { ownKeysIn } from '../redact/own-keys.js';
import { escapeControls } from '../text/characters.js';
import type { Rewriter } from './io/rewrite.js';
import { plural, tell } from './terminal.js';

/** Scrubs one file at a time. */
export function scrubberNamingKeys(engine: Engine): Rewriter {
  const { policy, monitor } = engine;
  let removed = 0;

  function keysIn(text: string, { rule, start, end, inner }: Finding): number {
    if (rule.id === policy.ownKeyRule.id) return 1;
    if (inner) return inner.reduce((count, finding) => count + keysIn(text, finding), 0);
    // A key also goes with a value that another rule drops, masks or replaces.
    return rule.action === 'encrypt' ? 0 : ownKeysIn(text.slice(start, end), policy).length;
  }

  function rewrite({ text, findings }: Passage): string {
    try {
      for (const finding of findings) removed += keysIn(text, finding);
      return engine.rewrite(text, findings);
    } catch (error) {
      return monitor.fail(error);
    }
  }

  return {
    filterFor({ isTable }) {
      removed = 0;
      return new TextStream(new LogRewriter(() => engine, { table: isTable, rewrite }));
    },
    onReplaced({ name }) {
      if (removed === 0) return;
      tell(
        `warning: ${escapeControls(name)}: removed ${plural(removed, 'logveil key')} for good. ` +
          'If others could read the file, change the key.',
      );
    },
  };
}
