import { ENOUGH_SEQUENCES } from '../../../../src/template/template';
import type { WatchView } from '../../../common/views/watch-view';
import type { Drawing } from '../plotting/drawing';
import type { Outlook } from '../plotting/frame';
import { factsOfReading } from '../plotting/reading-facts';
import { cyclesByStart, rowOf, unitOfCycle } from './cycle-rows';
import { drawCycle, plotRun } from './draw-cycle';
import { cardsOf } from './programme-cards';
import { trendsOf } from './trends';
import type { HistoryPage, LivePage, Page, WatchReport } from './watch-report';

const USUAL_ROWS = 50;

export interface PageQuestion {
  /** Absent: live. */
  readonly page?: Page;
  /** In the history, the one to draw, and how many to list. */
  readonly cycle?: number;
  readonly rows?: number;
  /** Of the trends. */
  readonly programme?: number;
}

interface Answer<Content> {
  readonly watch: Content;
  readonly drawing?: Drawing;
}

function live({ machine, time, reading }: WatchView, outlook: Outlook): Answer<LivePage> {
  const { run, programmes, state } = machine;
  const known = programmes.learnedFrom;
  const learning = known < ENOUGH_SEQUENCES ? { known, needed: ENOUGH_SEQUENCES } : undefined;
  const last = cyclesByStart(machine).at(-1);
  // A trip's phases are only corners.
  const isTrip = last?.metres !== undefined;
  const unit = reading.unit ?? (last && unitOfCycle(last, outlook.unit));
  // For trips and states, the threshold is on a level of the node's own making.
  const facts = factsOfReading({ ...reading, unit }).filter(({ key }) => last?.peak !== null || key !== 'threshold');
  const watch = { page: 'live' as const, learning, trouble: state.trouble };
  if (run) {
    const { cycle, start, mark } = run.state;
    const running = {
      ...run.outlookAt(time),
      ...(isTrip && { phase: null }),
      cycle,
      start,
      mark,
      seconds: Math.max(0, time - start) / 1000,
    };
    const plot = plotRun(run, machine, time, outlook);
    return { watch: { ...watch, running }, drawing: { plot, headline: { key: 'running' }, facts, notes: [] } };
  }
  if (!last) return { watch };
  const { plot } = drawCycle(last, machine, outlook);
  const drawing = { plot, headline: { key: 'idle' }, facts, notes: [] };
  return { watch: { ...watch, last: rowOf(last, outlook.unit, programmes) }, drawing };
}

function history({ machine }: WatchView, question: PageQuestion, outlook: Outlook): Answer<HistoryPage> {
  const cycles = cyclesByStart(machine);
  const row = (cycle: (typeof cycles)[number]): HistoryPage['rows'][number] =>
    rowOf(cycle, outlook.unit, machine.programmes);
  const watch = { page: 'history' as const, total: cycles.length };
  const at = cycles.findIndex(({ cycle }) => cycle === question.cycle);
  if (at < 0)
    return {
      watch: {
        ...watch,
        rows: cycles
          .slice(-(question.rows || USUAL_ROWS))
          .map(row)
          .reverse(),
      },
    };
  const chosen = { ...row(cycles[at]), earlier: cycles[at - 1]?.cycle, later: cycles[at + 1]?.cycle };
  const drawing = { ...drawCycle(cycles[at], machine, outlook), headline: { key: 'cycle' } };
  return { watch: { ...watch, rows: [], chosen }, drawing };
}

/** The live page has no drawing before the first cycle. */
export function pageOf(view: WatchView, question: PageQuestion, given: Outlook): Answer<WatchReport> {
  const { machine, undo } = view;
  const outlook = { ...given, unit: machine.settings.unit };
  const answers: Record<Page, () => Answer<WatchReport>> = {
    live: () => live(view, outlook),
    history: () => history(view, question, outlook),
    programmes: () => ({ watch: { page: 'programmes', cards: cardsOf(machine, outlook) } }),
    trends: () => ({ watch: trendsOf(machine, question.programme, outlook.unit) }),
  };
  const { watch, drawing } = answers[question.page ?? 'live']();
  return { watch: { ...watch, undo }, drawing };
}
