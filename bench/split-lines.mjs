// The baseline for the commands: split a file into lines and write them. With a peer's name, each line goes through it.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { PEERS } from './peers.mjs';

const [file, peer] = process.argv.slice(2);
const change = peer ? (await PEERS[peer]()).text : (line) => line;
let rest = '';
for await (const chunk of createReadStream(file, 'utf8')) {
  const lines = (rest + chunk).split('\n');
  rest = lines.pop();
  if (!process.stdout.write(`${lines.map((line) => change(line)).join('\n')}\n`)) await once(process.stdout, 'drain');
}
process.stdout.write(change(rest));
