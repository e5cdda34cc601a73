// The thread on which dropped files are read.
import { parentPort, workerData } from 'node:worker_threads';
import { asError } from '../../../src/base/errors';
import type { UploadState } from '../../common/views/uploads';
import { type CutFiles, cutFiles, type Errand } from './read-files';

export interface FilesState extends UploadState {
  readonly found?: CutFiles;
}
/** What has changed in it. */
export type Bulletin = Partial<FilesState>;

const tell = (bulletin: Bulletin): void => parentPort?.postMessage(bulletin);
let toldPercent = -1;

try {
  const found = cutFiles(workerData as Errand, {
    fields: (fields) => tell({ fields }),
    progress(stage, progress) {
      const percent = Math.floor(100 * progress);
      if (percent !== toldPercent) tell({ stage, progress });
      toldPercent = percent;
    },
  });
  tell({ stage: 'ready', progress: 1, found });
} catch (error) {
  tell({ stage: 'failed', error: asError(error).message });
}
