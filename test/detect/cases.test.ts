// fixtures/cases.jsonl is model-labelled: each input with what must be gone from it and what must be kept.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { redactor, TOKEN } from '../support/index.js';

const cases = readFileSync('test/fixtures/cases.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const flatten = (value) =>
  value && typeof value === 'object'
    ? Object.entries(value)
        .map(([key, inner]) => `${key}\n${flatten(inner)}`)
        .join('\n')
    : String(value);

test.each(cases)('$id, as a live value and as a JSON line', ({ input, gone = [], kept = [], same }) => {
  const event = typeof input === 'string' ? { message: input } : input;
  for (const result of [redactor.value(event), JSON.parse(redactor.text(JSON.stringify(event)))]) {
    const visible = flatten(result).replace(TOKEN, 'ENC[]');
    expect(gone.filter((text) => visible.includes(text))).toEqual([]);
    expect(kept.filter((text) => !visible.includes(text))).toEqual([]);
    if (same) expect(result).toEqual(event);
  }
});
