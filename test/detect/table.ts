import { expect, test } from 'vitest';
import { opened, redactor } from '../support/index.js';

const REMOVED = /‹(\w+):([^›]*)›/g;

/**
 * Tests a table with one text on each line. « » mark what must become a token, ‹rule:…› what that rule must remove, and
 * all else must stay. ⏎ is a line feed and ␍ a carriage return.
 */
export function texts(table, subject = redactor) {
  test.each(table.trim().split(/\n\s*/))('%s', (row) => {
    const line = row.replaceAll('⏎', '\n').replaceAll('␍', '\r').replaceAll('´', '`');
    const redacted = subject.text(line.replace(/[«»]/g, '').replace(REMOVED, '$2'));
    expect(opened(redacted).replaceAll('411111******1111', '4111111111111111')).toBe(
      line.replace(REMOVED, '[REDACTED:$1]'),
    );
    expect(subject.text(redacted)).toBe(redacted);
  });
}
