import { buildSchema, graphql } from 'graphql';
import mongoose from 'mongoose';
import * as yup from 'yup';
import { z } from 'zod';
import { BODY, HARMLESS, OTHER } from './planted.js';

const INPUTS = [BODY, OTHER].map((body) => ({ ...body, ...HARMLESS }));
const fields = (define) => Object.fromEntries(Object.keys(INPUTS[0]).map((name) => [name, define()]));

// Each schema refuses every field: once for its length or its choice, and once for its type.
export const VALIDATORS = {
  Mongoose: {
    kept: [
      'trialing',
      'is shorter than the minimum allowed length',
      'is not a valid enum value',
      'Cast to Boolean failed',
    ],
    async run({ failure }) {
      for (const rule of [
        { type: String, minLength: 40 },
        { type: String, enum: ['none'] },
        { type: String, match: /^$/ },
        { type: Boolean },
      ]) {
        const Customer = new mongoose.Mongoose().model('Customer', new mongoose.Schema(fields(() => rule)));
        for (const input of INPUTS) await failure(() => new Customer(input).validate());
      }
    },
  },

  zod: {
    kept: ['trialing', 'too_small', 'expected string to have >=40 characters', 'expected boolean, received string'],
    async run({ log, failure }) {
      for (const schema of [z.object(fields(() => z.string().min(40))), z.object(fields(z.boolean))]) {
        for (const input of INPUTS) {
          await failure(() => schema.parse(input, { reportInput: true }));
          const { error } = schema.safeParse(input, { reportInput: true });
          log('invalid', { issues: error.issues });
          log('invalid', z.flattenError(error));
          log(z.prettifyError(error));
        }
      }
    },
  },

  yup: {
    kept: ['trialing', 'password must be at least 40 characters', 'must be a `boolean` type'],
    async run({ failure }) {
      for (const schema of [yup.object(fields(() => yup.string().min(40))), yup.object(fields(yup.boolean))]) {
        for (const input of INPUTS) {
          await failure(() => schema.validate(input, { abortEarly: false }));
          await failure(() => schema.validateAt('password', input));
        }
      }
    },
  },

  graphql: {
    kept: ['trialing', '$password: Boolean!', 'password: $password', 'Boolean cannot represent a non boolean value'],
    async run({ log, failure }) {
      const types = Object.keys(INPUTS[0])
        .map((name) => `${name}: Boolean`)
        .join(', ');
      const schema = buildSchema(
        `input Customer { ${types} } type Query { check(input: Customer, password: Boolean): ID }`,
      );
      for (const input of INPUTS) {
        for (const [source, variableValues] of [
          ['query Check($input: Customer!) { check(input: $input) }', { input }],
          ['query Check($input: Customer!) { check(input: $input) }', { input: { ...input, extra: 1 } }],
          ['query Check($password: Boolean!) { check(password: $password) }', { password: input.password }],
          [`{ check(password: ${JSON.stringify(input.password)}) }`],
        ]) {
          log('operation', { query: source, variables: variableValues });
          const { errors } = await graphql({ schema, source, variableValues });
          log('refused', { errors });
          await failure(() => Promise.reject(errors[0]));
        }
      }
    },
  },
};
