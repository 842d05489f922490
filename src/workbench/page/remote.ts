// The page's end of the worker. Replies come in the order of the requests.
import type { Session } from '../session.js';
import { byId } from './dom.js';

export interface Request {
  readonly method: keyof Session;
  readonly parameters: unknown[];
}

export interface Reply {
  readonly value?: unknown;
  readonly fault?: string;
}

const worker = new Worker(URL.createObjectURL(new Blob([byId('engine').textContent], { type: 'text/javascript' })));
const waiting: ((reply: Reply) => void)[] = [];

worker.onmessage = ({ data }: MessageEvent<Reply>): void => waiting.shift()!(data);
worker.onerror = (): void => waiting.splice(0).forEach((settle) => settle({ fault: 'the engine did not start' }));

export function ask<Method extends keyof Session>(
  method: Method,
  ...parameters: Parameters<Session[Method]>
): Promise<ReturnType<Session[Method]>> {
  worker.postMessage({ method, parameters } satisfies Request);
  return new Promise((resolve, reject) =>
    waiting.push(({ value, fault }) =>
      fault === undefined ? resolve(value as ReturnType<Session[Method]>) : reject(new Error(fault)),
    ),
  );
}
