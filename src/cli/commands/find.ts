import type { Command } from 'commander';
import { LogReader, type Passage } from '../../logs/log-reader.js';
import { TextStream } from '../../logs/text-stream.js';
import type { Occurrence } from '../../reveal/search.js';
import { encodeUtf8 } from '../../text/bytes.js';
import { ClosedTokens } from '../closed-tokens.js';
import { Editor, type Edit } from '../editor.js';
import {
  FILES,
  keyFileFlag,
  pluginFlag,
  requiredKeyring,
  rulesFlag,
  tableFlag,
  type KeyFlags,
  type RuleFlags,
  type TableFlags,
} from '../flags.js';
import { filterAll } from '../io/filter-all.js';
import { listInputs, type Input } from '../io/inputs.js';
import { writeOutput } from '../io/output.js';
import { example, EXIT_FINDINGS, plural, tell } from '../terminal.js';
import { startSearch, VALUE } from '../value-search.js';

async function find(value: string, files: string[], flags: KeyFlags & RuleFlags & TableFlags): Promise<void> {
  const keyring = requiredKeyring(flags);
  const inputs = listInputs(files, flags);
  const { search, engine } = await startSearch(value, inputs, keyring, flags);
  const closed = new ClosedTokens();
  let [found, inTheClear] = [false, 0];

  const filterFor = (input: Input): TextStream => {
    const editor = new Editor<Occurrence & Edit>(input, closed, (text, findings, tokens) =>
      search.in(text, findings, tokens).map((occurrence) => ({ ...occurrence, replacement: '' })),
    );
    const onPassage = (passage: Passage): void => {
      editor.finish(passage);
      if (passage.findings.length === 0) return;
      found = true;
      inTheClear += editor.editsOf(passage.findings).filter(({ form }) => form === 'clear').length;
      stream.push(encodeUtf8(`${passage.text}\n`));
    };
    const stream = new TextStream(new LogReader(() => engine, onPassage, editor.options));
    return stream;
  };
  await writeOutput(undefined, filterAll(inputs, filterFor, true));
  if (inTheClear > 0) tell(`warning: the value stands in the clear in ${plural(inTheClear, 'place')}.`);
  closed.summarise();
  if (!found) process.exitCode = EXIT_FINDINGS;
}

export function addFind(program: Command): void {
  program
    .command('find')
    .description('print the lines, as they are stored, that hold a value, hidden or not; exit 1 if there is none')
    .argument('<value>', VALUE)
    .argument('[file...]', FILES)
    .addOption(keyFileFlag())
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addOption(tableFlag())
    .addHelpText('after', example('logveil find ida@example.com logs/', 'logveil find - logs/ < subject.txt'))
    .action(find);
}
