// Writing that a power cut cannot leave half done.
import fs, { type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import { Slices } from './slices';

const CHUNK_BYTES = 2 ** 20;

async function withFile<Result>(
  file: string,
  flags: string,
  use: (handle: FileHandle) => Promise<Result>,
): Promise<Result> {
  const handle = await fs.open(file, flags);
  try {
    return await use(handle);
  } finally {
    await handle.close();
  }
}

/** Makes the folder's list of names durable. Windows and some file systems cannot, and need not. */
async function syncFolder(folder: string): Promise<void> {
  await withFile(folder, 'r', (handle) => handle.sync()).catch(() => undefined);
}

/** Draws the lines a slice at a time, waits for the disk, and returns how many bytes they were. */
async function writeLines(handle: FileHandle, lines: Iterable<Buffer>): Promise<number> {
  const slices = new Slices();
  const chunk: Buffer[] = [];
  let [written, drawn] = [0, 0];
  for (const line of lines) {
    chunk.push(line);
    drawn += line.length;
    if (drawn - written >= CHUNK_BYTES) {
      await handle.writeFile(Buffer.concat(chunk.splice(0)));
      written = drawn;
    }
    if (slices.isSpent) await slices.next();
  }
  await handle.writeFile(Buffer.concat(chunk));
  await handle.datasync();
  return drawn;
}

/** The file is as it was until the new one is whole. Returns its length. */
export async function replaceFile(file: string, lines: Iterable<Buffer>): Promise<number> {
  const folder = path.dirname(file);
  const draft = `${file}.new`;
  if (await fs.mkdir(folder, { recursive: true })) await syncFolder(path.dirname(folder));
  try {
    const length = await withFile(draft, 'w', (handle) => writeLines(handle, lines));
    await fs.rename(draft, file);
    await syncFolder(folder);
    return length;
  } catch (error) {
    await fs.rm(draft, { force: true });
    throw error;
  }
}

/** Writes after the first `length` bytes. `seal` reaches the disk only after the lines. Returns the new length. */
export function appendSealed(file: string, length: number, lines: Iterable<Buffer>, seal: Buffer): Promise<number> {
  // Windows cannot truncate a file that is open for appending.
  const append = async (handle: FileHandle): Promise<number> =>
    length + (await writeLines(handle, lines)) + (await writeLines(handle, [seal]));
  return fs.truncate(file, length).then(() => withFile(file, 'a', append));
}

/** Makes a missing file or folder give nothing, and rethrows any other error. */
export function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
  throw error;
}
