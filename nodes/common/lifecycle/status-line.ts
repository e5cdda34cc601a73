import type { Node, NodeStatus } from 'node-red';

const INTERVAL_MS = 500;
export const LONGEST_STATUS = 19;

export const shortened = (text: string, longest = LONGEST_STATUS): string =>
  text.length > longest ? `${text.slice(0, longest - 1)}…` : text;

/** `longest` is for a text that needs other room than its node's usual ones. */
export type SizedStatus = NodeStatus & { readonly longest?: number };

/** Shows a node's status at most twice a second, and works it out no more often than that. */
export class StatusLine {
  private pause?: NodeJS.Timeout;
  private stale = false;
  private stopped = false;
  private shown = '';

  constructor(
    private readonly node: Node,
    private readonly current: () => SizedStatus,
    private readonly longest = LONGEST_STATUS,
  ) {}

  refresh(): void {
    if (this.stopped) return;
    this.stale = this.pause !== undefined;
    if (this.stale) return;
    this.pause = setTimeout(() => {
      this.pause = undefined;
      if (this.stale) this.refresh();
    }, INTERVAL_MS);

    const { text = '', longest = this.longest, ...look } = this.current();
    const status = { ...look, text: shortened(text, longest) };
    const fingerprint = JSON.stringify(status);
    if (fingerprint === this.shown) return;
    this.shown = fingerprint;
    this.node.status(status);
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.pause);
  }
}
