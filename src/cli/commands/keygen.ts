import type { Command } from 'commander';
import { generateKey } from '../../tokens/key-text.js';
import { createFile } from '../io/output.js';
import { example, print, tell } from '../terminal.js';

export function addKeygen(program: Command): void {
  program
    .command('keygen')
    .description('print a new secret key')
    .option('--out <file>', 'write it to a new file with mode 0600 instead')
    .addHelpText('after', example('logveil keygen --out logveil.key'))
    .action(({ out }: { out?: string }) => {
      if (out === undefined) return print(generateKey());
      createFile(out, `${generateKey()}\n`, 0o600);
      tell(`Wrote a new key to ${out}. Keep a copy: without it, its tokens cannot be opened.`);
    });
}
