import { createRequire } from 'node:module';
import type * as BullMq from 'bullmq';
import type * as IoRedis from 'ioredis';
import { OptionError } from '../../base/errors';

export interface Peers {
  readonly bullmq: typeof BullMq;
  readonly ioredis: typeof IoRedis;
}

/** The optional peers. Nothing loads them unless a queue is used. */
export function loadPeers(): Peers {
  const load = createRequire(__filename);
  try {
    return { bullmq: load('bullmq') as typeof BullMq, ioredis: load('ioredis') as typeof IoRedis };
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    throw new OptionError(
      'The queue needs two optional packages. Run "npm install bullmq@6 ioredis" where this package is installed ' +
        '(for Node-RED, in its user directory), then restart.',
      { cause },
    );
  }
}
