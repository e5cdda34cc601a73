// Learning a topic's programmes anew from its history, while they keep their ids.
import type { MatchSettings } from '../../../options/algorithm-settings';
import type { Sequence } from '../../../sequence/sequence';
import { ANOMALOUS_SCORE } from '../../../template/judging/finding';
import { matchSequence } from '../../../template/judging/match';
import type { Learned } from '../../../template/learning/learn-templates';
import { ENOUGH_SEQUENCES } from '../../../template/template';
import type { Cycle } from './cycle';
import type { History } from './history';
import { kindOfShape } from './kinds';
import { packProgramme } from './packed-programme';
import type { Programme, Programmes } from './programmes';
import { sequenceOf } from './stored-shape';
import { verdictOn } from './verdict';

/** A programme is held against its template of this many cycles, for ever after. */
const CYCLES_OF_THE_FIRST = 10;

/** Runs `learn`, wherever that is. */
export type Learn = (sequences: Sequence[], trusted: boolean[]) => Promise<Learned>;

export interface Memory {
  readonly history: History;
  readonly programmes: Programmes;
  readonly settings: MatchSettings;
  /** Whether the cycle would be cut quite differently now. */
  isMiscut(cycle: Cycle): boolean;
}

/** A near miss is left to `learn`. Were it kept out here, the limits could only ever narrow. */
function teaches(cycle: Cycle, memory: Memory): boolean {
  const { mark, verdict, score } = cycle;
  if (mark) return mark === 'sound';
  return (verdict !== 'unusual' || (score ?? 0) < 1.5 * ANOMALOUS_SCORE) && !memory.isMiscut(cycle);
}

const isTrusted = ({ mark, recurred }: Cycle): boolean => mark === 'sound' || recurred === true;

/** The earlier new cycles that the latest is like. */
async function forerunnersOf(strays: Cycle[], learn: Learn, settings: MatchSettings): Promise<Cycle[]> {
  if (strays.length < 2) return [];
  const { templates } = await learn([sequenceOf(strays[strays.length - 1])], [true]);
  const isLike = (cycle: Cycle): boolean => !matchSequence(sequenceOf(cycle), templates, settings).anomalous;
  return templates.length > 0 ? strays.slice(-ENOUGH_SEQUENCES, -1).filter(isLike) : [];
}

/** Each template takes the id that most of its cycles had, the commonest first. */
function identified({ templates, labels }: Learned, cycles: Cycle[], programmes: Programmes): Programme[] {
  const ids: number[] = [];
  const inherited = templates.map((_, index) => {
    const votes = new Map<number, number>();
    cycles.forEach(({ programme }, at) => {
      if (labels[at] !== index || programme === null || ids.includes(programme)) return;
      votes.set(programme, (votes.get(programme) ?? 0) + 1);
    });
    const [id] = [...votes].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0] ?? [];
    if (id !== undefined) ids.push(id);
    return id;
  });
  return templates.map((template, index) => {
    const id = inherited[index] ?? programmes.freeId(ids);
    ids.push(id);
    return { ...template, id };
  });
}

function adopt(memory: Memory, cycles: Cycle[], result: Learned): void {
  const { history, programmes, settings } = memory;
  const learned = identified(result, cycles, programmes).map(packProgramme);
  const first = learned.flatMap((template) => {
    const known = programmes.knowledge.first.find(({ id }) => id === template.id);
    return known ?? (template.count >= Math.min(CYCLES_OF_THE_FIRST, history.size - 1) ? template : []);
  });
  programmes.change({ learned, first, cycles: cycles.length });

  const labels = new Map(cycles.map((cycle, at) => [cycle.cycle, { cycle, label: result.labels[at] }]));
  const revised = (stored: Cycle): Cycle => {
    const { cycle = stored, label } = labels.get(stored.cycle) ?? {};
    if (typeof label === 'number') {
      const { id: programme } = learned[label];
      if (cycle.verdict === 'new')
        return { ...cycle, programme, verdict: 'usual', score: null, reasons: [], recurred: true };
      return programme === stored.programme && cycle.recurred === stored.recurred ? stored : { ...cycle, programme };
    }
    // What came before anything was known, or from a log, is judged now.
    if (label === null && cycle.verdict === 'learning' && programmes.learnedFrom >= ENOUGH_SEQUENCES)
      return { ...cycle, ...verdictOn(cycle, programmes, settings) };
    const isOrphan = stored.programme !== null && !programmes.current.some(({ id }) => id === stored.programme);
    return isOrphan ? { ...stored, programme: null } : stored;
  };
  const before = history.cycles;
  history.put(before.map(revised).filter((cycle, at) => cycle !== before[at]));
}

/** The history must not change meanwhile. Once `signal` is aborted, nothing is changed. */
export async function relearn(memory: Memory, learn: Learn, signal: AbortSignal): Promise<void> {
  const { history, settings } = memory;
  const all = history.cycles;
  const latest = all.at(-1);
  let cycles = all.filter(
    (cycle) => latest && kindOfShape(cycle.shape) === kindOfShape(latest.shape) && teaches(cycle, memory),
  );
  const learnAll = async (): Promise<Learned> =>
    cycles.length > 0
      ? learn(cycles.map(sequenceOf), cycles.map(isTrusted))
      : { templates: [], labels: [], leftOut: [] };
  let result = await learnAll();

  const strays = cycles.filter(({ verdict }, at) => verdict === 'new' && result.labels[at] === null);
  const forerunners = strays.at(-1) === latest ? await forerunnersOf(strays, learn, settings) : [];
  if (forerunners.length > 0) {
    cycles = cycles.map((cycle) =>
      cycle === latest || forerunners.includes(cycle) ? { ...cycle, recurred: true } : cycle,
    );
    result = await learnAll();
  }
  if (!signal.aborted) adopt(memory, cycles, result);
}
