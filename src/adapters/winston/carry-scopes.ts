// While a transport is busy, winston queues events and formats them later, in whatever asynchronous context frees the
// queue. A format has no way to see the log call, so winston's own methods are wrapped to carry the scope along.
import type winston from 'winston';
import { loadWinston } from '../../deferred.js';
import type { Memory, Scope } from '../../redact/memory.js';

type Method<This> = (this: This, ...parameters: unknown[]) => unknown;
type Methods<This> = Record<string | symbol, Method<This>>;

const CARRIES_SCOPES = Symbol.for('logveil.carriesScopes');

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** False only where the next event is sure to be formatted at once. winston's streams have no public way to ask. */
function hasQueue(logger: object): boolean {
  const { _readableState: read, _writableState: write } = logger as Record<string, Record<string, unknown> | undefined>;
  return read?.length !== 0 || write?.length !== 0 || write.corked !== 0;
}

/** Acts once for each process. All redactors keep their scopes in one storage, so any one's `memory` serves. */
export function carryScopes(memory: Memory): void {
  const classes = loadWinston() as Record<'Logger' | 'Transport', { prototype: object }> | false;
  if (!classes || !classes.Logger || CARRIES_SCOPES in classes.Logger.prototype) return;
  const logger = Object.defineProperty(classes.Logger.prototype, CARRIES_SCOPES, {}) as Methods<winston.Logger>;
  const transport = classes.Transport.prototype as Methods<winston.transport>;
  const scopes = new WeakMap<object, Scope | undefined>();

  const noting = (
    method: Method<winston.Logger>,
    mayWait: (logger: winston.Logger) => boolean,
  ): Method<winston.Logger> =>
    function (info, ...rest) {
      if (isObject(info) && mayWait(this)) scopes.set(info, memory.current());
      else scopes.delete(info as object);
      return method.call(this, info, ...rest);
    };
  function inScopeOf(info: unknown, work: () => unknown): unknown {
    return scopes.has(info as object) ? memory.within([scopes.get(info as object)], work) : work();
  }

  const { write, push, _transform: transform } = logger;
  logger.write = noting(write!, hasQueue);
  logger.push = noting(push!, ({ transports }) => transports.some(({ format }) => format));
  logger._transform = function (info, ...rest) {
    return inScopeOf(info, () => transform!.call(this, info, ...rest));
  };

  const { _write: writeOne, _writev: writeMany } = transport;
  transport._write = function (info, ...rest) {
    return this.format
      ? inScopeOf(info, () => writeOne!.call(this, info, ...rest))
      : writeOne!.call(this, info, ...rest);
  };
  transport._writev = function (writes, done) {
    if (!this.format || 'logv' in this) return writeMany!.call(this, writes, done);
    for (const one of writes as { chunk: unknown }[])
      inScopeOf(one.chunk, () => writeMany!.call(this, [one], () => {}));
    return (done as (error: null) => void)(null);
  };
}
