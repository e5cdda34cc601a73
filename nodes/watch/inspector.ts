import { unitOfName } from '../../src/input/cells/units';
import { numbersOf } from '../../src/stream/calibration/tuning';
import { readCommand } from '../../src/stream/watch/commands';
import type { WatchSettings } from '../../src/stream/watch/watch-settings';
import type { Watcher } from '../../src/stream/watch/watcher';
import type { Inspector } from '../common/views/inspector';
import type { SegmentView } from '../common/views/segment-view';
import type { Uploads } from '../common/views/uploads';
import type { WatchView } from '../common/views/watch-view';
import type { Corrections } from './corrections';
import type { LiveStreams } from './live-streams';

export interface InspectedParts {
  readonly settings: WatchSettings;
  readonly watcher: Watcher;
  readonly live: LiveStreams;
  readonly corrections: Corrections;
  readonly uploads: Uploads;
  /** Call it after changing the streams. */
  settle(): void;
}

/** What the sidebar sees of a watch node, and may do to it. */
export function inspectorOf({ settings, watcher, live, corrections, uploads, settle }: InspectedParts): Inspector {
  function readingOf(topic: string): SegmentView {
    const settled = numbersOf(watcher.segmenter.tuningOf(topic), settings.cutting);
    const { times = [], levels = [] } = live.traces.get(topic) ?? {};
    const field = live.sources.find(topic)?.guessed ?? settings.cutting.valueFields;
    const threshold = settled.threshold ?? undefined;
    return {
      kind: 'segment',
      times,
      levels,
      spans: [],
      threshold,
      settled,
      field,
      unit: settings.unit ?? (field && unitOfName(field)),
    };
  }

  function view(topic: string): WatchView | undefined {
    const machine = watcher.find(topic);
    if (!machine) return undefined;
    const undo = corrections.latestOf(topic);
    return { kind: 'watch', machine, time: watcher.timeOf(topic), reading: readingOf(topic), undo };
  }

  async function command(topic: string, given: unknown): Promise<void> {
    await corrections.carryOut(topic, readCommand(given));
    settle();
  }

  return {
    ...{ view, command, uploads },
    topics: () => live.names(),
    templates: (topic) => watcher.find(topic)?.programmes.exported() ?? [],
    importTemplates: (topic, templates) => command(topic, { action: 'import', templates }),
    flush(topic) {
      live.flush(topic);
      settle();
    },
    reset(topic) {
      live.reset(topic);
      settle();
    },
  };
}
