import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { format } from 'node:util';
import debug from 'debug';
import { Redis } from 'ioredis';
import { BODY, HARMLESS, OTHER } from './planted.js';

async function startRedis(dir) {
  const path = join(dir, 'redis.sock');
  const server = spawn(
    'redis-server',
    ['--port', '0', '--unixsocket', path, '--save', '', '--requirepass', BODY.password],
    { cwd: dir },
  );
  let output = '';
  for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
    output += chunk;
    if (/ready to accept/i.test(output)) return { path, server };
  }
  throw new Error(`redis-server did not start: ${output}`);
}

export const REDIS = {
  ioredis: {
    kept: ['customer:42', 'trialing', 'full_name', 'WRONGPASS invalid username-password pair', 'wrong kind of value'],
    async run({ log, failure }, dir) {
      const { path, server } = await startRedis(dir);
      debug.log = (...parts) => log(format(...parts));
      debug.enable('ioredis:redis');
      const client = new Redis({ path, password: BODY.password, retryStrategy: null });
      try {
        const send = client.sendCommand.bind(client);
        await client.ping();
        client.sendCommand = (command) => {
          log(`${command.name} ${JSON.stringify(command.args)}`);
          log('redis', { command: command.name, args: command.args });
          return send(command);
        };
        await client.set('customer:42', JSON.stringify({ ...BODY, ...HARMLESS }), 'EX', 60);
        await failure(() => client.hset('customer:42', { ...OTHER, ...HARMLESS }));
        await failure(() => client.auth(OTHER.password));
        await failure(() => client.auth('billing', OTHER.password));
        await failure(() => client.hello(3, 'AUTH', 'billing', OTHER.password));
      } finally {
        debug.disable();
        client.disconnect();
        server.kill();
      }
    },
  },
};
