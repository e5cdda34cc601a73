// Finding the cycles in files of past readings. It takes seconds, so it runs on a thread.
import * as v from 'valibot';
import { asError, InputError } from '../../../src/base/errors';
import { isMissing } from '../../../src/input/cells/kinds';
import { cellOf } from '../../../src/input/fields/columns';
import { readTimes } from '../../../src/input/time-list';
import type { Limits } from '../../../src/options/engine';
import { assertGroups, assertPointCount } from '../../../src/stream/limits';
import { assertPayloadSize } from '../../../src/stream/payload-limits';
import { cutLog, type Log } from '../../../src/stream/segment/cut-log';
import { feedRows } from '../../../src/stream/segment/feed';
import { rowsIn } from '../../../src/stream/segment/payload-rows';
import type { SegmentSettings } from '../../../src/stream/segment/segment-settings';
import { Source } from '../../../src/stream/segment/source';
import { type Cycle, cycleOf } from '../../../src/stream/watch/memory/cycle';
import { PastLog } from '../../../src/stream/watch/past-log';
import type { Found, FoundLog } from '../../common/views/uploads';

/** As many as the longest history. */
const MOST_CYCLES = 1000;
/** How often `cutLog` goes through a log. */
const PASSES = 3;

export interface PastFile {
  readonly name: string;
  readonly pieces: Uint8Array[];
}

export interface Errand {
  readonly files: readonly PastFile[];
  readonly settings: SegmentSettings;
  readonly limits: Limits;
  /** The user's choice among the columns. */
  readonly field?: string;
}

export interface CutFiles extends Found {
  /** Each with its calibration, packed. */
  readonly logs: readonly (FoundLog & { readonly calibration: object })[];
}

export interface Listener {
  progress(stage: 'reading' | 'cutting', share: number): void;
  /** The columns that could be read, also of a file that was refused. */
  fields(names: string[]): void;
}

interface FileContent {
  /** By topic, which is '' unless the rows name theirs. */
  readonly logs: Map<string, PastLog>;
  readonly field?: string;
  readonly warning?: string;
}

function groupReader({ groupBy, property }: SegmentSettings): (row: unknown) => string {
  if (!groupBy.startsWith(`${property}.`)) return () => '';
  const name = groupBy.slice(property.length + 1);
  return (row) => String(cellOf(row, { name, keys: name.split('.') }) ?? '');
}

function contentOf(bytes: Buffer, settings: SegmentSettings, limits: Limits, listener: Listener): FileContent {
  assertPayloadSize(bytes, limits, false, settings.encoding);
  const { rows, times, fields, unit } = rowsIn(bytes, settings, false);
  const labels = {
    fields: v.is(v.array(v.string()), fields) ? fields : undefined,
    unit: (typeof unit === 'string' && unit) || undefined,
  };
  const envelope = { ...labels, message: {}, fromFile: true, many: true, timed: !isMissing(times) };
  const [logs, sources] = [new Map<string, PastLog>(), new Map<string, Source>()];
  let count = 0;
  const steps = feedRows(rows, readTimes(times, rows.length, settings), envelope, groupReader(settings), {
    sourceOf(topic) {
      assertGroups(sources.size + 1, limits);
      return sources.set(topic, new Source(settings, Date.now)).get(topic) as Source;
    },
    retract: (topic) => void logs.delete(topic),
    add(topic, reading) {
      listener.progress('reading', Math.min(++count / rows.length, 1));
      if (!reading) return;
      if (Number.isNaN(reading.time))
        throw new InputError('The file needs a column with the date and time of each reading.');
      const log = logs.get(topic) ?? new PastLog();
      assertPointCount(log.length + 1, limits);
      log.add(reading);
      if (log.length === 1) logs.set(topic, log);
    },
  });
  let failure: unknown;
  try {
    Array.from(steps);
  } catch (error) {
    failure = error;
  }
  const [source] = sources.values();
  listener.fields(source?.availableFields.filter((name) => name !== (source.guessedTime ?? settings.timeField)) ?? []);
  if (logs.size === 0) throw failure ?? new InputError('It has no readings with a date and time.');
  return {
    logs,
    field: source.guessed ?? settings.valueFields,
    warning: failure ? asError(failure).message : undefined,
  };
}

/** The fields that the node is set to read are those of its messages, and an export often names them otherwise. */
function readFile({ pieces }: PastFile, { settings, limits, field }: Errand, listener: Listener): FileContent {
  const bytes = Buffer.concat(pieces);
  try {
    return contentOf(bytes, { ...settings, valueFields: field ?? settings.valueFields }, limits, listener);
  } catch (error) {
    if (!settings.valueFields && !settings.timeField) throw error;
    return contentOf(bytes, { ...settings, valueFields: field, timeField: undefined }, limits, listener);
  }
}

/** The logs as one, the oldest first. `onRead` hears of every reading that is looked at. */
function joined(logs: readonly PastLog[], onRead: () => void): Log {
  const inOrder = logs.toSorted((a, b) => Number(a.at(0)?.time) - Number(b.at(0)?.time));
  return {
    length: logs.reduce((total, { length }) => total + length, 0),
    at(position) {
      onRead();
      let rest = position;
      return inOrder.find(({ length }) => rest < length || ((rest -= length), false))?.at(rest);
    },
  };
}

/** A file that cannot be read costs only itself, unless it is the only one. */
export function cutFiles(errand: Errand, listener: Listener): CutFiles {
  const { files, settings, limits } = errand;
  const byTopic = new Map<string, PastLog[]>();
  const warnings: string[] = [];
  let [readings, field]: [number, string | undefined] = [0, undefined];
  files.forEach((file, index) => {
    const progress: Listener['progress'] = (stage, share) => listener.progress(stage, (index + share) / files.length);
    try {
      const content = readFile(file, errand, { ...listener, progress });
      field ??= content.field;
      if (content.warning) warnings.push(`${file.name}: ${content.warning}`);
      for (const [topic, log] of content.logs) {
        byTopic.set(topic, [...(byTopic.get(topic) ?? []), log]);
        readings += log.length;
      }
    } catch (error) {
      warnings.push(`${file.name}: ${asError(error).message}`);
    }
  });
  if (readings === 0) throw new InputError(warnings[0] ?? 'No file has come.');

  let looks = 0;
  const logs = Array.from(byTopic, ([topic, parts]) => {
    const cycles: Cycle[] = [];
    const log = joined(parts, () => listener.progress('cutting', ++looks / (PASSES * readings)));
    const cutting = cutLog(log, settings, limits, (segment, { found }) => cycles.push(cycleOf(0, segment, found)));
    let step = cutting.next();
    while (!step.done) step = cutting.next();
    return {
      topic: topic || undefined,
      cycles: cycles.slice(-MOST_CYCLES),
      cycleCount: cycles.length,
      calibration: step.value.pack(),
    };
  });
  return { logs, readings, field, warnings };
}
