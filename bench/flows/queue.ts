import { megabytes, type Redis, startRedis, startWorker } from './servers';
import { timeWindows } from './throughput';

async function statisticsOf(redis: Redis): Promise<(name: string) => number> {
  const info = String(await redis.ask('INFO'));
  return (name) => Number(new RegExp(`^${name}:(.*)$`, 'm').exec(info)?.[1]);
}

export async function queue(scale: number): Promise<void> {
  for (const [length, most] of [
    [100, 500],
    [500, 150],
  ]) {
    const windows = 10 * Math.ceil((most * scale) / 10);
    for (const count of [1, 2]) {
      const redis = await startRedis();
      const workers = await Promise.all(Array.from({ length: count }, () => startWorker(redis.url)));
      const before = await statisticsOf(redis);
      const seconds = await timeWindows({ runOn: 'queue', redisUrl: redis.url }, windows, length);
      const after = await statisticsOf(redis);
      const jobs = Number(await redis.ask('GET', 'bull:dtw:id'));
      const perJob = (name: string): number => (after(name) - before(name)) / jobs;
      console.log(
        `queue, ${count} worker${count > 1 ? 's' : ''}: ${windows} windows of 20 × ${length} points in ` +
          `${seconds.toFixed(2)} s, ${(windows / seconds).toFixed(0)} a second. For each job Redis read ` +
          `${perJob('total_net_input_bytes').toFixed(0)} bytes, wrote ${perJob('total_net_output_bytes').toFixed(0)}, ` +
          `and took ${(1000 * (perJob('used_cpu_sys') + perJob('used_cpu_user'))).toFixed(2)} ms of CPU. ` +
          `It held ${megabytes(after('used_memory_peak'))} at most.`,
      );
      await Promise.all(workers.map((worker) => worker.stop()));
      await redis.stop();
    }
  }
}
