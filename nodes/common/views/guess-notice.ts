import type { NodeAPI, NodeStatus } from 'node-red';

const SHOWN_MS = 10_000;
const MOST_NOTICES = 20;
/** A path is worth the room that other statuses do not get. */
export const LONGEST_NOTICE = 40;

/** Says for a while which field a node has chosen by itself, once for each choice. */
export class GuessNotice {
  private readonly told = new Set<string>();
  private shown?: { text: string; timer: NodeJS.Timeout };

  constructor(
    private readonly RED: NodeAPI,
    private readonly onOver: () => void,
  ) {}

  /** Undefined once there is nothing new to tell. */
  statusFor(guessed: string | undefined): NodeStatus | undefined {
    if (guessed !== undefined && !this.told.has(guessed) && this.told.size < MOST_NOTICES) {
      this.told.add(guessed);
      this.stop();
      const lead = this.RED._('status.reading');
      // The end of a path says most. It is the user's text, which a catalog would take for its own placeholders.
      const room = LONGEST_NOTICE - lead.length - 1;
      const text = `${lead} ${guessed.length > room ? `…${guessed.slice(1 - room)}` : guessed}`;
      const timer = setTimeout(() => {
        this.shown = undefined;
        this.onOver();
      }, SHOWN_MS);
      this.shown = { text, timer };
    }
    return this.shown && { fill: 'blue', shape: 'ring', text: this.shown.text };
  }

  stop(): void {
    clearTimeout(this.shown?.timer);
  }
}
