// Other redactors as winston transforms, with their own rules where they have any. Each is loaded only when asked for.
const PATTERNS = async () => {
  const logtape = await import('@logtape/redaction');
  return [
    logtape.CREDIT_CARD_NUMBER_PATTERN,
    logtape.EMAIL_ADDRESS_PATTERN,
    logtape.JWT_PATTERN,
    logtape.US_SSN_PATTERN,
  ];
};

const mapStrings = (value, change) => {
  if (typeof value === 'string') return change(value);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, mapStrings(inner, change)]));
};

/** Each gives `event`, and `text` if it looks inside strings. */
export const PEERS = {
  '@logtape/redaction': async () => {
    const { redactByField, redactByPattern } = await import('@logtape/redaction');
    const text = redactByPattern((line) => line, await PATTERNS());
    let result;
    const sink = redactByField((record) => (result = record.properties));
    const event = (properties) => {
      sink({ category: [], level: 'info', message: [''], rawMessage: '', timestamp: 0, properties });
      return mapStrings(result, text);
    };
    return { text, event };
  },
  '@redactpii/node': async () => {
    const redactor = new (await import('@redactpii/node')).Redactor();
    return { text: (line) => redactor.redact(line), event: (info) => redactor.redactObject(info) };
  },
  'deep-redact': async () => {
    const stringTests = (await PATTERNS()).map(({ pattern }) => ({
      pattern,
      replacer: (value) => value.replace(pattern, '[REDACTED]'),
    }));
    const redactor = new (await import('@hackylabs/deep-redact')).DeepRedact({
      blacklistedKeys: ['password', 'email', 'authorization', 'cookie'],
      stringTests,
      serialise: false,
    });
    return { text: (line) => redactor.redact({ line }).line, event: (info) => redactor.redact(info) };
  },
  '@pinojs/redact (paths only)': async () => {
    const paths = ['*.password', '*.email', 'req.headers.authorization', 'req.headers.cookie'];
    return { event: (await import('@pinojs/redact')).default({ paths, serialize: false }) };
  },
};
