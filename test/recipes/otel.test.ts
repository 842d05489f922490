import { execFileSync } from 'node:child_process';
import { inspect } from 'node:util';
import { ROOT_CONTEXT, SpanStatusCode, trace } from '@opentelemetry/api';
import { InMemoryLogRecordExporter, LoggerProvider, SimpleLogRecordProcessor } from '@opentelemetry/sdk-logs';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { describe, expect, test } from 'vitest';
import { redactLogs, redactSpans } from '../../src/adapters/otel.js';
import { CARD, EMAIL, envWith, labelled, MASKED, redactor, redactorWith, SECRET } from '../support/index.js';

const shown = (value) => JSON.parse(labelled(JSON.stringify(value)));
const RAW = new RegExp(`${CARD}|ida\\.frost|${SECRET}`);

/** The span as an exporter behind `redactSpans` gets it, and as one beside it does. */
function spanAfter(work, options = redactor, settings = {}) {
  const [behind, beside] = [new InMemorySpanExporter(), new InMemorySpanExporter()];
  const spanProcessors = [redactSpans(new SimpleSpanProcessor(behind), options), new SimpleSpanProcessor(beside)];
  const span = new NodeTracerProvider({ spanProcessors, ...settings }).getTracer('test').startSpan('work');
  work(span);
  span.end();
  return [behind.getFinishedSpans()[0], beside.getFinishedSpans()[0]];
}

function recordAfter(record, options = redactor, around = (processor) => processor) {
  const exporter = new InMemoryLogRecordExporter();
  const processors = [around(redactLogs(new SimpleLogRecordProcessor({ exporter }), options))];
  new LoggerProvider({ processors }).getLogger('test').emit(record);
  return exporter.getFinishedLogRecords();
}

describe('spans', () => {
  test.each([
    ['url.full', `https://shop.example/pay?password=${SECRET}&a=1`, 'https://shop.example/pay?password=<password>&a=1'],
    ['db.query.text', `SELECT 1 WHERE email = '${EMAIL}'`, "SELECT 1 WHERE email = '<email>'"],
    ['user.password', SECRET, '<password>'],
    ['cards', [CARD, 'none'], [MASKED, 'none']],
    ['card', Number(CARD), MASKED],
    ['http.response.status_code', 200, 200],
    ['span_id', `card ${CARD}`, `card ${MASKED}`],
  ])('the attribute %s', (name, value, expected) => {
    const [span] = spanAfter((span) => span.setAttribute(name, value));
    expect(shown(span.attributes)).toEqual({ [name]: expected });
  });

  test('the name, status, events, exceptions and links are redacted, and the original is left as it is', () => {
    const [span, original] = spanAfter((span) => {
      span.updateName(`GET /users/${EMAIL}`);
      span.setStatus({ code: SpanStatusCode.ERROR, message: `declined ${CARD}` });
      span.addEvent(`mailed ${EMAIL}`, { password: SECRET });
      span.recordException(new Error(`bad card ${CARD}`));
      span.addLink({ context: span.spanContext(), attributes: { to: EMAIL } });
    });
    const { name, status, events, links } = span;
    expect(shown({ name, status, events, links })).toMatchObject({
      name: 'GET /users/<email>',
      status: { code: SpanStatusCode.ERROR, message: `declined ${MASKED}` },
      events: [
        { name: 'mailed <email>', attributes: { password: '<password>' }, time: original.events[0].time },
        { name: 'exception', attributes: { 'exception.message': `bad card ${MASKED}` } },
      ],
      links: [{ attributes: { to: '<email>' } }],
    });
    expect(inspect(span, { depth: 4 })).not.toMatch(RAW);
    expect([span.duration, span.ended, span.resource]).toEqual([original.duration, true, original.resource]);
    expect([original.name, original.events[0].attributes]).toEqual([`GET /users/${EMAIL}`, { password: SECRET }]);
  });

  test('a value that an attribute names is hidden in the rest of the span', () => {
    const [span] = spanAfter((span) => span.setAttribute('password', SECRET).addEvent(`tried ${SECRET}`));
    expect(labelled(span.events[0].name)).toBe('tried <password>');
  });

  test('ids that pass for card numbers stay', () => {
    const ids = { traceId: CARD + CARD, spanId: CARD };
    const attributes = { span_id: CARD, 'http.request.header.traceparent': [`00-${ids.traceId}-${CARD}-01`] };
    const idGenerator = { generateTraceId: () => ids.traceId, generateSpanId: () => ids.spanId };
    const [span] = spanAfter(
      (span) => span.setAttributes({ ...attributes, card: CARD }).addLink({ context: span.spanContext() }),
      redactor,
      { idGenerator },
    );
    expect([span.spanContext(), span.links[0].context]).toMatchObject([ids, ids]);
    expect(span.attributes).toEqual({ ...attributes, card: MASKED });
  });

  test("a rule's paths and drop apply to attributes", () => {
    const rules = { rules: [{ id: 'notes', paths: ['patient.notes'], action: 'drop' }] };
    const [span] = spanAfter(
      (span) => span.setAttributes({ 'patient.notes': 'a', notes: 'b' }),
      redactorWith({ rules }),
    );
    expect(span.attributes).toEqual({ notes: 'b' });
  });

  test('what the wrapped processor adds is redacted too, and its own methods work', async () => {
    class Enricher {
      #ended = [];
      onStart = (span) => span.setAttribute('start', CARD);
      onEnding = (span) => span.setAttribute('ending', CARD);
      onEnd(span) {
        this.#ended.push(span.attributes);
      }
      async forceFlush() {
        return this.#ended;
      }
    }
    const processor = redactSpans(Object.freeze(new Enricher()), redactor);
    new NodeTracerProvider({ spanProcessors: [processor] }).getTracer('test').startSpan('work').end();
    expect(await processor.forceFlush()).toEqual([{ start: MASKED, ending: MASKED }]);
  });
});

