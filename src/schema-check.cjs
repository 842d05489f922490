// Ajv's check of a rule file against the schema. The build writes out the code that Ajv generates here, so that
// no app compiles the schema at start-up, and the workbench's page can forbid `eval`.
const { Ajv } = require('ajv');
const schema = require('../rules/schema.json');

const options = { allErrors: true, verbose: true, allowUnionTypes: true, inlineRefs: false, messages: false };

module.exports = new Ajv({ ...options, meta: false, validateSchema: false, code: { source: true } }).compile(schema);
