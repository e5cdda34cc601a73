import type { NodeStatus } from 'node-red';
import type { WindowSettings } from '../../../src/options/window';
import { bytesOf } from '../../../src/stream/limits';
import type { ClosedWindow, Group } from '../../../src/stream/window/groups';
import type { Host } from '../lifecycle/behaviour';
import { LONGEST_STATUS } from '../lifecycle/status-line';
import { waitingStatus } from '../lifecycle/work-status';
import type { WindowResultView, WindowView } from '../views/inspector';
import { LatestByTopic } from '../views/latest-by-topic';
import type { WindowResult } from './learner';
import { describeProof, type Proof } from './proof-words';

const MOST_SEQUENCES_SHOWN = 40;
const BYTES_A_VERTEX = 300;

function sampleOf<Item>(items: readonly Item[]): Item[] {
  const length = Math.min(items.length, MOST_SEQUENCES_SHOWN);
  return Array.from({ length }, (_, at) => items[Math.floor((at * items.length) / length)]);
}

/** What a node with windows shows of itself, in its status and in the sidebar. */
export class WindowDisplay {
  /** The group that the status is about: the last to have had a sequence or a result. */
  focus?: string;
  private readonly results = new LatestByTopic<{ view: WindowResultView; proof: Proof }>();

  constructor(
    private readonly host: Host,
    private readonly settings: WindowSettings,
    private readonly groups: ReadonlyMap<string, Group>,
  ) {}

  remember(
    { group, entries }: ClosedWindow,
    { templates, labels }: WindowResult,
    proof: Proof,
    sentence: string,
  ): void {
    const kept = sampleOf([...entries.keys()].filter((at) => labels?.[at] !== null));
    const sequences = kept.map((at) => entries[at].sequence);
    const shown = kept.map((at) => labels?.[at] ?? 0);
    const view = { sequences, labels: shown, count: entries.length, templates, proof: sentence };
    const vertices = templates.reduce((sum, { points }) => sum + points.length, 0);
    const bytes = sequences.reduce((sum, sequence) => sum + bytesOf(sequence), vertices * BYTES_A_VERTEX);
    this.results.set(group, { view, proof }, bytes);
    this.focus = group;
  }

  forget(group: string): void {
    this.results.delete(group);
  }

  topics(): string[] {
    return [...new Set([...this.groups.keys(), ...this.results.topics()])];
  }

  view(kind: WindowView['kind'], group: string): WindowView | undefined {
    const open = this.groups.get(group)?.open;
    const latest = this.results.get(group)?.view;
    const waiting = sampleOf(open ?? []).map(({ sequence }) => sequence);
    return (open ?? latest) && { kind, waiting, waitingCount: open?.length ?? 0, latest };
  }

  status(): NodeStatus {
    const { RED } = this.host;
    const [firstGroup] = this.groups.keys();
    const group = this.focus ?? firstGroup;
    const held = this.groups.get(group)?.open.length ?? 0;
    const proof = this.results.get(group)?.proof;
    if (held === 0) {
      return proof
        ? { fill: 'green', shape: 'dot', text: describeProof(RED, 'status', proof) }
        : waitingStatus(this.host);
    }
    const { window, windowSize: size } = this.settings;
    const filled = RED._(window === 'count' ? 'status.filled' : 'status.collected', { held, size });
    if (!proof) return { fill: 'blue', shape: 'ring', text: filled };
    const ratio = proof.claim === 'ratio' ? proof.ratio : 1;
    const both = RED._('status.filledAndProof', { filled: window === 'count' ? filled : held, ratio });
    const fits = proof.claim !== 'unproven' && both.length <= LONGEST_STATUS;
    return { fill: 'green', shape: 'ring', text: fits ? both : filled };
  }
}
