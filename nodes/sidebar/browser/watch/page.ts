import type { Command } from '../../../../src/stream/watch/commands';
import type { Drawing } from '../../server/plotting/drawing';
import type { PageQuestion } from '../../server/watch/pages';

/** What a page of a watched machine may ask for. */
export interface Desk {
  /** Settles once the node has learned from it, or the user has been told why not. */
  command(command: Command): Promise<void>;
  /** Shows another page, or another part of this one. */
  go(question: PageQuestion): void;
}

export interface WatchPage<Content> {
  readonly root: HTMLElement;
  /** Call it once it is on the page. */
  show(content: Content, drawing: Drawing | undefined): void;
}
