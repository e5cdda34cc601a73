import { element } from '../../../common/forms/dom';
import type { Drawing } from '../../server/plotting/drawing';
import type { LivePage } from '../../server/watch/watch-report';
import { dotted, formatClock, formatSpan, text, wordsOf } from '../parts/texts';
import { buttonRow, heading, paragraph, progressBar, Region } from '../parts/widgets';
import { SidebarPlot } from '../plot/sidebar-plot';
import { cellsOf } from './cycle-words';
import { markButtons } from './marking';
import type { Desk, WatchPage } from './page';

type Running = NonNullable<LivePage['running']>;

function titleOf({ running, last }: LivePage): string {
  if (!running) return text(last ? 'live.idle' : 'live.listening');
  const { programme, secondsLeft, seconds } = running;
  if (secondsLeft === null) return text('live.runningFor', { time: formatSpan(seconds) });
  return dotted(programme, text('live.left', { time: formatSpan(secondsLeft) }));
}

function positionOf({ start, progress, phase, phases, endsAt }: Running): (HTMLElement | false)[] {
  const where = dotted(
    text('live.since', { time: formatClock(start) }),
    phase !== null && Number(phases) > 1 && text('live.phase', { phase: phase + 1, phases }),
    endsAt !== null && text('live.ends', { time: formatClock(endsAt) }),
  );
  return [progress !== null && progressBar(progress, text('live.progress')), paragraph('dtw-fact', where)];
}

/** The cycle that is running, or else the last. */
export class Live implements WatchPage<LivePage> {
  private readonly headline = new Region();
  private readonly lastCycle = new Region();
  private readonly trouble = new Region();
  private readonly plot = new SidebarPlot();
  private readonly facts = new Region('dtw-facts');
  readonly root = element(
    'div',
    {},
    this.headline.root,
    this.trouble.root,
    this.lastCycle.root,
    this.plot.root,
    this.facts.root,
  );

  constructor(private readonly desk: Desk) {}

  show(content: LivePage, drawing: Drawing | undefined): void {
    const { running, last, trouble, learning } = content;
    const title = titleOf(content);
    const { plot, facts = [] } = drawing ?? {};
    this.headline.show([title, running, !!trouble], () => [
      heading(title, trouble && 'bad'),
      ...(running ? positionOf(running) : []),
    ]);
    this.lastCycle.show(last, () => {
      const onclick = (): void => this.desk.go({ page: 'history', cycle: last?.cycle });
      return last
        ? [
            element(
              'button',
              { className: 'dtw-cycle', name: 'last', title: text('live.last'), onclick },
              ...cellsOf(last),
            ),
          ]
        : [];
    });
    this.plot.show(
      plot && { plot, title: last ? text('live.last') : title, kind: running || last ? 'watch' : 'segment' },
    );

    const [cycle, said] = running ? [running.cycle, running.mark] : [last?.cycle, last?.verdict];
    const isAboutCycle = cycle !== undefined && trouble?.kind !== 'silent' && trouble?.kind !== 'absent';
    this.trouble.show([trouble, cycle, said], () => [
      trouble &&
        element(
          'div',
          { className: 'dtw-alarm', role: 'alert' },
          element('b', {}, text(`alarms.${trouble.kind}`)),
          ...trouble.reasons.map((reason) => paragraph('', reason)),
          ...(isAboutCycle ? [buttonRow(...markButtons(this.desk, cycle, said))] : []),
        ),
    ]);
    this.facts.show([facts, learning], () => [
      learning && paragraph('dtw-note', text('live.learning', learning)),
      ...facts.map((fact) => paragraph('dtw-fact', wordsOf(fact))),
    ]);
  }
}