describe('log records', () => {
  test.each([
    [`paid with ${CARD}`, `paid with ${MASKED}`],
    [`{"password":"${SECRET}"}`, '{"password":"<password>"}'],
    [{ user: { password: SECRET, id: 7 } }, { user: { password: '<password>', id: 7 } }],
    [42, 42],
    [null, null],
  ])('the body %#', (body, expected) => {
    const before = structuredClone(body);
    expect(shown(recordAfter({ body })[0].body)).toEqual(expected);
    expect(body).toEqual(before);
  });

  test('attributes, the event name and the exception are redacted, and the ids and severity stay', () => {
    const ids = { traceId: CARD + CARD, spanId: CARD, traceFlags: 1 };
    const [record] = recordAfter({
      body: EMAIL,
      eventName: `paid ${CARD}`,
      severityNumber: 17,
      attributes: { user: { password: SECRET } },
      exception: new Error(`no mailbox ${EMAIL}`),
      context: trace.setSpanContext(ROOT_CONTEXT, ids),
    });
    expect(record).toMatchObject({ eventName: `paid ${MASKED}`, severityNumber: 17, spanContext: ids });
    expect(shown(record.attributes)).toMatchObject({
      user: { password: '<password>' },
      'exception.message': 'no mailbox <email>',
    });
    expect(inspect(record, { depth: 4 })).not.toMatch(new RegExp(`ida\\.frost|${SECRET}`));
  });

  test('a record that is passed on after it was emitted is redacted as well', async () => {
    const late = (processor) => ({ onEmit: (record) => queueMicrotask(() => processor.onEmit(record)) });
    const records = recordAfter({ body: CARD }, redactor, late);
    await Promise.resolve();
    expect(records.map(({ body }) => body)).toEqual([MASKED]);
  });

  test('a record that cannot be read is passed on as a marker, with its severity', () => {
    const spoil = (processor) => ({
      onEmit(record) {
        Object.defineProperty(record.attributes, 'bad', { enumerable: true, get: () => JSON.parse('') });
        processor.onEmit(record);
      },
    });
    const [{ body, attributes, severityNumber }] = recordAfter({ body: CARD, severityNumber: 17 }, redactor, spoil);
    expect([body, attributes, severityNumber]).toEqual(['[REDACTED:error]', {}, 17]);
  });
});

test.each([
  [redactLogs, new InMemoryLogRecordExporter(), 'a processor with onEmit'],
  [redactSpans, undefined, 'a processor with onEnd'],
])('what is no processor is refused at start-up (%#)', (wrap, processor, message) => {
  expect(() => wrap(processor, redactor)).toThrow(message);
});

test.each([false, true])('HTTP and winston instrumentations export nothing raw (redact() on: %s)', (hasFormat) => {
  const values = JSON.stringify({ card: CARD, email: EMAIL, secret: SECRET, hasFormat });
  const output = execFileSync(process.execPath, ['test/recipes/otel-app.cjs', values], {
    env: envWith(),
    encoding: 'utf8',
  });
  expect(output).not.toMatch(RAW);

  const { resourceSpans, resourceLogs } = JSON.parse(labelled(output));
  const attributesOf = ({ attributes }) => Object.fromEntries(attributes.map(({ key, value }) => [key, value]));
  const [server, client] = resourceSpans[0].scopeSpans[0].spans.toSorted((a, b) => a.kind - b.kind);
  const [record] = resourceLogs[0].scopeLogs[0].logRecords;
  expect(attributesOf(client)['url.full'].stringValue).toContain(`/cards/${MASKED}?email=<email>&page=2`);
  expect(attributesOf(server)).toMatchObject({
    'url.query': { stringValue: 'email=<email>&page=2' },
    'http.request.header.accept': { arrayValue: { values: [{ stringValue: 'text/plain' }] } },
    'http.request.header.authorization': expect.anything(),
    'http.request.header.cookie': expect.anything(),
  });
  expect(server).toMatchObject({ traceId: client.traceId, parentSpanId: client.spanId });
  expect(record).toMatchObject({ traceId: server.traceId, spanId: server.spanId });
  expect(record.body.stringValue).toContain(`declined ${MASKED}`);
  expect(attributesOf(record)).toMatchObject({ password: { stringValue: '<password>' }, order: { intValue: 7 } });
});
