import { execFileSync } from 'node:child_process';
import path from 'node:path';
import type { JobFigures, JobName } from './job';
import { figure, table } from './measure';

function measured(name: JobName, count: number, length: number): JobFigures {
  const args = [...process.execArgv, path.join(__dirname, 'job.ts'), name, String(count), String(length)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as JobFigures;
}

export function large(): void {
  const row = table('Long sequences', 'Work', 'Points', 'ms', 'MB');
  const show = (name: JobName, length: number): void => {
    const { milliseconds, megabytes } = measured(name, 2, length);
    row(name, length, milliseconds, Math.ceil(megabytes));
  };
  for (const name of ['simplify, free vertices', 'simplify, input vertices'] as const)
    for (const length of [1500, 20_000]) show(name, length);
  show('align', 20_000);
}

export function growth(): void {
  const row = table(
    'Growth with defaults, and as a multiple of the row above',
    'Work',
    'Sequences',
    'Points',
    'ms',
    'MB',
  );
  const series = [
    [
      [1000, 48],
      [10_000, 48],
      [100_000, 48],
    ],
    [
      [20, 1000],
      [20, 10_000],
    ],
  ];
  for (const sizes of series) {
    for (const name of ['mean', 'cluster'] as const) {
      let last: JobFigures | undefined;
      for (const [count, length] of sizes) {
        const now = measured(name, count, length);
        const cell = (part: keyof JobFigures): string =>
          figure(now[part]) + (last ? ` (${figure(now[part] / last[part])}×)` : '');
        row(name, count, length, cell('milliseconds'), cell('megabytes'));
        last = now;
      }
    }
  }
}
