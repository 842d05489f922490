import Fastify from 'fastify';
import pino from 'pino';
import { expect, test } from 'vitest';
import { pinoHooks } from '../../src/adapters/pino.js';
import { CARD, EMAIL, labelled, MASKED, redactor, redactorWith, revealer, SECRET } from '../support/index.js';

test('a Fastify app logs redacted URLs, child bindings and errors', async () => {
  const lines = [];
  const app = Fastify({ logger: { hooks: pinoHooks(redactor), stream: { write: (line) => lines.push(line) } } });
  app.post('/pay', async (request) => {
    request.log.child({ payer: EMAIL }).info({ body: request.body }, 'paying');
    throw new Error(`declined ${CARD}`);
  });
  await app.inject({
    method: 'POST',
    url: `/pay?token=${SECRET}&n=1`,
    payload: { pan: Number(CARD), password: SECRET },
  });
  await app.close();

  const [incoming, paying, failed] = lines.map((line) => JSON.parse(labelled(line)));
  expect(incoming.req.url).toBe('/pay?token=<secret>&n=1');
  expect(paying).toMatchObject({ payer: '<email>', body: { pan: MASKED, password: '<password>' } });
  expect(failed.err.stack).toContain(`declined ${MASKED}`);
  expect(lines.join('')).not.toMatch(new RegExp([CARD, EMAIL, SECRET].join('|')));
  expect(JSON.parse(revealer.text(lines[1])).payer).toBe(EMAIL);
});

test('a line over the limit is still a JSON line with its level', () => {
  const lines = [];
  pino(
    { hooks: pinoHooks(redactorWith({ limits: { stringLength: 20 } })) },
    { write: (line) => lines.push(line) },
  ).warn(CARD);
  expect(lines).toEqual(['{"level":40,"msg":"[REDACTED:string-limit]"}\n']);
});
