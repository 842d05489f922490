import { expect } from 'vitest';
import { LogReader } from '../../src/logs/log-reader.js';
import { LogRewriter } from '../../src/logs/log-rewriter.js';
import { engineSource } from '../../src/redact/redactor.js';
import { labelled, redactor, revealer, TOKEN } from '../support/index.js';

export const rewriter = ({ rules = redactor, ...options } = {}) => new LogRewriter(engineSource(rules), options);

export function scrub(text, { size = text.length, ...options } = {}) {
  const log = rewriter(options);
  let output = '';
  for (let start = 0; start < text.length; start += size) output += log.write(text.slice(start, start + size));
  return output + log.flush();
}

export function passagesOf(text, { rules = redactor, ...options } = {}) {
  const passages = [];
  const reader = new LogReader(engineSource(rules), (passage) => passages.push(passage), options);
  reader.write(text);
  reader.flush();
  return passages;
}

export const findingsIn = (text, options) => passagesOf(text, options).flatMap(({ findings }) => findings);

/** In `marked`, « and » enclose each value that becomes a token. It must hold for any line ends and any chunks. */
export function expectHidden(marked, options = {}, lineEnds = ['\n', '\r\n', '\r']) {
  for (const lineEnd of lineEnds) {
    const expected = marked.replaceAll('\n', lineEnd);
    const text = expected.replace(/[«»]/g, '');
    const scrubbed = scrub(text, options);
    const shape = expected.replace(/«[^»]*»/g, (value) => (options.json && /^«[[{]/.test(value) ? '"•"' : '•'));
    expect(scrubbed.replace(TOKEN, '•')).toBe(shape);
    const revealed = scrubbed.split(lineEnd).map((line) => revealer.text(line));
    expect(revealed.join(lineEnd)).toBe(text);
    expect(findingsIn(scrubbed, options)).toEqual([]);
    for (const size of [1, 7]) expect(labelled(scrub(text, { ...options, size }))).toBe(labelled(scrubbed));
  }
}
