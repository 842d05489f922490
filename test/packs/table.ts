import { describe, expect, test } from 'vitest';
import { labelled, opened, redactor } from '../support/index.js';

const MARKED = /«[^»]*»/g;
const withoutMarks = (text) => text.replace(/[«»]/g, '');

/** A line that is JSON must give the same result as a live object. */
function resultsOf(input) {
  const results = [redactor.text(input)];
  if (input.startsWith('{"')) results.push(JSON.stringify(redactor.value(JSON.parse(input))));
  return results;
}

/** Tests a table with one case on each line. « » mark what the rule must hide, and all else must stay. */
export function rule(id, table, { removes = false } = {}) {
  describe(id, () => {
    test.each(table.trim().split(/\n\s*/))('%s', (line) => {
      for (const result of resultsOf(withoutMarks(line))) {
        // The card beside a value is not what these tables are about.
        const shown = result.replaceAll('411111******1111', '4111111111111111');
        expect(labelled(shown)).toBe(line.replace(MARKED, removes ? `[REDACTED:${id}]` : `<${id}>`));
        if (!removes) expect(opened(shown)).toBe(line);
      }
    });
  });
}
