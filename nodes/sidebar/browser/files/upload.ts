import type { UploadReport } from '../../server/watch/preview';
import { get, post } from '../parts/requests';

/** As base64 it stays under the 1 MB that a proxy commonly allows a request, and well under Node-RED's 5 MB. */
const PIECE_BYTES = 512 * 1024;
const POLL_MS = 200;

function base64Of(piece: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,?/, ''));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(piece);
  });
}

/** Takes files to a node in pieces, and follows its search for their cycles. */
export class Upload {
  private path?: string;
  private isCancelled = false;

  constructor(
    private readonly node: string,
    private readonly onReport: (report: UploadReport) => void,
  ) {}

  async send(files: readonly File[]): Promise<void> {
    const total = files.reduce((sum, { size }) => sum + size, 0);
    const { upload } = await post<{ upload: string }>(this.node, 'uploads');
    this.path = `uploads/${upload}`;
    let sent = 0;
    for (const [index, file] of files.entries()) {
      for (let from = 0; from === 0 || from < file.size; from += PIECE_BYTES) {
        if (this.isCancelled) return this.cancel();
        const piece = file.slice(from, from + PIECE_BYTES);
        await post(this.node, `${this.path}/piece`, { index, name: file.name, base64: await base64Of(piece) });
        this.onReport({ stage: 'receiving', progress: (sent += piece.size) / (total || 1), fields: [] });
      }
    }
    await this.read();
  }

  /** Settles when the node has found the cycles, or has failed. */
  async read(field?: string): Promise<void> {
    await post(this.node, `${this.path}/read`, { field });
    while (!this.isCancelled) {
      const report = await get<UploadReport>(this.node, String(this.path));
      this.onReport(report);
      if (report.stage === 'ready' || report.stage === 'failed') return;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }

  /** Gives the number of cycles that joined the history. */
  async learn(topic: string): Promise<number> {
    return (await post<{ cycles: number }>(this.node, `${this.path}/learn`, { topic })).cycles;
  }

  cancel(): void {
    this.isCancelled = true;
    // The node lets go by itself in the end.
    if (this.path) post(this.node, `${this.path}/cancel`).catch(() => undefined);
  }
}
