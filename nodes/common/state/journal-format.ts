// A journal is lines of JSON, each after its checksum: a header, and then batches of changes that end in "commit".
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Slices } from './slices';

const VERSION = 1;
const CHECKSUM_LENGTH = 16;
const NEWLINE = 10;

export interface JournalEntry {
  readonly value: unknown;
  /** Of its line. */
  readonly bytes: number;
}

export interface JournalContents {
  readonly entries: Map<string, JournalEntry>;
  /** In bytes, up to the last commit. What follows is a write that was cut short. */
  length: number;
  /** Why some of the file, or all of it, cannot be used. */
  fault?: string;
}

const checksumOf = (json: Buffer): string => createHash('sha256').update(json).digest('hex').slice(0, CHECKSUM_LENGTH);

function lineOf(content: unknown): Buffer {
  const line = Buffer.from(`${' '.repeat(CHECKSUM_LENGTH)} ${JSON.stringify(content)}\n`);
  line.write(checksumOf(line.subarray(CHECKSUM_LENGTH + 1, -1)));
  return line;
}

export const HEADER_LINE = lineOf({ format: 'dtw-state', version: VERSION });
export const COMMIT_LINE = lineOf('commit');

/** `undefined` deletes the key. */
export const changeLine = (key: string, value: unknown): Buffer => lineOf(value === undefined ? [key] : [key, value]);

/** Gives nothing for a damaged line. */
function contentOf(line: Buffer): unknown {
  const json = line.subarray(CHECKSUM_LENGTH + 1, -1);
  return line.toString('latin1', 0, CHECKSUM_LENGTH) === checksumOf(json) ? JSON.parse(json.toString()) : undefined;
}

/** The whole lines of each chunk. A chunk takes a turn of the event loop, so a long file holds nothing up. */
async function* linesOf(file: string): AsyncIterable<Buffer[]> {
  const begun: Buffer[] = [];
  for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) {
    const lines: Buffer[] = [];
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start) + 1) > 0; start = end) {
      lines.push(Buffer.concat([...begun.splice(0), chunk.subarray(start, end)]));
    }
    begun.push(chunk.subarray(start));
    yield lines;
  }
}

export async function applyChanges(
  entries: Map<string, JournalEntry>,
  changes: [string, JournalEntry][],
): Promise<void> {
  const slices = new Slices();
  for (const [key, entry] of changes) {
    if (entry.value === undefined) entries.delete(key);
    else entries.set(key, entry);
    if (slices.isSpent) await slices.next();
  }
}

/** Replays the file. A damaged line costs that line only. */
export async function readJournal(file: string): Promise<JournalContents> {
  const contents: JournalContents = { entries: new Map(), length: 0 };
  const batch: [string, JournalEntry][] = [];
  let position = 0;
  let damaged = 0;
  for await (const lines of linesOf(file)) {
    for (const line of lines) {
      const content = contentOf(line);
      position += line.length;
      if (content === undefined) damaged++;
      else if (Array.isArray(content)) batch.push([content[0], { value: content[1], bytes: line.length }]);
      else if (content === 'commit') {
        contents.length = position;
        if (damaged > 0) contents.fault = `It has damaged lines (${damaged}).`;
      } else {
        const { version } = content as { version: unknown };
        if (version !== VERSION)
          return { ...contents, fault: `It has version ${version}, but only ${VERSION} is known.` };
      }
      // The first batch was whole before the file got its name, so it needs no commit.
      if (contents.length === 0 || contents.length === position) await applyChanges(contents.entries, batch.splice(0));
    }
  }
  return contents.length > 0 ? contents : { ...contents, fault: 'Its end is missing.' };
}
