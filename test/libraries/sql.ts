import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { and, DefaultLogger, eq, inArray } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { pgTable, text } from 'drizzle-orm/pg-core';
import knex from 'knex';
import pg from 'pg';
import { DataTypes, Op, Sequelize } from 'sequelize';
import { AdvancedConsoleLogger, DataSource, EntitySchema, In } from 'typeorm';
import { BODY, HARMLESS, OTHER } from './planted.js';

const ROW = { ...BODY, ...HARMLESS };
const SECOND = { ...OTHER, ...HARMLESS };
const NAMES = Object.keys(ROW);
const columns = (define) => Object.fromEntries(NAMES.map((name) => [name, define(name)]));

// Each library stores ROW, and then the database refuses these.
const REFUSED = [
  { ...SECOND, email: BODY.email },
  { ...SECOND, plan: null },
];
const { email, password, ssn } = BODY;
const PHONES = [BODY.phone, OTHER.phone];
const CHANGE = { password: OTHER.password, cvv: OTHER.cvv, state: 'past_due' };
const KEPT = ['customers', 'trialing', 'past_due', 'violates unique constraint', 'violates not-null constraint'];

let url;

export async function startPostgres() {
  const db = await PGlite.create();
  await db.exec(`CREATE TABLE customers (${NAMES.map((name) => `${name} text NOT NULL`)}, UNIQUE (email))`);
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 4 });
  await server.start();
  url = `postgres://postgres@${server.getServerConn()}/postgres`;
  return { empty: () => db.exec('TRUNCATE customers'), stop: () => server.stop().then(() => db.close()) };
}

async function connected() {
  const client = new pg.Client(url);
  await client.connect();
  return client;
}

export const SQL = {
  pg: {
    kept: [...KEPT, NAMES.join(', '), '$1, $2, $3', 'password = $2', '23505'],
    async run({ log, failure }) {
      const client = await connected();
      const query = (text, values) => {
        log('executed query', { text, values });
        log(`${text} ${JSON.stringify(values)}`);
        return client.query(text, values);
      };
      const places = NAMES.map((_, index) => `$${index + 1}`).join(', ');
      const insert = (row) =>
        query(`INSERT INTO customers (${NAMES.join(', ')}) VALUES (${places})`, Object.values(row));
      await insert(ROW);
      const { rows } = await query('SELECT * FROM customers c WHERE c.email = $1 AND c.password = $2', [
        email,
        password,
      ]);
      log('found', { rows });
      await query('UPDATE customers SET password = $1, cvv = $2, state = $3 WHERE phone = ANY($4)', [
        ...Object.values(CHANGE),
        PHONES,
      ]);
      for (const row of REFUSED) await failure(() => insert(row));
      await client.end();
    },
  },

  knex: {
    kept: [...KEPT, 'card_number', 'date_of_birth', '23505'],
    async run({ log, failure }) {
      const debug = (query) => log('knex', { query });
      const db = knex({ client: 'pg', connection: url, pool: { min: 0, max: 1 }, debug: true, log: { debug } });
      db.on('query', (query) => log('query', query));
      db.on('start', (builder) => log(builder.toString()));
      await db('customers').insert(ROW);
      await db('customers').where({ email, password }).whereIn('phone', PHONES).orWhereLike('full_name', '%Tolkmitt%');
      await db('customers').where({ ssn }).update(CHANGE);
      await db.raw('select 1 from customers where password = :password', { password });
      await failure(() => db('customers').insert([SECOND, ROW]));
      for (const row of REFUSED) await failure(() => db('customers').insert(row));
      await db.destroy();
    },
  },

  Sequelize: {
    kept: [...KEPT, 'card_number', 'date_of_birth', 'email must be unique', 'Validation len on password failed'],
    async run({ log, failure }) {
      const db = new Sequelize(url, { logging: (sql) => log(sql), logQueryParameters: true, pool: { max: 1 } });
      const define = (name) => ({ type: DataTypes.TEXT, primaryKey: name === 'email', validate: { len: [3, 24] } });
      const Customer = db.define('customers', columns(define), { timestamps: false });
      log('created', { customer: await Customer.create(ROW) });
      await Customer.findAll({ where: { email, password, phone: PHONES, full_name: { [Op.iLike]: '%Tolkmitt%' } } });
      await Customer.update(CHANGE, { where: { ssn } });
      await failure(() => Customer.bulkCreate([SECOND, ROW]));
      await failure(() => Customer.create({ ...SECOND, password: password.repeat(2) }));
      for (const row of REFUSED) await failure(() => Customer.create(row));
      await db.close();
    },
  },

  TypeORM: {
    kept: [...KEPT, 'card_number', 'date_of_birth', '$1, $2, $3', 'Could not find any entity'],
    async run({ log, failure }) {
      const logger = new AdvancedConsoleLogger('all');
      logger.writeLog = (level, messages) => {
        for (const { prefix, message } of logger.prepareLogMessages(messages, { highlightSql: false }))
          log(`${prefix} ${message}`);
      };
      const schema = new EntitySchema({
        name: 'customers',
        columns: columns((name) => ({ type: 'text', primary: name === 'email' })),
      });
      const db = await new DataSource({ type: 'postgres', url, entities: [schema], logger, poolSize: 1 }).initialize();
      const customers = db.getRepository(schema);
      await customers.save({ ...ROW });
      await customers.findBy({ email, password, phone: In(PHONES) });
      await customers.update({ ssn }, CHANGE);
      await failure(() => customers.findOneByOrFail({ email, password }));
      await failure(() => customers.insert([SECOND, ROW]));
      for (const row of REFUSED) await failure(() => customers.insert(row));
      await db.destroy();
    },
  },

  Drizzle: {
    kept: [...KEPT, 'card_number', 'date_of_birth', '$1, $2, $3', 'Failed query'],
    async run({ log, failure }) {
      const client = await connected();
      const db = drizzle(client, { logger: new DefaultLogger({ writer: { write: log } }) });
      const table = pgTable('customers', columns(text));
      await db.insert(table).values(ROW);
      await db
        .select()
        .from(table)
        .where(and(eq(table.password, password), inArray(table.phone, PHONES)));
      await db.update(table).set(CHANGE).where(eq(table.ssn, ssn));
      await failure(() => db.insert(table).values([SECOND, ROW]));
      for (const row of REFUSED) await failure(() => db.insert(table).values(row));
      await client.end();
    },
  },
};
