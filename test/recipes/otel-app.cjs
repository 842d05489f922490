// An instrumented app that calls itself and exports over OTLP to a collector of its own, then prints what arrived.
// It is CommonJS, since the instrumentations hook into `require`.
/* eslint-disable @typescript-eslint/no-require-imports */
const { once } = require('node:events');
const { text } = require('node:stream/consumers');
const { OTLPLogExporter } = require('@opentelemetry/exporter-logs-otlp-http');
const { OTLPTraceExporter } = require('@opentelemetry/exporter-trace-otlp-http');
const { logs } = require('@opentelemetry/api-logs');
const { registerInstrumentations } = require('@opentelemetry/instrumentation');
const { HttpInstrumentation } = require('@opentelemetry/instrumentation-http');
const { WinstonInstrumentation } = require('@opentelemetry/instrumentation-winston');
const { BatchLogRecordProcessor, LoggerProvider } = require('@opentelemetry/sdk-logs');
const { BatchSpanProcessor, NodeTracerProvider } = require('@opentelemetry/sdk-trace-node');
const { redact } = require('logveil');
const { redactLogs, redactSpans } = require('logveil/otel');

const { card, email, secret, hasFormat } = JSON.parse(process.argv[2]);
const requestHeaders = ['authorization', 'cookie', 'accept'];
const instrumentations = [
  new HttpInstrumentation({
    ignoreIncomingRequestHook: ({ url }) => url.startsWith('/v1/'),
    headersToSpanAttributes: { client: { requestHeaders }, server: { requestHeaders } },
  }),
  new WinstonInstrumentation(),
];
const http = require('node:http');
const winston = require('winston');

async function listen(handler) {
  const server = http.createServer(handler).listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

async function main() {
  const arrived = {};
  const collector = await listen(async (request, response) => {
    Object.assign(arrived, JSON.parse(await text(request)));
    response.setHeader('connection', 'close').end('{}');
  });
  const tracerProvider = new NodeTracerProvider({
    spanProcessors: [redactSpans(new BatchSpanProcessor(new OTLPTraceExporter({ url: `${collector}/v1/traces` })))],
  });
  const exporter = new OTLPLogExporter({ url: `${collector}/v1/logs` });
  const loggerProvider = new LoggerProvider({ processors: [redactLogs(new BatchLogRecordProcessor({ exporter }))] });
  tracerProvider.register();
  logs.setGlobalLoggerProvider(loggerProvider);
  registerInstrumentations({ instrumentations });

  const logger = winston.createLogger(hasFormat ? { format: redact() } : {});
  const shop = await listen((_, response) => {
    logger.error(`declined ${card}`, { password: secret, order: 7, error: new Error(`no mailbox ${email}`) });
    response.end();
  });
  const headers = { authorization: `Bearer ${secret}`, cookie: `sid=${secret}`, accept: 'text/plain' };
  const url = `${shop}/cards/${card}?email=${encodeURIComponent(email)}&page=2`;
  const [response] = await once(http.get(url, { headers, agent: false }), 'response');
  await once(response.resume(), 'close');

  await Promise.all([tracerProvider.shutdown(), loggerProvider.shutdown()]);
  console.log(JSON.stringify(arrived));
}
main();
