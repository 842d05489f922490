// Real libraries handle planted values and log them. What they wrote is compared with and without logveil.
import { createRedactor } from 'logveil';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { folder, KEY, labelled, lacks, opened } from '../support/index.js';
import { recording } from './loggers.js';
import { BODY, OTHER, PLANTED } from './planted.js';
import { REDIS } from './redis.js';
import { SQL, startPostgres } from './sql.js';
import { VALIDATORS } from './validators.js';

const IRREVERSIBLE = [BODY, OTHER].flatMap((body) => [body.card_number, body.cvv]);
// In a list without names, harmless values are hidden with the rest. Planted ones are still looked for.
const WITHOUT_NAMES = [
  /Failing row contains .*?null\)/g,
  // Drizzle joins its parameters with commas, although OTHER's password holds one. pino appends the error's cause
  // to the last of them, from which it cannot be told.
  /params: \S*Lark.*?(?:team-annual(?!,)|trialing,(?!team))(?:: (?:\\"|[^"])*)?/g,
];

// A number counts as a whole word, and not as a position in a stack frame.
const holds = (text, value) =>
  /^\d+$/.test(value) ? new RegExp(`(?<!\\w|js:|\\d:)${value}\\b`).test(text) : text.includes(value);
const count = (text, part) => text.split(part).length - 1;

function check({ outputs }, kept) {
  for (const { name, raw, redacted } of outputs) {
    expect(redacted, name).toHaveLength(raw.length);
    const written = raw.join('\n');
    expect(written).toContain(BODY.password);
    expect(
      kept.filter((part) => !written.includes(part)),
      'never written',
    ).toEqual([]);

    raw.forEach((before, index) => {
      const [after, revealed] = [labelled(redacted[index]), opened(redacted[index])];
      const named = WITHOUT_NAMES.reduce((text, list) => text.replace(list, ''), before);
      expect(
        {
          leaked: PLANTED.filter((value) => holds(after, value)),
          inTokens: IRREVERSIBLE.filter((value) => holds(revealed, value)),
          changed: kept.filter((part) => count(after, part) < count(named, part)),
        },
        `${name}: ${after}`,
      ).toEqual({ leaked: [], inTokens: [], changed: [] });
      if (name !== 'winston simple') expect(() => JSON.parse(redacted[index])).not.toThrow();
    });
  }
}

const unforeseen = (log) => Object.values(BODY).forEach((value) => log(`shelved "${value}" until Tuesday`));

let postgres;
beforeAll(async () => void (postgres = await startPostgres()));
beforeEach(() => postgres.empty());
afterAll(() => postgres.stop());

describe.each(Object.entries({ ...SQL, ...REDIS, ...VALIDATORS }))('%s', (name, { run, kept }) => {
  const it = test.skipIf(name in REDIS && lacks('redis-server'));

  it('leaks no planted value and keeps the harmless ones', async () => {
    const logs = recording(createRedactor({ key: KEY }));
    await run(logs, folder());
    check(logs, kept);
  });

  it('does so in a scope, also in a wording that no reader knows', async () => {
    const redactor = createRedactor({ key: KEY });
    const logs = recording(redactor);
    await redactor.scope(async () => {
      redactor.remember([BODY, OTHER]);
      await run(logs, folder());
      unforeseen(logs.log);
    });
    check(logs, [...kept, 'until Tuesday']);
  });
});

test('the rules alone do not know that wording', () => {
  const { outputs, log } = recording(createRedactor({ key: KEY }));
  unforeseen(log);
  for (const { redacted } of outputs) expect(redacted.join()).toContain(BODY.password);
});
