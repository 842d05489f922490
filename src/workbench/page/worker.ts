import { causeOf } from '../../errors.js';
import { Session } from '../session.js';
import type { Reply, Request } from './remote.js';

const session = new Session();

onmessage = ({ data: { method, parameters } }: MessageEvent<Request>): void => {
  try {
    postMessage({ value: (session[method] as (...given: unknown[]) => unknown)(...parameters) } satisfies Reply);
  } catch (error) {
    postMessage({ fault: causeOf(error) } satisfies Reply);
  }
};
