import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import type { Redis, RedisOptions } from 'ioredis';
import type { Peers } from './peers';

const LONGEST_RETRY_MS = 2000;
const KEEP_ALIVE_MS = 10_000;

export interface RedisAccess {
  readonly redisUrl: string;
  /** A server that leaves a command unanswered for this long counts as gone. */
  readonly offlineSeconds: number;
  readonly password?: string;
  /** Turns TLS on, as a `rediss://` URL does. */
  readonly tls?: ConnectionOptions;
}

type Options = Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls' | 'keepAlive'> & {
  retryStrategy(attempt: number): number;
};

export function redisOptionsOf({ redisUrl, password, tls }: RedisAccess): Options {
  const url = new URL(redisUrl);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return {
    host,
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    username: decodeURIComponent(url.username) || undefined,
    password: password || decodeURIComponent(url.password) || undefined,
    ...((tls || url.protocol === 'rediss:') && { tls: { ...(!isIP(host) && { servername: host }), ...tls } }),
    keepAlive: KEEP_ALIVE_MS,
    retryStrategy: (attempt) => Math.min(100 * attempt, LONGEST_RETRY_MS),
  };
}

/** A connection that keeps reconnecting, and meanwhile refuses commands instead of piling them up. */
export function connect({ ioredis }: Peers, access: RedisAccess, onError: (error: Error) => void): Redis {
  const options = {
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResubscribe: false,
    socketTimeout: access.offlineSeconds * 1000,
  };
  return new ioredis.Redis({ ...redisOptionsOf(access), ...options }).on('error', onError);
}

/** Passes on each cause once in a row, since every attempt to reconnect fails anew. */
export function withoutRepeats(report: (cause: string) => void): { (error: Error): void; forget(): void } {
  let last: string | undefined;
  const onError = (error: NodeJS.ErrnoException): void => {
    const cause = error.message || (error.code ?? error.name);
    if (cause !== last) report(cause);
    last = cause;
  };
  return Object.assign(onError, { forget: () => (last = undefined) });
}
