import winston from 'winston';

export type TransportOptions = winston.transport.TransportStreamOptions;

/** winston exports this class, but its types only describe the instances. */
export const TransportBase = (winston as unknown as { Transport: new (options: TransportOptions) => winston.transport })
  .Transport;
